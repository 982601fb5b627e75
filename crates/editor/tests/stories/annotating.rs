use proxlab_editor::{Action, Edit, List, Slot};
use proxlab_protocol::Download;

use crate::page::{OBJECTIVE, Page};

#[test]
fn names_reach_the_axes_the_table_and_the_exports_as_text() {
    let mut page = Page::open("#example=multiobjective-two-bowls");
    page.enter(Action::Edit(Edit::NameObjective(1)), "=risk, 5%");
    page.enter(Action::Edit(Edit::NameVariable("x1".into())), "<land>");
    assert!(
        page.figure(Slot::Stage).svg().contains("&lt;land&gt;")
            && page.figure(Slot::Side).svg().contains("=risk, 5%")
    );
    assert_eq!(page.state().shown.report.table.as_ref().unwrap().headings[1], "<land>");
    for download in [Download::Csv { decimal_comma: false }, Download::Front { decimal_comma: false }] {
        assert!(page.download(download).contains("<land>,x2,objective1,\"'=risk, 5%\""));
    }
    assert!(page.download(Download::Latex).contains(r"=risk, 5\%"));
    assert_eq!(Page::open(&page.state().fragment()).scenario().names, page.scenario().names);

    page.click(Action::Edit(Edit::RemoveFormula(page.state().work.rows.at(List::Minimize, 0))));
    assert_eq!(page.scenario().names.objective(0, "en"), Some("=risk, 5%"));
}

#[test]
fn a_flat_minimum_has_no_plunge_and_a_stated_optimum_is_used_unless_a_run_beats_it() {
    let mut page = Page::open("#example=own-problem");
    page.enter(OBJECTIVE, "x^4");
    // The curve ends while it is still near the true gap, which is f itself.
    let summary = page.figure(Slot::Side).summary().to_owned();
    let last_k: usize = summary.rsplit("(k = ").next().unwrap().trim_end_matches([')', '.']).parse().unwrap();
    assert!(
        (20..page.state().last_step() * 3 / 4).contains(&last_k) && summary.contains("λR²/k"),
        "{summary}"
    );

    page.enter(Action::Edit(Edit::Optimum(Some(0))), "0");
    let summary = page.figure(Slot::Side).summary();
    assert!(
        summary.contains("f* = 0, as stated")
            && summary.contains(&format!("(k = {})", page.state().last_step())),
        "{summary}"
    );
    page.enter(Action::Edit(Edit::Optimum(None)), "1");
    assert!(page.figure(Slot::Side).summary().contains("does better than the stated"));
}

#[test]
fn the_method_of_multipliers_starts_classical_with_its_multipliers_in_sight() {
    let mut page = Page::open("#example=proximal-first-look");
    page.choose(Action::Edit(Edit::Choose(proxlab_problem::Setting::Method)), "multipliers");
    let run = &page.scenario().runs[0];
    assert!(run.penalty.kernel().is_none() && run.schedule == "1");
    assert!(
        page.scenario()
            .controls_in_sight(0)
            .iter()
            .any(|it| it.setting() == proxlab_problem::Setting::Multipliers)
    );
    let headings =
        Page::open("#example=multipliers-campos-3-1").state().shown.report.table.clone().unwrap().headings;
    assert_eq!(headings, ["k", "x₁", "x₂", "μ₁", "μ₂"]);
}

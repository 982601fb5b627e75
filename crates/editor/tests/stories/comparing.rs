//! Compared runs: their labels and names, the convergence chart's choices, and the ranking.

use proxlab_documents::{Key, Layer};
use proxlab_editor::{Action, ChartChange, Edit, Slot};
use proxlab_messages::gallery;
use proxlab_problem::Setting;
use proxlab_solver::Run;
use serde_json::{Value, json};

use crate::page::{LAMBDA, Page};
use crate::sweeping::{assert_says, opened, proximal};

fn bowl() -> Value {
    json!({"variables": ["x", "y"], "minimize": ["(x-1)^2 + 4y^2 + 3"]})
}

fn labels(page: &Page) -> Vec<String> {
    page.state().run().unwrap().labels.clone()
}

fn ranking(page: &Page) -> Vec<(usize, Option<usize>)> {
    let rows = &page.state().shown.report.ranking.as_ref().unwrap().rows;
    rows.iter().map(|row| (row.run, row.place.clone().ok())).collect()
}

#[test]
fn no_difference_between_compared_runs_is_hidden() {
    let mut page = opened(bowl(), json!([proximal(4.0)]), 500);
    page.click(Action::Edit(Edit::AddRun));
    page.type_in(LAMBDA, "4.00001");
    assert_eq!(labels(&page), ["λ = 4", "λ = 4.00001"]);
    page.type_in(LAMBDA, "8");
    page.click(Action::FinishTyping);
    page.choose(Action::Edit(Edit::Choose(Setting::Method)), "gradient");
    page.click(Action::Edit(Edit::Toggle(Setting::Backtracking)));
    assert_eq!(labels(&page), ["Proximal point, λ = 4", "Gradient, λ = 8, Backtracking"]);
    page.choose(Action::Notation, "on");
    assert_eq!(labels(&page), ["Proximal point, t = 0.125", "Gradient, t = 0.0625, Backtracking"]);
}

#[test]
fn a_name_is_text_goes_into_the_link_and_is_not_copied() {
    let mut page = opened(bowl(), json!([proximal(1.0), proximal(2.0)]), 500);
    page.type_in(Action::Edit(Edit::NameRun), "<b>x^2 & co");
    page.click(Action::FinishTyping);
    page.click(Action::Edit(Edit::AddRun));
    let again = Page::open(&page.state().fragment());
    assert_eq!(labels(&again), ["<b>x^2 & co: λ = 1", "λ = 2", "λ = 4"]);
    assert!(again.figure(Slot::Side).svg().contains("&lt;b&gt;x^2 &amp; co"));
    page.click(Action::Undo);
    page.click(Action::Undo);
    assert_eq!(labels(&page), ["λ = 1", "λ = 2"]);
}

#[test]
fn the_chart_says_where_its_optimum_comes_from() {
    let mut page = opened(bowl(), json!([proximal(1.0)]), 500);
    page.choose(Action::Chart(ChartChange::Measure), "gap");
    page.choose(Action::Chart(ChartChange::LogK), "on");
    let mut page = Page::open(&page.state().fragment());
    assert_says(&page, "both scales logarithmic. f* = 3, where a run converged.");
    assert_says(&page, "from 0.97 (k = 0)");
    page.choose(Action::Chart(ChartChange::Measure), "distance");
    assert_says(&page, "x* = (1, 0), where");
    page.type_in(Action::Edit(Edit::MostSteps), "2");
    assert_says(&page, "x* is not known. x° = (0.775, 0.008)");
}

#[test]
fn runs_are_ranked_by_steps_or_by_work_and_a_failure_has_no_place() {
    let gradient =
        |lambda| json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": lambda});
    let problem = json!({"variables": ["x", "y"], "minimize": ["exp(x+y) + x^2 + y^2"]});
    let mut page = opened(problem, json!([gradient(900.0), gradient(1.6), proximal(0.2)]), 200);
    assert_eq!(ranking(&page), [(2, Some(1)), (1, Some(2)), (0, None)]);
    page.click(Action::Edit(Edit::RemoveRun));
    page.click(Action::SelectRun(1));
    page.type_in(Action::Edit(Edit::Number(Key::Setting(Setting::Lambda))), "0.3");
    page.choose(Action::Chart(ChartChange::Against), "work");
    assert_eq!(ranking(&page), [(0, Some(1)), (1, Some(2))]);
    let mut run = Run::new(page.scenario(), 1).unwrap();
    run.finish();
    let work: u32 = run.steps().iter().map(|step| step.function_evaluations).sum();
    assert!((page.figure(Slot::Side).window().unwrap().x[1] / f64::from(work) - 1.03).abs() < 1e-9);
}

#[test]
fn a_choice_of_axes_takes_over_from_the_bounds() {
    let mut page = Page::open("#example=lasso-fista-wins");
    page.choose(Action::Layer(Layer::Bounds), "on");
    page.choose(Action::Chart(ChartChange::Against), "work");
    let view = serde_json::to_value(&page.state().work.view).unwrap();
    assert_eq!(
        [&view["measure"], &view["against"], &view["log_k"]],
        [&json!("gap"), &json!("work"), &json!(true)]
    );
    assert!(!page.state().work.view.shows(Layer::Bounds));
}

#[test]
fn every_method_s_first_step_counts_as_work() {
    for example in gallery::EXAMPLES {
        for mut run in Run::all(&example.scenario()).unwrap() {
            run.step();
            assert!(run.work().nth(1).is_none_or(|work| work > 0), "{}", example.id);
        }
    }
}

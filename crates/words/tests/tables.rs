//! The gallery, and iteration tables in each of their forms.

use proxlab_documents::{Control, Key, Scenario, Text};
use proxlab_messages::{Language, gallery};
use proxlab_problem::Setting;
use proxlab_solver::Run;
use proxlab_words::{Column, CsvStyle, Table, csv};

fn finished(scenario: &Scenario) -> Vec<Run> {
    let mut runs = Run::all(scenario).unwrap();
    for run in &mut runs {
        run.finish();
    }
    runs
}

fn campos() -> Scenario {
    gallery::find("multipliers-campos-3-1").unwrap().scenario()
}

#[test]
fn every_example_file_is_listed_runs_and_has_both_languages() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../web/gallery")).unwrap();
    assert_eq!(files.count(), gallery::EXAMPLES.len() + 1, "order.txt lists every other file");
    for example in gallery::EXAMPLES {
        let scenario = example.scenario();
        assert_eq!(Scenario::from_json(&scenario.to_json()).as_ref(), Ok(&scenario));
        let mut texts = scenario.title.iter().chain(&scenario.notes).chain(&scenario.errata);
        assert!(
            scenario.title.is_some() && texts.all(|text| matches!(text, Text::Bilingual { .. })),
            "{}",
            example.id
        );
        for run in finished(&scenario) {
            assert_eq!(scenario.warnings(), [], "{}", example.id);
            assert_ne!(run.ending().unwrap().status(), "subproblem-failed", "{}", example.id);
            assert!(
                !proxlab_words::ending(Language::Es, &run, proxlab_documents::Notation::Sources)
                    .contains('{')
            );
        }
    }
}

#[test]
fn an_example_named_after_a_reference_case_takes_its_steps() {
    let mut compared = 0;
    for example in gallery::EXAMPLES {
        let path = format!("{}/../../tests/reference/{}.json", env!("CARGO_MANIFEST_DIR"), example.id);
        let Ok(file) = std::fs::read(path) else { continue };
        let case: serde_json::Value = serde_json::from_slice(&file).unwrap();
        let [ours, theirs] = [example.scenario(), Scenario::from_value(&case["scenario"]).unwrap()]
            .map(|scenario| finished(&scenario));
        assert!(
            ours[0].steps()[3].x.iter().zip(&theirs[0].steps()[3].x).all(|(a, b)| (a - b).abs() < 1e-10),
            "{}",
            example.id
        );
        compared += 1;
    }
    assert!(compared > 50);
}

#[test]
fn every_control_has_its_words() {
    for scenario in gallery::EXAMPLES.iter().map(gallery::Example::scenario) {
        for control in scenario.controls(0) {
            match control {
                Control::Number(parameter) => {
                    assert!(Language::Es.hint(scenario.runs[0].method, &parameter.key).is_some())
                }
                Control::Choice { setting, options, .. } => {
                    assert!(
                        options
                            .iter()
                            .all(|option| !Language::Es.option(setting, option).starts_with("option."))
                    );
                }
                _ => {}
            }
        }
    }
}

#[test]
fn the_source_is_compared_only_while_the_run_is_the_sources() {
    let mut scenario = campos();
    let runs = finished(&scenario);
    let table = Table::new(&runs[0], scenario.published_for(0));
    assert_eq!(table.cell(&runs[0].steps()[1], Column::FromSource), "2.4e-5");
    scenario.set(0, &Key::Setting(Setting::P), 2.0);
    let mut reopened = Scenario::from_json(&scenario.to_json()).unwrap();
    assert!(reopened.published_for(0).is_none());
    reopened.set(0, &Key::Setting(Setting::P), 3.0);
    assert!(reopened.published_for(0).is_some());
}

#[test]
fn csv_holds_every_digit_in_both_styles() {
    let runs = finished(&campos());
    let tables = [Table::new(&runs[0], None)];
    let (plain, spanish) =
        (csv(&tables, CsvStyle::Plain, Language::En), csv(&tables, CsvStyle::DecimalComma, Language::En));
    assert!(plain.starts_with(
        "k,x1,x2,objective1,multiplier1,multiplier2,parameter,step_length,residual,inner_iterations,"
    ));
    assert_eq!(plain.lines().nth(2).unwrap().split(',').nth(1).unwrap().parse(), Ok(runs[0].steps()[1].x[0]));
    assert!(plain.lines().last().unwrap().contains(",1,converged,"));
    assert_eq!(
        spanish,
        format!("\u{feff}{}", plain.replace(',', ";").replace('.', ",").replace('\n', "\r\n"))
    );
}

#[test]
fn latex_is_plain_and_rectangular() {
    let runs = finished(&campos());
    let latex = Table::new(&runs[0], None).latex(Language::Es);
    assert!(
        latex.is_ascii()
            && latex.contains(r"$x_{1}$ & $x_{2}$ & $f$ & ${\mu}_{1}$")
            && latex.contains(r"{\cdot}10^{-5}$")
    );
    for tabular in latex.split(r"\begin{tabular}{").skip(1) {
        let mut rows = tabular.lines().filter(|line| line.ends_with(r"\\"));
        assert!(rows.all(|row| Some(row.matches('&').count() + 1) == tabular.find('}')), "{tabular}");
    }
}

#[test]
fn latex_cuts_a_wide_and_long_table_and_keeps_every_cell() {
    let runs = finished(&gallery::find("separable-network-demand-4").unwrap().scenario());
    let table = Table::new(&runs[0], None);
    let latex = table.latex(Language::En);
    let (whole, slide) = latex.split_once("\\setbox").unwrap();
    assert!(slide.contains("are left out"));
    let rows = || whole.lines().filter(|line| line.ends_with(r"\\") && !line.starts_with("$k$"));
    // All but k and the two counts of evaluations.
    let cells = runs[0].steps().len() * (table.columns.len() - 3);
    assert_eq!(rows().map(|row| row.matches('&').count()).sum::<usize>(), cells);
    assert!(rows().all(|row| row.chars().filter(char::is_ascii_digit).count() < 70));
    assert!(latex.split(r"\end{tabular}").all(|tabular| tabular.matches(r"\\").count() <= 21));
}

#[test]
fn the_style_of_csv_goes_by_the_region() {
    for tag in
        ["es-PE", "es-MX", "es-419", "es", "es-US", "en", "en-CA", "de-CH", "zh-Hant-TW", "es-u-co-trad", ""]
    {
        assert_eq!(CsvStyle::for_locale(tag), CsvStyle::Plain, "{tag}");
    }
    for tag in ["es-ES", "es-ar", "es_VE.UTF-8", "es-Latn-CO", "de-DE", "de", "pt-BR", "fr-CA", "en-DE"] {
        assert_eq!(CsvStyle::for_locale(tag), CsvStyle::DecimalComma, "{tag}");
    }
}

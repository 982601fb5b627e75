//! The gallery, and iteration tables in each of their forms.

use proxlab_solver::{Control, Key, Run, Scenario, Setting, Text};
use proxlab_words::{Column, CsvStyle, Language, Table, csv, gallery};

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
            assert_ne!(run.ending().unwrap().status(), "subproblem-failed", "{}", example.id);
            assert!(!Language::Es.ending(&run).contains('{'));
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
    let (plain, spanish) = (csv(&tables, CsvStyle::Plain), csv(&tables, CsvStyle::DecimalComma));
    assert!(plain.starts_with(
        "k,x1,x2,objective1,multiplier1,multiplier2,parameter,step_length,residual,inner_iterations,"
    ));
    assert_eq!(plain.lines().nth(2).unwrap().split(',').nth(1).unwrap().parse(), Ok(runs[0].steps()[1].x[0]));
    assert!(plain.ends_with(",1,converged\n"));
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
            && latex.contains(r"\cdot 10^{-5}$")
    );
    assert!(latex.lines().filter(|line| line.ends_with(r"\\")).all(|line| line.matches('&').count() == 9));
}

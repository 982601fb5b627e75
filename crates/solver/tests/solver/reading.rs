//! The cases in `tests/reading`, which must be solved as meant or get a warning, and JSON as people type it.

use proxlab_documents::{Scenario, parse_json};
use proxlab_problem::{Cause, Place, Setting};
use proxlab_solver::Run;
use serde_json::{Value, json};

use crate::support::*;

/// The scenario as it is, and with each other reading of a doubt taken wherever that doubt arises.
fn readings(scenario: &Value) -> [Scenario; 2] {
    let read = |value: &Value| Scenario::from_value(value).unwrap();
    let mut other = scenario.clone();
    while let Some(warning) = read(&other).warnings().first() {
        let (field, index) = match warning.place {
            Place::Minimize(i) => ("minimize", i),
            Place::Maximize(i) => ("maximize", i),
            Place::Constraint(i) => ("subject_to", i),
            _ => unreachable!(),
        };
        other["problem"][field][index] = json!(warning.doubt.rewritings(&warning.text)[1]);
    }
    [read(scenario), read(&other)]
}

#[test]
fn each_problem_is_solved_as_meant_at_once_or_by_the_reading_on_offer() {
    for name in ["comma", "conjunction", "equation-number", "run-on", "variable-e"] {
        let case = read(data(&format!("reading/reading-{name}.json")));
        let [typed, meant] = readings(&case["scenario"]);
        assert!(typed == meant || case["or_message"] == true, "{name}");
        assert_close(&finished(&meant).last().x, &numbers(&case["limit"]), 1e-5);
    }
}

#[test]
fn each_spelling_has_its_value_at_once_or_by_the_reading_on_offer() {
    let file = read(data("reading/spellings.json"));
    for row in file["formulas"].as_array().unwrap() {
        let scenario = json!({
            "version": 1, "problem": {"variables": ["x", "y"], "minimize": [row["formula"]]},
            "start": [file["at"]["x"], file["at"]["y"]], "runs": [proximal("euclidean", 1.0)],
        });
        let [typed, meant] = readings(&scenario);
        assert!(typed == meant || row["or_message"] == true, "{row}");
        match Run::new(&meant, 0) {
            Ok(run) => assert_close(&run.last().objectives, &[row["value"].as_f64().unwrap()], 1e-12),
            Err(_) => assert_eq!(row["or_message"], true, "{row}"),
        }
    }
}

#[test]
fn warnings_name_their_place_even_in_a_refused_scenario() {
    let refused =
        scenario(&["(x1-1)2 + w"], &["x1 +", "x1 <= 1.500"], &[0.0], multipliers("log", 2.0, "1/(k+1)2"));
    assert!(Run::new(&refused, 0).is_err());
    let places: Vec<Place> = refused.warnings().into_iter().map(|warning| warning.place).collect();
    assert_eq!(places, [Place::Minimize(0), Place::Constraint(1), Place::Run(0, Setting::Schedule)]);
}

#[test]
fn latex_with_single_backslashes_is_read_as_meant() {
    for latex in [
        r"\lambda \frac{1}{2}",
        r"\theta\beta\rho",
        r"\nu x + \times",
        r"$a\nu$",
        r"\(x \to 0\), \underline{x}",
    ] {
        assert_eq!(parse_json(&format!("[\"{latex}\"]")), Ok(json!([latex])));
    }
    let escaped = json!(["x>=0\nu>=0\ny>=0", "One.\nThe \"next\"\r\n\tthen \\theta, é and \u{1}"]);
    assert_eq!(parse_json(&escaped.to_string()), Ok(escaped));
    let refusal = parse_json("[\"\\mu\",\n \"\\alpha\\gamma\" x]").unwrap_err();
    assert_eq!(refusal.cause, Cause::NotJson { line: 2, column: 17, found: Some('x') });
}

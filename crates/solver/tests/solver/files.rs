//! Reading and writing scenario files.

use proptest::prelude::*;
use proxlab_documents::Scenario;
use proxlab_problem::{Cause, Place, limits};
use proxlab_solver::Run;
use serde_json::{Value, json};

use crate::support::*;

const FILE: &str = r#"{
"version": 1, "title": "Año – ½",
"problem": {"variables": ["x"], "minimize": ["2·x²"]},
"start": [1], "runs": [{"method": "proximal", "distance": {"kind": "euclidean"}, "lambda": "1/2"}]
}"#;

fn refusal(edit: impl FnOnce(&mut Value)) -> (Place, Cause) {
    let mut document: Value = serde_json::from_str(FILE).unwrap();
    edit(&mut document);
    let refusal = Scenario::from_value(&document).and_then(|scenario| Run::all(&scenario)).err().unwrap();
    (refusal.place, refusal.cause)
}

#[test]
fn every_encoding_gives_the_same_scenario() {
    let marked = format!("\u{feff}{}", FILE.replace('\n', "\r\n"));
    let windows: Vec<u8> = FILE.chars().map(|c| if c == '–' { 0x96 } else { c as u8 }).collect();
    for bytes in [
        marked.clone().into_bytes(),
        FILE.replace('\n', "\r").into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        FILE.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        windows,
    ] {
        assert_eq!(
            proxlab_solver::Scenario::from_bytes(&bytes),
            Ok(proxlab_solver::Scenario::from_json(FILE).unwrap())
        );
    }
}

#[test]
fn refusals_name_the_place_and_the_cause() {
    let path = |path: &str| Place::Path(path.to_owned());
    let misspelt = Cause::UnknownField { name: "lamda".to_owned(), nearest: "lambda" };
    assert_eq!(refusal(|file| file["runs"][0]["lamda"] = json!(1)), (path("runs[0]"), misspelt));
    assert_eq!(
        refusal(|file| file["runs"][0]["lambda"] = Value::Null),
        (path("runs[0]"), Cause::Missing("lambda"))
    );
    assert_eq!(refusal(|file| file["version"] = json!(2)), (Place::File, Cause::NewerVersion(2)));
    assert_eq!(
        refusal(|file| file["start"] = json!([1, 2])),
        (Place::Start, Cause::WrongCount { found: 2, wanted: 1 })
    );
    assert_eq!(
        refusal(|file| file["problem"]["variables"] = json!(["x_1", "x1"])).1,
        Cause::RepeatedName("x1".to_owned())
    );
    assert_eq!(
        refusal(|file| file["problem"]["variables"] = json!(["=1+1"])).1,
        Cause::BadName("=1+1".to_owned())
    );
    assert_eq!(
        refusal(|file| file["runs"][0]["distance"] = json!({"kind": "bregman", "h": "-x^2"})).1,
        Cause::NotBregman
    );
    assert_eq!(
        Scenario::from_json("{\n\"é\": 1,}").unwrap_err().cause,
        Cause::NotJson { line: 2, column: 8, found: Some('}') }
    );
}

#[test]
fn each_limit_is_enforced() {
    let too_many = |most| Cause::TooMany { most };
    assert_eq!(
        refusal(|file| file["problem"]["variables"] = json!(vec!["x"; 101])).1,
        too_many(limits::VARIABLES)
    );
    assert_eq!(
        refusal(|file| file["problem"]["subject_to"] = json!(vec!["0 <= x <= 1"; 201])).1,
        too_many(limits::CONSTRAINTS)
    );
    assert_eq!(refusal(|file| file["runs"] = json!(vec![&file["runs"][0]; 7])).1, too_many(limits::RUNS));
    assert_eq!(
        refusal(|file| file["stop"] = json!({"max_iterations": 1e18})).1,
        too_many(limits::ITERATIONS)
    );
    assert_eq!(
        proxlab_solver::Scenario::from_bytes(&vec![b' '; limits::FILE_BYTES + 1]).unwrap_err().cause,
        Cause::FileTooLarge
    );
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    (0..FILE.len())
        .for_each(|end| assert!(proxlab_solver::Scenario::from_bytes(&FILE.as_bytes()[..end]).is_err()));
}

/// Every place in a document, as a JSON pointer.
fn pointers(value: &Value, path: String) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(name, value)| (name.clone(), value)).collect(),
        Value::Array(items) => items.iter().enumerate().map(|(i, value)| (i.to_string(), value)).collect(),
        _ => Vec::new(),
    };
    children
        .into_iter()
        .flat_map(|(name, value)| pointers(value, format!("{path}/{name}")))
        .chain([path.clone()])
        .collect()
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_bytes_are_refused_without_a_panic(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        prop_assert!(proxlab_solver::Scenario::from_bytes(&bytes).is_err());
    }

    #[test]
    fn a_damaged_scenario_is_refused_or_gives_a_sound_trace(
        name in prop::sample::select(vec![
            "multipliers-campos-3-1", "multiobjective-bermeo-table-5-2", "separable-dispatch", "bregman-sequence-2-f1",
            "gradient-fista", "admm-nonsmooth", "proximal-order-3-log",
        ]),
        place in any::<prop::sample::Index>(),
        damage in prop::sample::select(vec![
            json!(null), json!([]), json!({}), json!(""), json!("x1"), json!("k"), json!(true), json!(0), json!(-1),
            json!(1e-300), json!(1e-30), json!(1e30), json!(1e300), json!([0, 0]), json!("1/0 <= x1"), json!("0 = 0"),
        ]),
    ) {
        let mut document = serde_json::to_value(reference(name)).unwrap();
        let pointer = place.get(&pointers(&document, String::new())).clone();
        *document.pointer_mut(&pointer).unwrap() = damage;
        if let Ok(mut run) = Scenario::from_value(&document).and_then(|scenario| Run::new(&scenario, 0)) {
            (0..20).for_each(|_| { run.step(); });
            for step in run.steps() {
                prop_assert!(step.x.iter().chain(&step.objectives).chain(step.duals()).all(|value| value.is_finite()), "{document}");
            }
        }
    }
}

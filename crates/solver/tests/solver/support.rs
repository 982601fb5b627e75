//! What the tests share.

use std::path::PathBuf;

use proptest::test_runner::{Config, RngSeed};
use proxlab_documents::Scenario;
use proxlab_solver::Run;
use serde_json::{Value, json};

pub fn data(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests").join(path)
}

pub fn read(path: PathBuf) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

pub fn reference(name: &str) -> Scenario {
    Scenario::from_value(&read(data(&format!("reference/{name}.json")))["scenario"]).unwrap()
}

/// A scenario in the variables x1, x2, ….
pub fn scenario(minimize: &[&str], subject_to: &[&str], start: &[f64], run: Value) -> Scenario {
    let variables: Vec<String> = (1..=start.len()).map(|i| format!("x{i}")).collect();
    let problem = json!({"variables": variables, "minimize": minimize, "subject_to": subject_to});
    Scenario::from_value(&json!({"version": 1, "problem": problem, "start": start, "runs": [run]})).unwrap()
}

pub fn finished(scenario: &Scenario) -> Run {
    let mut run = Run::new(scenario, 0).unwrap();
    run.finish();
    run
}

pub fn proximal(kind: &str, lambda: f64) -> Value {
    json!({"method": "proximal", "distance": {"kind": kind}, "lambda": lambda})
}

pub fn multipliers(penalty: &str, p: f64, schedule: &str) -> Value {
    json!({"method": "multipliers", "penalty": penalty, "p": p, "r": 1, "schedule": schedule})
}

pub fn multiobjective(weights: &[f64]) -> Value {
    json!({"method": "multiobjective", "distance": {"kind": "euclidean"}, "lambda": 1, "weights": weights})
}

pub fn numbers(value: &Value) -> Vec<f64> {
    serde_json::from_value(value.clone()).unwrap()
}

/// Within `tolerance`, relative to 1 + |expected|.
pub fn close(found: &[f64], expected: &[f64], tolerance: f64) -> bool {
    found.len() == expected.len()
        && found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance * (1.0 + b.abs()))
}

#[track_caller]
pub fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    assert!(close(found, expected, tolerance), "{found:?} is not {expected:?}");
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

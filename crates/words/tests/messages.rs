//! What is said of pasted problems, of limits and of runs.

use std::path::Path;

use proxlab_messages::Language;
use proxlab_solver::{Ending, Imported, Run};
use serde_json::{Value, json};

/// The finished first run, unless the text is refused, and all that the command line would say.
fn outcome(text: &str, language: Language) -> (Option<Run>, String) {
    let started =
        Imported::from_text(text).and_then(|imported| Ok((Run::new(&imported.scenario, 0)?, imported)));
    match started {
        Err(refusal) => (None, language.refusal(&refusal)),
        Ok((mut run, imported)) => {
            run.finish();
            let said = [
                proxlab_words::warnings(language, &imported),
                proxlab_words::placed_cautions(language, &run, 0),
            ]
            .concat()
            .join("\n");
            (Some(run), said)
        }
    }
}

fn said(text: &str) -> String {
    outcome(text, Language::En).1
}

fn fault(case: &Value) -> Option<String> {
    let text = case["text"].as_str().unwrap();
    let (run, said) = outcome(text, Language::En);
    let is_near = |found: &[f64], wanted: &[Value]| {
        found.len() == wanted.len()
            && found
                .iter()
                .zip(wanted)
                .all(|(a, b)| (a - b.as_f64().unwrap()).abs() <= 1e-6 * (1.0 + a.abs()))
    };
    let is_right = match &run {
        _ if case["or_message"] == true && !said.is_empty() => {
            said.contains(case["mentions"].as_str().unwrap())
        }
        None => case["refused"] == true,
        Some(run) => {
            let (last, has_answer) = (run.last(), run.ending() == Some(Ending::Converged));
            case["refused"] != true
                && (case["quiet"] != true || said.is_empty())
                && (case["warned"] != true || !said.is_empty())
                && case
                    .get("optimum")
                    .is_none_or(|value| has_answer && is_near(&last.objectives, std::slice::from_ref(value)))
                && case["limit"].as_array().is_none_or(|x| has_answer && is_near(&last.x, x))
                && case["objectives"].as_u64().is_none_or(|count| last.objectives.len() as u64 == count)
        }
    };
    // Filling a message fails in tests if it leaves a place open.
    assert_eq!(outcome(text, Language::Es).1.is_empty(), said.is_empty());
    (!is_right).then(|| format!("{text}\n  {:?} {said}", run.map(|run| run.last().objectives.clone())))
}

#[test]
fn each_text_is_solved_as_written_or_gets_a_message() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests");
    let read = |path: &Path| serde_json::from_slice::<Value>(&std::fs::read(path).unwrap()).unwrap();
    let files = std::fs::read_dir(folder.join("notation")).unwrap().map(|entry| read(&entry.unwrap().path()));
    let mut cases: Vec<Value> = files.filter(|case| case["text"].is_string()).collect();
    assert!(cases.len() >= 32);
    cases.extend_from_slice(read(&folder.join("pasted.json")).as_array().unwrap());
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_limit_is_refused_under_its_own_name() {
    let list = |count: usize, joint: &str, each: &dyn Fn(usize) -> String| {
        Vec::from_iter((1..=count).map(each)).join(joint)
    };
    for (text, words) in [
        (format!("min {{{}, 33}}", list(33, ", ", &|i| format!("x < {i}: x"))), "limit of 32 pieces"),
        (format!("min x{}", " + x^2".repeat(3000)), "limit of 10000 characters"),
        (format!("min x{}", "\n + x^2".repeat(3000)), "limit of 2000 lines"),
        (format!("min x{}", "\n + 1234567890 x^2".repeat(900)), "limit of 10000 characters"),
        (format!("min {}", list(101, " + ", &|i| format!("x{i}^2"))), "limit of 100 variables"),
        (format!("min {}", list(1200, "+", &|i| format!("x{i}"))), "limit of 100 variables"),
        (r"min \sum_{i=1}^{500} x_i^2".to_owned(), "limit of 100 variables"),
        (
            format!("min x s.t. {}", list(401, "\n", &|i| format!("x >= {i}"))),
            "Constraints: Too many: the limit is 400",
        ),
        (
            format!("{}\nmin x^2", list(101, "\n", &|i| format!("a{i} = 1"))),
            "Constants: Too many: the limit is 100",
        ),
        (format!("A = [1 0; 0 1]\nmin ||{}x||", "A ".repeat(70)), "limit of 64 vectors and matrices"),
        (format!("b = [{}]\nmin ||x - b||", list(101, "; ", &|i| i.to_string())), "limit of 100 variables"),
        (format!("b = [{}]\nmin ||x - b||", list(401, "; ", &|i| i.to_string())), "up to 400 rows"),
        ("b = [1; 2; 3]\nmin (x - b(5))^2".to_owned(), "the entries run from 1 to 3"),
    ] {
        let said = said(&text);
        assert!(said.contains(words) && !said.contains("Line 0"), "{words}: {said}");
    }
}

fn proximal(problem: Value, start: &[f64], distance: Value, lambda: f64) -> String {
    let run = json!({"method": "proximal", "distance": distance, "lambda": lambda});
    json!({"version": 1, "problem": problem, "start": start, "runs": [run]}).to_string()
}

#[test]
fn a_result_that_is_less_than_it_seems_gets_a_caution() {
    let (euclidean, of) =
        (json!({"kind": "euclidean"}), |f: &str| json!({"variables": ["x"], "minimize": [f]}));
    for (f, start, lower) in [("sqrt(|x|)", 2.0, "lower at 0."), ("sqrt(|x - 5|)", 7.0, "lower at 5.")] {
        let said = said(&proximal(of(f), &[start], euclidean.clone(), 0.3));
        assert!(said.contains("Step 1 is only a local minimizer") && said.ends_with(lower), "{said}");
    }
    assert_eq!(said(&proximal(of("|x| + x^4"), &[2.0], euclidean.clone(), 0.3)), "");
    let bregman = |h: &str| said(&proximal(of("(x - 3)^2"), &[2.0], json!({"kind": "bregman", "h": h}), 1.0));
    assert!(bregman("x^4 - 4x^2").contains("h is not convex"));
    assert_eq!(bregman("x ln x"), "");

    let saddle = json!({"variables": ["x", "y"], "saddle": "x^2 + y", "maximize_over": ["y"], "subject_to": ["y <= x"]});
    assert!(said(&proximal(saddle, &[1.0, 0.0], euclidean, 1.0)).contains("“y <= x” ties the two players"));
}

#[test]
fn an_unbounded_problem_is_told_its_ray_and_a_bounded_one_is_not() {
    for (text, ray) in [
        ("max x + y s.t. x - y <= 1, x, y >= 0", "grows without end in the direction (1, 1)"),
        ("min (y - 1)^2 - x", "falls without end in the direction (1, 0)"),
        ("min 3x - 7y s.t. x = 2y/3", "falls without end in the direction (0.6667, 1)"),
        ("max ln x", "grows without end in the direction 1"),
    ] {
        assert!(said(text).contains(ray), "{text}: {}", said(text));
    }
    for f in ["exp(-x)", "(x - 1e9)^2/1e9", "x^-2"] {
        let text =
            proximal(json!({"variables": ["x"], "minimize": [f]}), &[1.0], json!({"kind": "euclidean"}), 1.0);
        assert_eq!(said(&text), "", "{f}");
    }
}

#[test]
fn constraints_that_miss_the_domain_are_named() {
    for budget in ["0", "-1"] {
        let run = outcome(&format!("max ln x + 2 ln y s.t. x + 2y <= {budget}"), Language::En).0.unwrap();
        assert!(
            proxlab_words::ending(Language::En, &run, proxlab_documents::Notation::Sources)
                .contains("has a value of the objective"),
            "{budget}"
        );
    }
}

//! Another λ or r, found by trying.

use proxlab_analysis::{Advice, Advisor};
use proxlab_documents::{Key, Scenario};
use proxlab_problem::Setting;
use proxlab_solver::Ending;
use serde_json::json;

use crate::support::*;

fn advice(scenario: &Scenario) -> Option<Advice> {
    let mut advisor = Advisor::new(scenario, 0, &finished(scenario))?;
    while !advisor.advance() {}
    advisor.advice()
}

#[test]
fn the_advised_value_converges_in_the_steps_it_names() {
    let explicit = json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": 0.01});
    let classical = multipliers("classical", 1.0, "1");
    let cases = [
        (scenario(&["-x1 x2"], &["x1 + x2 = 10"], &[3.0, 0.5], classical.clone()), Setting::R),
        (scenario(&["-3x1^2"], &["x1 = 1"], &[0.5], classical), Setting::R),
        (scenario(&["x1^2 + 5x2^2"], &[], &[1.0, 1.0], explicit), Setting::Lambda),
        (scenario(&["(x1 - 1)^2"], &[], &[0.0], proximal("euclidean", 1e12)), Setting::Lambda),
        (scenario(&["(x1 - 1)^2"], &[], &[0.0], proximal("euclidean", 20.0)), Setting::Lambda),
    ];
    for (mut scenario, setting) in cases {
        let advice = advice(&scenario).unwrap();
        assert_eq!(advice.setting, setting);
        scenario.set(0, &Key::Setting(setting), advice.value);
        let run = finished(&scenario);
        assert_eq!((run.ending(), run.last().k), (Some(Ending::Converged), advice.steps));
        assert!(advice.steps < 200, "{advice:?}");
    }
}

#[test]
fn nothing_is_advised_where_the_parameter_is_not_to_blame() {
    let mut brief = scenario(&["(x1 - 1)^2"], &[], &[0.0], proximal("euclidean", 1.0));
    for most in [500, 5, 0] {
        brief.stop.max_iterations = most;
        assert!(Advisor::new(&brief, 0, &finished(&brief)).is_none());
    }
    assert_eq!(advice(&reference("ending-infeasible")), None);
    assert_eq!(advice(&reference("ending-unbounded")), None);
}

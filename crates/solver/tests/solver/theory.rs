//! What the theory checks flag, and what they leave alone.

use proxlab_analysis::{Rate, Theory};
use proxlab_documents::Scenario;
use proxlab_solver::Run;
use proxlab_solver::theorem::{Assumption, Quantity, Verdict, Witness};

use crate::support::*;

fn failures(scenario: &Scenario) -> Vec<Assumption> {
    let checks = Theory::of(&finished(scenario)).checks.into_iter();
    checks.filter(|check| check.verdict == Verdict::Fails).map(|check| check.assumption).collect()
}

#[test]
fn campos_3_5_is_not_convex_on_the_segment_shown() {
    let run = finished(&reference("multipliers-campos-3-5"));
    let check = Theory::of(&run).checks.remove(0);
    let (Assumption::ConvexObjective, Some(Witness::Segment([a, b]))) = (check.assumption, check.witness)
    else {
        panic!()
    };
    let f = |x: &[f64]| run.problem().objectives[0].function.value(x);
    assert!(f(&[a[0].midpoint(b[0]), a[1].midpoint(b[1])]) > f(&a).midpoint(f(&b)));
}

#[test]
fn order_four_is_flagged_at_step_one() {
    let theory = Theory::of(&finished(&reference("proximal-order-4-not-fejer")));
    let broken: Vec<_> =
        theory.series.iter().filter_map(|series| Some((series.quantity, series.broken_at?))).collect();
    assert_eq!(broken, [(Quantity::DistanceToSolution, 1)]);
    assert_close(&theory.series[1].values[..3], &[1.0, 1.082, 1.120], 5e-4);
}

#[test]
fn campos_3_2_is_flagged_only_while_r_is_halved() {
    let mut scenario = reference("multipliers-campos-3-2");
    assert_eq!(failures(&scenario), [Assumption::ParameterInInterval]);
    scenario.runs[0].schedule = "1".to_owned();
    let theory = Theory::of(&finished(&scenario));
    assert!(!theory.flags_anything(), "{:?}", theory.checks);
    assert_eq!(theory.checks[0].verdict, Verdict::NoCounterexample);
}

#[test]
fn sound_examples_are_not_flagged() {
    for name in [
        "proximal-max",
        "proximal-kullback-leibler",
        "proximal-itakura-saito",
        "proximal-order-2-boundary",
        "proximal-order-2-log",
        "separable-log-quadratic",
        "separable-dispatch",
        "separable-network-demand-4",
        "multiobjective-bermeo-table-5-1",
        "multiobjective-bermeo-table-5-3",
        "gradient-descent",
        "gradient-fista",
        "gradient-mirror",
        "admm-nonsmooth",
    ] {
        let theory = Theory::of(&finished(&reference(name)));
        let broken: Vec<_> = theory.series.iter().map(|series| series.broken_at).collect();
        assert!(!theory.flags_anything(), "{name}: {:?} {broken:?}", theory.checks);
    }
}

#[test]
fn broken_assumptions_are_flagged() {
    assert_eq!(failures(&reference("bregman-sequence-1-f1")), [Assumption::BregmanLimit]);
    assert!(matches!(failures(&reference("gradient-diverges"))[..], [Assumption::StepAbove(_)]));
    let pinched = scenario(&["x1^2"], &["x1 <= 1", "x1 >= 1"], &[0.0], multipliers("classical", 1.0, "1"));
    assert_eq!(failures(&pinched), [Assumption::Slater]);
    let mut bold = reference("separable-chen-teboulle");
    bold.runs[0].lambda = 0.6;
    assert_eq!(failures(&bold), [Assumption::StepBelow(0.5)]);
}

#[test]
fn the_rate_is_told_from_the_run() {
    let of = |run: Run| Rate::of(&run).unwrap();
    let on_line = |f| finished(&scenario(&[f], &[], &[1.0], proximal("euclidean", 3.0)));
    assert!(matches!(of(on_line("x1^2")), Rate::Linear(ratio) if (ratio - 0.75).abs() < 1e-6));
    assert!(matches!(of(on_line("x1^4")), Rate::Sublinear(_)));
    assert_eq!(of(on_line("abs(x1)")), Rate::Finite(6));
    assert!(matches!(of(finished(&reference("multipliers-campos-3-1"))), Rate::Superlinear(_)));
    assert!(matches!(of(finished(&reference("bregman-sequence-1-f1"))), Rate::Superlinear(_)));
}

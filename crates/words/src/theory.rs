//! A theory report, in words.

use proxlab_solver::analysis::{Assumption, Check, Outcome, Quantity, Rate, Series, Trend, Verdict, Witness};
use proxlab_solver::{Ending, Key, Run};

use crate::catalogue::Catalogue;
use crate::number::number;

pub(crate) fn assumption(words: &Catalogue, assumption: Assumption, run: &Run) -> String {
    let say = |key: &str, value: &str| words.numbered(&format!("assumption.{key}"), &[value]);
    let maximized = |i: usize| run.problem().objectives[i].sign < 0.0;
    let parameter = Key::Setting(run.spec().method.parameter()).symbol() + "ₖ";
    match assumption {
        Assumption::ConvexObjective => {
            say(if maximized(0) { "concave-objective" } else { "convex-objective" }, "")
        }
        Assumption::QuasiconvexObjective(i) => {
            say(if maximized(i) { "quasiconcave" } else { "quasiconvex" }, &objective(i, run))
        }
        Assumption::ConvexConstraints => say("convex-constraints", ""),
        Assumption::ConvexParts => say("convex-parts", ""),
        Assumption::RelaxationBelowTwo => "α < 2".to_owned(),
        Assumption::SolutionIsFixedPoint => say("solution-is-fixed", ""),
        Assumption::Monotone => say("monotone", ""),
        Assumption::Cocoercive => say("cocoercive", ""),
        Assumption::HasSolution => say("has-solution", ""),
        Assumption::Smooth => say("smooth", ""),
        Assumption::HasMinimizer => say("has-minimizer", ""),
        Assumption::Slater => say("slater", ""),
        Assumption::ParameterInInterval => say("in-interval", &parameter),
        Assumption::ParameterBoundedAbove => say("bounded-above", &parameter),
        Assumption::OrderAtLeastTwo => "p ≥ 2".to_owned(),
        Assumption::QuadraticWeight(least) => format!("ν ≥ μφ″(1) = {}", number(least, 4)),
        Assumption::KernelBounds => say("kernel-bounds", ""),
        Assumption::BregmanLimit => say("bregman-limit", ""),
        Assumption::BregmanShrinks => "Dₖ₊₁(x*, y) ≤ Dₖ(x*, y)".to_owned(),
        Assumption::StepBelow(most) => format!("{parameter} < {}", number(most, 4)),
        Assumption::StepAbove(least) => format!("{parameter} > {}", number(least, 4)),
    }
}

pub(crate) fn verdict(words: &Catalogue, check: &Check) -> String {
    match (&check.witness, check.verdict, check.assumption) {
        (Some(Witness::Segment([a, b])), _, Assumption::Monotone) => {
            words.numbered("verdict.not-monotone", &[&point(a), &point(b)])
        }
        (Some(Witness::Segment([a, b])), ..) => {
            words.numbered("verdict.counterexample", &[&point(a), &point(b)])
        }
        (Some(Witness::Point(x)), _, Assumption::HasMinimizer) => {
            words.numbered("verdict.found-locally", &[&point(x)])
        }
        (Some(Witness::Point(x)), ..) => words.numbered("verdict.found", &[&point(x)]),
        (_, Verdict::Fails, Assumption::HasMinimizer | Assumption::HasSolution | Assumption::Slater) => {
            words.say("verdict.none-found")
        }
        (_, Verdict::Fails, _) => words.say("verdict.fails"),
        (_, Verdict::Holds, _) => words.say("verdict.holds"),
        (_, Verdict::NoCounterexample, _) => words.say("verdict.no-counterexample"),
    }
}

pub(crate) fn quantity(words: &Catalogue, quantity: Quantity, run: &Run) -> String {
    match quantity {
        Quantity::Objective(i) => objective(i, run) + "(xᵏ)",
        Quantity::DistanceToSolution => "‖xᵏ − x*‖".to_owned(),
        Quantity::BregmanToSolution => "Dₖ(x*, xᵏ)".to_owned(),
        Quantity::DualValue => "q(μᵏ)".to_owned(),
        Quantity::Complementarity => "max |μᵢgᵢ|".to_owned(),
        Quantity::DistanceToFixedPoint => "‖wᵏ − w*‖".to_owned(),
        Quantity::FixedPointResidual => "‖wᵏ − wᵏ⁻¹‖".to_owned(),
        Quantity::StepLength => "‖xᵏ − xᵏ⁻¹‖".to_owned(),
        Quantity::PrimalResidual => words.say("quantity.primal-residual"),
        Quantity::DualResidual => words.say("quantity.dual-residual"),
        Quantity::Violation => words.say("quantity.violation"),
        Quantity::SaddleDistance => words.say("quantity.saddle-distance"),
        Quantity::Residual => words.say("column.residual"),
    }
}

pub(crate) fn trend(words: &Catalogue, series: &Series, run: &Run) -> String {
    let key = match series.trend {
        Trend::NeverRises => "trend.never-rises",
        Trend::NeverFalls => "trend.never-falls",
        Trend::Vanishes => "trend.vanishes",
    };
    words.numbered(key, &[&quantity(words, series.quantity, run)])
}

pub(crate) fn finding(words: &Catalogue, series: &Series, run: &Run) -> String {
    let is_whole = series.values.len() == run.steps().len() && run.ending() == Some(Ending::Converged);
    match series.broken_at {
        Some(k) => words.numbered("trend.broken", &[&k.to_string()]),
        None if is_whole => words.say("trend.kept"),
        None => words.numbered("trend.so-far", &[&(series.values.len() - 1).to_string()]),
    }
}

pub(crate) fn rate(words: &Catalogue, rate: Option<Rate>) -> String {
    match rate {
        None => words.say("rate.none"),
        Some(Rate::Finite(k)) => words.numbered("rate.finite", &[&k.to_string()]),
        Some(Rate::Superlinear(_)) => words.say("rate.superlinear"),
        Some(Rate::Linear(ratio)) => {
            words.numbered("rate.linear", &[&number(ratio, if ratio > 0.99 { 5 } else { 3 })])
        }
        Some(Rate::Sublinear(_)) => words.say("rate.sublinear"),
    }
}

pub(crate) fn outcome(words: &Catalogue, outcome: Outcome) -> String {
    words.say(&format!("outcome.{}", outcome.name()))
}

fn objective(index: usize, run: &Run) -> String {
    if run.problem().objectives.len() == 1 {
        "f".to_owned()
    } else {
        Key::Constant(format!("F{}", index + 1)).symbol()
    }
}

fn point(x: &[f64]) -> String {
    let largest = x.iter().fold(0.0, |largest: f64, x| largest.max(x.abs()));
    let shown = x
        .iter()
        .take(4)
        .map(|x| number(if x.abs() < 1e-12 * largest.max(1.0) { 0.0 } else { *x }, 3).replace('-', "−"));
    format!("({})", shown.chain((x.len() > 4).then(|| "…".to_owned())).collect::<Vec<_>>().join(", "))
}

//! A theory report, in words.

use proxlab_solver::analysis::{Assumption, Check, Outcome, Quantity, Rate, Series, Trend, Verdict, Witness};
use proxlab_solver::{Ending, Key, Run};

use crate::{Language, number};

impl Language {
    /// What is assumed, as a statement.
    pub fn assumption(self, assumption: Assumption, run: &Run) -> String {
        let say = |key: &str, value: &str| self.numbered(&format!("assumption.{key}"), &[value]);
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

    /// What the check found, to follow the statement after a colon.
    pub fn verdict(self, check: &Check) -> String {
        match (&check.witness, check.verdict, check.assumption) {
            (Some(Witness::Segment([a, b])), ..) => {
                self.numbered("verdict.counterexample", &[&point(a), &point(b)])
            }
            (Some(Witness::Point(x)), _, Assumption::HasMinimizer) => {
                self.numbered("verdict.found-locally", &[&point(x)])
            }
            (Some(Witness::Point(x)), ..) => self.numbered("verdict.found", &[&point(x)]),
            (_, Verdict::Fails, Assumption::HasMinimizer | Assumption::Slater) => {
                self.say("verdict.none-found")
            }
            (_, Verdict::Fails, _) => self.say("verdict.fails"),
            (_, Verdict::Holds, _) => self.say("verdict.holds"),
            (_, Verdict::NoCounterexample, _) => self.say("verdict.no-counterexample"),
        }
    }

    /// The short name of a quantity, for a chart.
    pub fn quantity(self, quantity: Quantity, run: &Run) -> String {
        match quantity {
            Quantity::Objective(i) => objective(i, run) + "(xᵏ)",
            Quantity::DistanceToSolution => "‖xᵏ − x*‖".to_owned(),
            Quantity::BregmanToSolution => "Dₖ(x*, xᵏ)".to_owned(),
            Quantity::DualValue => "q(μᵏ)".to_owned(),
            Quantity::Complementarity => "max |μᵢgᵢ|".to_owned(),
            Quantity::Violation => self.say("quantity.violation"),
            Quantity::SaddleDistance => self.say("quantity.saddle-distance"),
            Quantity::Residual => self.say("column.residual"),
        }
    }

    /// What the theorem says of a series, as a statement.
    pub fn trend(self, series: &Series, run: &Run) -> String {
        let key = match series.trend {
            Trend::NeverRises => "trend.never-rises",
            Trend::NeverFalls => "trend.never-falls",
            Trend::Vanishes => "trend.vanishes",
        };
        self.numbered(key, &[&self.quantity(series.quantity, run)])
    }

    /// What the run showed of it, to follow the statement after a colon.
    pub fn finding(self, series: &Series, run: &Run) -> String {
        let is_whole = series.values.len() == run.steps().len() && run.ending() == Some(Ending::Converged);
        match series.broken_at {
            Some(k) => self.numbered("trend.broken", &[&k.to_string()]),
            None if is_whole => self.say("trend.kept"),
            None => self.numbered("trend.so-far", &[&(series.values.len() - 1).to_string()]),
        }
    }

    pub fn rate(self, rate: Option<Rate>) -> String {
        match rate {
            None => self.say("rate.none"),
            Some(Rate::Finite(k)) => self.numbered("rate.finite", &[&k.to_string()]),
            Some(Rate::Superlinear(_)) => self.say("rate.superlinear"),
            Some(Rate::Linear(ratio)) => {
                self.numbered("rate.linear", &[&number(ratio, if ratio > 0.99 { 5 } else { 3 })])
            }
            Some(Rate::Sublinear(_)) => self.say("rate.sublinear"),
        }
    }

    pub fn outcome(self, outcome: Outcome) -> String {
        self.say(&format!("outcome.{}", outcome.name()))
    }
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

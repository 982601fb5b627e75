//! Looks for segments over which a function is not convex, or not quasiconvex.

use proxlab_formula::Function;
use proxlab_problem::Constraint;

use super::course::Course;
use super::examiner::Examiner;
use super::findings::{Assumption, Verdict, Witness};
use crate::sample::{Inequalities, Region, blend};

type Segment = [Vec<f64>; 2];

/// Segments, long and short, around where the run went.
struct Segments {
    ends_and_middles: Vec<[Vec<f64>; 3]>,
}

impl Segments {
    /// With `feasible_only`, their ends meet the inequalities.
    fn around(run: Course, feasible_only: bool) -> Self {
        Self::within(run, feasible_only, 0.75)
    }

    /// `margin` is that of [`Region::around`].
    fn within(run: Course, feasible_only: bool, margin: f64) -> Self {
        let steps = run.steps;
        // A run that diverges would stretch the region until nothing of the problem shows.
        let reach = 1e3 * (1.0 + proxlab_problem::linear::largest(steps[0].x.iter().copied()));
        let visited = steps.iter().take(200).chain([run.last()]).map(|step| step.x.as_slice());
        let region = Region::around(
            visited.filter(|x| proxlab_problem::linear::distance(x, &steps[0].x) < reach),
            margin,
        );
        let mut inequalities = Inequalities::of(run.problem);
        let center = steps
            .iter()
            .take(50)
            .map(|step| &step.x)
            .find(|x| inequalities.hold_at(x))
            .unwrap_or(&run.last().x);
        let drawn_in = |x: Vec<f64>| {
            let mut nearer = [1.0, 0.5, 0.2, 0.05].into_iter().map(|t| blend(center, &x, t));
            nearer.find(|x| !feasible_only || inequalities.hold_at(x))
        };
        let count = (12_000 / (8 + steps[0].x.len() + run.problem.inequalities.len())).max(100);
        let points: Vec<Vec<f64>> = region.points().take(count).filter_map(drawn_in).collect();
        let segment = |(i, a): (usize, &Vec<f64>)| {
            let b = blend(a, &points[(i * i + 7 * i + 1) % points.len()], [1.0, 0.4, 1.0, 0.1][i % 4]);
            [a.clone(), blend(a, &b, 0.5), b]
        };
        Self { ends_and_middles: points.iter().enumerate().map(segment).collect() }
    }

    /// The segment whose middle is farthest above what `allowed` makes of the values at its ends.
    fn worst(&self, function: &Function, allowed: fn(f64, f64) -> f64) -> Option<Segment> {
        let mut evaluator = function.evaluator();
        let mut excess = |points: &[Vec<f64>; 3]| {
            let [a, middle, b] = points.each_ref().map(|x| evaluator.value(x));
            let scale = a.abs() + b.abs() + middle.abs();
            Some(middle - allowed(a, b)).filter(|excess| *excess > 1e-9 * scale + 1e-12 && !(a + b).is_nan())
        };
        let broken = self.ends_and_middles.iter().filter_map(|points| Some((excess(points)?, points)));
        broken.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, [a, _, b])| [a.clone(), b.clone()])
    }

    fn nonconvex(&self, function: &Function) -> Option<Segment> {
        self.worst(function, f64::midpoint)
    }

    /// An equality must be convex with either sign.
    fn nonconvex_constraint(&self, run: Course) -> Option<Segment> {
        let curved = |list: &[Constraint]| {
            list.iter().filter(|c| c.affine.is_none()).map(|c| c.function.clone()).collect::<Vec<_>>()
        };
        let flipped: Vec<Function> =
            curved(&run.problem.equalities).iter().map(|h| Function::sum([(-1.0, h)])).collect();
        [curved(&run.problem.inequalities), curved(&run.problem.equalities), flipped]
            .iter()
            .flatten()
            .find_map(|g| self.nonconvex(g))
    }
}

pub fn looks_convex(run: Course, feasible_only: bool) -> bool {
    let segments = Segments::around(run, feasible_only);
    segments
        .nonconvex(&run.problem.objectives[0].cost)
        .or_else(|| segments.nonconvex_constraint(run))
        .is_none()
}

/// A segment over which the run's Bregman function is not convex.
pub fn nonconvex_bregman(run: Course) -> Option<Segment> {
    let h = run.distance?.typed_function()?;
    // It must be convex in all of its zone, and not only where this run went.
    [0.75, 5.0].into_iter().find_map(|margin| Segments::within(run, true, margin).nonconvex(h))
}

/// The player of a saddle whose own cost is not convex: `true` for the maximizer.
pub fn wrongly_curved_player(run: Course) -> Option<bool> {
    let (operator, saddle) = (run.problem.operator.as_ref()?, run.problem.objectives.first()?);
    let all = Segments::around(run, true).ends_and_middles;
    [true, false].into_iter().find(|&maximizer| {
        // The other player stays at each segment's start.
        let own = |points: &[Vec<f64>; 3]| {
            points.each_ref().map(|x| {
                Vec::from_iter(
                    (0..x.len())
                        .map(|i| if operator.maximizes(i) == maximizer { x[i] } else { points[0][i] }),
                )
            })
        };
        let cost = Function::sum([(if maximizer { -1.0 } else { 1.0 }, &saddle.cost)]);
        Segments { ends_and_middles: all.iter().map(own).collect() }.nonconvex(&cost).is_some()
    })
}

fn record_segment(examiner: &mut Examiner, assumption: Assumption, is_linear: bool, found: Option<Segment>) {
    let verdict = match found {
        Some(_) => Verdict::Fails,
        None if is_linear => Verdict::Holds,
        None => Verdict::NoCounterexample,
    };
    examiner.record(assumption, verdict, found.map(Witness::Segment));
}

fn is_linear(examiner: &Examiner, function: &Function) -> bool {
    function.affine(examiner.steps[0].x.len()).is_some()
}

/// A method whose iterates leave the feasible set needs convexity outside it too.
pub(crate) fn convex_objective(examiner: &mut Examiner, feasible_only: bool) {
    let cost = &examiner.run.problem.objectives[0].cost;
    let found = Segments::around(examiner.run, feasible_only).nonconvex(cost);
    record_segment(examiner, Assumption::ConvexObjective, is_linear(examiner, cost), found);
}

/// Each part of a split must be convex by itself, and its step may leave the other's constraints.
pub(crate) fn convex_parts(examiner: &mut Examiner, parts: &[Function]) {
    let segments = Segments::around(examiner.run, false);
    let is_linear = parts.iter().all(|part| is_linear(examiner, part));
    // A fault of the whole objective is the plainer one to show.
    match segments.nonconvex(&examiner.run.problem.objectives[0].cost) {
        None => {
            let found = parts.iter().find_map(|part| segments.nonconvex(part));
            let verdict = if is_linear { Verdict::Holds } else { Verdict::NoCounterexample };
            examiner.record(Assumption::ConvexParts, found.map_or(verdict, |_| Verdict::Fails), None);
        }
        found => record_segment(examiner, Assumption::ConvexObjective, false, found),
    }
}

pub(crate) fn quasiconvex_objectives(examiner: &mut Examiner) {
    let segments = Segments::around(examiner.run, true);
    for (i, objective) in examiner.run.problem.objectives.iter().enumerate() {
        let found = segments.worst(&objective.cost, f64::max);
        record_segment(
            examiner,
            Assumption::QuasiconvexObjective(i),
            is_linear(examiner, &objective.cost),
            found,
        );
    }
}

pub(crate) fn convex_constraints(examiner: &mut Examiner) {
    let problem = examiner.run.problem;
    if problem.constraints().next().is_some() {
        let is_linear = problem.constraints().all(|constraint| constraint.affine.is_some());
        let found = if is_linear {
            None
        } else {
            Segments::around(examiner.run, false).nonconvex_constraint(examiner.run)
        };
        record_segment(examiner, Assumption::ConvexConstraints, is_linear, found);
    }
}

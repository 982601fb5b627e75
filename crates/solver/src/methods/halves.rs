//! The parts f and g of a split problem, each with the subproblem of its own proximal map.

use proxlab_problem::{Objection, Problem, Settings, Split};

use super::description::DIVERGED;
use crate::subproblem::{Minimizer, Subproblem};
use crate::theorem::{self, Examiner};
use crate::trace::Ending;

/// One part: its terms over its constraints.
pub(super) struct Half {
    /// With this part's constraints only.
    pub problem: Problem,
    pub subproblem: Subproblem,
    minimizer: Minimizer,
    /// Each of its terms, and the same term in the whole problem.
    places: Vec<[usize; 2]>,
}

/// f, g, and the whole problem, by which the iterates are measured. Its first two terms are f's and g's.
pub(super) fn halves(
    problem: &Problem,
    settings: &Settings,
    has_walls: bool,
) -> Result<([Half; 2], Subproblem), Objection> {
    problem.sole_cost()?;
    let split = Split::for_run(problem, settings, has_walls);
    let (functions, constraints_in_g) = (split.functions(), split.constraints_in_g());
    let mut whole = Subproblem::new(problem, &functions);
    // What an anatomy draws is f's subproblem.
    whole.terms[1].weight = 0.0;
    let halves = [0, 1].map(|side| {
        let mut is_own = constraints_in_g.iter().map(|in_g| usize::from(*in_g) == side);
        let own_rows: Vec<usize> =
            (0..).zip(is_own.clone()).filter(|(_, own)| *own).map(|(i, _)| i).collect();
        let mut problem = problem.clone();
        problem.inequalities.retain(|_| is_own.next() == Some(true));
        problem.equalities.retain(|_| is_own.next() == Some(true));
        let subproblem = Subproblem::new(&problem, [&functions[side]]);
        let place =
            |(own, row): (usize, &usize)| [subproblem.constraint_term(own), whole.constraint_term(*row)];
        let places = [[0, side]].into_iter().chain(own_rows.iter().enumerate().map(place)).collect();
        Half { problem, subproblem, minimizer: Minimizer::default(), places }
    });
    Ok((halves, whole))
}

impl Half {
    /// argmin part + `lambda` ‖x − v‖². Descent starts from v, unless the `last` result is a better start.
    pub fn prox(
        &mut self,
        whole: &mut Subproblem,
        v: &[f64],
        lambda: f64,
        last: &[f64],
    ) -> Result<Vec<f64>, Ending> {
        if !v.iter().all(|v| v.abs() < DIVERGED) {
            return Err(Ending::Diverged);
        }
        self.subproblem.recenter(v);
        self.subproblem.proximity.fill(lambda);
        let start = if self.subproblem.is_center_as_good_as(last) { v } else { last };
        self.solve(whole, start)
    }

    /// Solves the subproblem as it is posed. `whole` gets the multipliers and subgradients, and the count of work.
    pub fn solve(&mut self, whole: &mut Subproblem, start: &[f64]) -> Result<Vec<f64>, Ending> {
        let (own, mut x) = (&mut self.subproblem, start.to_vec());
        if self.places[0] == [0, 0] {
            whole.center.clone_from(&own.center);
            whole.linear.clone_from(&own.linear);
            whole.proximity.clone_from(&own.proximity);
        }
        own.note_scales(start);
        (own.effort, own.path) = (whole.effort, whole.path.take());
        let outcome = self.minimizer.solve(own, &mut x);
        (whole.effort, whole.path) = (own.effort, own.path.take());
        outcome?;
        whole.record(&x);
        self.places.iter().for_each(|&[from, to]| whole.terms[to].learn_from(&mut own.terms[from], &x));
        Ok(x)
    }

    /// Drops the subgradients that `whole` got, which hold only where this part's step ended.
    pub fn withdraw_slopes(&self, whole: &mut Subproblem) {
        self.places.iter().for_each(|&[_, term]| whole.terms[term].release_slopes());
    }
}

/// What every theorem on f + g assumes: convex parts, and a solution.
pub(super) fn assume_convexity(examiner: &mut Examiner) {
    let run = examiner.run;
    if run.splits {
        theorem::convex_parts(examiner, &Split::for_run(run.problem, run.settings, false).functions());
    } else {
        theorem::convex_objective(examiner, true);
    }
    theorem::convex_constraints(examiner);
    theorem::has_minimizer(examiner);
}

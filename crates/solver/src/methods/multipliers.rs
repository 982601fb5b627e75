//! Multiplier methods of order p (Campos, 2005), and the classical one.
//!
//! xᵏ⁺¹ = argmin f(x) + rₖ Σ (μᵢᵏ)ᵖ θ(tᵢ(x)), with tᵢ = gᵢ/(rₖ (μᵢᵏ)ᵖ⁻¹), and μᵢᵏ⁺¹ = μᵢᵏ θ′(tᵢ(xᵏ⁺¹)).

use super::{Description, Started, Stepper, sense, shown, single_objective};
use crate::analysis::Examiner;
use crate::distance::{Order, Positive};
use crate::problem::Problem;
use crate::refusal::Cause;
use crate::run::Run;
use crate::scenario::{RunSpec, Setting};
use crate::subproblem::{Link, Role, Subproblem};
use crate::trace::{Ending, Step};

pub(super) const DESCRIPTION: Description = Description {
    name: "multipliers",
    settings: &[Setting::R, Setting::Penalty, Setting::P, Setting::Schedule, Setting::Multipliers],
    optional: &[Setting::Schedule, Setting::Multipliers],
    start,
    latex,
    theory,
    guarantee: None,
};

/// The least value of a multiplier, as in Campos' program.
const FLOOR: f64 = 1e-9;

struct Multipliers {
    /// The distance of the dual step. The classical penalty has none.
    order: Option<Order>,
}

impl RunSpec {
    pub(crate) fn dual_order(&self) -> Option<Order> {
        self.penalty.kernel().map(|kernel| Order { kernel, p: self.p, mu: 1.0, nu: 0.0 })
    }
}

fn start(problem: &Problem, spec: &RunSpec, first: &mut Step) -> Started {
    let mut subproblem = Subproblem::new(problem, [single_objective(problem)?]);
    let (order, wanted) = (spec.dual_order(), problem.inequalities.len());
    let mut multipliers =
        if spec.multipliers.is_empty() { vec![1.0; wanted] } else { spec.multipliers.clone() };
    if multipliers.len() != wanted {
        return Err((Setting::Multipliers, Cause::WrongCount { found: multipliers.len(), wanted }));
    }
    if let Some(&bad) = multipliers.iter().find(|&&mu| !(mu > 0.0 || mu == 0.0 && order.is_none())) {
        return Err((Setting::Multipliers, Cause::NotPositive(bad)));
    }
    subproblem.terms_with(Role::Inequality).zip(&multipliers).for_each(|(term, mu)| term.dual = *mu);
    multipliers.resize(wanted + problem.equalities.len(), 0.0);
    first.multipliers = Some(multipliers);
    Ok((Box::new(Multipliers { order }), subproblem))
}

impl Stepper for Multipliers {
    fn advance(
        &mut self,
        subproblem: &mut Subproblem,
        from: &Step,
        r: f64,
        next: &mut Step,
    ) -> Result<(), Ending> {
        let is_constraint = |role| matches!(role, Role::Inequality | Role::Equality);
        for (term, &multiplier) in
            subproblem.terms.iter_mut().filter(|term| is_constraint(term.role)).zip(from.duals())
        {
            term.y = multiplier;
            term.link = match (term.role, self.order) {
                (Role::Inequality, Some(order)) => {
                    Link::Penalty { anchor: order.at(Positive::new(multiplier)), r }
                }
                (role, _) => Link::Quadratic { multiplier, r, one_sided: role == Role::Inequality },
            };
        }
        subproblem.solve(&mut next.x)?;
        // Each update is its penalty's slope at xᵏ⁺¹. The solver knows that slope even where t is all rounding error.
        let updated = subproblem.terms.iter().filter(|term| is_constraint(term.role));
        let floored = updated
            .map(|term| if matches!(term.link, Link::Penalty { .. }) { term.y.max(FLOOR) } else { term.y });
        next.multipliers = Some(floored.collect());
        Ok(())
    }
}

fn latex(run: &Run, k: usize, r: f64) -> Vec<String> {
    let (spec, problem) = (run.spec(), run.problem());
    let (next, r, mu) = (k + 1, shown(r), format!(r"\mu_i^{{{k}}}"));
    let mut lines = vec![format!(r"x^{{{next}}} = \arg\min\; {}f", sense(run))];
    if !problem.inequalities.is_empty() && spec.penalty.kernel().is_none() {
        lines[0] += &format!(r" + \tfrac{{{r}}}{{2}}\textstyle\sum_i \max(0, t_i)^2");
        lines.push(format!(r"t_i = {mu} + g_i/{r},\quad \mu_i^{{{next}}} = \max(0, t_i)"));
    } else if !problem.inequalities.is_empty() {
        let (p, lower) = (shown(spec.p), shown(spec.p - 1.0));
        lines[0] += &format!(r" + {r}\cdot\textstyle\sum_i ({mu})^{{{p}}}\,\theta(t_i)");
        lines.push(format!(
            r"t_i = \frac{{g_i(x)}}{{{r}\,({mu})^{{{lower}}}}},\quad \mu_i^{{{next}}} = {mu}\,\theta'(t_i)"
        ));
    }
    if !problem.equalities.is_empty() {
        lines[0] += &format!(r" + y^{{{k}}}\!\cdot h + \tfrac{{\lVert h\rVert^2}}{{2\cdot {r}}}");
        lines.push(format!(r"y^{{{next}}} = y^{{{k}}} + h(x^{{{next}}})/{r}"));
    }
    lines
}

fn theory(examiner: &mut Examiner) {
    examiner.convex_objective(false);
    examiner.convex_constraints();
    examiner.has_minimizer();
    examiner.slater_point();
    examiner.parameter_bounded(true);
    examiner.dual_ascends();
    examiner.violation_vanishes();
}

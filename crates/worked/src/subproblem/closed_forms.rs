//! The subproblems whose solution has a name and a formula. Each is only proposed, to be held against the solver's.

use proxlab_tape::unary::Unary;

use super::posed::{Requirement, Subproblem};
use crate::algebra::{Expr, Func, Number, Op};
use crate::board::{Vector, agrees, values};

/// The key of its name, and its formula.
pub(super) type ClosedForm = (&'static str, Expr);

/// The objective as a slope for each unknown, and the other terms with their weights.
struct Terms {
    slopes: Vec<Number>,
    others: Vec<(Number, Expr)>,
}

impl Terms {
    fn of(subproblem: &Subproblem) -> Self {
        let mut terms = Self { slopes: subproblem.linear.clone(), others: Vec::new() };
        terms.add(Number::ONE, &subproblem.objective);
        terms
    }

    fn add(&mut self, weight: Number, expr: &Expr) {
        match (expr.op(), expr.args()) {
            (Op::Sum | Op::Name(_) | Op::Marked(_), terms) => {
                terms.iter().for_each(|term| self.add(weight, term))
            }
            (Op::Product, [factor, term]) if !factor.has_unknowns() => {
                self.add(weight * factor.value(&[]), term)
            }
            (Op::Unknown(index, _), _) => self.slopes[*index] = self.slopes[*index] + weight,
            _ if expr.has_unknowns() => self.others.push((weight, expr.clone())),
            _ => {}
        }
    }
}

/// Whether it only asks for the nearest point of a set.
pub(super) fn is_projection(subproblem: &Subproblem) -> bool {
    subproblem.proximity.is_some()
        && subproblem.terms.is_empty()
        && is_minimized(subproblem)
        && Terms::of(subproblem).others.is_empty()
}

fn is_minimized(subproblem: &Subproblem) -> bool {
    subproblem.field.is_empty() && subproblem.signs.is_empty()
}

/// `v` names the point to which the linear terms alone would move the centre.
pub(super) fn closed_forms(
    subproblem: &Subproblem,
    active: &[Requirement],
    v: Option<&Vector>,
    is_in_vector_form: bool,
) -> Vec<ClosedForm> {
    let Terms { slopes, others } = Terms::of(subproblem);
    let (weight, centre) = match (&subproblem.proximity, &subproblem.entropy) {
        (None, Some((weight, centre)))
            if others.is_empty() && is_minimized(subproblem) && !is_in_vector_form =>
        {
            return multiplicative(&slopes, *weight, centre, active);
        }
        (Some((weight, centre)), _) if subproblem.terms.is_empty() && is_minimized(subproblem) => {
            (Number::TWO * *weight, centre)
        }
        _ => return Vec::new(),
    };
    let moved: Vec<Number> =
        centre.entries.iter().zip(&slopes).map(|(x, slope)| *x - *slope / weight).collect();
    let known = v.into_iter().chain([centre]).find(|it| agrees(&it.entries, &values(&moved)));
    let name = known.map_or_else(|| Expr::numbers(&moved), Vector::name);
    let is_norm = |expr: &Expr, of: &[Expr]| *expr.op() == Op::Call(Func::Norm) && expr.args() == of;
    let threshold = |x: &Expr| {
        others
            .iter()
            .filter(|it| is_norm(&it.1, std::slice::from_ref(x)))
            .fold(Number::ZERO, |sum, it| sum + it.0 / weight)
    };
    let thresholds: Vec<Number> = subproblem.unknowns.iter().map(threshold).collect();
    let is_absolute =
        |it: &(Number, Expr)| subproblem.unknowns.iter().any(|x| is_norm(&it.1, std::slice::from_ref(x)));
    match (&others[..], active) {
        ([], []) if known.is_some() => vec![("unmoved", name)],
        ([], [only]) if !is_in_vector_form && subproblem.affine(&only.function).is_none() => {
            onto_ball(subproblem, &only.function, &moved)
        }
        ([_, ..], []) if others.iter().all(is_absolute) => {
            vec![("soft-threshold", soft_threshold(&moved, &thresholds, name, is_in_vector_form))]
        }
        ([(tau, norm)], []) if is_norm(norm, &subproblem.unknowns) => {
            let share = Expr::from(Number::ONE)
                - Expr::new(Op::Quotient, vec![(*tau / weight).into(), length(&moved)]);
            vec![("shrinkage", Expr::call(Func::Max, vec![Number::ZERO.into(), share]) * name)]
        }
        _ => Vec::new(),
    }
}

fn length(entries: &[Number]) -> Expr {
    Expr::call(Func::Norm, entries.iter().map(|entry| Expr::from(*entry)).collect())
}

fn soft_threshold(v: &[Number], thresholds: &[Number], name: Expr, is_in_vector_form: bool) -> Expr {
    if is_in_vector_form {
        let is_even = thresholds.iter().all(|it| *it == thresholds[0]);
        return Expr::call(
            Func::SoftThreshold,
            vec![name, Expr::numbers(if is_even { &thresholds[..1] } else { thresholds })],
        );
    }
    let entry = |(v, tau): (&Number, &Number)| {
        let (bound, towards_zero) = if v.value() < 0.0 { (Func::Min, *tau) } else { (Func::Max, -*tau) };
        let moved = Expr::new(Op::Sum, vec![(*v).into(), towards_zero.into()]);
        if *tau == Number::ZERO { (*v).into() } else { Expr::call(bound, vec![Number::ZERO.into(), moved]) }
    };
    Expr::tuple(v.iter().zip(thresholds).map(entry).collect())
}

/// c + R (v − c)/‖v − c‖, for a constraint that reads ‖x − c‖ ≤ R or has both sides squared.
fn onto_ball(subproblem: &Subproblem, function: &Expr, v: &[Number]) -> Vec<ClosedForm> {
    let mut centre = vec![Number::ZERO; v.len()];
    let inner = function
        .terms()
        .iter()
        .filter(|term| matches!(term.op(), Op::Call(Func::Norm) | Op::Power))
        .flat_map(Expr::args);
    for row in inner.filter_map(|inner| subproblem.affine(inner)) {
        (0..v.len()).filter(|i| row[*i] != Number::ZERO).for_each(|i| centre[i] = -row[v.len()] / row[i]);
    }
    let (away, depth): (Vec<Number>, _) =
        (v.iter().zip(&centre).map(|(v, c)| *v - *c).collect(), -function.value(&centre));
    let from = if centre.iter().all(|entry| *entry == Number::ZERO) {
        Number::ZERO.into()
    } else {
        Expr::numbers(&centre)
    };
    let form =
        |radius: Number| ("projection", from.clone() + (Expr::numbers(&away) * radius).over(length(&away)));
    vec![form(depth), form(depth.power(Number::HALF))]
}

/// xᵢ exp(−slopeᵢ/λ), and on a simplex that scaled to the same sum.
fn multiplicative(
    slopes: &[Number],
    weight: Number,
    centre: &Vector,
    active: &[Requirement],
) -> Vec<ClosedForm> {
    let entry = |(x, slope): (&Number, &Number)| Expr::from(-*slope / weight).through(Unary::Exp) * *x;
    let entries: Vec<Expr> = centre.entries.iter().zip(slopes).map(entry).collect();
    let formula = match active {
        [] => Expr::tuple(entries),
        [sum] => {
            let total = -sum.function.value(&vec![Number::ZERO; slopes.len()]);
            let scale = Expr::sum(entries.clone()).value(&[]) / total;
            Expr::tuple(entries).over(scale)
        }
        _ => return Vec::new(),
    };
    vec![(if active.is_empty() { "multiplicative" } else { "multiplicative-scaled" }, formula)]
}

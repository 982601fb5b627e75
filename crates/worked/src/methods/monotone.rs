//! The steps for an operator T: 0 ∈ T(x) + λₖ ∇₁d(x, xᵏ) + N_C(x), or the same with T taken at a known point.

use proxlab_problem::{Method, Operator};
use proxlab_protocol::StepPart;

use super::gradient::{explicit_step, slope_at};
use super::proximal::next_point;
use crate::algebra::{Expr, Number, Symbol, derivative};
use crate::board::{Board, Stage, State, Vector};
use crate::subproblem::{Pieces, Subproblem, add_distance};

pub(super) fn write(board: &mut Board, from: &State) -> Option<State> {
    let (operator, x) = (board.problem.operator.as_ref()?, board.vector(&Symbol::of("x"), &from.x));
    board.given(&[&x]);
    let x = if board.spec.method == Method::Gradient {
        explicit(board, operator, &x)?
    } else {
        implicit(board, operator, &x)?
    };
    Some(State { x, ..State::default() })
}

/// For a saddle, the sign in which each variable's player minimizes it.
fn signs(board: &Board, operator: &Operator) -> Vec<Number> {
    board.order.iter().map(|i| if operator.maximizes(*i) { -Number::ONE } else { Number::ONE }).collect()
}

fn components(board: &Board, operator: &Operator) -> Vec<Expr> {
    board.order.iter().map(|i| board.formula(&operator.functions()[*i], &board.variables())).collect()
}

fn implicit(board: &mut Board, operator: &Operator, x: &Vector) -> Option<Vec<Number>> {
    let mut subproblem = Subproblem::new(board);
    match board.problem.objectives.first() {
        Some(saddle) => {
            (subproblem.objective, subproblem.signs) =
                (board.formula(&saddle.function, &board.variables()), signs(board, operator))
        }
        None => subproblem.field = components(board, operator),
    }
    let name = Expr::from(board.letter("T").applied(&subproblem.letter));
    subproblem.add_outline([name.clone(), name], StepPart::Linear);
    subproblem.require(board, &|_| true);
    add_distance(board, &mut subproblem, board.parameter(), x);
    next_point(board, &subproblem)
}

fn explicit(board: &mut Board, operator: &Operator, x: &Vector) -> Option<Vec<Number>> {
    let mut at = x.clone();
    if board.spec.extragradient {
        let (slope, actual) = (value_at(board, operator, x), board.next().map(|next| &next.trial));
        at = explicit_step(board, &operator.kinked, x, &slope, board.letter("u").at(board.k), actual)?;
    }
    let (slope, actual) = (value_at(board, operator, &at), board.next().map(|next| &next.x));
    Some(explicit_step(board, &operator.kinked, x, &slope, Symbol::of("x").at(board.k + 1), actual)?.entries)
}

/// T at a point, less the kinks of a saddle, which stay in the subproblem.
fn value_at(board: &mut Board, operator: &Operator, at: &Vector) -> Vector {
    let actual = board.written(&operator.single_valued().at(&board.unwritten(&at.entries)));
    let components = (!board.is_in_vector_form && operator.kinked.variables().is_empty()).then(|| {
        let Some(saddle) = board.problem.objectives.first() else { return components(board, operator) };
        let mut pieces = Pieces::at(at.entries.clone());
        let smooth = pieces.piece(&board.formula(&saddle.function, &board.variables()));
        let slopes =
            signs(board, operator).into_iter().enumerate().map(|(i, sign)| derivative(&smooth, i) * sign);
        slopes.filter(|_| pieces.extras.is_empty()).collect()
    });
    let symbol = board.letter("T").applied(&at.symbol);
    slope_at(board, Stage::Compute, symbol, components.filter(|all| !all.is_empty()), at, &actual)
}

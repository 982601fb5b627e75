//! xᵏ⁺¹ = argmin f(x) + λₖ d(x, xᵏ)

use crate::algebra::{Number, Symbol};
use crate::board::{Board, State};
use crate::subproblem::{Subproblem, add_distance, work_out};

pub(super) fn write(board: &mut Board, from: &State) -> Option<State> {
    let x = board.vector(&Symbol::of("x"), &from.x);
    board.given(&[&x]);
    let mut subproblem = with_objective(board);
    subproblem.require(board, &|_| true);
    add_distance(board, &mut subproblem, board.parameter(), &x);
    Some(State { x: next_point(board, &subproblem)?, ..State::default() })
}

/// Over all the variables, with the problem's one objective.
pub(super) fn with_objective(board: &Board) -> Subproblem {
    let (mut subproblem, objective) = (Subproblem::new(board), &board.problem.objectives[0]);
    subproblem.add_named(board, Number::given(objective.sign), &objective.function, &board.letter("f"));
    subproblem
}

/// Works out the subproblem whose solution is xᵏ⁺¹.
pub(super) fn next_point(board: &mut Board, subproblem: &Subproblem) -> Option<Vec<Number>> {
    let actual = board.next().map(|next| board.written(&next.x));
    Some(work_out(board, subproblem, Symbol::of("x").at(board.k + 1), actual, None)?.entries)
}

//! xᵏ⁺¹ = prox_g(prox_f(xᵏ))

use super::halves::{halves, prox};
use crate::algebra::Symbol;
use crate::board::{Board, State};

pub(super) fn write(board: &mut Board, from: &State) -> Option<State> {
    let x = board.vector(&Symbol::of("x"), &from.x);
    board.given(&[&x]);
    let ([f, g], lambda, next) = (halves(board, false), board.parameter(), board.next());
    let u = prox(board, f, lambda, &x, board.letter("u").at(board.k), next.map(|next| &next.intermediate))?;
    let x = prox(board, g, lambda, &u, Symbol::of("x").at(board.k + 1), Some(&next?.x))?;
    Some(State { x: x.entries, ..State::default() })
}

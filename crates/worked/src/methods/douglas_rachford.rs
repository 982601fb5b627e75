//! xᵏ⁺¹ = prox_f(wᵏ), zᵏ⁺¹ = prox_g(2xᵏ⁺¹ − wᵏ) and wᵏ⁺¹ = wᵏ + α (zᵏ⁺¹ − xᵏ⁺¹)

use proxlab_problem::Setting;

use super::halves::{halves, prox};
use crate::algebra::{Number, Symbol};
use crate::board::{Board, Stage, State};

pub(super) fn write(board: &mut Board, from: &State) -> Option<State> {
    let (w, new) = (board.vector(&board.letter("w"), &from.w), board.k + 1);
    board.given(&[&w]);
    let ([f, g], lambda) = (halves(board, true), board.parameter());
    let x = prox(board, f, lambda, &w, Symbol::of("x").at(new), board.next().map(|next| &next.x))?;
    let next = board.next()?;
    let v = board.compute(
        Stage::Compute,
        board.letter("v"),
        &(x.name() * Number::TWO - w.name()),
        &board.written(&next.reflected),
    );
    let z = prox(board, g, lambda, &v, Symbol::of("z").at(new), Some(&next.z))?;
    let moved = w.name() + (z.name() - x.name()) * board.setting(Setting::Relaxation);
    let w = board.compute(Stage::Update, board.letter("w").at(new), &moved, &board.written(&next.w));
    Some(State { x: x.entries, z: z.entries, w: w.entries, ..State::default() })
}

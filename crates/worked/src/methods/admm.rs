//! x and then z minimize f + g + yᵏ·h + ‖h‖²/(2r), where h is Ax + Bz − b or x − z. Then yᵏ⁺¹ = yᵏ + h/r.

use proxlab_protocol::StepPart;

use super::blocks::{blocks, gap, gap_name, rows};
use super::halves::{halves, prox};
use crate::algebra::{Expr, Number, Symbol};
use crate::board::{Board, Stage, State};

pub(super) fn write(board: &mut Board, from: &State) -> Option<State> {
    if board.spec.splits() { on_split(board, from) } else { on_blocks(board, from) }
}

fn on_blocks(board: &mut Board, from: &State) -> Option<State> {
    let (blocks, y, weight) = (
        blocks(board)?,
        board.vector(&board.letter("y"), &from.multipliers),
        Number::HALF / board.parameter(),
    );
    let second: Vec<_> = blocks.iter().skip(1).map(|block| block.of(&from.x, board.k)).collect();
    board.given(&second.iter().chain([&y]).collect::<Vec<_>>());
    let mut x = from.x.clone();
    for block in &blocks {
        let mut subproblem = block.subproblem(board, &x);
        for ((h, part), y) in rows(board, &subproblem.variables)
            .into_iter()
            .zip(&y.entries)
            .filter(|(row, _)| row.0.has_unknowns())
        {
            subproblem
                .terms
                .push((h.clone() * *y).marked(part) + (h.power(Number::TWO) * weight).marked(part));
        }
        let (h, name) = (Expr::from(gap_name()), |text, latex| Expr::from(Symbol::new(text, latex)));
        let value = y.name() * name("·", r"\!\cdot\!") * h.clone()
            + name("‖Ax + Bz − b‖²", r"\|Ax + Bz - b\|^2") * weight;
        subproblem.add_outline(
            [value, Expr::from(block.transposed.clone()) * (y.name() + board.over_r(h))],
            StepPart::Linear,
        );
        block.solve(board, &subproblem, &mut x)?;
    }
    let ascent = y.name() + board.over_r(gap(board, &x));
    let y = board.compute(Stage::Update, board.letter("y").at(board.k + 1), &ascent, board.next()?.duals());
    Some(State { x, multipliers: y.entries, ..State::default() })
}

/// With the square completed, each is a proximal step: from zᵏ − r yᵏ, and from xᵏ⁺¹ + r yᵏ.
fn on_split(board: &mut Board, from: &State) -> Option<State> {
    let (z, y) =
        (board.vector(&Symbol::of("z"), &from.z), board.vector(&board.letter("y"), &from.multipliers));
    board.given(&[&z, &y]);
    let ([f, g], r, new, count) = (halves(board, true), board.parameter(), board.k + 1, z.entries.len());
    let shift = if board.is_inverted() { y.name().over(Number::ONE / r) } else { y.name() * r };
    let v = board.derive(Stage::Compute, board.letter("v"), &(z.name() - shift.clone()), count);
    let x = prox(board, f, Number::HALF / r, &v, Symbol::of("x").at(new), board.next().map(|next| &next.x))?;
    let (u, next) =
        (board.derive(Stage::Compute, board.letter("u"), &(x.name() + shift), count), board.next()?);
    let z = prox(board, g, Number::HALF / r, &u, Symbol::of("z").at(new), Some(&next.z))?;
    let ascent = y.name() + board.over_r(x.name() - z.name());
    let y = board.compute(Stage::Update, board.letter("y").at(new), &ascent, &board.written(next.duals()));
    Some(State { x: x.entries, z: z.entries, multipliers: y.entries, ..State::default() })
}

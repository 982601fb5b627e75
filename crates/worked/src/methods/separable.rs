//! A predicted multiplier p, a proximal step in each block at that price, and the corrected multiplier y.

use proxlab_problem::Setting;

use super::blocks::{blocks, gap, rows};
use super::halves::halves;
use crate::algebra::{Expr, Number, Op, Symbol};
use crate::board::{Board, Stage, State, Vector};
use crate::subproblem::{Subproblem, add_distance, work_out};

pub(super) fn write(board: &mut Board, from: &State) -> Option<State> {
    if board.spec.splits() { on_split(board, from) } else { on_blocks(board, from) }
}

/// yᵏ + λₖ `gap`
fn ascent(board: &Board, y: &Vector, gap: Expr) -> Expr {
    y.name() + Expr::new(Op::Product, vec![board.parameter().into(), gap])
}

/// (1/λ) [ d₀(x, xᵏ) + (ρ/2)‖x − xᵏ‖² ] for the first block, and (γ/(2λ)) ‖z − zᵏ‖² for the second.
fn add_damping(board: &Board, subproblem: &mut Subproblem, is_first: bool, centre: &Vector) {
    let weight = Number::ONE / board.parameter();
    if is_first {
        add_distance(board, subproblem, weight, centre);
    }
    subproblem.add_proximity(
        weight * Number::HALF * board.setting(if is_first { Setting::Rho } else { Setting::Gamma }),
        centre,
    );
}

fn on_blocks(board: &mut Board, from: &State) -> Option<State> {
    let (blocks, y, new) = (blocks(board)?, board.vector(&board.letter("y"), &from.multipliers), board.k + 1);
    let centres: Vec<Vector> = blocks.iter().map(|block| block.of(&from.x, board.k)).collect();
    board.given(&centres.iter().chain([&y]).collect::<Vec<_>>());
    let p = board.derive(
        Stage::Predictor,
        board.letter("p").at(new),
        &ascent(board, &y, gap(board, &from.x)),
        y.entries.len(),
    );
    let mut x = from.x.clone();
    for (index, (block, centre)) in blocks.iter().zip(&centres).enumerate() {
        let mut subproblem = block.subproblem(board, &from.x);
        let priced =
            rows(board, &subproblem.variables).into_iter().zip(&p.entries).map(|(row, price)| row.0 * *price);
        let slopes = subproblem.affine(&Expr::sum(priced.collect()))?;
        subproblem
            .add_linear(&slopes[..centre.entries.len()], Expr::from(block.transposed.clone()) * p.name());
        add_damping(board, &mut subproblem, index == 0, centre);
        block.solve(board, &subproblem, &mut x)?;
    }
    let y = board.compute(
        Stage::Corrector,
        board.letter("y").at(new),
        &ascent(board, &y, gap(board, &x)),
        board.next()?.duals(),
    );
    Some(State { x, multipliers: y.entries, ..State::default() })
}

fn on_split(board: &mut Board, from: &State) -> Option<State> {
    let [x, z] =
        [("x", &from.x), ("z", &from.z)].map(|(letter, entries)| board.vector(&Symbol::of(letter), entries));
    let (y, new) = (board.vector(&board.letter("y"), &from.multipliers), board.k + 1);
    board.given(&[&x, &z, &y]);
    let p = board.derive(
        Stage::Predictor,
        board.letter("p").at(new),
        &ascent(board, &y, x.name() - z.name()),
        y.entries.len(),
    );
    let [mut f, mut g] = halves(board, true);
    f.add_linear(&p.entries, p.name());
    g.add_linear(&p.entries.iter().map(|price| -*price).collect::<Vec<_>>(), -p.name());
    add_damping(board, &mut f, true, &x);
    add_damping(board, &mut g, false, &z);
    let x =
        work_out(board, &f, Symbol::of("x").at(new), board.next().map(|next| board.written(&next.x)), None)?;
    let next = board.next()?;
    let z = work_out(board, &g, Symbol::of("z").at(new), Some(board.written(&next.z)), None)?;
    let y = board.compute(
        Stage::Corrector,
        board.letter("y").at(new),
        &ascent(board, &y, x.name() - z.name()),
        &board.written(next.duals()),
    );
    Some(State { x: x.entries, z: z.entries, multipliers: y.entries, ..State::default() })
}

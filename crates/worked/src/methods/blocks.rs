//! The two blocks of min f(x) + g(z) subject to Ax + Bz = b.

use proxlab_formula::Function;
use proxlab_problem::Blocks;
use proxlab_protocol::StepPart;

use crate::algebra::{Expr, Number, Symbol};
use crate::board::{Board, Vector};
use crate::subproblem::{Subproblem, work_out};

pub(super) struct Block {
    /// Its variables' places on the board.
    places: Vec<usize>,
    letter: Symbol,
    function: Function,
    name: Symbol,
    /// Aᵀ or Bᵀ.
    pub transposed: Symbol,
}

/// A block without variables is left out.
pub(super) fn blocks(board: &Board) -> Option<Vec<Block>> {
    let blocks = Blocks::new(board.problem, &board.spec.first_block).ok()?;
    let sides = [(&blocks.first, "x", "f", "A"), (&blocks.second, "z", "g", "B")]
        .into_iter()
        .zip(blocks.objectives(board.problem));
    let all =
        sides.filter(|(side, _)| !side.0.is_empty()).map(|((variables, letter, name, matrix), function)| {
            Block {
                places: (0..board.order.len())
                    .filter(|place| variables.contains(&board.order[*place]))
                    .collect(),
                // A lone variable keeps its name, unless the other block's letter is that.
                letter: match variables[..] {
                    [only] if !["x", "z"].contains(&board.problem.variables[only].as_str()) => {
                        Symbol::of(&board.problem.variables[only])
                    }
                    _ => Symbol::of(letter),
                },
                function,
                name: board.letter(name),
                transposed: Symbol::new(&format!("{matrix}ᵀ"), &format!(r"{matrix}^{{\top}}")),
            }
        });
    Some(all.collect())
}

impl Block {
    /// Its part of a point of step k.
    pub fn of(&self, x: &[Number], k: usize) -> Vector {
        Vector { symbol: self.letter.at(k), entries: self.places.iter().map(|place| x[*place]).collect() }
    }

    /// With its objective and its inequalities. The other block stays as `x` has it.
    pub fn subproblem(&self, board: &Board, x: &[Number]) -> Subproblem {
        let mut subproblem = Subproblem::of_block(board, self.letter.clone(), &self.places, x);
        subproblem.add_part(board, &self.function, &self.name);
        subproblem.require(board, &|index| index < board.problem.inequalities.len());
        subproblem
    }

    /// Works the subproblem out, and puts its solution into `x`.
    pub fn solve(&self, board: &mut Board, subproblem: &Subproblem, x: &mut [Number]) -> Option<()> {
        let actual = board
            .next()
            .map(|next| board.written(&next.x))
            .map(|x| self.places.iter().map(|place| x[*place]).collect());
        let found = work_out(board, subproblem, self.letter.at(board.k + 1), actual, None)?;
        self.places.iter().zip(found.entries).for_each(|(place, entry)| x[*place] = entry);
        Some(())
    }
}

/// The rows of Ax + Bz − b, with these for the variables.
pub(super) fn rows(board: &Board, variables: &[Expr]) -> Vec<(Expr, StepPart)> {
    board
        .problem
        .equalities
        .iter()
        .map(|row| (board.formula(&row.function, variables), StepPart::Constraint(row.source)))
        .collect()
}

/// Ax + Bz − b at a point: with its numbers put in, or in vector form by name.
pub(super) fn gap(board: &Board, x: &[Number]) -> Expr {
    let gap =
        Expr::tuple(rows(board, &board.variables()).into_iter().map(|row| row.0).collect()).substituted(x);
    if board.is_in_vector_form { gap.named(gap_name()) } else { gap }
}

pub(super) fn gap_name() -> Symbol {
    Symbol::new("(Ax + Bz − b)", "(Ax + Bz - b)")
}

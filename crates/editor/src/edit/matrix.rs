//! What is typed or pasted into a matrix. Several entries fill it from their cell on, as in a spreadsheet.

use proxlab_documents::Scenario;
use proxlab_formula::read_number;
use proxlab_problem::{Cause, Matrix, Problem};

/// The entries that a text holds, unless it is just one.
pub(crate) fn block(text: &str) -> Option<Result<Matrix, Cause>> {
    let text = text.trim_matches([' ', '\r', '\n']);
    let is_number = |word: &str| {
        let word = word.trim_end_matches(',');
        word.starts_with(|c: char| c.is_ascii_digit() || "+-−.".contains(c)) && read_number(word).is_ok()
    };
    // The formula reader would multiply these, or subtract.
    let is_row = text.contains(' ') && text.split_whitespace().all(is_number);
    if is_row || text.contains(['\t', '\n', ';', '[', '&']) {
        return Some(Matrix::from_pasted(text));
    }
    (!Matrix::is_entry(text))
        .then(|| Matrix::from_pasted(text).ok().filter(|block| block.shape() != [1, 1]).map(Ok))?
}

/// The matrix with `block` from one entry on. A column is shown on its side, so a row goes down it.
pub(crate) fn filled(matrix: &Matrix, at: [usize; 2], block: &Matrix) -> Result<Matrix, Cause> {
    let is_turned = matches!((matrix.shape(), block.shape()), ([(2..), 1], [1, _]));
    matrix.with_block(at, &if is_turned { block.transposed() } else { block.clone() })
}

pub(crate) fn enter(scenario: &mut Scenario, name: &str, at: [usize; 2], text: &str) -> Option<()> {
    let matrix = scenario.problem.matrices.get(name)?;
    let with = |matrix: Matrix| {
        let mut changed = scenario.clone();
        changed.set_matrix(name, matrix);
        changed
    };
    let Some(block) = block(text).transpose().ok()? else {
        *scenario = with(matrix.with_entry(at[0], at[1], text)?);
        return Some(());
    };
    let compiles = |scenario: &Scenario| Problem::new(&scenario.problem).is_ok();
    let is_whole = !block.shape().contains(&1) || text.contains('[') && matrix.shape().contains(&1);
    if at == [0, 0] && is_whole {
        *scenario = with(block);
        return Some(());
    }
    let filled = with(filled(matrix, at, &block).ok()?);
    // A shorter b is meant whole if only then it fits the new A.
    let whole = (at == [0, 0] && !compiles(&filled)).then(|| with(block)).filter(compiles);
    *scenario = whole.unwrap_or(filled);
    Some(())
}

//! Small linear systems, in fractions while that can be.

use super::number::Number;

/// A rounded pivot below this share of the largest coefficient counts as zero.
const SINGULAR: f64 = 1e-12;
const SWEEPS: usize = 300;

/// Each row has the coefficients and then the constant of an affine function that is to vanish. An unknown that
/// the rows leave free is 0, and whether the other rows then hold is for the caller to see.
pub(crate) fn solve(mut rows: Vec<Vec<Number>>, count: usize) -> Vec<Number> {
    let size = |number: &Number| number.value().abs();
    let least = SINGULAR * rows.iter().flat_map(|row| &row[..count]).map(size).fold(0.0, f64::max);
    let mut pivots: Vec<(usize, Vec<Number>)> = Vec::new();
    for column in 0..count {
        let best = (0..rows.len()).max_by(|a, b| size(&rows[*a][column]).total_cmp(&size(&rows[*b][column])));
        let Some(best) = best.filter(|best| size(&rows[*best][column]) > least) else { continue };
        let pivot = rows.swap_remove(best);
        for row in rows.iter_mut().filter(|row| row[column] != Number::ZERO) {
            let factor = row[column] / pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry = *entry - factor * *above);
        }
        pivots.push((column, pivot));
    }
    let mut solution = vec![Number::ZERO; count];
    for (column, row) in pivots.iter().rev() {
        let rest = (column + 1..count).fold(row[count], |sum, j| sum + row[j] * solution[j]);
        solution[*column] = -rest / row[*column];
    }
    solution
}

/// The unknowns within their ranges that bring such rows nearest to zero.
pub(crate) fn least_squares(rows: &[Vec<f64>], ranges: &[[f64; 2]]) -> Vec<f64> {
    let count = ranges.len();
    let normal = |i: usize| (0..=count).map(|j| rows.iter().map(|row| row[i] * row[j]).sum()).collect();
    let normal: Vec<Vec<f64>> = (0..count).map(normal).collect();
    let free =
        solve(normal.iter().map(|row| row.iter().copied().map(Number::Rounded).collect()).collect(), count);
    let within = |i: usize, value: f64| value.max(ranges[i][0]).min(ranges[i][1]);
    let mut solution: Vec<f64> = (0..count).map(|i| within(i, free[i].value())).collect();
    let sweeps = if solution.iter().zip(&free).all(|(a, b)| *a == b.value()) { 0 } else { SWEEPS };
    for i in (0..sweeps).flat_map(|_| 0..count).filter(|i| normal[*i][*i] > 0.0) {
        let slope = normal[i][count] + proxlab_problem::linear::dot(&normal[i][..count], &solution);
        solution[i] = within(i, solution[i] - slope / normal[i][i]);
    }
    solution
}

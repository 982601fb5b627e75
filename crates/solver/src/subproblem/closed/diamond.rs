//! An ℓ₁ ball: soft thresholding, at the level that brings the point onto the ball.

use super::piece::{Model, Piece, Shape, Solution};

pub(super) fn minimize(piece: &Piece, model: &Model, solution: &mut Solution) -> Option<()> {
    let Shape::Diamond { center, weights, radius } = &piece.shape else { return None };
    piece.variables.iter().all(|&i| model.curvatures[i] > 0.0).then_some(())?;
    // Under the multiplier μ, a coordinate's offset from the centre shrinks by μ times its `give`.
    let mut coordinates: Vec<Coordinate> = (0..center.len())
        .map(|j| {
            let (variable, weight) = (piece.variables[j], weights[j]);
            let target = model.x[variable] - model.slopes[variable] / model.curvatures[variable];
            Coordinate {
                variable,
                weight,
                center: center[j],
                target,
                give: weight / model.curvatures[variable],
            }
        })
        .collect();
    tiny_sort::stable::sort_by(&mut coordinates, |a, b| b.vanishes_at().total_cmp(&a.vanishes_at()));
    let (mut norm, mut give, mut multiplier) = (0.0, 0.0, 0.0);
    for coordinate in &coordinates {
        if coordinate.vanishes_at() <= multiplier {
            break;
        }
        norm += coordinate.weight * coordinate.offset().abs();
        give += coordinate.weight * coordinate.give;
        multiplier = ((norm - radius) / give).max(0.0);
    }
    for it in &coordinates {
        let kept = (it.offset().abs() - multiplier * it.give).max(0.0);
        solution.x[it.variable] =
            if multiplier == 0.0 { it.target } else { it.center + kept.copysign(it.offset()) };
        if multiplier > 0.0 {
            let share = (it.offset() / (multiplier * it.give)).clamp(-1.0, 1.0);
            solution.subgradients.push((piece.term, it.variable, it.weight * share));
        }
    }
    solution.multipliers.extend((multiplier > 0.0).then_some((piece.term, multiplier)));
    Some(())
}

struct Coordinate {
    variable: usize,
    weight: f64,
    center: f64,
    /// Where the quadratic is least.
    target: f64,
    give: f64,
}

impl Coordinate {
    fn offset(&self) -> f64 {
        self.target - self.center
    }

    /// The multiplier at which it reaches the centre.
    fn vanishes_at(&self) -> f64 {
        self.offset().abs() / self.give
    }
}

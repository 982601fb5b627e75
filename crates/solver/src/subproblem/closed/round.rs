//! A Euclidean norm or a ball: the minimizer lies on the ray from the centre to where the quadratic is least.

use proxlab_problem::linear::length;

use super::piece::{Model, Piece, Shape, Solution};

/// `None` unless the quadratic curves alike in all of the piece's variables.
pub(super) fn minimize(piece: &Piece, model: &Model, solution: &mut Solution) -> Option<()> {
    let (Shape::Cone { center, .. } | Shape::Ball { center, .. }) = &piece.shape else { return None };
    let curvature = model.curvatures[piece.variables[0]];
    (curvature > 0.0 && piece.variables.iter().all(|&i| model.curvatures[i] == curvature)).then_some(())?;
    let target = |i: usize| model.x[i] - model.slopes[i] / curvature;
    let ray = piece.variables.iter().zip(center).map(|(&i, center)| (i, *center, target(i) - center));
    let reach = length(ray.clone().map(|(.., offset)| offset));
    let kept = match piece.shape {
        Shape::Cone { weight, .. } => {
            let tip = weight / curvature;
            let slope = if reach > 0.0 { weight / reach.max(tip) } else { 0.0 };
            solution.subgradients.extend(ray.clone().map(|(i, _, offset)| (piece.term, i, slope * offset)));
            (reach - tip).max(0.0)
        }
        Shape::Ball { radius, steepness, .. } if reach > radius => {
            solution.multipliers.push((piece.term, curvature * (reach - radius) / steepness));
            radius
        }
        _ => reach,
    };
    for (i, center, offset) in ray {
        solution.x[i] = if kept == reach { target(i) } else { center + offset * (kept / reach) };
    }
    Some(())
}

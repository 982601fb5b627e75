//! The constraints for what has been drawn in a plane, in round numbers.

use proxlab_formula::Relation;

use crate::form::{Form, Growth};
use crate::motion::{round_level, round_slopes};
use crate::round::{rounded, to_grain};
use crate::row::{Layout, Row};
use crate::section::{Point, Section, dot};
use crate::writing::Writer;

fn constraint(names: &[String], form: Form, relation: Relation) -> String {
    Writer { names, model: "" }.formula(&[Row { form, relation: Some(relation), layout: Layout::Plain }])
}

/// Positive where `point` lies left of the way from `a` to `b`.
pub(crate) fn side([a, b]: [Point; 2], point: Point) -> f64 {
    (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])
}

/// What lies left of the way from `a` to `b`.
pub fn half_plane(names: &[String], section: &Section, [a, b]: [Point; 2]) -> Option<String> {
    let grain = section.grain;
    let outwards = (a != b).then(|| [(b[1] - a[1]) / grain[1], (a[0] - b[0]) / grain[0]])?;
    let slopes = round_slopes(outwards, grain[usize::from(outwards[1].abs() > outwards[0].abs())], grain);
    let level = round_level((dot(&slopes, &a) + dot(&slopes, &b)) / 2.0, slopes, grain);
    at_most(names, section, slopes, level)
}

/// slopes·p ≤ level, written to start with a positive number.
pub(crate) fn at_most(names: &[String], section: &Section, slopes: Point, level: f64) -> Option<String> {
    let vector = section.with(&vec![0.0; names.len()], slopes);
    let sign = vector.iter().find(|slope| **slope != 0.0)?.signum();
    let form = Form::flat(vector.iter().map(|slope| sign * slope).collect(), sign * level);
    Some(constraint(names, form, if sign < 0.0 { Relation::AtLeast } else { Relation::AtMost }))
}

/// The corners of the least convex polygon that holds the points, against the clock.
pub fn hull(points: &[Point]) -> Vec<Point> {
    let Some(first) = points.iter().copied().reduce(|a, b| if b < a { b } else { a }) else {
        return Vec::new();
    };
    let mut corners = vec![first];
    while corners.len() <= points.len() {
        let from = corners[corners.len() - 1];
        let length = |to: Point| (to[0] - from[0]).abs() + (to[1] - from[1]).abs();
        let next = points.iter().copied().fold(from, |best, point| {
            let side = side([from, best], point);
            if side < 0.0 || side == 0.0 && length(point) > length(best) { point } else { best }
        });
        if corners.contains(&next) {
            break;
        }
        corners.push(next);
    }
    corners
}

/// Round on the screen, and so an ellipse where the axes have different scales.
pub fn disc(names: &[String], section: &Section, centre: Point, on_rim: Point) -> Option<String> {
    let ([across, up], [a, b], count) = (section.grain, section.axes, names.len());
    let pixels = ((on_rim[0] - centre[0]) / across).hypot((on_rim[1] - centre[1]) / up);
    let radius = Some(to_grain(pixels * across, across)).filter(|radius| *radius > 0.0)?;
    let mut weights = vec![vec![0.0; count]; count];
    (weights[a][a], weights[b][b]) = (1.0, rounded((across / up).powi(2), 1));
    let vector =
        section.with(&vec![0.0; count], [0, 1].map(|axis| to_grain(centre[axis], section.grain[axis])));
    Some(constraint(
        names,
        Form { growth: Growth::Square, vector, level: radius * radius, weights },
        Relation::AtMost,
    ))
}

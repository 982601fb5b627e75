//! What a hand does to a form, in round numbers.

use crate::form::{Form, Growth};
use crate::round::{rounded, snapped, to_grain};
use crate::section::{Point, Section, dot};

/// Slopes come in steps of about this share of the largest.
const SLOPE_STEP: f64 = 1.0 / 40.0;
/// A line that is solved for a variable cannot stand upright, so its slope on the screen ends here.
const STEEPEST: f64 = 12.0;

#[derive(Clone, Copy, Debug)]
pub enum Motion {
    Shift(Point),
    /// By an angle as it looks on the screen, against the clock. An objective needs no pivot.
    Turn {
        pivot: Point,
        angle: f64,
    },
    Scale(f64),
}

/// Round slopes in the direction `way` on the screen, of which the larger there is `size`.
pub(crate) fn round_slopes(way: Point, size: f64, grain: Point) -> Point {
    let longer = way[0].abs().max(way[1].abs());
    [0, 1].map(|axis| snapped(size * way[axis] / longer / grain[axis], SLOPE_STEP * size / grain[axis]))
}

/// A round level for a line near the one with these slopes and this level.
pub(crate) fn round_level(level: f64, slopes: Point, grain: Point) -> f64 {
    to_grain(level, (slopes[0] * grain[0]).hypot(slopes[1] * grain[1]))
}

/// `pinned` is an axis whose slope is to stay as it is, for as long as it can.
pub(crate) fn moved(form: &Form, motion: Motion, section: &Section, pinned: Option<usize>) -> Form {
    let (mut moved, grain, own) = (form.clone(), section.grain, section.project(&form.vector));
    match (motion, form.growth) {
        (Motion::Shift(by), Growth::Flat) if dot(&own, &by) != 0.0 => {
            moved.level = round_level(form.level + dot(&own, &by), own, grain);
        }
        (Motion::Shift(_), Growth::Flat) => {}
        (Motion::Shift(by), _) => {
            let along = |i: usize| if by[i] == 0.0 { own[i] } else { to_grain(own[i] + by[i], grain[i]) };
            moved.vector = section.with(&form.vector, [0, 1].map(along));
        }
        (Motion::Turn { pivot, angle }, _) => {
            let ([x, y], (sin, cos)) = ([0, 1].map(|axis| own[axis] * grain[axis]), angle.sin_cos());
            let way = [x * cos - y * sin, x * sin + y * cos];
            let can_stay = |axis: &usize| way[*axis] * own[*axis].signum() * STEEPEST > way[1 - axis].abs();
            let slopes = match pinned.filter(can_stay) {
                Some(axis) => {
                    let size = [x, y][axis] / way[axis] * way[0].abs().max(way[1].abs());
                    let mut slopes = round_slopes(way, size, grain);
                    slopes[axis] = own[axis];
                    slopes
                }
                None => round_slopes(way, x.abs().max(y.abs()), grain),
            };
            if slopes != own {
                moved.vector = section.with(&form.vector, slopes);
                moved.level =
                    round_level(form.level + dot(&slopes, &pivot) - dot(&own, &pivot), slopes, grain);
            }
        }
        (Motion::Scale(factor), growth) => {
            let radius = form.reach(&section.with(&vec![0.0; form.vector.len()], [1.0, 0.0]));
            let ratio = to_grain((radius * factor).max(4.0 * grain[0]), grain[0]) / radius;
            moved.level =
                rounded(form.level * if growth == Growth::Square { ratio * ratio } else { ratio }, 10);
        }
    }
    moved
}

//! A convex polygon as constraints in a row, one for each side and against the clock.
//!
//! Its corners are made round, and its sides go exactly through them. Round slopes would flatten a thin one.

use std::f64::consts::TAU;

use proxlab_formula::Relation;
use proxlab_problem::ProblemSpec;

use crate::constants::levers;
use crate::drawn::{at_most, hull, side};
use crate::form::Growth;
use crate::round::{rounded, short, to_grain};
use crate::row::{Origin, rows};
use crate::section::{Point, Section, dot};

/// Only so many constraints are searched for polygons, and have handles.
const MOST_SIDES: usize = 32;
/// A side is written in whole numbers if they need be no larger than this.
const LARGEST_WHOLE: f64 = 2000.0;

#[derive(Clone, Debug)]
pub struct Polygon {
    /// The entry of `subject_to` that is its side from the first corner to the second.
    pub first: usize,
    pub corners: Vec<Point>,
}

fn on_grid(section: &Section, point: Point) -> Point {
    [0, 1].map(|axis| to_grain(point[axis], section.grain[axis]))
}

/// The same direction in the smallest whole numbers, or else to ten digits.
fn simplest([a, b]: Point) -> Point {
    let longer = a.abs().max(b.abs());
    let (mut unit, mut rest) = (longer, a.abs().min(b.abs()));
    while rest > 1e-9 * longer {
        (unit, rest) = (rest, (unit - (unit / rest).round() * rest).abs());
    }
    if longer / unit <= LARGEST_WHOLE {
        [a, b].map(|part| (part / unit).round())
    } else {
        [a, b].map(|part| rounded(part / longer, 10))
    }
}

/// What lies left of the way from `a` to `b`.
fn through(names: &[String], section: &Section, [a, b]: [Point; 2]) -> Option<String> {
    let slopes = simplest([b[1] - a[1], a[0] - b[0]]);
    let (level, size) = (dot(&slopes, &a), (slopes[0] * a[0]).abs() + (slopes[1] * a[1]).abs());
    let is_noise = level.abs()
        <= 1e-12 * size.max(slopes[0].abs() * section.grain[0] + slopes[1].abs() * section.grain[1]);
    at_most(names, section, slopes, if is_noise { 0.0 } else { short(level).unwrap_or(level) })
}

fn sides(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    (0..corners.len()).map(|i| [corners[i], corners[(i + 1) % corners.len()]])
}

/// Whether the corners turn left at each, by more than rounding, and enclose more than a line would.
fn is_sound(section: &Section, corners: &[Point]) -> bool {
    let pixels: Vec<Point> =
        corners.iter().map(|it| [it[0] / section.grain[0], it[1] / section.grain[1]]).collect();
    let area: f64 = sides(&pixels).map(|ends| side(ends, pixels[0]) / 2.0).sum();
    let around: f64 = sides(&pixels).map(|[a, b]| (b[0] - a[0]).hypot(b[1] - a[1])).sum();
    let turns_left =
        sides(&pixels).enumerate().all(|(i, ends)| side(ends, pixels[(i + 2) % pixels.len()]) > 1e-3);
    turns_left && area > around
}

/// One constraint for each side of the points' hull. Nothing where they enclose no more than a line would.
pub fn polygon(names: &[String], section: &Section, points: &[Point]) -> Option<Vec<String>> {
    let all = hull(&points.iter().map(|point| on_grid(section, *point)).collect::<Vec<_>>());
    // Rounding can put a corner on the line between its neighbours.
    let is_corner = |i: &usize| {
        let bend = side([all[(i + all.len() - 1) % all.len()], all[*i]], all[(i + 1) % all.len()]);
        bend > 1e-3 * section.grain[0] * section.grain[1]
    };
    let corners: Vec<Point> = (0..all.len()).filter(is_corner).map(|i| all[i]).collect();
    is_sound(section, &corners)
        .then(|| sides(&corners).map(|ends| through(names, section, ends)).collect())?
}

/// The outward normal and the level of a constraint that is one half-plane, with no constant in it.
fn half_plane_of(spec: &ProblemSpec, section: &Section, entry: usize) -> Option<(Point, f64)> {
    let origin = Origin::Constraint { entry, row: 0 };
    let rows = rows(spec, origin)?;
    let [Some(row)] = &rows[..] else { return None };
    let sign = match row.relation? {
        Relation::AtMost => 1.0,
        Relation::AtLeast => -1.0,
        Relation::Equal => return None,
    };
    let is_own = (0..row.form.vector.len()).all(|i| section.axes.contains(&i) || row.form.vector[i] == 0.0);
    (row.form.growth == Growth::Flat && is_own && levers(spec, origin, &rows).is_none())
        .then(|| (section.project(&row.form.vector).map(|slope| sign * slope), sign * row.form.level))
}

/// The corners of these half-planes, if each is a side and they go once around.
fn corners_of(section: &Section, lines: &[Option<(Point, f64)>]) -> Option<Vec<Point>> {
    let (mut corners, mut angle) = (Vec::new(), 0.0);
    for i in 0..lines.len() {
        let ((a, low), (b, high)) = (lines[(i + lines.len() - 1) % lines.len()]?, lines[i]?);
        let cross = Some(a[0] * b[1] - a[1] * b[0]).filter(|cross| *cross > 0.0)?;
        angle += cross.atan2(dot(&a, &b));
        corners.push([(low * b[1] - high * a[1]) / cross, (a[0] * high - b[0] * low) / cross]);
    }
    let runs_forward = sides(&corners)
        .zip(lines.iter().flatten())
        .all(|([a, b], (normal, _))| normal[0] * (b[1] - a[1]) > normal[1] * (b[0] - a[0]));
    (angle < 1.5 * TAU && runs_forward && is_sound(section, &corners)).then_some(corners)
}

/// The polygons among a problem's constraints, the last first.
pub fn polygons(spec: &ProblemSpec, section: &Section) -> Vec<Polygon> {
    let is_possible = section.can_be_drawn_in() && section.base.len() == spec.variables.len();
    let mut end =
        if is_possible && spec.subject_to.len() > 2 { spec.subject_to.len().min(MOST_SIDES) } else { 0 };
    let lines: Vec<_> = (0..end).map(|entry| half_plane_of(spec, section, entry)).collect();
    let mut polygons = Vec::new();
    while end > 2 {
        let found = (0..end - 2)
            .find_map(|first| Some(Polygon { first, corners: corners_of(section, &lines[first..end])? }));
        end = found.as_ref().map_or(end - 1, |polygon| polygon.first);
        polygons.extend(found);
    }
    polygons
}

impl Polygon {
    /// The problem after one corner, or else all of it, has moved. Nothing where it would not stay convex.
    pub fn moved(
        &self,
        spec: &ProblemSpec,
        section: &Section,
        corner: Option<usize>,
        by: Point,
    ) -> Option<ProblemSpec> {
        let (mut corners, step) = (self.corners.clone(), on_grid(section, by));
        match corner {
            Some(i) => {
                let [x, y] = *corners.get(i)?;
                corners[i] = on_grid(section, [x + by[0], y + by[1]]);
            }
            None => corners.iter_mut().for_each(|[x, y]| (*x, *y) = (*x + step[0], *y + step[1])),
        }
        is_sound(section, &corners).then_some(())?;
        let mut after = spec.clone();
        for (i, (ends, _)) in
            sides(&corners).zip(sides(&self.corners)).enumerate().filter(|(_, (new, old))| new != old)
        {
            after.subject_to[self.first + i] = through(&spec.variables, section, ends)?;
        }
        Some(after)
    }
}

//! The shapes of a problem that a hand can change, and the problem after it has.

use std::f64::consts::TAU;

use proxlab_problem::ProblemSpec;

use crate::constants::{Levers, levers};
use crate::form::{Form, Growth};
use crate::motion::{Motion, moved};
use crate::row::{Layout, Origin, Row, rows};
use crate::section::{MOST_VARIABLES, Point, Section, dot};
use crate::writing::Writer;

/// More would fill the plane with handles.
const MOST_ROWS: usize = 32;
/// A multiple of 8, which takes in the corners of a square.
const RIM_POINTS: u32 = 64;

#[derive(Clone, Debug)]
pub struct PlaneShape {
    pub origin: Origin,
    pub outline: Outline,
    pub can_shift: bool,
    /// Whether it turns, or for a ball whether it grows.
    pub can_adjust: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outline {
    /// The points p with normal·p = level.
    Line { normal: Point, level: f64 },
    /// A disc, an ellipse, or the ball of another norm. Its rim is closed.
    Ball { centre: Point, rim: Vec<Point> },
    /// Of a quadratic objective.
    Centre(Point),
    /// Of a linear objective: the gradient, turned the way in which it improves.
    Slope(Point),
}

/// A formula, and what may be changed of it.
struct Reading {
    rows: Vec<Option<Row>>,
    levers: Option<Levers>,
}

impl Reading {
    fn of(spec: &ProblemSpec, origin: Origin, section: &Section) -> Option<Self> {
        let count = spec.variables.len();
        (count <= MOST_VARIABLES && count == section.base.len()).then_some(())?;
        let rows =
            rows(spec, origin).filter(|rows| rows.len() <= MOST_ROWS && rows.iter().any(Option::is_some))?;
        let levers = levers(spec, origin, &rows);
        // A formula is written anew as a whole.
        (levers.is_some() || rows.iter().all(Option::is_some)).then_some(Self { rows, levers })
    }

    fn is_free(&self, row: usize, number: usize) -> bool {
        self.levers.as_ref().is_none_or(|levers| levers[row][number].is_some())
    }

    fn shape(&self, spec: &ProblemSpec, origin: Origin, section: &Section) -> Option<PlaneShape> {
        let form = &self.rows.get(origin.row())?.as_ref()?.form;
        let is_free = |number: usize| self.is_free(origin.row(), number);
        let (own, level_is_free) = (section.project(&form.vector), is_free(form.vector.len()));
        let free = section.axes.map(is_free);
        let slides = free[0] || free[1];
        let turns =
            !section.is_graph() && (0..2).any(|axis| free[axis] && (free[1 - axis] || own[1 - axis] != 0.0));
        let (outline, can_shift, can_adjust) = match (origin, form.growth) {
            (_, Growth::Flat) if own == [0.0; 2] => return None,
            (Origin::Objective(index), Growth::Flat) => {
                let sign = if index < spec.minimize.len() { -1.0 } else { 1.0 };
                (Outline::Slope(own.map(|slope| sign * slope)), false, turns)
            }
            (_, Growth::Flat) => {
                let level = form.level - dot(&form.vector, &section.with(&section.base, [0.0; 2]));
                (Outline::Line { normal: own, level }, level_is_free, level_is_free && turns)
            }
            _ if !section.axes.iter().all(|axis| form.depends_on(*axis)) => return None,
            (Origin::Objective(_), _) => {
                (Outline::Centre(if section.is_graph() { [own[0], -form.level] } else { own }), slides, false)
            }
            _ => (Outline::Ball { centre: own, rim: rim(form, section)? }, slides, level_is_free),
        };
        (can_shift || can_adjust).then_some(PlaneShape { origin, outline, can_shift, can_adjust })
    }
}

/// Nothing unless it is a closed curve in the plane's own two variables.
fn rim(form: &Form, section: &Section) -> Option<Vec<Point>> {
    let ([a, b], weights) = (section.axes, &form.weights);
    let is_closed = weights[a][a] * weights[b][b] > weights[a][b] * weights[a][b] && form.level > 0.0;
    let is_own = (0..form.vector.len()).all(|i| section.axes.contains(&i) || !form.depends_on(i));
    let (centre, zero) = (section.project(&form.vector), vec![0.0; form.vector.len()]);
    let reach = |way: Point| form.reach(&section.with(&zero, way));
    let radii = [reach([1.0, 0.0]), reach([0.0, 1.0])];
    let point = |i: u32| {
        let (sin, cos) = (TAU * f64::from(i) / f64::from(RIM_POINTS)).sin_cos();
        let way = [radii[0] * cos, radii[1] * sin];
        [0, 1].map(|axis| centre[axis] + reach(way) * way[axis])
    };
    (is_closed && is_own).then(|| (0..=RIM_POINTS).map(point).collect())
}

/// The objectives', and then the constraints'.
pub fn shapes(spec: &ProblemSpec, section: &Section) -> Vec<PlaneShape> {
    let objectives = (0..spec.minimize.len() + spec.maximize.len()).map(Origin::Objective);
    let constraints =
        (0..spec.subject_to.len().min(MOST_ROWS)).map(|entry| Origin::Constraint { entry, row: 0 });
    let mut shapes = Vec::new();
    for origin in objectives.chain(constraints) {
        let Some(reading) = Reading::of(spec, origin, section) else { continue };
        shapes.extend(
            (0..reading.rows.len()).filter_map(|row| reading.shape(spec, origin.with_row(row), section)),
        );
    }
    shapes
}

/// The problem after a motion of one of its shapes. Nothing where its formula cannot follow.
pub fn reshaped(
    spec: &ProblemSpec,
    section: &Section,
    origin: Origin,
    motion: Motion,
) -> Option<ProblemSpec> {
    let (reading, index) = (Reading::of(spec, origin, section)?, origin.row());
    let shape = reading.shape(spec, origin, section)?;
    match (motion, &shape.outline) {
        (Motion::Shift(_), _) => shape.can_shift,
        (Motion::Scale(_), outline) => shape.can_adjust && matches!(outline, Outline::Ball { .. }),
        (Motion::Turn { .. }, outline) => shape.can_adjust && !matches!(outline, Outline::Ball { .. }),
    }
    .then_some(())?;
    let row = reading.rows[index].as_ref()?;
    let is_pinned = |variable: &usize| match reading.levers {
        Some(_) => !reading.is_free(index, *variable),
        None => row.layout == Layout::Solved(*variable),
    };
    let pinned = section.axes.iter().position(is_pinned);
    let mut form = moved(&row.form, motion, section, pinned);
    if row.relation.is_none() {
        form.level = row.form.level;
    }
    let (mut after, agreement, numbers) = (spec.clone(), row.form.agreement(&form), form.numbers());
    numbers.iter().all(|number| number.abs() < 1e100).then_some(())?;
    if !agreement.contains(&false) {
        return Some(after);
    }
    if let Some(levers) = &reading.levers {
        for (which, lever) in levers[index].iter().enumerate().filter(|(which, _)| !agreement[*which]) {
            match lever {
                Some(knob) => knob.solve(&mut after, origin, which, numbers[which])?,
                // A centre may slide along one axis only, but a line must go where it is put.
                None => (form.growth != Growth::Flat).then_some(())?,
            }
        }
        return Some(after);
    }
    let mut wanted: Vec<Row> = reading.rows.into_iter().flatten().collect();
    wanted[index].form = form;
    *origin.text_mut(&mut after)? =
        Writer { names: &spec.variables, model: origin.text(spec)? }.formula(&wanted);
    // Unusual names could make the text read as something else.
    let read = rows(&after, origin).filter(|read| read.len() == wanted.len())?;
    let is_same = |(read, wanted): (Option<Row>, &Row)| {
        read.is_some_and(|read| {
            read.relation == wanted.relation && !wanted.form.agreement(&read.form).contains(&false)
        })
    };
    read.into_iter().zip(&wanted).all(is_same).then_some(after)
}

//! What pulling a handle from one pixel to another makes of the scenario.

use proxlab_documents::{Key, Scenario};
use proxlab_problem::ProblemSpec;
use proxlab_scene::{Figure, Grip, Handle};
use proxlab_sketch::{Motion, Point, polygons, reshaped, to_grain};

use super::action::gap;
use crate::edit::rounded;
use crate::state::State;

/// How far one press of a key pulls, in pixels and in radians.
const NUDGE: f64 = 10.0;
const NUDGE_ANGLE: f64 = 0.09;

pub(super) struct Pull<'a> {
    pub figure: &'a Figure,
    pub handle: &'a Handle,
    /// The scenario as it was at `from`.
    pub base: &'a Scenario,
    pub from: Point,
    pub to: Point,
}

fn less(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// With the clock, since pixels count downwards.
fn turned([x, y]: Point, angle: f64) -> Point {
    let (sin, cos) = angle.sin_cos();
    [x * cos - y * sin, x * sin + y * cos]
}

/// Where an arrow key pulls a handle to. Right and down turn with the clock, and right and up enlarge.
pub(super) fn nudged(handle: &Handle, way: Point) -> Point {
    let arm = less(handle.at, handle.anchor);
    let by = match (handle.grip, &handle.trace[..]) {
        (Grip::Turn(_) | Grip::Weights { .. }, _) => less(turned(arm, NUDGE_ANGLE * (way[0] + way[1])), arm),
        (Grip::Grow(_), _) => {
            let length = gap(handle.at, handle.anchor);
            arm.map(|part| part / length * (NUDGE * (way[0] - way[1])).max(-0.9 * length))
        }
        (Grip::Shift(_), &[a, b]) => {
            // A whole step across the line, or rounding would undo the move of one that is nearly along the arrow.
            let across = [a[1] - b[1], b[0] - a[0]].map(|part| part / gap(a, b));
            let share = across[0] * way[0] + across[1] * way[1];
            let steps = if share.abs() < 1e-6 { 0.0 } else { share.signum() * gap(way, [0.0; 2]) };
            across.map(|part| NUDGE * steps * part)
        }
        _ => way.map(|part| NUDGE * part),
    };
    [handle.at[0] + by[0], handle.at[1] + by[1]]
}

impl Pull<'_> {
    /// The work's scenario with the handle's part of it changed. Nothing where that cannot follow.
    pub fn scenario(&self, state: &State) -> Option<Scenario> {
        let (mut scenario, run) = (state.work.scenario.clone(), state.run_index());
        let (by, spec) = (less(self.to, self.from), self.base.runs.get(run)?);
        match self.handle.grip {
            Grip::Shift(_) | Grip::Turn(_) | Grip::Grow(_) | Grip::Polygon { .. } => {
                let problem = self.problem()?;
                for (name, value) in &problem.constants {
                    if scenario.problem.constants.get(name) != Some(value) {
                        scenario.set(run, &Key::Constant(name.clone()), *value);
                    }
                }
                (scenario.problem, scenario.runs) = (problem, self.base.runs.clone());
                if scenario.problem.texts() != self.base.problem.texts() {
                    // A turned line may join two blocks. But a variable stays, even where its last factor is 0.
                    let mut followed = scenario.clone();
                    followed.follow_formulas();
                    scenario.runs =
                        if followed.problem == scenario.problem { followed.runs } else { scenario.runs };
                }
            }
            Grip::Weights { objectives: [i, j], pixels } => {
                let mut weights = spec.unit_weights();
                let pair = [*weights.get(i)?, *weights.get(j)?];
                let arrow = turned([pair[0] * pixels[0], pair[1] * pixels[1]], self.angle());
                let [a, b] = [0, 1].map(|axis| (arrow[axis] / pixels[axis]).max(0.0));
                let scale = Some(pair[0].hypot(pair[1]) / a.hypot(b)).filter(|scale| scale.is_finite())?;
                (weights[i], weights[j]) = (scale * a, scale * b);
                let smaller = if a < b { i } else { j };
                let round = rounded(weights[smaller], 2);
                scenario.runs[run].weights = weights;
                scenario.set(run, &Key::Weight(smaller), round);
            }
            Grip::Mixture => {
                let (corners, whole) = (&self.handle.trace, spec.weights.iter().sum::<f64>());
                let area = cross(less(corners[1], corners[0]), less(corners[2], corners[0]));
                let share = |(i, weight): (usize, &f64)| {
                    let opposite = less(corners[(i + 2) % 3], corners[(i + 1) % 3]);
                    (100.0 * (weight / whole + cross(opposite, by) / area)).round().max(0.0) / 100.0
                };
                (area.abs() > 1.0).then_some(())?;
                scenario.runs[run].weights = spec.weights.iter().enumerate().map(share).collect();
            }
            Grip::Multipliers(components) => {
                let (shift, grain) = (self.shift(by)?, self.shift([1.0, -1.0])?);
                for (axis, component) in components.into_iter().enumerate() {
                    let Some(key) = component.map(Key::Multiplier) else { continue };
                    let own = self.base.parameter(run, &key)?.value;
                    let value = if by[axis] == 0.0 { own } else { to_grain(own + shift[axis], grain[axis]) };
                    // A multiplier that starts at 0 stays there, and is refused.
                    scenario.set(run, &key, if value > 0.0 { value } else { rounded(grain[axis], 1) });
                }
            }
            Grip::Node(node) => {
                let graph = self.figure.graph()?;
                let [x, y] = graph.pixel(self.base.network.as_ref()?.nodes.get(node)?.at);
                scenario.network.as_mut()?.nodes.get_mut(node)?.at = graph.place([x + by[0], y + by[1]]);
            }
            Grip::Arc(_) => return None,
        }
        Some(scenario)
    }

    fn problem(&self) -> Option<ProblemSpec> {
        let (problem, section) = (&self.base.problem, self.figure.section()?);
        let Grip::Polygon { first, corner, .. } = self.handle.grip else {
            return reshaped(problem, section, self.handle.grip.origin()?, self.motion()?);
        };
        let polygon = polygons(problem, section).into_iter().find(|polygon| polygon.first == first)?;
        polygon.moved(problem, section, corner, self.shift(less(self.to, self.from))?)
    }

    fn motion(&self) -> Option<Motion> {
        let anchor = self.handle.anchor;
        Some(match self.handle.grip {
            Grip::Turn(_) => Motion::Turn { pivot: self.figure.to_data(anchor)?, angle: -self.angle() },
            Grip::Grow(_) => Motion::Scale(gap(self.to, anchor) / gap(self.from, anchor).max(1.0)),
            _ => Motion::Shift(self.shift(less(self.to, self.from))?),
        })
    }

    /// So many pixels in the figure's own units.
    fn shift(&self, by: Point) -> Option<Point> {
        Some(less(self.figure.to_data(by)?, self.figure.to_data([0.0; 2])?))
    }

    /// About the anchor, with the clock.
    fn angle(&self) -> f64 {
        let [from, to] = [self.from, self.to].map(|end| less(end, self.handle.anchor));
        cross(from, to).atan2(from[0] * to[0] + from[1] * to[1])
    }
}

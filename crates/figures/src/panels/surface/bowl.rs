//! The bowl c − λ d(·, xᵏ), raised from below until it touches the surface at xᵏ⁺¹.

use std::f64::consts::TAU;

use proxlab_scene::Dash;
use proxlab_scene::geometry::closed;
use proxlab_sketch::Point;
use proxlab_solver::Run;

use crate::contour::ScalarField;
use crate::drawing::{Camera, Marker, Place, Sheet};
use crate::parts::Cut;

const MERIDIANS: usize = 36;
const RINGS: usize = 8;

pub(super) struct Bowl {
    /// From the apex outwards. The first passes through the point of contact.
    meridians: Vec<Vec<Place>>,
    /// The ring through the point of contact, which is the distance's ball.
    ball: Vec<Place>,
    /// The surface's point over or under the apex.
    foot: Place,
    sign: f64,
}

impl Bowl {
    /// `height` is the surface, which the step lowers if `sign` is 1 and raises if it is −1.
    pub fn new(
        run: &Run,
        k: usize,
        cut: &Cut,
        height: &dyn Fn(Point) -> f64,
        sign: f64,
        ranges: [[f64; 2]; 3],
    ) -> Option<Self> {
        let (from, to) = (&run.steps()[k].x, &run.steps().get(k + 1)?.x);
        let (distance, lambda) = (cut.slice(run.distance_around(from, k)?), run.parameter_at(k)?);
        let (centre, contact) = (cut.project(from), cut.project(to));
        // In a slice the distance is not 0 at the centre.
        let least = Some(distance.at(centre)).filter(|least| least.is_finite()).unwrap_or(0.0);
        let drop = |at: Point| lambda * (distance.at(at) - least);
        let touching = Some(drop(contact)).filter(|drop| drop.is_finite())?;
        let apex = height(contact) + sign * touching;
        let size = ranges.map(|[low, high]| high - low);
        let room = if sign > 0.0 { apex - ranges[2][0] } else { ranges[2][1] - apex };
        // The bowl of a very short step is drawn on down to a size that shows.
        let aside = |[u, v]: Point| drop([centre[0] + u * size[0], centre[1] + v * size[1]]);
        let wide = [[0.2, 0.0], [-0.2, 0.0], [0.0, 0.2], [0.0, -0.2]].map(aside);
        let depth = (1.4 * touching).max(wide.into_iter().fold(0.14 * size[2], f64::min)).min(room);
        let first = ((contact[1] - centre[1]) / size[1]).atan2((contact[0] - centre[0]) / size[0]);
        // The point of a meridian at which the bowl has dropped so far, or at which it ends.
        let reach = |meridian: usize, wanted: f64| {
            let (sin, cos) = (first + TAU * meridian as f64 / MERIDIANS as f64).sin_cos();
            let at = |radius: f64| [centre[0] + radius * cos * size[0], centre[1] + radius * sin * size[1]];
            let is_inside =
                |at: Point| (0..2).all(|axis| (ranges[axis][0]..=ranges[axis][1]).contains(&at[axis]));
            let [mut inner, mut outer] = [0.0, 1.5];
            for _ in 0..20 {
                let middle = f64::midpoint(inner, outer);
                *(if is_inside(at(middle)) && drop(at(middle)) <= wanted {
                    &mut inner
                } else {
                    &mut outer
                }) = middle;
            }
            let [x, y] = at(inner);
            [x, y, apex - sign * if inner > 0.0 { drop([x, y]) } else { 0.0 }]
        };
        let drops = || (0..=RINGS).map(|ring| depth * (ring as f64 / RINGS as f64).powi(2));
        // A meridian may end at the window's edge before it comes to the ball.
        let on_ball =
            |place: Place| if sign * (apex - place[2]) > 0.98 * touching { place } else { [f64::NAN; 3] };
        Some(Self {
            meridians: (0..MERIDIANS)
                .map(|meridian| drops().map(|drop| reach(meridian, drop)).collect())
                .collect(),
            ball: (0..=MERIDIANS).map(|meridian| reach(meridian, touching)).map(on_ball).collect(),
            foot: [centre[0], centre[1], height(centre)],
            sign,
        })
    }

    /// It is drawn as glass in front of the surface, which would otherwise hide it.
    /// `term` names the weighted distance.
    pub fn draw(&self, sheet: &mut Sheet, camera: &Camera, term: &str) {
        let colour = sheet.palette.ball;
        let meridians: Vec<Vec<Point>> =
            self.meridians.iter().map(|meridian| camera.pixels(meridian)).collect();
        let ring =
            |ring: usize| -> Vec<Point> { (0..=MERIDIANS).map(|i| meridians[i % MERIDIANS][ring]).collect() };
        let outline = silhouette(&meridians.concat());
        sheet.area(std::slice::from_ref(&outline), colour.faded(0.2));
        let ribs: Vec<Vec<Point>> = meridians.iter().step_by(3).cloned().collect();
        sheet.lines(&ribs, sheet.pen(colour.faded(0.55), 0.9).quiet());
        sheet.lines(&[ring(RINGS), closed(&outline)], sheet.pen(colour, 1.0));
        sheet.line(&camera.pixels(&self.ball), sheet.pen(colour, 2.2));
        let apex = meridians[0][0];
        sheet.line(&[apex, camera.pixel(self.foot)], sheet.pen(colour, 1.4).with(Dash::Dotted));
        sheet.mark(apex, Marker::Diamond, 3.4, colour);
        let below = [apex[0], sheet.clip.bottom];
        let name = format!("c {} {term}", if self.sign > 0.0 { '−' } else { '+' });
        sheet.label_beside(sheet.text(&name, colour), &[ring(RINGS)], below);
    }
}

/// A distance is convex, so the outline of its bowl is the hull of its points.
fn silhouette(pixels: &[Point]) -> Vec<Point> {
    let sites: Vec<_> =
        pixels.iter().filter(|at| !at[0].is_nan()).map(|&[x, y]| delaunator::Point { x, y }).collect();
    delaunator::triangulate(&sites).hull.into_iter().map(|i| [sites[i].x, sites[i].y]).collect()
}

#[cfg(test)]
mod tests {
    use proxlab_documents::Scenario;
    use serde_json::json;

    use super::*;

    #[test]
    fn the_bowl_touches_the_surface_at_the_next_iterate_and_nowhere_crosses_it() {
        let order = json!({"kind": "homogeneous", "kernel": "log", "p": 3, "mu": 1, "nu": 1});
        let bregman = json!({"kind": "bregman", "h": "(x^2 + x*y + 3y^2)/(k+1)"});
        let distances = [json!({"kind": "euclidean"}), json!({"kind": "kullback-leibler"}), order, bregman];
        let cost = "(x-3)^2 + 2(y-1)^2 + |x - y|";
        let senses = [
            ("minimize", cost.to_owned(), 1.0, [-5.0, 12.0]),
            ("maximize", format!("-({cost})"), -1.0, [-12.0, 5.0]),
        ];
        for (distance, (sense, formula, sign, heights)) in
            distances.iter().flat_map(|distance| senses.clone().map(|sense| (distance, sense)))
        {
            let problem = json!({"variables": ["x", "y"], sense: [formula], "subject_to": ["x, y >= 0"]});
            let runs = json!([{"method": "proximal", "distance": distance, "lambda": 3}]);
            let scenario = json!({"version": 1, "problem": problem, "start": [1, 2], "runs": runs});
            let mut run = Run::new(&Scenario::from_value(&scenario).unwrap(), 0).unwrap();
            run.finish();
            let f = |at: Point| run.problem().objectives[0].function.value(&at);
            for k in [0, 1] {
                let cut = Cut { base: run.steps()[k + 1].x.clone(), axes: [0, 1] };
                let bowl = Bowl::new(&run, k, &cut, &f, sign, [[0.0, 4.0], [0.0, 4.0], heights]).unwrap();
                let next = cut.project(&cut.base);
                let misses =
                    [0, 1, 2].map(|axis| (bowl.ball[0][axis] - [next[0], next[1], f(next)][axis]).abs());
                assert!(misses.iter().all(|miss| *miss < 1e-4), "{distance} {sense} {k}: {misses:?}");
                for [x, y, height] in bowl.meridians.concat() {
                    assert!(sign * (f([x, y]) - height) > -1e-9, "{distance} {sense} {k}");
                }
            }
        }
    }
}

//! All of the Surface panel that does not depend on where it is seen from.

use std::f64::consts::FRAC_PI_2;

use proxlab_documents::{Layer, Window};
use proxlab_scene::geometry::Rect;
use proxlab_scene::{Bounds, Frame};
use proxlab_sketch::Point;

use super::drape::draped;
use super::terrain::{Height, Samples, Terrain};
use crate::context::Context;
use crate::contour::{Grid, ScalarField, level_curves};
use crate::drawing::Place;
use crate::parts::{Cut, Region, leading_steps};

/// How many lines each way show f when another surface is the solid one.
const WIRES: u32 = 10;

pub(super) struct Landscape {
    pub terrain: Terrain,
    pub levels: Vec<Vec<Place>>,
    /// The region's edges on f, each with its entry of `subject_to`.
    pub edges: Vec<(usize, Vec<Place>)>,
    /// The edge of the solid surface.
    pub rim: Vec<Vec<Place>>,
    pub wires: Vec<Vec<Place>>,
}

/// The functions that the panel shows, and the box that they stand in.
pub(super) struct Site<'a> {
    pub window: Window,
    pub heights: [f64; 2],
    pub cells: usize,
    pub f: Height<'a>,
    /// The solid surface, if that is not f.
    pub other: Option<Height<'a>>,
}

impl Landscape {
    pub fn new(context: &Context, cut: &Cut, site: &Site) -> Self {
        let (&Site { window, heights, cells, f, other }, problem) = (site, context.problem);
        let (solid, shows_region) = (other.unwrap_or(f), context.shows(Layer::Region));
        let frame = Frame { rect: Rect::around([0.0; 2], 300.0, 300.0), window };
        let on = |height: Height, pixels: &[Point]| {
            draped(&pixels.iter().map(|at| frame.data(*at)).collect::<Vec<_>>(), window.size(), height)
        };

        let meeting = problem.inequalities.iter().filter(|constraint| cut.meets(&constraint.function));
        let slices: Vec<_> = meeting.map(|constraint| cut.slice((&constraint.function).into())).collect();
        let tests: Vec<_> = slices.iter().map(|slice| |at: Point| slice.at(at)).collect();
        let tests: Vec<Height> = tests.iter().map(|test| test as Height).collect();
        let terrain = Terrain::new(
            window,
            cells,
            heights,
            solid,
            if shows_region && other.is_none() { &tests } else { &[] },
        );

        let mut levels = Vec::new();
        // They would tangle with the net.
        if context.shows(Layer::Levels) && other.is_none() {
            let within = |at: Point| {
                Some(solid(at)).filter(|value| (heights[0]..=heights[1]).contains(value)).unwrap_or(f64::NAN)
            };
            let curves =
                level_curves(&Grid::quick(&within, &frame), 8).into_iter().flat_map(|level| level.curves);
            levels.extend(
                curves.flat_map(|curve| frame.rect.clip_line(&curve)).take(60).map(|curve| on(solid, &curve)),
            );
        }
        let region = shows_region.then(|| Region::new(problem, cut, &frame));
        let edges =
            region.iter().flat_map(Region::edges).map(|(source, line)| (source, on(f, line))).collect();
        // The envelope is that of f on the feasible set, and lies under f only there.
        let is_feasible =
            |at: Point| problem.equalities.is_empty() && tests.iter().all(|test| test(at) <= 0.0);
        let net =
            |at: Point| if context.shows(Layer::Envelope) && !is_feasible(at) { f64::NAN } else { f(at) };
        let shares = (0..=WIRES).filter(|_| other.is_some()).map(|i| f64::from(i) / f64::from(WIRES));
        let wires = shares.flat_map(|share| [[[share, 0.0], [share, 1.0]], [[0.0, share], [1.0, share]]]);
        let wires =
            wires.map(|ends| on(&net, &ends.map(|[across, up]| frame.at_share(across, up)))).collect();
        Self { rim: terrain.rim(), terrain, levels, edges, wires }
    }
}

/// The heights to show: those of the iterates, and as much of the graph as does not dwarf them. There is room
/// for the bowl on the side to which `sign` times f falls.
pub(super) fn heights(context: &Context, cut: &Cut, window: Window, f: Height, sign: f64) -> [f64; 2] {
    let mut costs: Vec<f64> = Samples::new(window, 16, f)
        .values
        .iter()
        .map(|value| sign * value)
        .filter(|cost| cost.is_finite())
        .collect();
    tiny_sort::stable::sort_by(&mut costs, f64::total_cmp);
    let quantile = |share: f64| costs.get((share * costs.len() as f64) as usize).copied().unwrap_or(f64::NAN);
    let mut bounds = Bounds::EMPTY;
    bounds.add_all(&[[quantile(0.03); 2], [quantile(0.7); 2]]);
    let points = context
        .runs
        .iter()
        .flat_map(|run| leading_steps(run).iter().take(200))
        .map(|step| cut.project(&step.x));
    points.filter(|at| window.holds(*at)).for_each(|at| bounds.add([sign * f(at); 2]));
    let [low, high] = bounds.window(0.0).x;
    let span = high - low;
    // The graph is shown whole, unless it runs off as at a pole or up the side of a deep valley.
    let least =
        costs.first().copied().filter(|least| *least > low - span).map_or(low, |least| least.min(low));
    let most = costs
        .last()
        .copied()
        .filter(|most| *most < high + 0.7 * span)
        .map_or(high + 0.15 * span, |most| most.max(high));
    let [a, b] = [least - 0.16 * (most - least), most + 1e-3 * span].map(|cost| sign * cost);
    [a.min(b), a.max(b)]
}

/// `heights` widened, within reason, to hold the best value of a second surface.
pub(super) fn reaching_down([low, high]: [f64; 2], window: Window, other: Height, sign: f64) -> [f64; 2] {
    let (values, span) = (Samples::new(window, 8, other).values, high - low);
    let best = sign * (values.iter().map(|value| sign * value).fold(f64::MAX, f64::min) - 0.03 * span);
    if sign > 0.0 {
        [best.max(low - 8.0 * span).min(low), high]
    } else {
        [low, best.min(high + 8.0 * span).max(high)]
    }
}

/// The yaw from which the ground rises away from the viewer, and no axis is seen end on.
pub(super) fn best_yaw(window: Window, heights: [f64; 2], f: Height) -> f64 {
    let mut rise = [0.0; 2];
    for [x, y, value] in Samples::new(window, 8, f).places().filter(|place| !place[2].is_nan()) {
        let height = value.max(heights[0]).min(heights[1]) - heights[0];
        rise[0] += height * ((x - window.x[0]) / window.size()[0] - 0.5);
        rise[1] += height * ((y - window.y[0]) / window.size()[1] - 0.5);
    }
    let facing = (-rise[0]).atan2(rise[1]);
    // Somewhat from the side, a path down the slope shows its fall, and the bowl its profile.
    let oblique = (0..8).map(|i| f64::from(i / 2) * FRAC_PI_2 + [0.5, FRAC_PI_2 - 0.5][i as usize % 2]);
    let merit = |yaw: &f64| ((yaw - facing).cos() - 0.55).abs();
    oblique.min_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or_default()
}

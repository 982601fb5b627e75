//! The penalty θ with its conjugate φ, and the balls of the distance.

use proxlab_solver::{Kernel, Run, Setting};

use super::Easel;
use super::plane::fitted;
use crate::contour::{Field, Grid};
use crate::drawing::text::{nth, number, raised};
use crate::drawing::{Axis, Bounds, Chart, Dash, Frame, Marker, Rect};
use crate::parts::{Cut, Levels, Slice, iterate_name};
use crate::view::{Panel, Window};

/// More points than this on one curve cannot be labelled.
const MOST_POINTS: usize = 8;

/// A conjugate pair. Without a kernel it is that of the classical penalty.
#[derive(Clone, Copy)]
struct Pair(Option<Kernel>);

impl Pair {
    fn theta(self, t: f64) -> f64 {
        self.0.map_or(((1.0 + t).max(0.0).powi(2) - 1.0) / 2.0, |kernel| kernel.theta(t))
    }

    fn phi(self, s: f64) -> f64 {
        self.0.map_or(if s < 0.0 { f64::NAN } else { (s - 1.0).powi(2) / 2.0 }, |kernel| kernel.phi(s))
    }

    fn phi_slope(self, s: f64) -> f64 {
        self.0.map_or(s - 1.0, |kernel| kernel.phi_slope(s))
    }
}

/// A constraint's place on the two curves, where s = θ′(t).
struct Place {
    name: String,
    t: f64,
    s: f64,
}

pub(super) fn draw(easel: &mut Easel, run: &Run) {
    let (page, spec, gap) = (easel.sheet.page(), run.spec(), easel.sheet.px(2.0));
    let half = |area: Rect, index| area.part(index, 2, true).grown(-gap);
    match spec.distance().map(|distance| distance.interior_kernel()) {
        None => {
            let pair = Pair(spec.penalty.kernel());
            conjugates(easel, pair, &places(easel, run, pair), [half(page, 0), half(page, 1)], "s = μᵏ⁺¹/μᵏ");
        }
        Some(None) => balls(easel, run, page),
        Some(kernel) => {
            let is_tall = page.height() > 0.8 * page.width();
            let (curves, rest) = (page.part(0, 2, !is_tall), page.part(1, 2, !is_tall));
            let areas = [0, 1].map(|index| curves.part(index, 2, is_tall).grown(-gap));
            conjugates(easel, Pair(kernel), &places(easel, run, Pair(kernel)), areas, "s = u/v");
            balls(easel, run, rest.grown(-gap));
        }
    }
}

/// The ratio s is that of a multiplier or of a slack to its value one step before.
fn places(easel: &Easel, run: &Run, pair: Pair) -> Vec<Place> {
    let k = easel.subject.dissected(run);
    let (from, Some(to)) = (&run.steps()[k], run.steps().get(k + 1)) else { return Vec::new() };
    let mut places = Vec::new();
    for (i, constraint) in run.problem().inequalities.iter().enumerate() {
        let s = match constraint.affine {
            _ if run.spec().uses(Setting::Penalty) => to.duals()[i] / from.duals()[i],
            Some(_) => (constraint.function.value(&to.x) / constraint.function.value(&from.x)).abs(),
            None => f64::NAN,
        };
        // A multiplier on its floor no longer follows t, which is then taken from its definition.
        let floored = run.spec().uses(Setting::Penalty) && to.duals()[i] <= 1e-9;
        let order = if pair.0.is_some() { run.spec().p } else { 2.0 };
        let defined = || {
            constraint.function.value(&to.x)
                / (to.parameter.unwrap_or(1.0) * from.duals()[i].powf(order - 1.0))
        };
        if s.is_finite() && places.len() < MOST_POINTS {
            places.push(Place {
                name: nth("g", i),
                t: if floored { defined() } else { pair.phi_slope(s) },
                s,
            });
        }
    }
    places
}

fn conjugates(easel: &mut Easel, pair: Pair, places: &[Place], areas: [Rect; 2], ratio: &str) {
    let widest = places.iter().map(|place| 1.15 * place.s).fold(0.0, f64::max);
    let reach = [3.0, 4.0, 6.0].into_iter().find(|reach| widest <= *reach).unwrap_or(12.0);
    let right = pair.phi_slope(reach).max(1.4);
    let theta = Window {
        x: [-right.max(3.0), right],
        y: [-0.4, 1.0].map(|share| share * pair.theta(pair.phi_slope(reach)).max(3.0)),
    };
    let phi = Window {
        x: [-0.08 * reach, reach],
        y: [-0.1, 1.0].map(|share| share * (1.1 * pair.phi(reach)).max(1.5)),
    };
    let at = |place: fn(&Place) -> f64| -> Vec<(&str, f64)> {
        places.iter().map(|own| (own.name.as_str(), place(own))).collect()
    };
    kernel_chart(easel, areas[0], theta, ["t", "θ(t)"], &|t| pair.theta(t), &at(|place| place.t));
    kernel_chart(
        easel,
        areas[1],
        phi,
        ["s", &format!("φ(s), {ratio}")],
        &|s| pair.phi(s),
        &at(|place| place.s),
    );
    easel.tell("figure.kernel.summary", &[]);
    for Place { name, t, s } in places {
        easel.layout.summary.push(format!("{name}: t = {}, s = {}.", number(*t, 4), number(*s, 4)));
    }
}

fn kernel_chart(
    easel: &mut Easel,
    area: Rect,
    window: Window,
    titles: [&str; 2],
    function: &dyn Fn(f64) -> f64,
    points: &[(&str, f64)],
) {
    let chart = Chart::new(&mut easel.sheet, area, window, titles.map(Axis::linear), false);
    let (frame, palette) = (chart.frame, easel.sheet.palette);
    let ([x, y], rect) = (frame.pixel([0.0; 2]).map(|at| easel.sheet.sharp(at)), frame.rect);
    let axes = [vec![[x, rect.top], [x, rect.bottom]], vec![[rect.left, y], [rect.right, y]]];
    easel.sheet.lines(&axes, easel.sheet.fine_pen(palette.level));
    easel.curve(&frame, function, easel.sheet.pen(palette.ball, 2.2), "", 0.0);
    let (sheet, colour) = (&mut easel.sheet, palette.run(easel.subject.run_index()));
    for (name, argument) in points {
        // A point off the chart is shown hollow at the edge, with its value.
        let [x, y] = frame.pixel([*argument, function(argument.max(window.x[0]).min(window.x[1]))]);
        let at = [x.max(rect.left).min(rect.right), y.max(rect.top).min(rect.bottom)];
        if at == [x, y] {
            sheet.mark(at, Marker::Disc, 4.5, colour);
            sheet.label_point(sheet.text(name, colour), at, 5.0);
        } else {
            sheet.hollow_mark(at, Marker::Disc, 4.5, colour);
            sheet.label_point(
                sheet.small_text(&format!("{name}: {}", number(*argument, 2)), colour),
                at,
                5.0,
            );
        }
    }
    chart.finish(sheet);
}

/// Level sets of d(·, xᵏ). For a distance that changes with k, one level at several k.
fn balls(easel: &mut Easel, run: &Run, area: Rect) {
    let (subject, palette) = (easel.subject, easel.sheet.palette);
    let k = subject.view.step.map_or(0, |_| subject.k(run));
    let cut = Cut { base: run.steps()[k].x.clone(), axes: subject.axes(Panel::Plane) };
    let at_step = |k: usize| Some(cut.slice(run.distance_around(&cut.base, k)?));
    let (Some(now), Some(first), Some(second)) = (at_step(k), at_step(0), at_step(1)) else { return };
    let (centre, size) =
        (cut.project(&cut.base), easel.window(Panel::Kernel, None, &|| fitted(easel, &cut)).size());
    let around = |axis: usize| [centre[axis] - 0.5 * size[axis], centre[axis] + 0.5 * size[axis]];
    let mut window = Window { x: around(0), y: around(1) };
    let probes =
        [-0.2, -0.01, 0.01, 0.2].map(|share| [centre[0] + share * size[0], centre[1] + share * size[1]]);
    let mut steps = vec![k];
    if probes.iter().any(|at| (first.at(*at) - second.at(*at)).abs() > 0.0) {
        steps = [0, 1, 2, 4, k].into_iter().filter(|other| *other != k).chain([k]).collect();
    }
    let (name, names) = (format!("d(·, {})", iterate_name(k)), subject.names(Panel::Plane));
    let mut titles = cut.axes.map(|axis| names[axis].as_str());
    if subject.is_graph() {
        let mut heights = Bounds::EMPTY;
        probes.iter().for_each(|at| heights.add_all(&[[0.0; 2], [0.0, 4.0 * first.at(*at)]]));
        (window.y, titles[1]) = (heights.window(0.1).y, &name);
    }
    let chart = Chart::new(&mut easel.sheet, area, window, titles.map(Axis::linear), !subject.is_graph());
    let frame = chart.frame;
    if let Some(region) = easel.shaded_region(&cut, &frame) {
        region.draw_boundaries(&mut easel.sheet, subject.problem);
    }
    let family: Vec<(usize, Slice)> = steps.iter().filter_map(|k| Some((*k, at_step(*k)?))).collect();
    if subject.is_graph() || family.len() > 1 {
        sequence(easel, &frame, &family, &first, &name);
    } else {
        let levels = Levels::on(&Grid::quick(&now, &frame), 6);
        let pen = easel.sheet.pen(palette.ball, 1.5).quiet();
        levels.draw(&mut easel.sheet, pen);
        levels.label(&mut easel.sheet, "", 1.0, palette.ball, &[]);
        let caption = levels.excuse(&easel.sheet, &name, 1.0).unwrap_or(name.clone());
        easel.sheet.note(caption, palette.ball);
    }
    let (at, index) =
        (frame.pixel([centre[0], if subject.is_graph() { 0.0 } else { centre[1] }]), subject.run_index());
    easel.sheet.mark(at, Marker::of_run(index), 4.5, palette.run(index));
    easel.sheet.label_point(easel.sheet.text(&raised("x", k as i64), palette.run(index)), at, 5.0);
    easel.tell("figure.kernel.balls", &[("name", &name)]);
    chart.finish(&mut easel.sheet);
}

/// One curve for each step of the `family`, of which the last is the selected one.
fn sequence(easel: &mut Easel, frame: &Frame, family: &[(usize, Slice)], first: &Slice, name: &str) {
    let (colour, is_graph) = (easel.sheet.palette.ball, easel.subject.is_graph());
    let level = Levels::on(&Grid::quick(first, frame), 6).levels.first().map_or(1.0, |level| level.value);
    for (place, (k, distance)) in family.iter().enumerate().rev() {
        let is_selected = place + 1 == family.len();
        let pen = if is_selected {
            easel.sheet.pen(colour, 2.4)
        } else {
            easel.sheet.pen(colour, 1.2).with(Dash::Dashed)
        };
        let label = if family.len() > 1 { format!("k = {k}") } else { String::new() };
        if is_graph {
            easel.curve(frame, &|x| distance.at([x; 2]), pen, &label, 0.9);
            continue;
        }
        let (ball, sheet) = (Grid::quick(distance, frame).outline(level), &mut easel.sheet);
        if is_selected {
            sheet.area(&ball.rings, colour.faded(0.12));
        }
        sheet.lines(&ball.curves, pen.quiet());
        sheet.label_on(
            sheet.small_text(&label, colour),
            &ball.curves,
            [frame.rect.centre(), frame.at_share(0.4, 0.0)],
        );
    }
    if !is_graph {
        easel.sheet.note(format!("{name} ≤ {}", number(level, 6)), colour);
    }
}

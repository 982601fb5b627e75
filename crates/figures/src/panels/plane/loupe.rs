//! An inset that magnifies the iterates where they crowd.

use proxlab_documents::{Layer, Window};
use proxlab_scene::geometry::{Rect, between, closed, distance, distance_to_segment};
use proxlab_scene::text::number;
use proxlab_scene::{Bounds, Dash, Frame};
use proxlab_sketch::Point;
use proxlab_solver::Run;

use super::anatomy;
use crate::builder::Builder;
use crate::contour::Grid;
use crate::drawing::place_labels;
use crate::parts::{
    Cut, Levels, Paths, Stroke, iterate_name, second_path, shaded_region, thinned, trajectories,
};

/// A step shorter than this many pixels, before scaling, is lost among its neighbours.
const CROWDED: f64 = 9.0;
/// Beyond this magnification, level curves near a minimum are rounding error.
const MOST_FOR_CURVES: f64 = 1e5;

pub(super) struct Loupe {
    frame: Frame,
    magnification: f64,
}

impl Loupe {
    /// Finds what to magnify and where to put it, and keeps the plane's labels off that place.
    pub fn reserve(builder: &mut Builder, run: &Run, cut: &Cut, plane: &Frame) -> Option<Self> {
        let side = (0.29 * plane.rect.width()).min(0.44 * plane.rect.height()).round();
        if side < builder.sheet.px(84.0) || builder.sheet.style.thumbnail {
            return None;
        }
        let crowd = crowd(builder, run, cut, plane)?;
        let (centre, grain) = (between(crowd.low, crowd.high, 0.5), plane.grain());
        let extent = [0, 1].map(|axis| (crowd.high[axis] - crowd.low[axis]) / grain[axis]);
        let most = 0.62 * side / extent[0].max(extent[1]);
        let unit = 10f64.powf(most.log10().floor());
        let magnification =
            [5.0, 3.0, 2.0, 1.0].into_iter().map(|digit| digit * unit).find(|round| *round <= most)?;
        let [x, y] =
            [0, 1].map(|axis| [-0.5, 0.5].map(|end| centre[axis] + end * side * grain[axis] / magnification));
        let window = Window { x, y };
        if magnification < 3.0 || !plane.window.holds(centre) || window.drawable() != window {
            return None;
        }
        let rect = free_corner(builder, cut, plane, side, plane.pixel(centre))?;
        let sheet = &mut builder.sheet;
        let length = (side / magnification).max(sheet.px(24.0));
        let spot = Rect::around(plane.pixel(centre), length, length);
        let (mut leader, pen) = (Vec::new(), sheet.pen(sheet.palette.muted, 1.0));
        spot.cut_out_of(vec![spot.centre(), rect.centre()], &mut leader);
        sheet.line(&closed(&spot.ring()), pen);
        sheet.lines(&leader, pen.with(Dash::Dotted).quiet());
        sheet.reserve(rect);
        Some(Self { frame: Frame { rect, window }, magnification })
    }

    /// Whether the curves of a step's anatomy can be drawn in it.
    pub fn resolves_curves(&self) -> bool {
        self.magnification <= MOST_FOR_CURVES
    }

    /// It covers the plane, so it is drawn once that is finished.
    pub fn draw(&self, builder: &mut Builder, run: &Run, cut: &Cut) {
        let (context, frame, rect) = (builder.context, &self.frame, self.frame.rect);
        let (selected, told) = (builder.layout.selected, builder.layout.summary.len());
        builder.sheet.open_inset(rect);
        let region = shaded_region(builder, cut, frame);
        let (sheet, objectives) = (&mut builder.sheet, &context.problem.objectives);
        if let [objective] = objectives.as_slice()
            && self.resolves_curves()
            && context.shows(Layer::Levels)
        {
            let levels = Levels::on(&Grid::with_cells(&cut.slice((&objective.cost).into()), frame, 400.0), 4);
            levels.draw(sheet, sheet.fine_pen(sheet.palette.level));
        }
        if let Some(region) = region {
            region.draw_boundaries(sheet, context.problem, context.lit_constraint());
        }
        let factor = format!("×{}", number(self.magnification, 1).replace('×', "·"));
        sheet.note(factor, sheet.palette.ink);
        if context.shows_anatomy() && self.resolves_curves() {
            anatomy::draw(builder, run, cut, frame);
        }
        let paths = Paths {
            place: &|step| frame.pixel(cut.project(&step.x)),
            name: &iterate_name,
            named: &[],
            is_draggable: false,
            stroke: Stroke::Full,
        };
        second_path(builder, &|x| frame.pixel(cut.project(x)));
        trajectories(builder, &paths);
        let sheet = &mut builder.sheet;
        place_labels(sheet);
        sheet.line(&closed(&rect.ring()), sheet.pen(sheet.palette.muted, 1.4));
        builder.layout.summary.truncate(told);
        builder.tell("figure.loupe.summary", &[("factor", &number(self.magnification, 1))]);
        (builder.layout.selected, builder.layout.loupe) = (selected, Some(*frame));
    }
}

/// The box of the steps round the dissected move, or round the first crowded move after it.
fn crowd(builder: &Builder, run: &Run, cut: &Cut, plane: &Frame) -> Option<Bounds> {
    let (k, crowded) = (builder.context.dissected(run), builder.sheet.px(CROWDED));
    let (grain, last) = (plane.grain(), run.last().k);
    let point = |k: usize| cut.project(&run.steps()[k].x);
    // In pixels of the plane, but taken from the data, where a tiny difference is still exact.
    let apart = |a: usize, b: usize| {
        distance([0.0; 2], [0, 1].map(|axis| (point(a)[axis] - point(b)[axis]) / grain[axis]))
    };
    let is_real = |k: &usize| {
        (0..2).any(|axis| {
            (point(k + 1)[axis] - point(*k)[axis]).abs()
                > 2e-12 * point(*k)[axis].abs().max(plane.window.size()[axis])
        })
    };
    let latest = (0..last).rev().find(is_real)?;
    let from = (k.min(latest)..=latest).filter(is_real).find(|k| apart(*k, k + 1) < crowded)?;
    let mut bounds = Bounds::EMPTY;
    if builder.context.shows_anatomy() {
        // The ball reaches as far behind the step as ahead. Other steps would only draw the eye from this one.
        bounds.add_all(&[between(point(k), point(k + 1), -1.0), between(point(k), point(k + 1), 1.5)]);
        return (from == k).then_some(bounds);
    }
    let near = (from.saturating_sub(2)..=last.min(from + 5))
        .filter(|other| apart(*other, from) <= 4.0 * apart(from, from + 1));
    near.for_each(|other| bounds.add(point(other)));
    Some(bounds)
}

/// A corner that is clear of the paths and the marked points, hides little else, and is near the `spot`.
fn free_corner(builder: &Builder, cut: &Cut, plane: &Frame, side: f64, spot: Point) -> Option<Rect> {
    let (context, sheet) = (builder.context, &builder.sheet);
    let path = |run: &Run| {
        let pixels: Vec<Point> = run.steps().iter().map(|step| plane.pixel(cut.project(&step.x))).collect();
        thinned(&pixels, &plane.rect, 30_000.0)
    };
    let marks = context.marks().map(|mark| vec![plane.pixel(cut.project(&mark.x)); 2]);
    let lines: Vec<Vec<Point>> = context.runs.iter().map(path).chain(marks).collect();
    let segments = || lines.iter().flat_map(|line| line.windows(2));
    let centres = plane.rect.grown(-side / 2.0 - sheet.px(7.0)).ring();
    let corners = centres.into_iter().map(|centre| Rect::around(centre, side, side));
    let is_free = |rect: &Rect| {
        segments().all(|pair| rect.grown(sheet.px(14.0)).clip_segment(pair[0], pair[1]).is_none())
    };
    let clearance = |rect: &Rect| {
        segments().map(|pair| distance_to_segment(rect.centre(), pair[0], pair[1])).fold(f64::MAX, f64::min)
    };
    let merit = |rect: &Rect| {
        clearance(rect).min(1.2 * side) - 0.2 * distance(rect.centre(), spot) - 3.0 * sheet.ink_in(rect)
    };
    corners.filter(is_free).max_by(|a, b| merit(a).total_cmp(&merit(b)))
}

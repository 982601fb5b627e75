//! The path of each run through a plot, with its markers and numbers.

use proxlab_documents::Layer;
use proxlab_scene::Hit;
use proxlab_scene::geometry::{Rect, between, distance, distance_to_segment};
use proxlab_scene::text::indexed;
use proxlab_sketch::Point;
use proxlab_solver::{Ending, Run, Step};

use crate::builder::Builder;
use crate::drawing::Marker;

/// A path longer than this many pixels has filled the plot, and its later steps are left out.
const MOST_INK: f64 = 30_000.0;
const MOST_MARKERS: usize = 120;
const MOST_NUMBERS: usize = 14;

/// The steps that a fitted window should hold. For a run that flies off, those are its first few.
pub(crate) fn leading_steps(run: &Run) -> &[Step] {
    let steps = run.steps();
    let scale = steps.iter().take(3).map(|step| step.step_length).fold(0.0, f64::max);
    let flies_off = run.ending() == Some(Ending::Diverged) || run.last().step_length > 1e3 * scale;
    let kept = |step: &&Step| step.k < 3 || (step.step_length <= 5.0 * scale && step.k < 40);
    if flies_off { &steps[..steps.iter().take_while(kept).count()] } else { steps }
}

/// How a panel shows the runs.
pub(crate) struct Paths<'a> {
    /// Where a step lies, in pixels.
    pub place: &'a dyn Fn(&Step) -> Point,
    /// The name of step k.
    pub name: &'a dyn Fn(usize) -> String,
    /// The steps of the selected run that are named, not just numbered, besides the start and the selected one.
    pub named: &'a [usize],
    pub is_draggable: bool,
    pub stroke: Stroke,
}

/// The line between steps.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stroke {
    Full,
    /// Thin, so as not to hide a graph on which the steps lie.
    Light,
    /// Left to the panel.
    None,
}

/// Names steps x⁽⁰⁾, x⁽¹⁾…
pub(crate) fn iterate_name(k: usize) -> String {
    indexed("x", k)
}

/// Draws all the runs, with the selected one on top.
pub(crate) fn trajectories(builder: &mut Builder, paths: &Paths) {
    let (context, selected) = (builder.context, builder.context.run_index());
    let others = (0..context.runs.len()).filter(|run| *run != selected);
    let order: Vec<usize> = others.chain(context.run().map(|_| selected)).collect();
    let pixels: Vec<Vec<Point>> =
        order.iter().map(|run| placed(&context.runs[*run], paths, &builder.sheet.clip)).collect();
    let mut tracks: Vec<Track> = Vec::new();
    for (&index, pixels) in order.iter().zip(&pixels).rev() {
        let plot = builder.sheet.clip;
        let line = if order.len() > 1 { thinned(pixels, &plot, 1_500.0) } else { Vec::new() };
        let outline: Vec<[Point; 2]> = plot
            .clip_line(&line)
            .iter()
            .flat_map(|piece| piece.windows(2))
            .map(|pair| [pair[0], pair[1]])
            .collect();
        let covers =
            tracks.iter().filter(|above| lies_along(&outline, &above.outline, builder.sheet.px(2.0)));
        let (run, is_selected) = (&context.runs[index], index == selected);
        let named = paths.named.iter().copied().filter(|_| is_selected);
        let reached = named.fold(context.k(run), usize::max).min(pixels.len() - 1);
        let depth = covers.map(|above| above.depth + 1.0).fold(0.0, f64::max);
        tracks.push(Track { index, is_selected, pixels, outline, reached, depth });
    }
    tracks.iter().rev().for_each(|track| line(builder, paths, track));
    tracks.iter().rev().for_each(|track| marks(builder, paths, track));
}

/// The pixels of a run's steps. One that flies off ends where it has left for good, or it would cover the plot.
fn placed(run: &Run, paths: &Paths, plot: &Rect) -> Vec<Point> {
    let mut pixels: Vec<Point> = run.steps().iter().map(paths.place).collect();
    if leading_steps(run).len() < pixels.len() {
        let gone = pixels.iter().rposition(|at| plot.contains(*at)).map_or(0, |last| last + 2);
        pixels.iter_mut().skip(gone).for_each(|at| *at = [f64::NAN; 2]);
    }
    pixels
}

/// One run in one plot.
struct Track<'a> {
    index: usize,
    is_selected: bool,
    pixels: &'a [Point],
    /// The first segments of its line that are in view.
    outline: Vec<[Point; 2]>,
    /// The steps after this one are pale.
    reached: usize,
    /// How many runs lie on top of it. It is that much broader, so that it shows on both sides of them.
    depth: f64,
}

/// Whether half of a line's length lies within `reach` of another line.
fn lies_along(line: &[[Point; 2]], other: &[[Point; 2]], reach: f64) -> bool {
    let is_near = |at: Point| other.iter().any(|pair| distance_to_segment(at, pair[0], pair[1]) < reach);
    let signed = |pair: &[Point; 2]| {
        distance(pair[0], pair[1]) * if is_near(between(pair[0], pair[1], 0.5)) { 1.0 } else { -1.0 }
    };
    line.iter().map(signed).sum::<f64>() > 0.0
}

fn line(builder: &mut Builder, paths: &Paths, track: &Track) {
    let (sheet, &Track { pixels, reached, .. }) = (&mut builder.sheet, track);
    let (width, broader): (f64, f64) = match paths.stroke {
        Stroke::None => return,
        Stroke::Light => (0.9, 0.0),
        Stroke::Full => (if track.is_selected { 2.2 } else { 1.7 }, 3.6 * track.depth),
    };
    let (paper, colour) = (sheet.palette.paper, sheet.palette.run(track.index));
    let strength = if broader > 0.0 { 0.6 } else { 1.0 };
    let ahead = sheet.pen(paper.towards(colour, 0.72 * strength), width.min(1.7) + broader);
    sheet.line(&thinned(&pixels[reached..], &sheet.clip, MOST_INK), ahead);
    let behind = sheet.pen(paper.towards(colour, strength), width + broader);
    sheet.line(&thinned(&pixels[..=reached], &sheet.clip, MOST_INK), behind);
}

fn marks(builder: &mut Builder, paths: &Paths, track: &Track) {
    let (context, sheet, &Track { index, pixels, is_selected, .. }) =
        (builder.context, &mut builder.sheet, track);
    let (run, plot, larger) = (&context.runs[index], sheet.clip, 1.8 * track.depth);
    let (k, colour, marker) = (context.k(run), sheet.palette.run(index), Marker::of_run(index));
    let ahead = sheet.palette.paper.towards(colour, 0.72);
    let mut named = vec![k, 0];
    named.extend(paths.named.iter().filter(|k| **k < pixels.len()));
    let mut labelled: Vec<Point> = Vec::new();
    let numbers = is_selected && context.shows(Layer::Numbers);
    for &k in named.iter().filter(|_| numbers) {
        if !labelled.iter().any(|other| distance(*other, pixels[k]) < sheet.px(5.0)) {
            labelled.push(pixels[k]);
            sheet.label_point(sheet.text(&(paths.name)(k), colour), pixels[k], 8.0);
        }
    }
    let mut marked = vec![pixels[0]];
    for (j, &at) in pixels.iter().enumerate().skip(1).filter(|(_, at)| plot.contains(**at)) {
        let stride = distance(pixels[j - 1], at) / sheet.style.scale;
        let is_clear =
            |of: &[Point], gap: f64| of.iter().rev().all(|other| distance(*other, at) >= sheet.px(gap));
        let numbered = numbers
            && labelled.len() < MOST_NUMBERS
            && is_clear(&labelled, if stride > 20.0 { 10.0 } else { 44.0 });
        if numbered || (stride >= 6.0 && is_clear(&marked, 5.0)) {
            let radius = (stride / 4.0).clamp(2.4, 3.8) + larger;
            sheet.mark(at, marker, radius, if j <= track.reached { colour } else { ahead });
            marked.push(at);
            builder.layout.targets.push((at, Hit::Step { run: index, k: j }));
        }
        if numbered {
            labelled.push(at);
            sheet.label_point(sheet.small_text(&j.to_string(), colour), at, 4.0);
        }
        if marked.len() >= MOST_MARKERS {
            break;
        }
    }
    sheet.hollow_mark(pixels[0], marker, if paths.is_draggable { 6.5 } else { 5.0 }, colour);
    let next = run.steps().get(k + 1).filter(|_| context.progress > 0.0);
    let moving =
        next.map_or(pixels[k], |next| (paths.place)(&partway(&run.steps()[k], next, context.progress)));
    if is_selected {
        sheet.selected_mark(moving, marker, colour);
    } else {
        sheet.mark(moving, marker, 4.8 + larger, colour);
    }
    let start = if paths.is_draggable { Hit::Start } else { Hit::Step { run: index, k: 0 } };
    let ends = [(pixels[0], start), (pixels[k], Hit::Step { run: index, k })];
    builder.layout.targets.extend(ends.into_iter().filter(|end| plot.contains(end.0)));
    builder.layout.selected = Some(moving).filter(|at| plot.contains(*at));
}

/// The point a `share` of the way from one to another.
pub(crate) fn mixed(from: &[f64], to: &[f64], share: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(a, b)| a + share * (b - a)).collect()
}

/// A step whose point, values and multipliers are a `share` of the way to the next one's.
fn partway(from: &Step, to: &Step, share: f64) -> Step {
    let mixed = |a, b| mixed(a, b, share);
    let mut step = from.clone();
    (step.x, step.objectives) = (mixed(&from.x, &to.x), mixed(&from.objectives, &to.objectives));
    step.multipliers = Some(mixed(from.duals(), to.duals()));
    step
}

/// A path without the steps that move less than a pixel, cut off once `most_ink` pixels of it are in the plot.
pub(crate) fn thinned(path: &[Point], plot: &Rect, most_ink: f64) -> Vec<Point> {
    let (mut kept, mut ink) = (Vec::new(), 0.0);
    for (i, &at) in path.iter().enumerate() {
        let before = kept.last().copied().unwrap_or([f64::NAN; 2]);
        let stride = distance(before, at);
        if stride < 1.0 && i + 1 < path.len() {
            continue;
        }
        ink += plot.clip_segment(before, at).map_or(0.0, |[a, b]| distance(a, b).max(5.0));
        if ink > most_ink {
            break;
        }
        kept.push(at);
    }
    kept
}

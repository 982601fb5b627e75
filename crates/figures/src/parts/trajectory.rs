//! The path of each run through a plot, with its markers and numbers.

use proxlab_solver::{Ending, Run, Step};

use crate::drawing::text::raised;
use crate::drawing::{Frame, Marker, Point, Rect, distance};
use crate::easel::Easel;
use crate::figure::Hit;
use crate::view::Layer;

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
    /// Where a step lies, in data coordinates.
    pub place: &'a dyn Fn(&Step) -> Point,
    /// The name of step k.
    pub name: &'a dyn Fn(usize) -> String,
    /// The steps of the selected run that are named, not just numbered, besides the start and the selected one.
    pub named: &'a [usize],
    pub is_draggable: bool,
    /// Whether the line between steps is thin, so as not to hide a graph on which they lie.
    pub is_light: bool,
}

/// Names steps x⁰, x¹…
pub(crate) fn iterate_name(k: usize) -> String {
    raised("x", k as i64)
}

/// Draws all the runs, with the selected one on top.
pub(crate) fn trajectories(easel: &mut Easel, frame: &Frame, paths: &Paths) {
    let selected = easel.study.run_index();
    let others = (0..easel.study.runs.len()).filter(|run| *run != selected);
    for run in others.chain(easel.study.run().map(|_| selected)) {
        trajectory(easel, frame, paths, run, run == selected);
    }
}

fn trajectory(easel: &mut Easel, frame: &Frame, paths: &Paths, index: usize, is_selected: bool) {
    let run = &easel.study.runs[index];
    let pixels: Vec<Point> = run.steps().iter().map(|step| frame.pixel((paths.place)(step))).collect();
    let (k, colour, marker) = (easel.study.k(run), easel.sheet.palette.run(index), Marker::of_run(index));
    let reached =
        paths.named.iter().copied().filter(|_| is_selected).fold(k, usize::max).min(pixels.len() - 1);
    let ahead = easel.sheet.palette.paper.towards(colour, 0.55);
    let width: f64 = if paths.is_light {
        0.9
    } else if is_selected {
        2.2
    } else {
        1.7
    };
    let sheet = &mut easel.sheet;
    sheet.line(&thinned(&pixels[reached..], &frame.rect, MOST_INK), sheet.pen(ahead, width.min(1.5)));
    sheet.line(&thinned(&pixels[..=reached], &frame.rect, MOST_INK), sheet.pen(colour, width));

    let mut named = vec![k, 0];
    named.extend(paths.named.iter().filter(|k| **k < pixels.len()));
    let mut labelled: Vec<Point> = Vec::new();
    let numbers = is_selected && easel.study.shows(Layer::Numbers);
    for &k in named.iter().filter(|_| numbers) {
        if !labelled.iter().any(|other| distance(*other, pixels[k]) < sheet.px(5.0)) {
            labelled.push(pixels[k]);
            sheet.label_point(sheet.text(&(paths.name)(k), colour), pixels[k], 8.0);
        }
    }
    let mut marked = vec![pixels[0]];
    for (j, &at) in pixels.iter().enumerate().skip(1).filter(|(_, at)| frame.rect.contains(**at)) {
        let stride = distance(pixels[j - 1], at) / sheet.style.scale;
        let is_clear =
            |of: &[Point], gap: f64| of.iter().rev().all(|other| distance(*other, at) >= sheet.px(gap));
        let numbered = numbers
            && labelled.len() < MOST_NUMBERS
            && is_clear(&labelled, if stride > 20.0 { 10.0 } else { 44.0 });
        if numbered || (stride >= 6.0 && is_clear(&marked, 5.0)) {
            sheet.mark(at, marker, (stride / 4.0).clamp(2.4, 3.8), if j <= reached { colour } else { ahead });
            marked.push(at);
            easel.layout.targets.push((at, Hit::Step { run: index, k: j }));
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
    if is_selected {
        sheet.selected_mark(pixels[k], marker, colour);
    } else {
        sheet.mark(pixels[k], marker, 4.8, colour);
    }
    let start = if paths.is_draggable { Hit::Start } else { Hit::Step { run: index, k: 0 } };
    let ends = [(pixels[0], start), (pixels[k], Hit::Step { run: index, k })];
    easel.layout.targets.extend(ends.into_iter().filter(|end| frame.rect.contains(end.0)));
    easel.layout.selected = Some(pixels[k]).filter(|at| frame.rect.contains(*at));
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

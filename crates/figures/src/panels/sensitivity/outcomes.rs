//! An outcome against one parameter.

use proxlab_documents::Outcome;
use proxlab_scene::geometry::Rect;
use proxlab_scene::{Bounds, Dash, Frame, Hit};
use proxlab_sketch::Point;
use proxlab_solver::Run;
use proxlab_words::component_symbol;

use super::best::mark_best;
use super::limits::{self, Limits};
use super::results::{FAILURES, Results, failure_kind};
use super::tangent::Tangent;
use crate::builder::Builder;
use crate::drawing::{Chart, LegendEntry, Marker, split};
use crate::panels::pareto;
use crate::parts::{Swept, fan_colour};

/// Of more curves than this, only those that reach furthest from zero are named.
const MOST_NAMED: usize = 8;

pub(super) fn draw(builder: &mut Builder, run: &Run, results: &Results, entries: &mut Vec<LegendEntry>) {
    let (grid, palette) = (results.grid, builder.sheet.palette);
    let swept = Swept::new(&builder.context, grid, &grid.request.x);
    let tint = palette.front.faded(0.15);
    if results.has_guarantee {
        entries.push(LegendEntry::patch(builder.sheet.say("figure.sweep.guaranteed"), tint));
    }
    let tangent =
        (results.reading.outcome == Outcome::F).then(|| Tangent::new(builder, run, &swept)).flatten();
    entries.extend(tangent.as_ref().map(|tangent| tangent.entry(builder)));
    let mut area = builder.below_legend(entries, false);
    if grid.request.covers_all_runs() && grid.runs.len() < builder.context.runs.len() {
        let words = builder.sheet.fill("figure.sweep.left-out", &[("name", &swept.axis.title)]);
        area = builder.sheet.caption(area, &words);
        builder.layout.summary.push(words);
    }
    if swept.is_weight() && run.problem().objectives.len() > 1 {
        let halves = split(area, 2, area.width() > 1.2 * area.height());
        pareto::chart(builder, run, halves[0], true);
        area = halves[1];
    }
    let ([low, high], [first, last]) = (results.range(), swept.ends());
    let mut bounds = Bounds::EMPTY;
    bounds.add_all(&[[first, low], [last, high]]);
    let mut window = bounds.window(0.06);
    // The runs without an outcome get a row of their own at the top.
    let has_failures = results.failures.iter().any(|count| *count > 0);
    window.y[1] += if has_failures { 0.14 * window.size()[1] } else { 0.0 };
    let axes = [swept.axis.clone(), results.axis(&builder.context, builder.sheet.style.language)];
    let chart = Chart::graph(&mut builder.sheet, area, window, axes);
    let (frame, edges) = (chart.frame, swept.edges());
    let across = |coordinate: f64| frame.pixel([coordinate, 0.0])[0];

    let is_guaranteed = |i: &usize| grid.nearest([*i, 0]).is_some_and(|cell| cell.guaranteed == Some(true));
    let guaranteed = (0..grid.shape()[0]).filter(|i| results.has_guarantee && is_guaranteed(i));
    let bands = guaranteed.map(|i| [i, i + 1].map(|edge| builder.sheet.snapped(across(edges[edge]))));
    let bands: Vec<_> = bands.map(|[left, right]| Rect { left, right, ..frame.rect }.ring()).collect();
    builder.sheet.tiles(&bands, tint);
    let x = across(swept.current());
    let pen = builder.sheet.pen(palette.run(grid.request.run), 1.4).with(Dash::Dashed);
    builder.sheet.line(&[[x, frame.rect.top], [x, frame.rect.bottom]], pen);
    if has_failures {
        builder.sheet.line(
            &[0.0, 1.0].map(|across| frame.at_share(across, 0.9)),
            builder.sheet.pen(palette.warning, 1.0).with(Dash::Dashed),
        );
    }
    if let Some(tangent) = tangent {
        tangent.draw(builder, &frame, &swept);
    }
    let curves = Curves { results, swept: &swept, frame, centres: swept.centres() };
    for row in (0..grid.runs.len()).rev() {
        curves.draw_row(builder, row);
    }
    if let Some(at) = results.best {
        mark_best(builder, curves.pixel(at, results.components.start));
    }
    // With one run, a whole column stands for its cell.
    builder.layout.cells = (grid.runs.len() == 1).then(|| [swept.centres(), vec![0.0]]);
    builder.layout.frame = Some(chart.finish(&mut builder.sheet));
}

struct Curves<'a> {
    results: &'a Results<'a>,
    swept: &'a Swept,
    frame: Frame,
    centres: Vec<f64>,
}

impl Curves<'_> {
    /// Nowhere, for a cell without a value.
    fn pixel(&self, at: [usize; 2], component: usize) -> Point {
        let value = self.results.grid.get(at).and_then(|cell| self.results.component(cell, component));
        self.frame
            .pixel([self.centres[at[0]], value.map_or(f64::NAN, |value| self.results.coordinate(value))])
    }

    /// One run's curves, and its cells without an outcome.
    fn draw_row(&self, builder: &mut Builder, row: usize) {
        let (results, grid, palette) = (self.results, self.results.grid, builder.sheet.palette);
        let (run, compares, is_lone) = (grid.runs[row], grid.runs.len() > 1, results.components.len() == 1);
        let arrived: Vec<usize> = (0..self.centres.len()).filter(|i| grid.get([*i, row]).is_some()).collect();
        let (named, limits) = (self.furthest(&arrived, row), results.basins.as_ref().map(Limits::new));
        for component in results.components.clone() {
            let pixels: Vec<Point> = arrived.iter().map(|i| self.pixel([*i, row], component)).collect();
            let rank = named.iter().position(|named| named.0 == component);
            let (colour, marker) = match rank {
                _ if compares => (palette.run(run), Marker::of_run(run)),
                Some(rank) if !is_lone => {
                    let place = named.iter().filter(|other| other.0 < named[rank].0).count();
                    (palette.run(place), Marker::of_run(place))
                }
                _ => (palette.level, Marker::Disc),
            };
            // Between two minimizers the limit jumps.
            if limits.is_none() {
                let pieces: Vec<_> = pixels.split(|at| at[1].is_nan()).map(<[Point]>::to_vec).collect();
                builder.sheet.lines(
                    &pieces,
                    builder.sheet.pen(colour, if is_lone || rank.is_none() { 1.4 } else { 2.0 }),
                );
            }
            let mut last_class = None;
            for (&i, &at) in arrived.iter().zip(&pixels).filter(|(_, at)| rank.is_some() && !at[1].is_nan()) {
                let class = limits.as_ref().map(|limits| limits.class([i, row]));
                let colour = match class {
                    _ if compares || !is_lone => colour,
                    Some(class) => limits::colour(class),
                    None => fan_colour(builder, self.swept, i),
                };
                let sheet = &mut builder.sheet;
                sheet.mark(at, marker, if is_lone { 3.8 } else { 2.4 }, colour);
                if let Some(class) =
                    class.filter(|_| row == 0 && std::mem::replace(&mut last_class, class) != class)
                {
                    sheet.label_point(sheet.text(limits::letter(class), palette.ink), at, 5.0);
                }
                builder.layout.targets.extend(compares.then_some((at, Hit::Cell { i, j: row })));
            }
            if let Some(rank) = rank.filter(|_| !is_lone && row == 0) {
                let symbol = component_symbol(results.reading.outcome, component, builder.context.problem);
                let text = builder.sheet.text(&symbol, if compares { palette.ink } else { colour });
                builder.sheet.label_beside(text, &[pixels], self.pixel([named[rank].1, row], component));
            }
        }
        for i in arrived {
            let Some(cell) = grid.get([i, row]).filter(|cell| results.value(cell).is_none()) else {
                continue;
            };
            let share = 0.9 + 0.1 * (row as f64 + 0.5) / grid.runs.len() as f64;
            let at = [self.frame.pixel([self.centres[i], 0.0])[0], self.frame.at_share(0.0, share)[1]];
            let colour = if compares { palette.run(run) } else { palette.warning };
            builder.sheet.mark(at, FAILURES[failure_kind(cell)].1, 3.8, colour);
            builder.layout.targets.extend(compares.then_some((at, Hit::Cell { i, j: row })));
        }
    }

    /// The components to name, each with the column in which it is furthest from zero.
    fn furthest(&self, columns: &[usize], row: usize) -> Vec<(usize, usize, f64)> {
        let mut named: Vec<(usize, usize, f64)> = Vec::new();
        for component in self.results.components.clone() {
            let size = |i: &usize| {
                Some((*i, self.results.component(self.results.grid.get([*i, row])?, component)?.abs()))
            };
            if let Some((i, size)) = columns.iter().filter_map(size).max_by(|a, b| a.1.total_cmp(&b.1)) {
                named.insert(named.iter().take_while(|other| other.2 >= size).count(), (component, i, size));
            }
        }
        // Many curves that never leave zero would only crowd it with names.
        let least = if named.len() > 4 { 1e-3 * named[0].2 } else { 0.0 };
        named.retain(|component| component.2 >= least);
        named.truncate(MOST_NAMED);
        named
    }
}

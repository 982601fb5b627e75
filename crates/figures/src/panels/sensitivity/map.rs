//! An outcome over two parameters, as a heat map.

use proxlab_analysis::SweepGrid;
use proxlab_documents::{Key, Window};
use proxlab_scene::geometry::Rect;
use proxlab_scene::{Colour, Dash, Frame};
use proxlab_sketch::Point;

use super::best::mark_best;
use super::limits::{self, Limits, OTHERS};
use super::results::{FAILURES, Results, failure_kind};
use crate::builder::Builder;
use crate::drawing::{COLOUR_BANDS, Chart, LegendEntry, Marker, Spacing, colour_bar, legend, ramp};
use crate::parts::Swept;

/// The markers on cells without an outcome, which are pale in both themes.
pub(super) const GLYPH: Colour = Colour::hex(0x30343c);

/// What is written on the basins, which are dark in both themes.
const LETTERING: Colour = Colour::hex(0xffffff);

/// The cells' places on the sheet.
struct Mesh {
    /// The pixel of each edge between columns, and between rows.
    edges: [Vec<f64>; 2],
    counts: [usize; 2],
}

impl Mesh {
    fn index(&self, [i, j]: [usize; 2]) -> Option<usize> {
        (i < self.counts[0] && j < self.counts[1]).then(|| j * self.counts[0] + i)
    }

    /// The cells of row `j` from column `from` up to `to`.
    fn stretch(&self, from: usize, to: usize, j: usize) -> Rect {
        let [xs, ys] = &self.edges;
        Rect { left: xs[from], right: xs[to], top: ys[j + 1], bottom: ys[j] }
    }
}

pub(super) fn draw(
    builder: &mut Builder,
    results: &Results,
    axes: [&proxlab_documents::SweepAxis; 2],
    entries: &mut Vec<LegendEntry>,
) {
    let (grid, mut area) = (results.grid, builder.sheet.page());
    let limits = results.basins.as_ref().map(Limits::new);
    if results.extremes.is_some() && limits.is_none() {
        let axis = results.axis(&builder.context, builder.sheet.style.language);
        area = colour_bar(&mut builder.sheet, area, scale(results), &axis, [0.0, 1.0]);
    }
    if results.has_guarantee {
        entries.push(LegendEntry::line(
            builder.sheet.say("figure.sweep.guaranteed"),
            builder.sheet.palette.ink,
            Dash::Solid,
        ));
    }
    let area = legend(&mut builder.sheet, area, entries, true);
    let (counts, axes) = (grid.shape(), axes.map(|axis| Swept::new(&builder.context, grid, axis)));
    let edges = axes.each_ref().map(Swept::edges);
    let [x, y] = [0, 1].map(|axis| [edges[axis][0], edges[axis][counts[axis]]]);
    let titles = axes.each_ref().map(|swept| swept.axis.clone());
    let chart = Chart::new(&mut builder.sheet, area, Window { x, y }, titles, false);
    let frame = chart.frame;
    let edges = [0, 1].map(|axis| {
        edges[axis].iter().map(|edge| builder.sheet.snapped(frame.pixel([*edge; 2])[axis])).collect()
    });
    let mesh = Mesh { edges, counts };
    let classes = classes(results, limits.as_ref());
    fill(builder, &mesh, &classes, limits.is_some());
    mark_failures(builder, grid, results, &mesh);
    if results.has_guarantee {
        outline_guarantee(builder, grid, &mesh);
    }
    if let Some(limits) = &limits {
        let sides = borders(&mesh, &|at| {
            mesh.index(at).map_or(0, |index| classes[index].map_or(0, |class| class + 1))
        });
        builder.sheet.lines(&sides, builder.sheet.pen(LETTERING, 1.0).quiet());
        mark_limits(builder, limits, &axes, &frame);
        letter_basins(builder, &mesh, &classes);
    }
    if let Some([i, j]) = results.best {
        mark_best(builder, mesh.stretch(i, i + 1, j).centre());
    }

    let now = frame.pixel(axes.each_ref().map(Swept::current));
    let sheet = &mut builder.sheet;
    sheet.mark(now, Marker::Disc, 7.0, sheet.palette.paper);
    sheet.mark(now, Marker::Disc, 4.8, sheet.palette.run(grid.request.run));
    builder.layout.cells = Some(axes.each_ref().map(Swept::centres));
    builder.layout.frame = Some(chart.finish(sheet));
}

/// The ends of the colour scale, which are apart even if all outcomes are equal.
fn scale(results: &Results) -> [f64; 2] {
    let [low, high] = results.range();
    if high > low { [low, high] } else { [low, low + low.abs().max(1e-16)] }
}

/// Row by row, each cell's band of the scale or its basin. Past the bands come the kinds of failure.
fn classes(results: &Results, limits: Option<&Limits>) -> Vec<Option<usize>> {
    let ([low, high], [columns, rows]) = (scale(results), results.grid.shape());
    let class = |index: usize| {
        let at = results.grid.stand_in([index % columns, index / columns])?;
        let cell = results.grid.get(at)?;
        let Some(value) = results.value(cell) else { return Some(COLOUR_BANDS + failure_kind(cell)) };
        let band = ((results.coordinate(value) - low) / (high - low) * COLOUR_BANDS as f64) as usize;
        Some(limits.map_or(band.min(COLOUR_BANDS - 1), |limits| limits.class(at)))
    };
    (0..columns * rows).map(class).collect()
}

/// One area for each colour, made of stretches of equal cells.
fn fill(builder: &mut Builder, mesh: &Mesh, classes: &[Option<usize>], are_basins: bool) {
    let mut areas: Vec<Vec<Vec<Point>>> = vec![Vec::new(); COLOUR_BANDS + FAILURES.len()];
    for (j, row) in classes.chunks(mesh.counts[0]).enumerate() {
        let mut from = 0;
        for equal in row.chunk_by(PartialEq::eq) {
            if let Some(class) = equal[0] {
                areas[class].push(mesh.stretch(from, from + equal.len(), j).ring());
            }
            from += equal.len();
        }
    }
    for (class, rings) in areas.iter().enumerate().filter(|(_, rings)| !rings.is_empty()) {
        let colour = match class.checked_sub(COLOUR_BANDS) {
            Some(kind) => FAILURES[kind].2,
            None if are_basins => limits::colour(class),
            None => ramp((class as f64 + 0.5) / COLOUR_BANDS as f64),
        };
        builder.sheet.tiles(rings, colour);
    }
}

/// On a map over two coordinates of the start, the limits have places of their own.
fn mark_limits(builder: &mut Builder, limits: &Limits, axes: &[Swept; 2], frame: &Frame) {
    let variable = |swept: &Swept| match swept.key()? {
        Key::Start(name) if swept.axis.spacing == Spacing::Linear => {
            builder.context.problem.variables.iter().position(|known| known == name)
        }
        _ => None,
    };
    let [Some(across), Some(up)] = axes.each_ref().map(variable) else { return };
    for (class, basin) in limits.named.iter().enumerate() {
        let x = &limits.basins.found[*basin].limit.x;
        let (at, sheet) = (frame.pixel([x[across], x[up]]), &mut builder.sheet);
        sheet.mark(at, Marker::Diamond, 5.5, LETTERING);
        sheet.mark(at, Marker::Diamond, 3.0, limits::colour(class));
    }
}

/// Writes each basin's letter in each of its patches, where the patch is broadest.
fn letter_basins(builder: &mut Builder, mesh: &Mesh, classes: &[Option<usize>]) {
    let place = |index: usize| [index % mesh.counts[0], index / mesh.counts[0]];
    let beside = |index: usize| {
        let [i, j] = place(index);
        [[i.wrapping_sub(1), j], [i, j.wrapping_sub(1)], [i + 1, j], [i, j + 1]]
            .map(|at| mesh.index(at).filter(|other| classes[*other] == classes[index]))
    };
    // Each cell's distance from the edge of its patch, in one pass from each corner.
    let mut depths = vec![usize::MAX; classes.len()];
    let forth = (0..classes.len()).map(|index| (index, 0));
    for (index, side) in forth.chain((0..classes.len()).rev().map(|index| (index, 2))) {
        for other in &beside(index)[side..side + 2] {
            depths[index] = depths[index].min(other.map_or(0, |other| depths[other]) + 1);
        }
    }
    let (mut is_seen, mut patches) = (vec![false; classes.len()], Vec::<usize>::new());
    for first in 0..classes.len() {
        if is_seen[first] || classes[first].is_none_or(|class| class >= OTHERS) {
            continue;
        }
        let (mut waiting, mut deepest) = (vec![first], first);
        while let Some(index) = waiting.pop() {
            if !std::mem::replace(&mut is_seen[index], true) {
                deepest = if depths[index] > depths[deepest] { index } else { deepest };
                waiting.extend(beside(index).into_iter().flatten());
            }
        }
        patches.insert(patches.partition_point(|other| depths[*other] >= depths[deepest]), deepest);
    }
    let mut is_lettered = [false; OTHERS];
    for index in patches {
        let ([i, j], class, sheet) = (place(index), classes[index].unwrap_or(0), &mut builder.sheet);
        let cell = mesh.stretch(i, i + 1, j);
        let room = (2 * depths[index] - 1) as f64 * cell.width().abs().min(cell.height().abs());
        let text = sheet.text(limits::letter(class), LETTERING);
        let is_first = !std::mem::replace(&mut is_lettered[class], true);
        // In a broad patch the letter can step aside for a mark.
        if room > sheet.px(56.0) {
            sheet.label_point(text, cell.centre(), 0.0);
        } else if is_first || room > sheet.px(12.0) {
            let ([x, y], inner) = (cell.centre(), sheet.clip.grown(-sheet.px(7.0)));
            sheet.write_if_free(
                text,
                [x.max(inner.left).min(inner.right), y.max(inner.top).min(inner.bottom)],
            );
        }
    }
}

/// One marker in each small block of cells that holds a run without an outcome.
fn mark_failures(builder: &mut Builder, grid: &SweepGrid, results: &Results, mesh: &Mesh) {
    let (plot, gap) = (builder.sheet.clip, builder.sheet.px(17.0));
    let sides = [plot.width(), plot.height()];
    let [across, up] =
        [0, 1].map(|axis| (gap * mesh.counts[axis] as f64 / sides[axis]).ceil().max(1.0) as usize);
    for block in
        (0..mesh.counts[1]).step_by(up).flat_map(|j| (0..mesh.counts[0]).step_by(across).map(move |i| [i, j]))
    {
        let mut cells = (0..across * up)
            .map(|n| [block[0] + (n + across / 2) % across, block[1] + (n / across + up / 2) % up]);
        let failed = cells.find_map(|at| {
            let cell = grid.nearest(at).filter(|cell| {
                at[0] < mesh.counts[0] && at[1] < mesh.counts[1] && results.value(cell).is_none()
            })?;
            Some((at, FAILURES[failure_kind(cell)].1))
        });
        if let Some(([i, j], marker)) = failed {
            builder.sheet.mark(mesh.stretch(i, i + 1, j).centre(), marker, 2.3, GLYPH);
        }
    }
}

fn outline_guarantee(builder: &mut Builder, grid: &SweepGrid, mesh: &Mesh) {
    let is_covered =
        |at| mesh.index(at).and(grid.nearest(at)).is_some_and(|cell| cell.guaranteed == Some(true));
    let (sides, sheet) = (borders(mesh, &|at| is_covered(at).into()), &mut builder.sheet);
    sheet.lines(&sides, sheet.pen(sheet.palette.paper, 3.6));
    sheet.lines(&sides, sheet.pen(sheet.palette.ink, 1.6));
}

/// The sides between cells of different kinds. `kind` is also asked of those just outside the map.
fn borders(mesh: &Mesh, kind: &dyn Fn([usize; 2]) -> usize) -> Vec<Vec<Point>> {
    let mut sides = Vec::new();
    for (axis, other) in [(0, 1), (1, 0)] {
        let ordered = |own: usize, along: usize| if axis == 0 { [own, along] } else { [along, own] };
        let corner = |[i, j]: [usize; 2]| [mesh.edges[0][i], mesh.edges[1][j]];
        for edge in 0..=mesh.counts[axis] {
            let divides =
                |along: usize| kind(ordered(edge, along)) != kind(ordered(edge.wrapping_sub(1), along));
            let mut from = 0;
            for equal in (0..mesh.counts[other]).map(divides).collect::<Vec<_>>().chunk_by(PartialEq::eq) {
                sides.extend(
                    equal[0].then(|| {
                        vec![corner(ordered(edge, from)), corner(ordered(edge, from + equal.len()))]
                    }),
                );
                from += equal.len();
            }
        }
    }
    sides
}

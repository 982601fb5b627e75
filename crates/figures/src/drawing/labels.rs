//! Finds room for labels: never on a mark or another label, and off the strong lines where possible.

use proxlab_scene::geometry::{Rect, between, distance, distance_to_segment};
use proxlab_scene::text::TextLine;
use proxlab_scene::{Align, Colour, Shape};
use proxlab_sketch::Point;

use super::sheet::{Label, Sheet};

/// How many places along its line a label tries.
const MOST_STATIONS: usize = 120;

/// Places the waiting labels. One that finds no room is left out.
pub(crate) fn place_labels(sheet: &mut Sheet) {
    if sheet.style.thumbnail {
        return;
    }
    for label in std::mem::take(&mut sheet.waiting).into_iter().flatten() {
        match label {
            Label::Note(text, colour) => place_note(sheet, &text, colour),
            Label::AtPoint(text, at, radius) => place_at_point(sheet, text, at, radius),
            Label::Beside(text, lines, near) => place_beside(sheet, text, &lines, near),
            Label::On(text, lines, guide) => {
                let stations = stations(sheet, &lines, 2.5 * text.width(), guide);
                let centres: Vec<Point> = stations.iter().map(|station| station.0).collect();
                // A level's value must not pass for the number of an iterate.
                place(sheet, text, &centres, 0.0, sheet.px(5.0));
            }
        }
    }
}

/// Sets `text` at the best of `centres`, where earlier ones are preferred.
fn place(sheet: &mut Sheet, text: TextLine, centres: &[Point], most_ink: f64, clearance: f64) {
    let mut best: Option<(f64, Point, f64)> = None;
    for (rank, centre) in centres.iter().enumerate() {
        let room = Align::Centre.room(&text, *centre);
        let ink = sheet
            .clip
            .grown(-2.0 - clearance)
            .encloses(&room)
            .then(|| sheet.occupancy.cost(&room.grown(clearance)))
            .flatten();
        let Some(ink) = ink.filter(|ink| *ink <= most_ink) else { continue };
        let cost = ink + 0.1 * rank as f64;
        if best.is_none_or(|best| cost < best.0) {
            best = Some((cost, *centre, ink));
        }
        if ink == 0.0 {
            break;
        }
    }
    if let Some((_, centre, ink)) = best {
        if ink > 1.0 {
            sheet.overlay.push(Shape::Area(
                vec![Align::Centre.room(&text, centre).ring()],
                sheet.palette.paper.faded(0.7),
            ));
        }
        sheet.write(text, centre, Align::Centre);
    }
}

fn place_at_point(sheet: &mut Sheet, text: TextLine, at: Point, radius: f64) {
    const AROUND: [Point; 8] = [
        [0.7, -0.7],
        [-0.7, -0.7],
        [0.7, 0.7],
        [-0.7, 0.7],
        [1.0, 0.0],
        [-1.0, 0.0],
        [0.0, -1.0],
        [0.0, 1.0],
    ];
    let mut centres = Vec::new();
    for gap in [radius + 2.0, 1.35 * radius + 5.0] {
        centres.extend(AROUND.map(|direction| beside(&text, at, direction, sheet.px(gap))));
    }
    if sheet.clip.grown(0.5).contains(at) {
        place(sheet, text, &centres, f64::INFINITY, 0.0);
    }
}

fn place_beside(sheet: &mut Sheet, text: TextLine, lines: &[Vec<Point>], near: Point) {
    let stations = stations(sheet, lines, 0.0, [near; 2]);
    let mut centres = Vec::new();
    for near in stations.chunks(16) {
        for side in [1.0, -1.0] {
            let outwards = |[dx, dy]: Point| [side * dy, -side * dx];
            centres
                .extend(near.iter().map(|(at, along)| beside(&text, *at, outwards(*along), sheet.px(6.0))));
        }
    }
    place(sheet, text, &centres, 8.0, 0.0);
}

/// Evenly spaced points of the visible lines that are at least `least` long, with the direction there,
/// from the nearest to `guide`.
fn stations(sheet: &Sheet, lines: &[Vec<Point>], least: f64, guide: [Point; 2]) -> Vec<(Point, Point)> {
    let mut stations: Vec<(f64, Point, Point)> = Vec::new();
    for piece in lines.iter().take(40).flat_map(|line| sheet.clip.clip_line(line)) {
        let length: f64 = piece.windows(2).map(|pair| distance(pair[0], pair[1])).sum();
        let spacing = sheet.px(9.0).max(length / 200.0).min(length);
        let mut ahead = spacing / 2.0;
        for pair in piece.windows(2).filter(|_| length > least) {
            let step = distance(pair[0], pair[1]);
            while ahead < step {
                let at = between(pair[0], pair[1], ahead / step);
                let along = [0, 1].map(|axis| (pair[1][axis] - pair[0][axis]) / step);
                let rank = distance_to_segment(at, guide[0], guide[1]);
                if stations.get(MOST_STATIONS - 1).is_none_or(|last| rank <= last.0) {
                    stations.truncate(MOST_STATIONS - 1);
                    stations.insert(stations.partition_point(|other| other.0 < rank), (rank, at, along));
                }
                ahead += spacing;
            }
            ahead -= step;
        }
    }
    stations.into_iter().map(|(_, at, along)| (at, along)).collect()
}

fn place_note(sheet: &mut Sheet, text: &str, colour: Colour) {
    let (pad, inside) = (sheet.px(4.0), sheet.clip.grown(-sheet.px(4.0)));
    let lines = sheet.wrapped(text, colour, inside.width() - 2.0 * pad);
    let line_height = sheet.px(16.0);
    let width = lines.iter().map(TextLine::width).fold(0.0, f64::max) + 2.0 * pad;
    let height = lines.len() as f64 * line_height + pad;
    let mut best = (f64::INFINITY, inside);
    for place in 0..12 {
        let inset = (place / 4) as f64 * (line_height + 1.5 * pad);
        let left = if place % 2 == 0 { inside.left } else { inside.right - width };
        let top = if place % 4 < 2 { inside.bottom - height - inset } else { inside.top + inset };
        let room = Rect { left, top, right: left + width, bottom: top + height };
        let covered = |rooms: &[Rect]| rooms.iter().filter(|other| other.overlaps(&room)).count() as f64;
        let hidden = || 1e4 * covered(&sheet.occupancy.texts) + 100.0 * covered(&sheet.occupancy.marks);
        let cost = sheet.occupancy.cost(&room).unwrap_or_else(hidden) + 30.0 * (place / 4) as f64;
        if cost < best.0 {
            best = (cost, room);
        }
    }
    let room = best.1;
    sheet.overlay.push(Shape::Area(vec![room.ring()], sheet.palette.paper.faded(0.85)));
    for (i, line) in lines.into_iter().enumerate() {
        sheet.write(
            line,
            [room.left + pad, room.top + pad / 2.0 + (i as f64 + 0.5) * line_height],
            Align::Left,
        );
    }
}

/// The centre of `text` when its nearest corner or side is `gap` from `at`, in the given direction.
fn beside(text: &TextLine, at: Point, direction: Point, gap: f64) -> Point {
    let half = [text.width() / 2.0, text.height() / 2.0];
    [0, 1]
        .map(|axis| at[axis] + direction[axis] * gap + (8.0 * direction[axis]).clamp(-1.0, 1.0) * half[axis])
}

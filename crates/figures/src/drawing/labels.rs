//! Finds room for labels: never on a mark or another label, and off the strong lines where possible.

use super::geometry::{Point, Rect, between, distance, distance_to_segment};
use super::scene::{Align, Shape};
use super::sheet::Sheet;
use super::text::Text;
use crate::style::Colour;

/// The side of the squares in which ink is recorded.
const SQUARE: f64 = 4.0;
/// How many places along its line a label tries.
const MOST_STATIONS: usize = 120;

pub(super) struct Occupancy {
    pub texts: Vec<Rect>,
    pub marks: Vec<Rect>,
    columns: usize,
    inked: Vec<bool>,
}

impl Occupancy {
    pub fn new(width: f64, height: f64) -> Self {
        let [columns, rows] = [width, height].map(|side| (side / SQUARE) as usize + 1);
        Self { texts: vec![], marks: vec![], columns, inked: vec![false; columns * rows] }
    }

    pub fn ink(&mut self, line: &[Point]) {
        for pair in line.windows(2) {
            let count = (distance(pair[0], pair[1]) / SQUARE) as usize + 1;
            for i in 0..=count {
                let [x, y] =
                    between(pair[0], pair[1], i as f64 / count as f64).map(|at| (at / SQUARE) as usize);
                if let Some(square) = self.inked.get_mut(y * self.columns + x) {
                    *square = true;
                }
            }
        }
    }

    /// How many inked squares lie under `room`, or nothing if it is taken.
    fn cost(&self, room: &Rect) -> Option<f64> {
        let wide = Rect { left: room.left - 3.0, right: room.right + 3.0, ..*room };
        if self.texts.iter().any(|text| text.overlaps(&wide))
            || self.marks.iter().any(|mark| mark.overlaps(room))
        {
            return None;
        }
        let [left, top, right, bottom] =
            [room.left, room.top + 2.0, room.right, room.bottom - 2.0].map(|at| (at / SQUARE) as usize);
        let rows =
            (top..=bottom).filter_map(|y| self.inked.get(y * self.columns + left..=y * self.columns + right));
        Some(rows.flatten().filter(|inked| **inked).count() as f64)
    }
}

/// Text that waits until all the lines of its plot are drawn.
pub(super) enum Label {
    Note(String, Colour),
    AtPoint(Text, Point, f64),
    Beside(Text, Vec<Vec<Point>>, Point),
    On(Text, Vec<Vec<Point>>, [Point; 2]),
}

impl Sheet<'_> {
    /// A remark on a patch of paper, in the emptiest corner of the plot.
    pub fn note(&mut self, text: String, colour: Colour) {
        self.waiting[0].push(Label::Note(text, colour));
    }

    /// Labels a point whose marker has the given radius.
    pub fn label_point(&mut self, text: Text, at: Point, radius: f64) {
        self.waiting[1].push(Label::AtPoint(text, at, radius));
    }

    /// Sets `text` beside one of the `lines`, as near as it can to `near`, and on their left if it can.
    pub fn label_beside(&mut self, text: Text, lines: &[Vec<Point>], near: Point) {
        self.waiting[2].push(Label::Beside(text, lines.to_vec(), near));
    }

    /// Sets `text` in a gap in one of the quiet `lines`, as near as it can to the segment `guide`.
    pub fn label_on(&mut self, text: Text, lines: &[Vec<Point>], guide: [Point; 2]) {
        self.waiting[3].push(Label::On(text, lines.to_vec(), guide));
    }

    /// Places the waiting labels. One that finds no room is left out.
    pub(super) fn place_labels(&mut self) {
        for label in std::mem::take(&mut self.waiting).into_iter().flatten() {
            match label {
                Label::Note(text, colour) => self.place_note(&text, colour),
                Label::AtPoint(text, at, radius) => self.place_at_point(text, at, radius),
                Label::Beside(text, lines, near) => self.place_beside(text, &lines, near),
                Label::On(text, lines, guide) => {
                    let stations = self.stations(&lines, 2.5 * text.width(), guide);
                    let centres: Vec<Point> = stations.iter().map(|station| station.0).collect();
                    // A level's value must not pass for the number of an iterate.
                    self.place(text, &centres, 0.0, self.px(5.0));
                }
            }
        }
    }

    /// Sets `text` at the best of `centres`, where earlier ones are preferred.
    fn place(&mut self, text: Text, centres: &[Point], most_ink: f64, clearance: f64) {
        let mut best: Option<(f64, Point, f64)> = None;
        for (rank, centre) in centres.iter().enumerate() {
            let room = Align::Centre.room(&text, *centre);
            let ink = self
                .clip
                .grown(-2.0 - clearance)
                .encloses(&room)
                .then(|| self.occupancy.cost(&room.grown(clearance)))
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
                self.overlay.push(Shape::Area(
                    vec![Align::Centre.room(&text, centre).ring()],
                    self.palette.paper.faded(0.7),
                ));
            }
            self.write(text, centre, Align::Centre);
        }
    }

    fn place_at_point(&mut self, text: Text, at: Point, radius: f64) {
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
            centres.extend(AROUND.map(|direction| beside(&text, at, direction, self.px(gap))));
        }
        if self.clip.grown(0.5).contains(at) {
            self.place(text, &centres, f64::INFINITY, 0.0);
        }
    }

    fn place_beside(&mut self, text: Text, lines: &[Vec<Point>], near: Point) {
        let stations = self.stations(lines, 0.0, [near; 2]);
        let mut centres = Vec::new();
        for near in stations.chunks(16) {
            for side in [1.0, -1.0] {
                let outwards = |[dx, dy]: Point| [side * dy, -side * dx];
                centres.extend(
                    near.iter().map(|(at, along)| beside(&text, *at, outwards(*along), self.px(6.0))),
                );
            }
        }
        self.place(text, &centres, 8.0, 0.0);
    }

    /// Evenly spaced points of the visible lines that are at least `least` long, with the direction there,
    /// from the nearest to `guide`.
    fn stations(&self, lines: &[Vec<Point>], least: f64, guide: [Point; 2]) -> Vec<(Point, Point)> {
        let mut stations: Vec<(f64, Point, Point)> = Vec::new();
        for piece in lines.iter().take(40).flat_map(|line| self.clip.clip_line(line)) {
            let length: f64 = piece.windows(2).map(|pair| distance(pair[0], pair[1])).sum();
            let spacing = self.px(9.0).max(length / 200.0).min(length);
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

    /// Small text broken into lines no wider than `width`.
    pub fn wrapped(&self, text: &str, colour: Colour, width: f64) -> Vec<Text> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split(' ') {
            match lines.last_mut() {
                Some(line) if self.small_text(&format!("{line} {word}"), colour).width() <= width => {
                    line.extend([" ", word]);
                }
                _ => lines.push(word.to_owned()),
            }
        }
        lines.iter().map(|line| self.fitted_text(line, colour, width)).collect()
    }

    fn place_note(&mut self, text: &str, colour: Colour) {
        let (pad, inside) = (self.px(4.0), self.clip.grown(-self.px(4.0)));
        let lines = self.wrapped(text, colour, inside.width() - 2.0 * pad);
        let line_height = self.px(16.0);
        let width = lines.iter().map(Text::width).fold(0.0, f64::max) + 2.0 * pad;
        let height = lines.len() as f64 * line_height + pad;
        let mut best = (f64::INFINITY, inside);
        for place in 0..12 {
            let inset = (place / 4) as f64 * (line_height + 1.5 * pad);
            let left = if place % 2 == 0 { inside.left } else { inside.right - width };
            let top = if place % 4 < 2 { inside.bottom - height - inset } else { inside.top + inset };
            let room = Rect { left, top, right: left + width, bottom: top + height };
            let covered = |rooms: &[Rect]| rooms.iter().filter(|other| other.overlaps(&room)).count() as f64;
            let hidden = || 1e4 * covered(&self.occupancy.texts) + 100.0 * covered(&self.occupancy.marks);
            let cost = self.occupancy.cost(&room).unwrap_or_else(hidden) + 30.0 * (place / 4) as f64;
            if cost < best.0 {
                best = (cost, room);
            }
        }
        let room = best.1;
        self.overlay.push(Shape::Area(vec![room.ring()], self.palette.paper.faded(0.85)));
        for (i, line) in lines.into_iter().enumerate() {
            self.write(
                line,
                [room.left + pad, room.top + pad / 2.0 + (i as f64 + 0.5) * line_height],
                Align::Left,
            );
        }
    }

    /// A sentence in the middle of `area`, in place of a plot.
    pub fn message(&mut self, area: Rect, text: &str) {
        let lines = self.wrapped(text, self.palette.muted, 0.85 * area.width());
        let ([x, y], middle) = (area.centre(), (lines.len() as f64 - 1.0) / 2.0);
        for (i, line) in lines.into_iter().enumerate() {
            self.write(line, [x, y + (i as f64 - middle) * self.px(18.0)], Align::Centre);
        }
    }
}

/// The centre of `text` when its nearest corner or side is `gap` from `at`, in the given direction.
fn beside(text: &Text, at: Point, direction: Point, gap: f64) -> Point {
    let half = [text.width() / 2.0, text.height() / 2.0];
    [0, 1]
        .map(|axis| at[axis] + direction[axis] * gap + (8.0 * direction[axis]).clamp(-1.0, 1.0) * half[axis])
}

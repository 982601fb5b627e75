//! The sheet on which a figure is drawn. It clips what it is given, and remembers where there is ink.

use proxlab_scene::geometry::{Rect, between, distance, simplified};
use proxlab_scene::text::{Ruler, TextLine};
use proxlab_scene::{Align, Colour, Dash, Palette, Pen, Scene, Shape, Style};
use proxlab_sketch::Point;

use super::marker::Marker;
use super::occupancy::Occupancy;

/// Text that waits until all the lines of its plot are drawn.
pub(super) enum Label {
    Note(String, Colour),
    AtPoint(TextLine, Point, f64),
    Beside(TextLine, Vec<Vec<Point>>, Point),
    On(TextLine, Vec<Vec<Point>>, [Point; 2]),
}

pub(crate) struct Sheet<'a> {
    pub style: Style,
    pub palette: &'static Palette,
    /// Nothing but text is drawn outside this.
    pub clip: Rect,
    ruler: &'a Ruler,
    pub shapes: Vec<Shape>,
    /// How many of those are the backdrop, and the plot that they lie in.
    backdrop: (usize, Rect),
    /// Text and notes, which lie above everything else.
    pub(super) overlay: Vec<Shape>,
    pub(super) occupancy: Occupancy,
    /// Labels by kind, in the order in which they get their turn.
    pub(super) waiting: [Vec<Label>; 4],
}

impl<'a> Sheet<'a> {
    pub fn new(style: &Style, ruler: &'a Ruler) -> Self {
        let within = |value: f64, least: f64, most: f64| if value >= least { value.min(most) } else { least };
        let style = Style {
            width: within(style.width, 1.0, 16_384.0),
            height: within(style.height, 1.0, 16_384.0),
            scale: within(style.scale, 0.25, 16.0) * if style.thumbnail { 0.75 } else { 1.0 },
            pixel_ratio: within(style.pixel_ratio, 0.25, 16.0),
            ..*style
        };
        let clip = Rect { left: 0.0, top: 0.0, right: style.width, bottom: style.height };
        let occupancy = Occupancy::new(style.width, style.height);
        Self {
            style,
            palette: style.theme.palette(),
            clip,
            ruler,
            shapes: vec![],
            backdrop: (0, clip),
            overlay: vec![],
            waiting: Default::default(),
            occupancy,
        }
    }

    /// The whole sheet, less a margin.
    pub fn page(&self) -> Rect {
        Rect { left: 0.0, top: 0.0, right: self.style.width, bottom: self.style.height }
            .grown(if self.style.thumbnail { 0.0 } else { -self.px(5.0) })
    }

    /// A length that grows with the style's scale.
    pub fn px(&self, length: f64) -> f64 {
        length * self.style.scale
    }

    pub fn say(&self, key: &str) -> String {
        self.style.language.say(key)
    }

    pub fn fill(&self, key: &str, values: &[(&str, &str)]) -> String {
        self.style.language.fill(key, values)
    }

    pub fn pen(&self, colour: Colour, width: f64) -> Pen {
        Pen { colour, width: self.px(width), dash: Dash::Solid, quiet: false }
    }

    /// The thinnest pen that is a whole number of device pixels wide.
    pub fn fine_pen(&self, colour: Colour) -> Pen {
        let width =
            (self.style.scale * self.style.pixel_ratio + 0.4).floor().max(1.0) / self.style.pixel_ratio;
        Pen { width, ..self.pen(colour, 1.0).quiet() }
    }

    /// The nearest edge between device pixels.
    pub fn snapped(&self, at: f64) -> f64 {
        (at * self.style.pixel_ratio).round() / self.style.pixel_ratio
    }

    /// The nearest place at which an upright or level line of the fine pen is sharp.
    pub fn sharp(&self, at: f64) -> f64 {
        let half = self.fine_pen(self.palette.ink).width / 2.0;
        self.snapped(at - half) + half
    }

    pub fn text(&self, text: &str, colour: Colour) -> TextLine {
        TextLine::new(text, self.px(15.0), colour, self.ruler)
    }

    pub fn small_text(&self, text: &str, colour: Colour) -> TextLine {
        TextLine::new(text, self.px(13.0), colour, self.ruler)
    }

    /// Small text, cut short if it is wider than `width`.
    pub fn fitted_text(&self, text: &str, colour: Colour, width: f64) -> TextLine {
        let mut kept: String = text.chars().take(200).collect();
        let mut fitted = self.small_text(&kept, colour);
        while fitted.width() > width && kept.pop().is_some() {
            fitted = self.small_text(&format!("{kept}…"), colour);
        }
        fitted
    }

    pub fn line(&mut self, line: &[Point], pen: Pen) {
        self.lines(&[line.to_vec()], pen);
    }

    pub fn lines(&mut self, lines: &[Vec<Point>], pen: Pen) {
        self.stroke(self.clipped(lines).iter().map(|piece| simplified(piece, 0.06)).collect(), pen);
    }

    /// Like `lines`, for those that have no points to spare, such as traced outlines.
    pub fn outlines(&mut self, lines: &[Vec<Point>], pen: Pen) {
        self.stroke(self.clipped(lines), pen);
    }

    fn clipped(&self, lines: &[Vec<Point>]) -> Vec<Vec<Point>> {
        lines.iter().flat_map(|line| self.clip.clip_line(line)).collect()
    }

    fn stroke(&mut self, pieces: Vec<Vec<Point>>, pen: Pen) {
        if !pen.quiet {
            pieces.iter().for_each(|piece| self.occupancy.ink(piece));
        }
        if !pieces.is_empty() {
            self.shapes.push(Shape::Lines(pieces, pen));
        }
    }

    /// Adds shapes that are already clipped.
    pub fn add_shapes(&mut self, shapes: &[Shape]) {
        for shape in shapes {
            match shape.clone() {
                Shape::Lines(pieces, pen) => self.stroke(pieces, pen),
                other => self.shapes.push(other),
            }
        }
    }

    pub fn area(&mut self, rings: &[Vec<Point>], colour: Colour) {
        let clipped = rings.iter().map(|ring| self.clip.clip_ring(ring));
        let rings: Vec<_> = clipped.filter(|ring| ring.len() > 2).collect();
        if !rings.is_empty() {
            self.shapes.push(Shape::Area(rings, colour));
        }
    }

    /// Rectangles whose sides lie between device pixels.
    pub fn tiles(&mut self, rings: &[Vec<Point>], colour: Colour) {
        let rings: Vec<_> = rings
            .iter()
            .filter(|ring| ring.iter().all(|at| self.clip.grown(1.0).contains(*at)))
            .cloned()
            .collect();
        if !rings.is_empty() {
            self.shapes.push(Shape::Tiles(rings, colour));
        }
    }

    /// A line whose head stops `gap` short of `to`. A short one has a smaller head, or none.
    pub fn arrow(&mut self, from: Point, to: Point, gap: f64, pen: Pen) {
        self.arrows(&[[from, to]], gap, (self.px(6.0) + 2.2 * pen.width, pen.colour), pen);
    }

    /// Many arrows alike, whose heads have a colour of their own and are at most `head` long.
    pub fn arrows(&mut self, arrows: &[[Point; 2]], gap: f64, (head, colour): (f64, Colour), pen: Pen) {
        let (mut shafts, mut heads) = (Vec::new(), Vec::new());
        for &[from, to] in arrows {
            let length = distance(from, to);
            let head = head.min(0.7 * (length - gap));
            if !(head > self.px(3.0) && length < 1e9) {
                shafts.push(vec![from, to]);
                continue;
            }
            let (tip, base) = (between(to, from, gap / length), between(to, from, (gap + head) / length));
            let [dx, dy] = [0.4 * (tip[0] - base[0]), 0.4 * (tip[1] - base[1])];
            shafts.push(vec![from, base]);
            heads.push(vec![tip, [base[0] - dy, base[1] + dx], [base[0] + dy, base[1] - dx]]);
        }
        self.lines(&shafts, pen);
        // Small areas far apart are quicker to paint one by one.
        heads.into_iter().for_each(|head| self.area(&[head], colour));
    }

    /// Sets text where it is told to, whatever is there.
    pub fn write(&mut self, text: TextLine, at: Point, align: Align) {
        if text.width() > 0.0 && !self.style.thumbnail {
            self.occupancy.texts.push(align.room(&text, at));
            self.overlay.push(Shape::Text(text, at, align));
        }
    }

    /// Sets text only if it fits on the sheet and covers no other.
    pub fn write_if_free(&mut self, text: TextLine, at: Point) {
        let room = Align::Centre.room(&text, at);
        let is_taken = self.occupancy.texts.iter().any(|other| other.grown(self.px(1.5)).overlaps(&room));
        if !is_taken && self.page().grown(self.px(4.0)).encloses(&room) {
            self.write(text, at, Align::Centre);
        }
    }

    /// Sets small print at the foot of `area`, and returns what is left of it.
    pub fn caption(&mut self, area: Rect, text: &str) -> Rect {
        if self.style.thumbnail {
            return area;
        }
        let (lines, row) = (self.wrapped(text, self.palette.muted, area.width()), self.px(15.5));
        let bottom = area.bottom - row * lines.len() as f64;
        for (i, line) in lines.into_iter().enumerate() {
            self.write(line, [area.left, bottom + row * (i as f64 + 0.7)], Align::Left);
        }
        Rect { bottom, ..area }
    }

    /// How much of the strong lines lies in a place, in squares of a few pixels.
    pub fn ink_in(&self, room: &Rect) -> f64 {
        self.occupancy.ink_in(room)
    }

    /// Whether a place is within the plot and has no text, no mark and no more ink than this.
    pub fn is_free(&self, room: &Rect, most_ink: f64) -> bool {
        self.clip.grown(0.5).encloses(room) && self.occupancy.cost(room).is_some_and(|ink| ink <= most_ink)
    }

    /// Counts a line as a strong one, which labels keep off.
    pub fn avoid(&mut self, line: &[Point]) {
        self.clip.clip_line(line).iter().for_each(|piece| self.occupancy.ink(piece));
    }

    /// Keeps labels off a place, until `open_inset`.
    pub fn reserve(&mut self, room: Rect) {
        self.occupancy.texts.push(room);
    }

    /// Starts a small plot on blank paper in a reserved place.
    pub fn open_inset(&mut self, room: Rect) {
        self.occupancy.clear(room);
        self.clip = room;
        self.area(&[room.ring()], self.palette.paper);
    }

    /// Draws a marker if its centre is in view. `radius` is before scaling.
    pub fn mark(&mut self, at: Point, marker: Marker, radius: f64, colour: Colour) {
        if self.clip.grown(0.5).contains(at) {
            let radius = self.px(radius);
            self.occupancy.marks.push(Rect::around(at, 1.8 * radius, 1.8 * radius));
            self.shapes.push(marker.shape(at, radius, colour));
        }
    }

    /// Many dots, over which labels may lie if they are `quiet`. Those that would all but coincide are drawn once.
    pub fn cloud(
        &mut self,
        points: &mut dyn Iterator<Item = Point>,
        radius: f64,
        colour: Colour,
        quiet: bool,
    ) {
        let radius = self.px(radius);
        let (plot, side) = (self.clip.grown(-radius), 1.6 * radius);
        let columns = (plot.width() / side) as usize + 1;
        let mut taken = vec![false; columns * ((plot.height() / side) as usize + 1)];
        let is_new = |at: &Point| {
            let square =
                ((at[1] - plot.top) / side) as usize * columns + ((at[0] - plot.left) / side) as usize;
            !std::mem::replace(&mut taken[square], true)
        };
        let dots = points.filter(|at| plot.contains(*at)).filter(is_new).take(700);
        for at in dots {
            self.shapes.push(Shape::Disc(at, radius, colour));
            if !quiet {
                self.occupancy.ink(&[at, at]);
            }
        }
    }

    pub fn hollow_mark(&mut self, at: Point, marker: Marker, radius: f64, colour: Colour) {
        self.mark(at, marker, radius, colour);
        self.mark(at, marker, radius - 1.8, self.palette.paper);
    }

    /// The marker of the selected step: larger, in a halo.
    pub fn selected_mark(&mut self, at: Point, marker: Marker, colour: Colour) {
        self.mark(at, Marker::Disc, 9.5, colour.faded(0.25));
        self.mark(at, marker, 6.0, self.palette.paper);
        self.mark(at, marker, 4.8, colour);
    }

    /// A remark on a patch of paper, in the emptiest corner of the plot.
    pub fn note(&mut self, text: String, colour: Colour) {
        self.waiting[0].push(Label::Note(text, colour));
    }

    /// Labels a point whose marker has the given radius.
    pub fn label_point(&mut self, text: TextLine, at: Point, radius: f64) {
        self.waiting[1].push(Label::AtPoint(text, at, radius));
    }

    /// Sets `text` beside one of the `lines`, as near as it can to `near`, and on their left if it can.
    pub fn label_beside(&mut self, text: TextLine, lines: &[Vec<Point>], near: Point) {
        self.waiting[2].push(Label::Beside(text, lines.to_vec(), near));
    }

    /// Sets `text` in a gap in one of the quiet `lines`, as near as it can to the segment `guide`.
    pub fn label_on(&mut self, text: TextLine, lines: &[Vec<Point>], guide: [Point; 2]) {
        self.waiting[3].push(Label::On(text, lines.to_vec(), guide));
    }

    /// Small text broken into lines no wider than `width`.
    pub fn wrapped(&self, text: &str, colour: Colour, width: f64) -> Vec<TextLine> {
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

    /// A sentence in the middle of `area`, in place of a plot.
    pub fn message(&mut self, area: Rect, text: &str) {
        let lines = self.wrapped(text, self.palette.muted, 0.85 * area.width());
        let ([x, y], middle) = (area.centre(), (lines.len() as f64 - 1.0) / 2.0);
        for (i, line) in lines.into_iter().enumerate() {
            self.write(line, [x, y + (i as f64 - middle) * self.px(18.0)], Align::Centre);
        }
    }

    /// Declares all that has been drawn so far to be the same for any run on this problem, in this window.
    pub fn end_backdrop(&mut self) {
        self.backdrop = (self.shapes.len(), self.clip);
    }

    pub fn finish(mut self) -> Scene {
        let mut gaps: Vec<Rect> =
            self.occupancy.texts.iter().map(|room| room.grown(self.style.scale)).collect();
        let (count, plot) = self.backdrop;
        let mut foreground = self.shapes.split_off(count);
        foreground.iter_mut().for_each(|shape| shape.break_at(&gaps));
        foreground.append(&mut self.overlay);
        gaps.retain(|gap| gap.overlaps(&plot));
        let size = [self.style.width, self.style.height];
        Scene { size, paper: self.palette.paper, backdrop: self.shapes, gaps, foreground }
    }
}

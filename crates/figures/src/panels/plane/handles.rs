//! Where the problem's lines, discs and objectives can be taken hold of.

use proxlab_scene::geometry::{between, distance};
use proxlab_scene::{Frame, Grip, Handle, Hit};
use proxlab_sketch::{Outline, PlaneShape, Point, Polygon, Section, polygons, shapes};

use crate::builder::Builder;
use crate::parts::Cut;

/// In pixels at the usual size of type: the room around a handle, a linear objective's arrow, and the
/// shortest side of the feasible set that has room for two handles.
const ROOM: f64 = 20.0;
const ARROW: f64 = 64.0;
const SHORTEST_SIDE: f64 = 90.0;

struct Placer<'a> {
    frame: &'a Frame,
    loupe: Option<Frame>,
    scale: f64,
    /// The points that can be dragged already.
    taken: Vec<Point>,
    handles: Vec<Handle>,
}

pub(super) fn place(builder: &mut Builder, cut: &Cut, frame: &Frame) {
    let (context, layout) = (builder.context, &mut builder.layout);
    if builder.sheet.style.thumbnail {
        return;
    }
    let section = Section { axes: cut.axes, base: cut.base.clone(), grain: frame.grain() };
    let shapes =
        builder.cache.get(cut.stamp(context.stamp("shapes")), || shapes(context.problem.spec(), &section));
    let dragged = layout.targets.iter().filter(|target| matches!(target.1, Hit::Start | Hit::Probe(_)));
    let taken = dragged.map(|target| target.0).collect();
    let mut placer =
        Placer { frame, loupe: layout.loupe, scale: builder.sheet.px(1.0), taken, handles: Vec::new() };
    let is_feasible = |pixel: Point| {
        let x = cut.lift(frame.data(pixel));
        let slack =
            |slopes: &[f64]| (0..2).map(|i| (slopes[cut.axes[i]] * frame.grain()[i]).abs()).sum::<f64>();
        context.problem.inequalities.iter().filter_map(|row| row.affine.as_ref()).all(|row| {
            let value =
                row.coefficients.iter().zip(&x).map(|(slope, x)| slope * x).sum::<f64>() + row.constant;
            value <= slack(&row.coefficients)
        })
    };
    let polygons = builder
        .cache
        .get(cut.stamp(context.stamp("polygons")), || polygons(context.problem.spec(), &section));
    polygons.iter().for_each(|polygon| placer.polygon(polygon));
    // An arrow can stand anywhere, so it comes last and takes the room that is left.
    for is_arrow in [false, true] {
        for shape in shapes.iter().filter(|shape| matches!(shape.outline, Outline::Slope(_)) == is_arrow) {
            placer.shape(shape, &is_feasible);
        }
    }
    (layout.handles, layout.section) = (placer.handles, Some(section));
}

impl Placer<'_> {
    fn shape(&mut self, shape: &PlaneShape, is_feasible: &dyn Fn(Point) -> bool) -> Option<()> {
        let (frame, origin, [across, up]) = (self.frame, shape.origin, self.frame.grain());
        let unit = |[x, y]: Point| [x * across, -y * up].map(|part| part / (x * across).hypot(y * up));
        match &shape.outline {
            Outline::Line { normal, level } => {
                let (middle, [x, y]) = (frame.rect.centre(), unit(*normal));
                let [a, b] = frame.data(middle);
                let away =
                    (level - normal[0] * a - normal[1] * b) / (normal[0] * across).hypot(normal[1] * up);
                let [from, to] = [-1e4, 1e4]
                    .map(|along| [middle[0] + away * x + along * y, middle[1] + away * y - along * x]);
                let ends = frame.rect.clip_segment(from, to)?;
                let [from, to] = self.side(ends, is_feasible);
                let along = |shares: &[f64]| shares.iter().map(|share| between(from, to, *share)).collect();
                let anchor =
                    self.add(Grip::Shift(origin), along(&[0.5, 0.4, 0.6, 0.3, 0.7]), None, ends.to_vec())?;
                if shape.can_adjust {
                    self.add(Grip::Turn(origin), along(&[0.8, 0.2, 0.9, 0.1]), Some(anchor), Vec::new());
                }
            }
            Outline::Ball { centre, rim } => {
                let (centre, rim) = (frame.pixel(*centre), frame.pixels(rim));
                let trace = if shape.can_adjust { Vec::new() } else { rim.clone() };
                if shape.can_shift {
                    self.add(Grip::Shift(origin), self.beside(centre), Some(centre), trace);
                }
                if shape.can_adjust {
                    self.add(Grip::Grow(origin), rim.clone(), Some(centre), rim);
                }
            }
            Outline::Centre(centre) => {
                let centre = frame.pixel(*centre);
                self.add(Grip::Shift(origin), self.beside(centre), Some(centre), Vec::new());
            }
            Outline::Slope(slopes) => {
                let (way, length) = (unit(*slopes), ARROW * self.scale);
                let tail = self.clearing(length + ROOM * self.scale);
                let at = |[ahead, aside]: Point| {
                    [
                        tail[0] + length * (ahead * way[0] + aside * way[1]),
                        tail[1] + length * (ahead * way[1] - aside * way[0]),
                    ]
                };
                // The level line through its tail, its shaft, and its head.
                let arrow = [
                    [0.0, -0.5],
                    [0.0, 0.5],
                    [0.0, 0.0],
                    [0.87, 0.0],
                    [0.7, 0.12],
                    [0.87, 0.0],
                    [0.7, -0.12],
                ];
                self.add(Grip::Turn(origin), vec![at([1.0, 0.0])], Some(tail), arrow.map(at).to_vec());
            }
        }
        Some(())
    }

    fn polygon(&mut self, Polygon { first, corners }: &Polygon) {
        let grip = |corner| Grip::Polygon { first: *first, sides: corners.len(), corner };
        let pixels = self.frame.pixels(corners);
        for (i, at) in pixels.iter().enumerate() {
            self.add(grip(Some(i)), vec![*at], None, Vec::new());
        }
        let middle = [0, 1].map(|axis| pixels.iter().map(|at| at[axis]).sum::<f64>() / pixels.len() as f64);
        self.add(grip(None), self.beside(middle), None, Vec::new());
    }

    /// The part of a line that bounds the feasible set, or all of it if that is short.
    fn side(&self, [from, to]: [Point; 2], is_feasible: &dyn Fn(Point) -> bool) -> [Point; 2] {
        let mut inside =
            (0..=32).map(|i| between(from, to, f64::from(i) / 32.0)).filter(|at| is_feasible(*at));
        let side = inside.next().zip(inside.next_back());
        side.filter(|(a, b)| distance(*a, *b) > SHORTEST_SIDE * self.scale).map_or([from, to], Into::into)
    }

    /// The place nearest the middle that is so far from all else, or the one that is farthest.
    fn clearing(&self, wanted: f64) -> Point {
        let room = |at: Point| {
            let lines =
                self.handles.iter().map(|handle| handle.gap_to_trace(at).min(distance(handle.anchor, at)));
            let is_covered = self.loupe.is_some_and(|loupe| loupe.rect.grown(wanted).contains(at));
            lines
                .chain(self.taken.iter().map(|other| distance(*other, at)))
                .fold(if is_covered { 0.0 } else { wanted }, f64::min)
        };
        let places = (0..9).map(|i| self.frame.at_share([0.5, 0.3, 0.7][i % 3], [0.5, 0.3, 0.7][i / 3]));
        places.fold(self.frame.rect.centre(), |best, at| if room(at) > room(best) { at } else { best })
    }

    /// The start may lie right on a centre.
    fn beside(&self, [x, y]: Point) -> Vec<Point> {
        let step = 1.5 * ROOM * self.scale;
        [[0.0, 0.0], [step, 0.0], [-step, 0.0], [0.0, step], [0.0, -step]]
            .map(|[dx, dy]| [x + dx, y + dy])
            .to_vec()
    }

    fn is_in_sight(&self, at: Point) -> bool {
        self.frame.rect.contains(at) && self.loupe.is_none_or(|loupe| !loupe.rect.contains(at))
    }

    fn is_free(&self, at: Point) -> bool {
        self.is_in_sight(at) && self.taken.iter().all(|other| distance(*other, at) > ROOM * self.scale)
    }

    /// Puts a handle in the first of the places that is free, or else in sight.
    fn add(
        &mut self,
        grip: Grip,
        places: Vec<Point>,
        anchor: Option<Point>,
        trace: Vec<Point>,
    ) -> Option<Point> {
        let free = places.iter().find(|at| self.is_free(**at));
        let at = *free.or_else(|| places.iter().find(|at| self.is_in_sight(**at)))?;
        self.taken.push(at);
        self.handles.push(Handle { grip, at, anchor: anchor.unwrap_or(at), trace });
        Some(at)
    }
}

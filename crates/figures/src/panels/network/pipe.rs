//! An arc as a pipe as wide as its capacity, holding each commodity's flow.

use proxlab_scene::Align;
use proxlab_scene::geometry::{Rect, between, distance};
use proxlab_scene::text::number;
use proxlab_sketch::Point;
use proxlab_sketch::network::{RoutedArc, Traffic};

use crate::drawing::{Marker, Sheet};

pub(super) const NODE_RADIUS: f64 = 14.0;

/// An amount to three digits of its own. One that is all but nothing beside `usual` reads 0.
pub(super) fn amount(value: f64, usual: f64) -> String {
    number(if value.abs() < 1e-3 * usual { 0.0 } else { value }, 3)
}

pub(super) struct Pipe {
    pub ends: [Point; 2],
    /// The unit vector across it.
    across: Point,
    /// Pixels to a unit of flow.
    gauge: f64,
    is_two_way: bool,
}

impl Pipe {
    pub fn new(sheet: &Sheet, [from, to]: [Point; 2], gauge: f64, is_two_way: bool) -> Self {
        let length = distance(from, to).max(1.0);
        let across = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
        let aside = if is_two_way { sheet.px(13.0) } else { 0.0 };
        let ends = [sheet.px(NODE_RADIUS + 3.0) / length, 1.0 - sheet.px(NODE_RADIUS + 14.0) / length]
            .map(|share| between(from, to, share));
        Self {
            ends: ends.map(|[x, y]| [x + aside * across[0], y + aside * across[1]]),
            across,
            gauge,
            is_two_way,
        }
    }

    fn beside(&self, [x, y]: Point, offset: f64) -> Point {
        [x + offset * self.across[0], y + offset * self.across[1]]
    }

    /// The strip between two offsets from the middle line.
    fn strip(&self, low: f64, high: f64) -> Vec<Point> {
        let [from, to] = self.ends;
        vec![
            self.beside(from, low),
            self.beside(to, low),
            self.beside(to, high),
            self.beside(from, high),
            self.beside(from, low),
        ]
    }

    pub fn draw(&self, sheet: &mut Sheet, arc: &RoutedArc, traffic: &Traffic) {
        let half = 0.5 * self.gauge * arc.capacity.max(0.0);
        sheet.area(&[self.strip(-half, half)], sheet.palette.grid);
        let widths: Vec<f64> =
            traffic.flows.iter().map(|flow| (self.gauge * flow).max(0.0).min(sheet.px(40.0))).collect();
        let mut edge = -0.5 * widths.iter().sum::<f64>();
        for (commodity, width) in widths.iter().enumerate() {
            sheet.area(&[self.strip(edge, edge + width)], sheet.palette.run(commodity));
            edge += width;
        }
        sheet.line(&self.strip(-half - 0.5, half + 0.5), sheet.fine_pen(sheet.palette.muted));
        sheet.avoid(&self.strip(-half, half));
        let (end, wing) = (self.ends[1], half.max(sheet.px(3.0)) + sheet.px(3.0));
        let tip = [end[0] - sheet.px(12.0) * self.across[1], end[1] + sheet.px(12.0) * self.across[0]];
        sheet.area(&[vec![self.beside(end, wing), tip, self.beside(end, -wing)]], sheet.palette.muted);
    }

    /// The places beside the pipe for a label that reaches `half` from its middle, the best first.
    fn places(&self, sheet: &Sheet, arc: &RoutedArc, half: Point, centre: Point) -> Vec<Point> {
        let middle = between(self.ends[0], self.ends[1], 0.5);
        let outwards = self.is_two_way
            || distance(self.beside(middle, 30.0), centre) + 1.0
                >= distance(self.beside(middle, -30.0), centre);
        let clearance = 0.5 * self.gauge * arc.capacity
            + sheet.px(6.0)
            + half[0] * self.across[0].abs()
            + half[1] * self.across[1].abs();
        let side = if outwards { clearance } else { -clearance };
        // Where the middle is taken, another pipe often crosses there, and a label beside it could be of either.
        let mut places = Vec::new();
        for share in [0.5, 0.27, 0.73, 0.38, 0.62, 0.18, 0.82] {
            for offset in [side, -side].into_iter().take(if self.is_two_way { 1 } else { 2 }) {
                let [x, y] = self.beside(between(self.ends[0], self.ends[1], share), offset);
                places.push([x.max(sheet.clip.left + half[0]).min(sheet.clip.right - half[0]), y]);
            }
        }
        places
    }

    /// The load, its price and the flows, on the side away from `centre` unless that is taken. Where there is no
    /// room for all three, the load alone. `usual` is the size of a flow.
    pub fn label(&self, sheet: &mut Sheet, arc: &RoutedArc, traffic: &Traffic, centre: Point, usual: f64) {
        let palette = sheet.palette;
        let load = format!("{} / {}", amount(traffic.load, usual), number(arc.capacity, 4));
        let price = traffic.price.map_or(String::new(), |price| {
            sheet.fill("figure.network.price", &[("price", &amount(price, 1.0 / arc.capacity))])
        });
        let (load, price) = (sheet.text(&load, palette.ink), sheet.small_text(&price, palette.muted));
        let flows: Vec<_> = (traffic.flows.iter().enumerate().take(4))
            .map(|(i, flow)| sheet.small_text(&amount(*flow, usual), sheet.palette.run(i)))
            .collect();
        let (row, key, gap) = (sheet.px(16.0), sheet.px(11.0), sheet.px(7.0));
        let flows_width = flows.iter().map(|flow| key + flow.width() + gap).sum::<f64>() - gap;
        let is_level = self.across[0].abs() < 0.2;
        let first_width =
            if is_level { load.width() + gap + price.width() } else { load.width().max(price.width()) };
        let half = [0.5 * first_width.max(flows_width), row * if is_level { 1.0 } else { 1.5 }];
        let free = |half: Point, most_ink: f64| {
            let is_free =
                |at: &Point| sheet.is_free(&Rect::around(*at, 2.0 * half[0], 2.0 * half[1]), most_ink);
            self.places(sheet, arc, half, centre).into_iter().find(is_free)
        };
        let Some([x, y]) = free(half, 0.0) else {
            let half = [load.width() / 2.0, row / 2.0];
            let at = free(half, 0.0).or_else(|| free(half, f64::INFINITY));
            return at.into_iter().for_each(|at| sheet.write(load.clone(), at, Align::Centre));
        };
        let top = y - half[1] + row / 2.0;
        if is_level {
            sheet.write(load, [x - first_width / 2.0, top], Align::Left);
            sheet.write(price, [x + first_width / 2.0, top], Align::Right);
        } else {
            sheet.write(load, [x, top], Align::Centre);
            sheet.write(price, [x, top + 2.0 * row], Align::Centre);
        }
        let mut left = x - flows_width / 2.0;
        for (i, flow) in flows.into_iter().enumerate() {
            sheet.mark([left + key / 3.0, top + row], Marker::of_run(i), 3.2, flow.colour);
            let width = flow.width();
            sheet.write(flow, [left + key, top + row], Align::Left);
            left += key + width + gap;
        }
    }
}

//! An arc as a pipe as wide as its capacity, holding each commodity's flow.

use proxlab_sketch::network::{Link, Traffic};

use crate::drawing::text::number;
use crate::drawing::{Align, Marker, Point, Sheet, between, distance};

pub(super) const NODE_RADIUS: f64 = 14.0;

/// An amount to three digits of `scale`, so that what is all but zero reads 0.
pub(super) fn amount(value: f64, scale: f64) -> String {
    let unit = 10f64.powf(scale.abs().max(1e-9).log10().floor() - 2.0);
    number((value / unit).round() * unit, 4)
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

    pub fn draw(&self, sheet: &mut Sheet, arc: &Link, traffic: &Traffic) {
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
        let (end, wing) = (self.ends[1], half.max(sheet.px(3.0)) + sheet.px(3.0));
        let tip = [end[0] - sheet.px(12.0) * self.across[1], end[1] + sheet.px(12.0) * self.across[0]];
        sheet.area(&[vec![self.beside(end, wing), tip, self.beside(end, -wing)]], sheet.palette.muted);
    }

    /// Two rows on the side away from `centre`: the load with its price, and the flows.
    pub fn label(&self, sheet: &mut Sheet, arc: &Link, traffic: &Traffic, centre: Point) {
        let palette = sheet.palette;
        let load = format!("{} / {}", amount(traffic.load, arc.capacity), number(arc.capacity, 4));
        let price = traffic.price.map_or(String::new(), |price| {
            sheet.fill("figure.network.price", &[("price", &amount(price, price.abs().max(0.1)))])
        });
        let (load, price) = (sheet.text(&load, palette.ink), sheet.small_text(&price, palette.muted));
        // A low panel has room only for the load, inside a narrow face of the graph.
        if sheet.clip.height() < sheet.px(230.0) && (0.2..0.98).contains(&self.across[0].abs()) {
            let at = self.beside(
                between(self.ends[0], self.ends[1], 0.5),
                0.5 * self.gauge * arc.capacity + sheet.px(17.0),
            );
            return sheet.write(load, at, Align::Centre);
        }
        let flows: Vec<_> = (traffic.flows.iter().enumerate().take(4))
            .map(|(i, flow)| sheet.small_text(&amount(*flow, arc.capacity), sheet.palette.run(i)))
            .collect();
        let (row, key, gap) = (sheet.px(16.0), sheet.px(11.0), sheet.px(7.0));
        let flows_width = flows.iter().map(|flow| key + flow.width() + gap).sum::<f64>() - gap;
        let is_level = self.across[0].abs() < 0.2;
        let first_width =
            if is_level { load.width() + gap + price.width() } else { load.width().max(price.width()) };
        let half = [0.5 * first_width.max(flows_width), row * if is_level { 1.0 } else { 1.5 }];
        let middle = between(self.ends[0], self.ends[1], 0.5);
        let outwards = self.is_two_way
            || distance(self.beside(middle, 30.0), centre) + 1.0
                >= distance(self.beside(middle, -30.0), centre);
        let clearance = 0.5 * self.gauge * arc.capacity
            + sheet.px(6.0)
            + half[0] * self.across[0].abs()
            + half[1] * self.across[1].abs();
        let [x, y] = self.beside(middle, if outwards { clearance } else { -clearance });
        let x = x.max(sheet.clip.left + half[0]).min(sheet.clip.right - half[0]);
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

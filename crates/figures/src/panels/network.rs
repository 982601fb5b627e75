//! A routing problem as its graph. An arc is a pipe as wide as its capacity, holding each commodity's flow.

use proxlab_solver::{Network, NetworkArc, Problem, Run, Step};

use super::Easel;
use crate::drawing::text::number;
use crate::drawing::{Align, Bounds, Entry, Frame, Marker, Point, Rect, Sheet, between, distance};
use crate::style::Colour;

const NODE_RADIUS: f64 = 14.0;

/// The numbers of one arc at one step. They are NaN where the graph names what the problem no longer has.
struct Traffic {
    load: f64,
    flows: Vec<f64>,
    price: f64,
}

impl Traffic {
    fn new(arc: &NetworkArc, problem: &Problem, step: &Step) -> Self {
        let index = |name: &String| problem.variables.iter().position(|known| known == name);
        let value = |name: &String| index(name).map_or(f64::NAN, |i| step.x[i]);
        // The price is the multiplier of the equality that ties the load to the flows: its marginal delay.
        let multipliers =
            step.duals().iter().skip(step.duals().len().saturating_sub(problem.equalities.len()));
        let price = problem.equalities.iter().zip(multipliers).find_map(|(row, y)| {
            let coefficient = row.affine.as_ref()?.coefficients[index(&arc.load)?];
            (coefficient != 0.0).then_some(-coefficient * y)
        });
        Self {
            load: value(&arc.load),
            flows: arc.flows.iter().map(value).collect(),
            price: price.unwrap_or(f64::NAN),
        }
    }
}

/// An amount to three digits of `scale`, so that what is all but zero reads 0.
fn amount(value: f64, scale: f64) -> String {
    let unit = 10f64.powf(scale.abs().max(1e-9).log10().floor() - 2.0);
    number((value / unit).round() * unit, 4)
}

fn commodity_colour(sheet: &Sheet, commodity: usize) -> Colour {
    sheet.palette.run(commodity)
}

pub(super) fn draw(easel: &mut Easel, run: &Run) {
    let Some(network) = &easel.subject.scenario.network else { return };
    let (problem, k) = (easel.subject.problem, easel.subject.k(run));
    let mut entries = Vec::new();
    for (i, commodity) in network.commodities.iter().enumerate() {
        let demand = number(problem.spec().constants.get(&commodity.demand).copied().unwrap_or(f64::NAN), 4);
        let label = easel.sheet.fill(
            "figure.network.demand",
            &[("demand", &demand), ("from", &commodity.from), ("to", &commodity.to)],
        );
        entries.push(Entry::marker(label, commodity_colour(&easel.sheet, i), Marker::of_run(i)));
    }
    let mut area = easel.sheet.legend(easel.sheet.page(), &entries, false);
    let caption = easel.sheet.fill("figure.network.caption", &[("k", &k.to_string())]);
    let caption = match easel.run_entries().get(easel.subject.run_index()) {
        Some(entry) => format!("{} · {caption}", entry.label),
        None => caption,
    };
    let text = easel.sheet.fitted_text(&caption, easel.sheet.palette.muted, area.width());
    area.bottom -= text.height();
    easel.sheet.write(text, [area.left, area.bottom + easel.sheet.px(8.0)], Align::Left);
    easel.layout.summary.push(caption);
    easel.sheet.clip = area;

    let places = node_pixels(&easel.sheet, network, area);
    let place = |name: &String| network.nodes.iter().position(|node| node.name == *name).map(|i| places[i]);
    let widest = network.arcs.iter().map(|arc| arc.capacity).fold(1e-300, f64::max);
    for arc in &network.arcs {
        let (Some(from), Some(to)) = (place(&arc.from), place(&arc.to)) else { continue };
        let traffic = Traffic::new(arc, problem, &run.steps()[k]);
        let is_two_way = network.arcs.iter().any(|other| other.from == arc.to && other.to == arc.from);
        let pipe = Pipe::new(&easel.sheet, [from, to], easel.sheet.px(22.0) / widest, is_two_way);
        pipe.draw(&mut easel.sheet, arc, &traffic);
        pipe.label(&mut easel.sheet, arc, &traffic, area.centre());
        let flows: Vec<String> = traffic.flows.iter().map(|flow| amount(*flow, arc.capacity)).collect();
        let [load, capacity, price] =
            [amount(traffic.load, arc.capacity), number(arc.capacity, 4), number(traffic.price, 3)];
        let values = [
            ("from", &arc.from),
            ("to", &arc.to),
            ("load", &load),
            ("capacity", &capacity),
            ("flows", &flows.join(" + ")),
            ("price", &price),
        ];
        easel.tell("figure.network.arc", &values.map(|(name, value)| (name, value.as_str())));
    }
    let sheet = &mut easel.sheet;
    for (node, at) in network.nodes.iter().zip(&places) {
        sheet.hollow_mark(*at, Marker::Disc, NODE_RADIUS, sheet.palette.ink);
        sheet.write(sheet.fitted_text(&node.name, sheet.palette.ink, sheet.px(60.0)), *at, Align::Centre);
    }
}

fn node_pixels(sheet: &Sheet, network: &Network, area: Rect) -> Vec<Point> {
    let mut bounds = Bounds::EMPTY;
    network.nodes.iter().for_each(|node| bounds.add(node.at));
    // The margins hold the labels of the outer arcs.
    let height = (area.height() - sheet.px(104.0)).max(0.4 * area.height());
    let width = (area.width() - sheet.px(190.0)).max(0.4 * area.width()).min(2.2 * height);
    let frame = Frame {
        rect: Rect::around(area.centre(), width, height.min(1.5 * width)),
        window: bounds.window(0.0),
    };
    network.nodes.iter().map(|node| frame.pixel(node.at)).collect()
}

struct Pipe {
    ends: [Point; 2],
    /// The unit vector across it.
    across: Point,
    /// Pixels to a unit of flow.
    gauge: f64,
    is_two_way: bool,
}

impl Pipe {
    fn new(sheet: &Sheet, [from, to]: [Point; 2], gauge: f64, is_two_way: bool) -> Self {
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

    fn draw(&self, sheet: &mut Sheet, arc: &NetworkArc, traffic: &Traffic) {
        let half = 0.5 * self.gauge * arc.capacity.max(0.0);
        sheet.area(&[self.strip(-half, half)], sheet.palette.grid);
        let widths: Vec<f64> =
            traffic.flows.iter().map(|flow| (self.gauge * flow).max(0.0).min(sheet.px(40.0))).collect();
        let mut edge = -0.5 * widths.iter().sum::<f64>();
        for (commodity, width) in widths.iter().enumerate() {
            sheet.area(&[self.strip(edge, edge + width)], commodity_colour(sheet, commodity));
            edge += width;
        }
        sheet.line(&self.strip(-half - 0.5, half + 0.5), sheet.fine_pen(sheet.palette.muted));
        let (end, wing) = (self.ends[1], half.max(sheet.px(3.0)) + sheet.px(3.0));
        let tip = [end[0] - sheet.px(12.0) * self.across[1], end[1] + sheet.px(12.0) * self.across[0]];
        sheet.area(&[vec![self.beside(end, wing), tip, self.beside(end, -wing)]], sheet.palette.muted);
    }

    /// Two rows on the side away from `centre`: the load with its price, and the flows.
    fn label(&self, sheet: &mut Sheet, arc: &NetworkArc, traffic: &Traffic, centre: Point) {
        let palette = sheet.palette;
        let load = format!("{} / {}", amount(traffic.load, arc.capacity), number(arc.capacity, 4));
        let price = sheet
            .fill("figure.network.price", &[("price", &amount(traffic.price, traffic.price.abs().max(0.1)))]);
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
            .map(|(i, flow)| sheet.small_text(&amount(*flow, arc.capacity), commodity_colour(sheet, i)))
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

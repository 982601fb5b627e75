//! A routing problem as its graph.

mod pipe;
mod shortfall;

use pipe::{NODE_RADIUS, Pipe, amount};
use proxlab_documents::Network;
use proxlab_scene::geometry::{Rect, between};
use proxlab_scene::text::{number, printed};
use proxlab_scene::{Align, Bounds, Frame, Graph, Grip, Handle};
use proxlab_sketch::Point;
use proxlab_sketch::network::{Mismatch, Routing};
use proxlab_solver::Run;
pub(crate) use shortfall::unroutable;

use crate::builder::Builder;
use crate::drawing::{LegendEntry, Marker, Sheet};

pub(super) fn draw(builder: &mut Builder, run: &Run) {
    let Some(network) = &builder.context.scenario.network else { return };
    let (problem, k) = (builder.context.problem, builder.context.k(run));
    let routing = match Routing::new(network, problem) {
        Ok(routing) => routing,
        Err(mismatch) => return builder.explain_absence(explain_absence(&builder.sheet, &mismatch)),
    };
    let named = |ends: [usize; 2]| ends.map(|node| network.nodes[node].name.as_str());
    let mut entries = Vec::new();
    for (i, demand) in routing.demands.iter().enumerate() {
        let [from, to] = named(demand.ends);
        let label = builder.sheet.fill(
            "figure.network.demand",
            &[("demand", &number(demand.amount, 4)), ("from", from), ("to", to)],
        );
        builder.layout.summary.push(format!("{label}."));
        entries.push(LegendEntry::marker(label, builder.sheet.palette.run(i), Marker::of_run(i)));
    }
    let area = builder.below_legend(&entries, false);
    let caption = builder.sheet.fill("figure.network.caption", &[("k", &k.to_string())]);
    let caption = match builder.run_entries().get(builder.context.run_index()) {
        Some(entry) => format!("{} · {caption}", entry.label),
        None => caption,
    };
    let area = builder.sheet.caption(area, &caption);
    builder.layout.summary.push(caption);
    let language = builder.sheet.style.language;
    let stamp = builder.context.stamp(["shortfalls", "shortfalls-es"][language as usize]);
    let shortfalls = builder.cache.get(stamp, || unroutable(network, &routing, language)).to_vec();
    builder.layout.summary.extend_from_slice(&shortfalls);
    let area = warn(&mut builder.sheet, area, &shortfalls);
    builder.sheet.clip = area;

    let frame = frame(&builder.sheet, network, area);
    let places: Vec<Point> = network.nodes.iter().map(|node| frame.pixel(node.at)).collect();
    builder.layout.handles =
        places.iter().enumerate().map(|(i, at)| Handle::point(Grip::Node(i), *at)).collect();
    let widest = routing.arcs.iter().map(|arc| arc.capacity).fold(1e-300, f64::max);
    let amounts = routing.demands.iter().map(|demand| demand.amount).filter(|amount| *amount > 0.0);
    let (usual, mut pipes) = (amounts.fold(widest, f64::min), Vec::new());
    for (index, arc) in routing.arcs.iter().enumerate() {
        let traffic = arc.traffic(problem, &run.steps()[k].x, run.steps()[k].duals());
        let is_two_way = routing.arcs.iter().any(|other| other.ends == [arc.ends[1], arc.ends[0]]);
        let pipe = Pipe::new(
            &builder.sheet,
            arc.ends.map(|node| places[node]),
            builder.sheet.px(22.0) / widest,
            is_two_way,
        );
        pipe.draw(&mut builder.sheet, arc, &traffic);
        let middle = Handle::point(Grip::Arc(index), between(pipe.ends[0], pipe.ends[1], 0.5));
        builder.layout.handles.push(Handle { trace: pipe.ends.to_vec(), ..middle });
        let flows: Vec<String> = traffic.flows.iter().map(|flow| amount(*flow, usual)).collect();
        let [from, to] = named(arc.ends);
        let values: [(&str, &str); 6] = [
            ("from", from),
            ("to", to),
            ("load", &amount(traffic.load, usual)),
            ("capacity", &number(arc.capacity, 4)),
            ("flows", &flows.join(" + ")),
            ("price", &traffic.price.map_or(String::new(), |price| number(price, 3))),
        ];
        builder.tell(
            if traffic.price.is_some() { "figure.network.arc" } else { "figure.network.unpriced-arc" },
            &values,
        );
        pipes.push((pipe, arc, traffic));
    }
    let sheet = &mut builder.sheet;
    for (node, at) in network.nodes.iter().zip(&places) {
        sheet.hollow_mark(*at, Marker::Disc, NODE_RADIUS, sheet.palette.ink);
        sheet.write(sheet.fitted_text(&node.name, sheet.palette.ink, sheet.px(60.0)), *at, Align::Centre);
    }
    if !sheet.style.thumbnail {
        pipes.iter().for_each(|(pipe, arc, traffic)| pipe.label(sheet, arc, traffic, area.centre(), usual));
    }
    let capacities = routing.arcs.iter().map(|arc| arc.capacity).collect();
    builder.layout.graph = Some(Graph { frame, capacities, demands: routing.demands, shortfalls });
}

/// Sets the sentences at the top of `area`, and returns the room under them.
fn warn(sheet: &mut Sheet, mut area: Rect, sentences: &[String]) -> Rect {
    sheet.clip = area;
    for sentence in sentences.iter().take(if sheet.style.thumbnail { 0 } else { 3 }) {
        for line in sheet.wrapped(sentence, sheet.palette.warning, area.width()) {
            sheet.write(line, [area.left, area.top + sheet.px(8.0)], Align::Left);
            area.top += sheet.px(16.0);
        }
    }
    area
}

fn frame(sheet: &Sheet, network: &Network, area: Rect) -> Frame {
    let mut bounds = Bounds::EMPTY;
    network.nodes.iter().for_each(|node| bounds.add(node.at));
    // The margins hold the labels of the outer arcs.
    let [beside, above] = if sheet.style.thumbnail { [60.0, 44.0] } else { [190.0, 104.0] };
    let height = (area.height() - sheet.px(above)).max(0.4 * area.height());
    let width = (area.width() - sheet.px(beside)).max(0.4 * area.width()).min(2.2 * height);
    Frame { rect: Rect::around(area.centre(), width, height.min(1.5 * width)), window: bounds.window(0.0) }
}

fn explain_absence(sheet: &Sheet, mismatch: &Mismatch) -> String {
    let (key, name) = match mismatch {
        Mismatch::Unknown(name) => ("figure.network.unknown", printed(name)),
        Mismatch::Load(name) => ("figure.network.no-load", printed(name)),
        Mismatch::Capacity(name) => ("figure.network.no-capacity", printed(name)),
        Mismatch::Balance(commodity) => ("figure.network.no-balance", (commodity + 1).to_string()),
    };
    format!("{} {}", sheet.say("figure.network.stale"), sheet.fill(key, &[("name", &name)]))
}

//! The demands that a network cannot carry, in words.

use proxlab_documents::Network;
use proxlab_messages::Language;
use proxlab_scene::text::number;
use proxlab_sketch::network::{Routing, Shortfall, shortfalls};

pub(crate) fn unroutable(network: &Network, routing: &Routing, language: Language) -> Vec<String> {
    shortfalls(routing).iter().map(|shortfall| sentence(network, routing, shortfall, language)).collect()
}

fn sentence(network: &Network, routing: &Routing, shortfall: &Shortfall, language: Language) -> String {
    let demands = || shortfall.commodities.iter().map(|i| &routing.demands[*i]);
    let names = demands().map(|demand| demand.ends.map(|node| network.nodes[node].name.as_str()).join(" → "));
    let whole: f64 = demands().map(|demand| demand.amount).sum();
    let key = match shortfall.commodities.len() {
        1 if shortfall.share == 0.0 => "figure.network.no-path",
        1 => "figure.network.too-much",
        _ => "figure.network.too-much-together",
    };
    let values: [(&str, &str); 4] = [
        ("name", &names.collect::<Vec<_>>().join(", ")),
        ("demand", &number(whole, 4)),
        ("most", &number(shortfall.share * whole, 4)),
        ("percent", &number(100.0 * shortfall.share, 3)),
    ];
    language.fill(key, &values)
}

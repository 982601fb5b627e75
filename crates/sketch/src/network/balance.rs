//! The equalities that conserve a commodity.

use proxlab_documents::Network;

/// For each node that has a part in it, what leaves less what enters. Nothing if an arc lacks its flow.
pub(super) fn balances(network: &Network, index: usize) -> Option<Vec<String>> {
    let (commodity, mut balances) = (network.commodities.get(index)?, Vec::new());
    for node in network.nodes.iter().map(|node| &node.name) {
        let mut outflow = String::new();
        for arc in network.arcs.iter().filter(|arc| arc.from == *node) {
            outflow += if outflow.is_empty() { "" } else { " + " };
            outflow += arc.flows.get(index)?;
        }
        for arc in network.arcs.iter().filter(|arc| arc.to == *node) {
            outflow += if outflow.is_empty() { "-" } else { " - " };
            outflow += arc.flows.get(index)?;
        }
        let supply = match node {
            _ if *node == commodity.from => commodity.demand.clone(),
            _ if *node == commodity.to => format!("-{}", commodity.demand),
            _ if outflow.is_empty() => continue,
            _ => "0".to_owned(),
        };
        balances.push(format!("{} = {supply}", if outflow.is_empty() { "0" } else { &outflow }));
    }
    Some(balances)
}

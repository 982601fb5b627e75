//! A network with its numbers, and the changes that can be made to it.

use proxlab_documents::{Arc, Commodity, Network, NetworkNode, Scenario};
use proxlab_problem::{Problem, limits};

use super::routing::Routing;
use crate::round::rounded;
use crate::section::Point;

/// More could not be told apart in the picture.
const MOST_NODES: usize = 30;
const MOST_COMMODITIES: usize = 6;

pub struct Model {
    /// A new arc or commodity has empty names for its variables and its constant.
    pub(super) network: Network,
    pub(super) demands: Vec<f64>,
}

/// Nodes, arcs and commodities are given by their places in the network's lists.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NetworkChange {
    AddNode(Point),
    AddArc([usize; 2]),
    AddCommodity([usize; 2]),
    /// With its arcs and the commodities that start or end there.
    RemoveNode(usize),
    RemoveArc(usize),
    RemoveCommodity(usize),
    Capacity(usize, f64),
    Demand(usize, f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NetworkFault {
    /// The formulas cannot be read, or the change is to something that is gone.
    Stale,
    SameNode,
    RepeatedArc,
    LastArc,
    LastCommodity,
    /// Of a capacity.
    NotPositive,
    /// Of a demand.
    Negative,
    TooLarge,
}

impl Model {
    /// The scenario's network with the capacities and demands that its formulas have, where they tell them.
    pub fn of(scenario: &Scenario) -> Option<Self> {
        let mut network = scenario.network.clone()?;
        let routing = Routing::new(&network, &Problem::new(&scenario.problem).ok()?).ok()?;
        for (arc, link) in network.arcs.iter_mut().zip(&routing.arcs) {
            arc.capacity = rounded(link.capacity, 9);
        }
        for (commodity, demand) in network.commodities.iter_mut().zip(&routing.demands) {
            [commodity.from, commodity.to] = demand.ends.map(|node| network.nodes[node].name.clone());
        }
        Some(Self { network, demands: routing.demands.iter().map(|demand| demand.amount).collect() })
    }

    pub fn nodes(&self) -> &[NetworkNode] {
        &self.network.nodes
    }

    pub fn change(&mut self, change: NetworkChange) -> Result<(), NetworkFault> {
        let Network { nodes, arcs, commodities } = &mut self.network;
        let name = |node: usize| nodes.get(node).map(|node| node.name.clone()).ok_or(NetworkFault::Stale);
        match change {
            NetworkChange::AddArc([from, to]) | NetworkChange::AddCommodity([from, to]) if from == to => {
                return Err(NetworkFault::SameNode);
            }
            NetworkChange::AddNode(at) => {
                let is_free = |name: &String| nodes.iter().all(|node| node.name != *name);
                let name = (1..).map(|number: usize| number.to_string()).find(is_free).unwrap_or_default();
                nodes.push(NetworkNode { name, at });
            }
            NetworkChange::AddArc([from, to]) => {
                let (from, to) = (name(from)?, name(to)?);
                if arcs.iter().any(|arc| arc.from == from && arc.to == to) {
                    return Err(NetworkFault::RepeatedArc);
                }
                let usual = arcs.iter().map(|arc| arc.capacity).sum::<f64>() / arcs.len().max(1) as f64;
                let capacity = if usual > 0.0 { rounded(usual, 1) } else { 1.0 };
                arcs.push(Arc { from, to, capacity, load: String::new(), flows: Vec::new() });
            }
            NetworkChange::AddCommodity([from, to]) => {
                commodities.push(Commodity { from: name(from)?, to: name(to)?, demand: String::new() });
                let least = self.demands.iter().copied().filter(|demand| *demand > 0.0).reduce(f64::min);
                self.demands.push(least.map_or(1.0, |least| rounded(least / 2.0, 1)));
            }
            NetworkChange::RemoveNode(node) => {
                let name = name(node)?;
                nodes.remove(node);
                arcs.retain(|arc| arc.from != name && arc.to != name);
                while let Some(index) =
                    self.network.commodities.iter().position(|it| it.from == name || it.to == name)
                {
                    self.remove_commodity(index);
                }
            }
            NetworkChange::RemoveArc(arc) if arc < arcs.len() => drop(arcs.remove(arc)),
            NetworkChange::RemoveCommodity(index) if index < commodities.len() => {
                self.remove_commodity(index)
            }
            NetworkChange::Capacity(_, capacity) if capacity <= 0.0 => return Err(NetworkFault::NotPositive),
            NetworkChange::Capacity(arc, capacity) => {
                arcs.get_mut(arc).ok_or(NetworkFault::Stale)?.capacity = capacity
            }
            NetworkChange::Demand(_, amount) if amount < 0.0 => return Err(NetworkFault::Negative),
            NetworkChange::Demand(index, amount) => {
                *self.demands.get_mut(index).ok_or(NetworkFault::Stale)? = amount
            }
            _ => return Err(NetworkFault::Stale),
        }
        self.check()
    }

    fn remove_commodity(&mut self, index: usize) {
        self.network.commodities.remove(index);
        self.demands.remove(index);
        for arc in self.network.arcs.iter_mut().filter(|arc| index < arc.flows.len()) {
            arc.flows.remove(index);
        }
    }

    fn check(&self) -> Result<(), NetworkFault> {
        let Network { nodes, arcs, commodities } = &self.network;
        let is_too_large = nodes.len() > MOST_NODES
            || commodities.len() > MOST_COMMODITIES
            || arcs.len() * (commodities.len() + 1) > limits::VARIABLES;
        match (arcs.len(), commodities.len()) {
            (0, _) => Err(NetworkFault::LastArc),
            (_, 0) => Err(NetworkFault::LastCommodity),
            _ if is_too_large => Err(NetworkFault::TooLarge),
            _ => Ok(()),
        }
    }
}

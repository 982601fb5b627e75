//! A scenario's network, checked against the problem that is solved. Its formulas may have been edited since
//! the graph was described, so the capacities, demands and their ends are read from them.

use proxlab_documents::Network;
use proxlab_formula::Function;
use proxlab_problem::{Constraint, Problem};
use serde::{Deserialize, Serialize};

use super::balance::balances;

pub struct Routing {
    pub arcs: Vec<RoutedArc>,
    pub demands: Vec<Demand>,
}

pub struct RoutedArc {
    /// The nodes that it leaves and enters.
    pub ends: [usize; 2],
    pub capacity: f64,
    load: usize,
    flows: Vec<usize>,
    /// The equality that ties the load to the flows, and the flows' coefficient in it.
    tie: (usize, f64),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Demand {
    pub ends: [usize; 2],
    pub amount: f64,
}

/// The numbers of one arc at one step.
pub struct Traffic {
    pub load: f64,
    pub flows: Vec<f64>,
    /// The multiplier of the load's equality, which is its marginal delay. Some methods have none.
    pub price: Option<f64>,
}

/// Why the graph is not the problem's.
#[derive(Debug, PartialEq)]
pub enum Mismatch {
    Unknown(String),
    /// No equality makes this load the sum of its arc's flows.
    Load(String),
    /// Nothing bounds this load.
    Capacity(String),
    /// The equalities do not conserve this commodity along the arcs, from one node to one other.
    Balance(usize),
}

impl Routing {
    pub fn new(network: &Network, problem: &Problem) -> Result<Self, Mismatch> {
        let unknown = |name: &String| Mismatch::Unknown(name.clone());
        let node = |name: &String| {
            network.nodes.iter().position(|node| node.name == *name).ok_or_else(|| unknown(name))
        };
        let variable = |name: &String| {
            problem.variables.iter().position(|known| known == name).ok_or_else(|| unknown(name))
        };
        let mut arcs = Vec::new();
        for arc in &network.arcs {
            let (load, flows) =
                (variable(&arc.load)?, arc.flows.iter().map(variable).collect::<Result<Vec<_>, _>>()?);
            let sum: Vec<(usize, f64)> =
                flows.iter().map(|flow| (*flow, 1.0)).chain([(load, -1.0)]).collect();
            let tie = problem.equalities.iter().enumerate().find_map(|(row, equality)| {
                multiple(equality, &sum).filter(|found| found.1 == 0.0).map(|found| (row, found.0))
            });
            arcs.push(RoutedArc {
                ends: [node(&arc.from)?, node(&arc.to)?],
                tie: tie.ok_or_else(|| Mismatch::Load(arc.load.clone()))?,
                capacity: capacity(problem, load, &flows)
                    .ok_or_else(|| Mismatch::Capacity(arc.load.clone()))?,
                load,
                flows,
            });
        }
        let mut demands = Vec::new();
        for (index, commodity) in network.commodities.iter().enumerate() {
            let stated = [node(&commodity.from)?, node(&commodity.to)?];
            // Between parts that no arc joins the balances contradict one another, and can only be recognized.
            let as_generated = || {
                let spec = problem.spec();
                let amount = *spec.constants.get(&commodity.demand)?;
                let ends = if amount < 0.0 { [stated[1], stated[0]] } else { stated };
                let is_written = balances(network, index)?.iter().all(|text| spec.subject_to.contains(text));
                is_written.then_some(Demand { ends, amount: amount.abs() })
            };
            let read = || demand(&supplies(problem, &arcs, network.nodes.len(), index)?, stated);
            demands.push(as_generated().or_else(read).ok_or(Mismatch::Balance(index))?);
        }
        Ok(Self { arcs, demands })
    }
}

impl RoutedArc {
    pub fn traffic(&self, problem: &Problem, x: &[f64], duals: &[f64]) -> Traffic {
        // The equalities' multipliers come last.
        let first = duals.len().checked_sub(problem.equalities.len());
        Traffic {
            load: x[self.load],
            flows: self.flows.iter().map(|flow| x[*flow]).collect(),
            price: first.map(|first| self.tie.1 * duals[first + self.tie.0]),
        }
    }
}

/// The a and b for which a constraint's function is a (s − b), where s is a weighted `sum` of variables.
fn multiple(constraint: &Constraint, sum: &[(usize, f64)]) -> Option<(f64, f64)> {
    let affine = constraint.affine.as_ref()?;
    let mut wanted = vec![0.0; affine.coefficients.len()];
    sum.iter().for_each(|(variable, weight)| wanted[*variable] += weight);
    let lead = wanted.iter().position(|weight| *weight != 0.0)?;
    let factor = affine.coefficients[lead] / wanted[lead];
    let agrees = |(own, wanted): (&f64, &f64)| (own - factor * wanted).abs() < 1e-12 * factor.abs();
    affine.coefficients.iter().zip(&wanted).all(agrees).then_some((factor, -affine.constant / factor))
}

/// How much of a commodity each node sends out, net.
fn supplies(problem: &Problem, arcs: &[RoutedArc], nodes: usize, commodity: usize) -> Option<Vec<f64>> {
    let flows: Vec<usize> =
        arcs.iter().map(|arc| arc.flows.get(commodity).copied()).collect::<Option<_>>()?;
    let mut is_read: Vec<bool> =
        (0..problem.equalities.len()).map(|row| arcs.iter().any(|arc| arc.tie.0 == row)).collect();
    let mut supplies = Vec::new();
    for node in 0..nodes {
        let sign = |arc: &RoutedArc| f64::from(i8::from(arc.ends[0] == node) - i8::from(arc.ends[1] == node));
        let outflow: Vec<(usize, f64)> = flows.iter().copied().zip(arcs.iter().map(sign)).collect();
        let mut supply = outflow.iter().all(|term| term.1 == 0.0).then_some(0.0);
        for (equality, is_read) in problem.equalities.iter().zip(&mut is_read) {
            let Some((_, amount)) = multiple(equality, &outflow) else { continue };
            *is_read = true;
            if *supply.get_or_insert(amount) != amount {
                return None;
            }
        }
        supplies.push(supply);
    }
    // One node's balance follows from the others'. But if a stray equality stands in its place, it was changed.
    let is_stray = |(equality, is_read): (&Constraint, &bool)| {
        !is_read && equality.function.variables().iter().any(|variable| flows.contains(variable))
    };
    let missing = supplies.iter().filter(|supply| supply.is_none()).count();
    if missing > usize::from(!problem.equalities.iter().zip(&is_read).any(is_stray)) {
        return None;
    }
    let rest = -supplies.iter().flatten().sum::<f64>();
    Some(supplies.into_iter().map(|supply| supply.unwrap_or(rest)).collect())
}

/// The one node that sends and the one that receives as much. A demand of 0 keeps its `stated` ends.
fn demand(supplies: &[f64], stated: [usize; 2]) -> Option<Demand> {
    let noise = 1e-12 * supplies.iter().map(|supply| supply.abs()).sum::<f64>();
    match (0..supplies.len()).filter(|node| supplies[*node].abs() > noise).collect::<Vec<_>>()[..] {
        [] => Some(Demand { ends: stated, amount: 0.0 }),
        [a, b] if (supplies[a] + supplies[b]).abs() <= noise => {
            Some(Demand { ends: if supplies[a] > 0.0 { [a, b] } else { [b, a] }, amount: supplies[a].abs() })
        }
        _ => None,
    }
}

/// The most that an arc can carry: the least bound on its load, or the load at which its cost has a pole.
fn capacity(problem: &Problem, load: usize, flows: &[usize]) -> Option<f64> {
    let along = |function: &Function, amount: f64| {
        let mut x = vec![0.0; problem.variables.len()];
        x[load] = amount;
        function.value(&x)
    };
    let sums = [vec![(load, 1.0)], flows.iter().map(|flow| (*flow, 1.0)).collect()];
    let mut limits: Vec<f64> = Vec::new();
    for constraint in &problem.inequalities {
        limits.extend(
            sums.iter()
                .filter_map(|sum| multiple(constraint, sum))
                .filter(|found| found.0 > 0.0)
                .map(|found| found.1),
        );
        if constraint.affine.is_none() && constraint.function.variables() == [load] {
            limits.extend(pole(&|amount| {
                if along(&constraint.function, amount) <= 0.0 { amount } else { f64::NAN }
            }));
        }
    }
    for objective in &problem.objectives {
        let terms = objective.cost.terms();
        let own = Function::sum(
            terms.iter().filter(|term| term.variables().contains(&load)).map(|term| (1.0, term)),
        );
        limits.extend(pole(&|amount| along(&own, amount)));
    }
    limits.into_iter().min_by(f64::total_cmp).filter(|capacity| *capacity >= 0.0)
}

/// The first positive place at which a rising function blows up or stops being defined.
fn pole(function: &dyn Fn(f64) -> f64) -> Option<f64> {
    // The stretch in which the values first stop rising.
    let peak = |places: Vec<f64>| {
        let values: Vec<f64> = places.iter().map(|place| function(*place)).collect();
        let breaks = |i: &usize| {
            values[i - 2] < values[i - 1] && (values[*i] < values[i - 1] || !values[*i].is_finite())
        };
        (2..places.len()).find(breaks).map(|i| [places[i - 2], places[i]])
    };
    let mut range = peak((-60..120).map(|power| 1.3f64.powi(power)).collect())?;
    let usual = function(range[0]).abs();
    while range[1] - range[0] > 1e-11 * range[1] {
        let places = (-2..=10).map(|i| range[0] + (range[1] - range[0]) * f64::from(i) / 8.0);
        let Some(narrower) = peak(places.collect()) else { break };
        range = narrower;
    }
    (!function(range[1]).is_finite() || function(range[0]).abs() > 1e5 * usual).then_some(range[1])
}

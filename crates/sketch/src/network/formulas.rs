//! Writes the problem of a network: the least total delay Σ zⱼ/(cⱼ − zⱼ) at which every demand is met.

use proxlab_documents::{Arc, Network, Scenario};
use proxlab_problem::ProblemSpec;

use super::balance::balances;
use super::model::Model;
use crate::round::written;

/// A letter for each commodity's flows. The demands have d, and e is a number.
const LETTERS: [char; 6] = ['a', 'b', 'c', 'u', 'v', 'w'];

/// Gives the scenario this network, its formulas, and the start and the blocks that go with them.
pub fn generate(scenario: &mut Scenario, Model { mut network, demands }: Model) {
    let start_of = |name: Option<&String>| {
        let index = scenario.problem.variables.iter().position(|known| Some(known) == name)?;
        scenario.start.get(index).copied()
    };
    let mut problem = ProblemSpec::default();
    let mut start = Vec::new();
    for (commodity, letter) in LETTERS.iter().enumerate().take(demands.len()) {
        for (j, arc) in network.arcs.iter_mut().enumerate() {
            start.push(start_of(arc.flows.get(commodity)).unwrap_or(1.0));
            arc.flows.resize(demands.len(), String::new());
            arc.flows[commodity] = format!("{letter}{}", j + 1);
            problem.variables.push(arc.flows[commodity].clone());
        }
    }
    let flows = problem.variables.clone();
    for (j, arc) in network.arcs.iter_mut().enumerate() {
        // The delay has its pole at the capacity.
        start.push(
            start_of(Some(&arc.load))
                .filter(|load| *load < arc.capacity)
                .unwrap_or(arc.capacity.min(1.0) / 2.0),
        );
        arc.load = format!("z{}", j + 1);
        problem.variables.push(arc.load.clone());
    }
    let ranges = std::mem::take(&mut scenario.ranges);
    for (i, (commodity, amount)) in network.commodities.iter_mut().zip(demands).enumerate() {
        let name = format!("d{}", i + 1);
        scenario.ranges.extend(ranges.get(&commodity.demand).map(|range| (name.clone(), *range)));
        problem.constants.insert(name.clone(), amount);
        commodity.demand = name;
    }
    write(&mut problem, &network);

    if problem.variables != scenario.problem.variables {
        scenario.marks.clear();
        for run in &mut scenario.runs {
            if !run.first_block.is_empty() {
                run.first_block.clone_from(&flows);
            }
            run.multipliers.clear();
            run.distance.iter_mut().for_each(|distance| distance.h.clear());
        }
    }
    // A schedule or a Bregman function may have constants of its own. Those that are unused go again below.
    for (name, value) in &scenario.problem.constants {
        if !problem.names().contains(&name.as_str()) {
            problem.constants.insert(name.clone(), *value);
        }
    }
    (scenario.problem, scenario.start, scenario.network) = (problem, start, Some(network));
    scenario.follow_formulas();
}

fn write(problem: &mut ProblemSpec, network: &Network) {
    let Network { arcs, commodities, .. } = network;
    let of_arcs = |write: &dyn Fn(&Arc) -> String| arcs.iter().map(write).collect::<Vec<_>>();
    let delays = of_arcs(&|arc| format!("{0}/({1} - {0})", arc.load, written(arc.capacity)));
    problem.minimize.push(delays.join(" + "));
    let constraints = &mut problem.subject_to;
    for index in 0..commodities.len() {
        constraints.extend(balances(network, index).unwrap_or_default());
    }
    constraints.extend(of_arcs(&|arc| format!("{} - {} = 0", arc.flows.join(" + "), arc.load)));
    for index in 0..commodities.len() {
        constraints.push(of_arcs(&|arc| arc.flows[index].clone()).join(", ") + " >= 0");
    }
    constraints.extend(of_arcs(&|arc| format!("{} <= {}", arc.load, written(arc.capacity))));
}

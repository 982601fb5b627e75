//! What a scenario tells beyond its mathematics: texts, a source's table, marked points and a network.

use proxlab_problem::{Cause, ProblemSpec};
use serde::Serialize;

use super::json::{Json, Read};
use super::read;
use super::run_spec::RunSpec;
use super::text::Text;

/// A source's printed iterates.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Published {
    /// The iterates from k = 1.
    pub x: Vec<Vec<f64>>,
    /// How far they may lie from the exact ones, relative to 1 + |value|.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    // The run that they come from, which the scenario may since have left.
    problem: ProblemSpec,
    start: Vec<f64>,
    run: RunSpec,
}

impl Published {
    pub(super) fn read(json: &Json, problem: &ProblemSpec, start: &[f64], run: &RunSpec) -> Read<Self> {
        json.only(&["x", "tolerance", "problem", "start", "run"])?;
        let start = json.optional("start", Json::numbers)?.unwrap_or_else(|| start.to_vec());
        let rows = json.field("x")?;
        let x = rows.list(Json::numbers)?;
        if let Some(row) = x.iter().find(|row| row.len() != start.len()) {
            return Err(rows.refuse(Cause::WrongCount { found: row.len(), wanted: start.len() }));
        }
        Ok(Self {
            x,
            tolerance: json.optional("tolerance", Json::number)?,
            problem: json.optional("problem", read::problem)?.unwrap_or_else(|| problem.clone()),
            start,
            run: json.optional("run", RunSpec::read)?.unwrap_or_else(|| run.clone()),
        })
    }

    pub(super) fn describes(&self, problem: &ProblemSpec, start: &[f64], run: &RunSpec) -> bool {
        self.problem == *problem && self.start == start && self.run.same_as(run)
    }
}

/// A point worth showing.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Mark {
    pub x: Vec<f64>,
    pub label: Text,
}

impl Mark {
    pub(super) fn read(json: &Json) -> Read<Self> {
        json.only(&["x", "label"])?;
        Ok(Self { x: json.field("x")?.numbers()?, label: Text::read(&json.field("label")?)? })
    }
}

/// The graph behind a routing problem. Its names may be stale, since the problem can be edited.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Network {
    pub nodes: Vec<NetworkNode>,
    pub arcs: Vec<Arc>,
    pub commodities: Vec<Commodity>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct NetworkNode {
    pub name: String,
    /// Where to draw it, with y upwards, in any units.
    pub at: [f64; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Arc {
    pub from: String,
    pub to: String,
    pub capacity: f64,
    /// The variable for the arc's whole load.
    pub load: String,
    /// The variable for each commodity's flow.
    pub flows: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Commodity {
    pub from: String,
    pub to: String,
    /// The constant for how much it sends.
    pub demand: String,
}

impl Network {
    pub(super) fn read(json: &Json) -> Read<Self> {
        json.only(&["nodes", "arcs", "commodities"])?;
        let nodes = json.field("nodes")?.list(|node| {
            node.only(&["name", "at"])?;
            Ok(NetworkNode { name: node.field("name")?.formula()?, at: node.field("at")?.pair()? })
        })?;
        let arcs = json.field("arcs")?.list(|arc| {
            arc.only(&["from", "to", "capacity", "load", "flows"])?;
            Ok(Arc {
                from: arc.field("from")?.formula()?,
                to: arc.field("to")?.formula()?,
                capacity: arc.field("capacity")?.number()?,
                load: arc.field("load")?.text()?,
                flows: arc.list_at("flows", Json::text)?,
            })
        })?;
        let commodities = json.list_at("commodities", |commodity| {
            commodity.only(&["from", "to", "demand"])?;
            let name = |field| commodity.field(field)?.formula();
            Ok(Commodity { from: name("from")?, to: name("to")?, demand: name("demand")? })
        })?;
        let most = proxlab_problem::limits::VARIABLES;
        if nodes.len().max(arcs.len()).max(commodities.len()) > most {
            return Err(json.refuse(Cause::TooMany { most }));
        }
        Ok(Self { nodes, arcs, commodities })
    }
}

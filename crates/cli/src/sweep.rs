//! `proxlab sweep`

use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};

use proxlab_analysis::{Basins, Cell, Sweep, SweepError, SweepGrid};
use proxlab_documents::{Notation, Outcome, Scenario, SweepAxis, SweepSpec};
use proxlab_formula::read_number;
use proxlab_messages::Language;
use proxlab_problem::{Named, Problem};
use proxlab_solver::Ending;
use proxlab_words::{CsvStyle, sweep_csv};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::io::{self, Exit, one_of};

const USUAL_COUNT: usize = 32;

#[derive(clap::Args)]
pub struct Arguments {
    /// A scenario file, or - for standard input
    file: PathBuf,
    /// What to vary, given once or twice: NAME[=FROM:TO[:COUNT][:log|:linear]], as in p=1:4:31 or r=0.01:100:33
    #[arg(long, required = true, value_name = "AXIS")]
    vary: Vec<String>,
    /// Which of the scenario's runs, counted from 1
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    run: u8,
    /// Sweep every run that has the parameter, and say whose each row is
    #[arg(long)]
    all_runs: bool,
    /// Outcomes to include, separated by commas: multiplier and minimizer add columns, and the rest are always there
    #[arg(long, value_name = "OUTCOMES", value_delimiter = ',', value_parser = one_of::<Outcome>())]
    outcome: Vec<Outcome>,
    #[arg(long, value_enum, default_value = "csv")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Csv,
    /// CSV with semicolons and decimal commas, for a spreadsheet set to Spain, Argentina or the like
    CsvEs,
    Json,
}

/// Exits with 0 however the runs end: their endings are the data.
pub fn main(arguments: &Arguments, language: Language) -> Exit {
    let (scenario, warnings) = io::read_scenario(&arguments.file, language)?;
    let request = request(&scenario, usize::from(arguments.run) - 1, &arguments.vary, language)?;
    if arguments.all_runs && request.y.is_some() {
        return Err(language.say("sweep.all-runs-map"));
    }
    let problem = Problem::new(&scenario.problem).map_err(|refusal| io::explain(&refusal, language))?;
    let outcomes = &arguments.outcome;
    if let Some(absent) = outcomes.iter().find(|outcome| outcome.size(&problem) == 0) {
        return Err(language.fill("sweep.no-outcome", &[("name", absent.name())]));
    }
    let grid = compute(&scenario, &SweepSpec { all_runs: arguments.all_runs, ..request }, language)?;
    let csv = |style| sweep_csv(&scenario, &problem, &grid, outcomes, style, language, Notation::Sources);
    io::print(language, |output| match arguments.format {
        Format::Csv => output.write_all(csv(CsvStyle::Plain).as_bytes()),
        Format::CsvEs => output.write_all(csv(CsvStyle::DecimalComma).as_bytes()),
        Format::Json => io::write_json(output, &document(&scenario, &problem, &grid, outcomes), &warnings),
    })?;
    Ok(ExitCode::SUCCESS)
}

/// Reads the axes given with `--vary`.
pub fn request(
    scenario: &Scenario,
    run: usize,
    axes: &[String],
    language: Language,
) -> Result<SweepSpec, String> {
    let refuse = |error| proxlab_words::sweep_error(language, &error, scenario, run);
    let read = |text: &String| {
        let (name, range) = text.split_once('=').unwrap_or((text, ""));
        let parameter = scenario
            .find_parameter(run, name)
            .ok_or_else(|| refuse(SweepError::UnknownParameter(name.to_owned())))?;
        with_range(SweepAxis::over(&parameter, USUAL_COUNT), range)
            .ok_or_else(|| language.fill("cli.bad-axis", &[("1", text)]))
    };
    match axes {
        [x] => Ok(SweepSpec { run, x: read(x)?, y: None, all_runs: false }),
        [x, y] => Ok(SweepSpec { run, x: read(x)?, y: Some(read(y)?), all_runs: false }),
        _ => Err(refuse(SweepError::BadCount)),
    }
}

fn with_range(mut axis: SweepAxis, range: &str) -> Option<SweepAxis> {
    let mut parts: Vec<&str> = range.split(':').filter(|_| !range.is_empty()).collect();
    if let Some(scale) = parts.pop_if(|last| ["log", "linear"].contains(last)) {
        axis.log = scale == "log";
    }
    if parts.len() == 3 {
        axis.count = parts.pop()?.parse().ok()?;
    }
    match parts[..] {
        [] => {}
        [from, to] => (axis.from, axis.to) = (read_number(from).ok()?, read_number(to).ok()?),
        _ => return None,
    }
    Some(axis)
}

/// Runs every cell, on all cores, with progress on a terminal.
pub fn compute(scenario: &Scenario, request: &SweepSpec, language: Language) -> Result<SweepGrid, String> {
    let sweep = Sweep::new(scenario, request)
        .map_err(|error| proxlab_words::sweep_error(language, &error, scenario, request.run))?;
    let mut grid = sweep.grid();
    let (order, done, on_terminal) = (grid.order(), AtomicUsize::new(0), std::io::stderr().is_terminal());
    let compute = |at: &[usize; 2]| {
        let cell = sweep.cell(*at);
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        if on_terminal && done.is_multiple_of(order.len().div_ceil(100)) {
            eprint!(
                "\r{}",
                language.fill("cli.progress", &[("1", &done.to_string()), ("2", &order.len().to_string())])
            );
        }
        cell
    };
    let cells: Vec<Cell> = order.par_iter().map(compute).collect();
    if on_terminal {
        eprint!("\r\x1b[K");
    }
    // If nothing ran, the fault is the scenario's and not some corner's.
    if let (true, Err(refusal)) = (cells.iter().all(|cell| cell.ending.is_none()), sweep.start([0, 0])) {
        return Err(io::explain(&refusal, language));
    }
    order.into_iter().zip(cells).for_each(|(at, cell)| grid.insert(at, cell));
    Ok(grid)
}

/// Each cell that has arrived, the first axis changing fastest.
fn document(scenario: &Scenario, problem: &Problem, grid: &SweepGrid, outcomes: &[Outcome]) -> Value {
    let basins = outcomes.contains(&Outcome::Minimizer).then(|| Basins::of(grid, problem));
    let cell = |(at, cell): ([usize; 2], &Cell)| {
        let values: Vec<f64> = grid.request.axes().zip(at).map(|(axis, index)| axis.value(index)).collect();
        let if_ran = |value| cell.ending.map(|_: Ending| value);
        let mut fields = json!({
            "values": values, "status": cell.status(), "steps": if_ran(json!(cell.steps)),
            "evaluations": if_ran(json!(cell.evaluations)), "residual": if_ran(json!(cell.residual)),
            "rate": cell.rate, "guaranteed": cell.guaranteed, "x": cell.x, "objectives": cell.objectives,
        });
        if outcomes.contains(&Outcome::Multiplier) {
            fields["multipliers"] = json!(cell.multipliers);
        }
        if let Some(basins) = &basins {
            fields["minimizer"] = json!(basins.reached(at).map(|basin| basin + 1));
        }
        if grid.request.covers_all_runs() {
            fields["run"] = json!(grid.run_at(at) + 1);
            fields["name"] = json!(scenario.runs[grid.run_at(at)].name);
        }
        fields
    };
    json!({"axes": grid.request.axes().collect::<Vec<_>>(), "cells": grid.cells().map(cell).collect::<Vec<_>>()})
}

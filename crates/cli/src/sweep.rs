//! `proxlab sweep`

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};

use proxlab_solver::analysis::{Axis, Cell, Grid, Request, Sweep, SweepError};
use proxlab_solver::formula::read_number;
use proxlab_solver::{Ending, Scenario};
use proxlab_words::{CsvStyle, Language};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::io::{self, Outcome};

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
pub fn main(arguments: &Arguments, language: Language) -> Outcome {
    let scenario = io::read_scenario(&arguments.file, language)?;
    let request = request(&scenario, usize::from(arguments.run) - 1, &arguments.vary, language)?;
    let grid = compute(&scenario, &request, language)?;
    io::print(language, |output| match arguments.format {
        Format::Csv => write_csv(output, &scenario, &grid, CsvStyle::Plain),
        Format::CsvEs => write_csv(output, &scenario, &grid, CsvStyle::DecimalComma),
        Format::Json => io::write_json(output, &document(&grid), &scenario, language),
    })?;
    Ok(ExitCode::SUCCESS)
}

/// Reads the axes given with `--vary`.
pub fn request(
    scenario: &Scenario,
    run: usize,
    axes: &[String],
    language: Language,
) -> Result<Request, String> {
    let refuse = |error| language.sweep_error(&error, scenario, run);
    let read = |text: &String| {
        let (name, range) = text.split_once('=').unwrap_or((text, ""));
        let parameter = scenario
            .find_parameter(run, name)
            .ok_or_else(|| refuse(SweepError::UnknownParameter(name.to_owned())))?;
        with_range(Axis::over(&parameter, USUAL_COUNT), range)
            .ok_or_else(|| language.fill("cli.bad-axis", &[("1", text)]))
    };
    match axes {
        [x] => Ok(Request { run, x: read(x)?, y: None }),
        [x, y] => Ok(Request { run, x: read(x)?, y: Some(read(y)?) }),
        _ => Err(refuse(SweepError::BadCount)),
    }
}

fn with_range(mut axis: Axis, range: &str) -> Option<Axis> {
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
pub fn compute(scenario: &Scenario, request: &Request, language: Language) -> Result<Grid, String> {
    let sweep =
        Sweep::new(scenario, request).map_err(|error| language.sweep_error(&error, scenario, request.run))?;
    let (order, done, on_terminal) = (request.order(), AtomicUsize::new(0), std::io::stderr().is_terminal());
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
    let mut grid = Grid::new(request);
    order.into_iter().zip(cells).for_each(|(at, cell)| grid.insert(at, cell));
    Ok(grid)
}

fn axes(grid: &Grid) -> impl Iterator<Item = &Axis> {
    [&grid.request.x].into_iter().chain(&grid.request.y)
}

/// Each cell with its parameters' values, the first axis changing fastest.
fn rows(grid: &Grid) -> impl Iterator<Item = (Vec<f64>, &Cell)> {
    let [columns, rows] = grid.request.shape();
    let places = (0..rows).flat_map(move |j| (0..columns).map(move |i| [i, j]));
    places.filter_map(|at| {
        Some((axes(grid).zip(at).map(|(axis, index)| axis.value(index)).collect(), grid.get(at)?))
    })
}

fn write_csv(
    output: &mut dyn Write,
    scenario: &Scenario,
    grid: &Grid,
    style: CsvStyle,
) -> std::io::Result<()> {
    let problem = &scenario.problem;
    let (n, m) =
        (problem.variables.len(), problem.minimize.len() + problem.maximize.len() + problem.saddle.len());
    let names = axes(grid)
        .map(|axis| axis.parameter.clone())
        .chain(["status", "steps", "evaluations", "residual", "rate", "guaranteed"].map(str::to_owned))
        .chain(problem.variables.iter().map(|name| format!("x.{name}")))
        .chain((1..=m).map(|i| format!("objective{i}")));
    write!(output, "{}{}", style.preamble(), style.line(names))?;
    rows(grid).try_for_each(|(values, cell)| {
        let if_ran = |value: f64| cell.ending.map(|_| value);
        let measures =
            [if_ran(cell.steps as f64), if_ran(cell.evaluations.into()), if_ran(cell.residual), cell.rate];
        let point = (0..n).map(|i| cell.x.get(i)).chain((0..m).map(|i| cell.objectives.get(i)));
        let fields = values
            .into_iter()
            .map(|value| style.number(Some(value)))
            .chain([cell.status().to_owned()])
            .chain(measures.map(|value| style.number(value)))
            .chain([cell.guaranteed.map_or(String::new(), |holds| holds.to_string())])
            .chain(point.map(|value| style.number(value.copied())));
        write!(output, "{}", style.line(fields))
    })
}

fn document(grid: &Grid) -> Value {
    let cell = |(values, cell): (Vec<f64>, &Cell)| {
        let if_ran = |value| cell.ending.map(|_: Ending| value);
        json!({
            "values": values, "status": cell.status(), "steps": if_ran(json!(cell.steps)),
            "evaluations": if_ran(json!(cell.evaluations)), "residual": if_ran(json!(cell.residual)),
            "rate": cell.rate, "guaranteed": cell.guaranteed, "x": cell.x, "objectives": cell.objectives,
        })
    };
    json!({"axes": axes(grid).collect::<Vec<_>>(), "cells": rows(grid).map(cell).collect::<Vec<_>>()})
}

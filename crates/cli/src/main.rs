//! The `proxlab` command.

mod gallery;
mod io;
mod plot;
mod run;
mod sweep;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use proxlab_words::Language;

/// Proximal-point and multiplier methods, step by step.
///
/// Exits with 2 when the input is refused. `run` exits with 1 when a run did not converge.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// The language of messages, headings and figures: en or es
    #[arg(long, global = true, default_value = "en", value_parser = language)]
    lang: Language,
}

#[derive(Subcommand)]
enum Command {
    /// Run a scenario and print its iteration table
    Run(run::Arguments),
    /// Draw one of a scenario's figures as SVG
    Plot(plot::Arguments),
    /// Run a scenario over the values of one parameter, or a grid of two
    Sweep(sweep::Arguments),
    /// List the gallery's examples, or print one as a scenario file
    Gallery(gallery::Arguments),
}

/// The exit code, or why the input is refused.
type Outcome = Result<ExitCode, String>;

fn language(tag: &str) -> Result<Language, &'static str> {
    Language::from_tag(tag).ok_or("expected en or es")
}

fn main() -> ExitCode {
    let Arguments { command, lang } = Arguments::parse();
    let outcome = match command {
        Command::Run(arguments) => run::main(&arguments, lang),
        Command::Plot(arguments) => plot::main(&arguments, lang),
        Command::Sweep(arguments) => sweep::main(&arguments, lang),
        Command::Gallery(arguments) => gallery::main(&arguments, lang),
    };
    outcome.unwrap_or_else(|message| {
        eprintln!("proxlab: {message}");
        ExitCode::from(2)
    })
}

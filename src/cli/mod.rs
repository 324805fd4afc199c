//! The `forage` command. Results go to standard output, and all else to standard error.

mod atlas_contests;
mod atlas_index;
mod claims;
mod contest;
mod destination;
mod draft;
mod evaluate;
mod export;
mod failure;
mod figure;
mod flags;
mod folder;
mod input;
mod keep;
mod output;
mod pack;
mod paths;
mod png;
mod policy;
mod signals;
mod size_study;
mod slurm;
mod slurm_request;
mod source;
mod stale;
mod sweep;
mod table;
mod theory;
mod threads;
mod train;

use std::process::ExitCode;

use clap::Parser;

use self::failure::Failure;

/// Foragers that learn to gather: an independent implementation of "Emergent aggregation from
/// collective foraging" (arXiv:2608.28046).
#[derive(Parser)]
#[command(name = "forage", version = version(), after_help = EXAMPLES)]
enum Command {
    /// Train a population, and report its efficiency and policy
    Train(train::Train),
    /// Measure a frozen policy: efficiency, Clark–Evans index and dense fraction
    Evaluate(evaluate::Evaluate),
    /// Let two frozen policies share a world, and compare their efficiencies
    Contest(contest::ContestCommand),
    /// Give the first-passage model's search times and crossover
    Theory(theory::Theory),
    /// Simulate the blind walker of Fig. 6, and print its results as JSON lines
    Walks(theory::WalksCommand),
    /// Turn a run file into a policy table, CSV data or the files of rl_opts
    Export(export::ExportCommand),
    /// Train and evaluate over a grid of settings; run it again to finish what is left
    Sweep(sweep::SweepCommand),
    /// Print the results in sweep folders as one CSV table
    Table(table::TableCommand),
    /// Print the results in sweep folders as one file of JSON lines, to send or open in the page
    Pack(table::Folders),
    /// Print an sbatch script that runs a sweep as a Slurm job array
    Slurm(slurm::Slurm),
    /// Draw one of the paper's figures, or give its data
    Figure(figure::FigureCommand),
    /// Print which of the paper's claims hold, as Markdown tables
    Claims(claims::ClaimsCommand),
    /// Play the atlas's contests between loners and followers that a folder lacks
    #[command(hide = true)]
    AtlasContests(atlas_contests::AtlasContests),
    /// Print which lines of a pack belong to each of the page's atlas files
    #[command(hide = true)]
    AtlasIndex(atlas_index::AtlasIndex),
}

const EXAMPLES: &str = "Examples:
  forage train --targets 20 --depletion-time 2 --visual-range 10 --episodes 1200
  forage evaluate --policy follow --visual-range 6 --json
  forage contest --residents ballistic --rivals follow --rival-count 10
  forage theory --depletion-time 11 --reactive-length 8
  forage sweep study.toml --out study && forage table study > study.csv";

fn version() -> String {
    let engine = crate::model::ENGINE_VERSION;
    let width = crate::model::Width::widest().name();
    format!("{} (engine {engine}, {width})", env!("CARGO_PKG_VERSION"))
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    signals::survive_size_limit();
    let outcome = match Command::parse() {
        Command::Train(command) => command.run(),
        Command::Evaluate(command) => command.run(),
        Command::Contest(command) => command.run(),
        Command::Theory(command) => command.run(),
        Command::Walks(command) => command.run(),
        Command::Export(command) => command.run(),
        Command::Sweep(command) => command.run(),
        Command::Table(command) => command.run(),
        Command::Pack(folders) => folders.print_pack(),
        Command::Slurm(command) => command.run(),
        Command::Figure(command) => command.run(),
        Command::Claims(command) => command.run(),
        Command::AtlasContests(command) => command.run(),
        Command::AtlasIndex(command) => command.run(),
    };
    let Err(failure) = outcome else { return ExitCode::SUCCESS };
    let (prefix, code) = match failure {
        Failure::BadInput(_) => ("error: ", 2),
        Failure::System(_) => ("error: ", 1),
        Failure::Interrupted(_) => ("", 130),
    };
    output::say(&format!("{prefix}{failure}"));
    ExitCode::from(code)
}

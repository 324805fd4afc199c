//! The files that a run can be turned into.

use super::table::GROUP_COLUMNS;
use super::{CsvStyle, DataTable, Datum, Link, npy_name, policy_table, rl_opts, write_run};
use crate::measure::{PolicySummary, round_to};
use crate::model::{Purpose, World, world_rng};
use crate::settings::{Choice, Settings};
use crate::study::SavedRun;

/// Trajectories end after this many rows, which any spreadsheet opens.
const TRAJECTORY_ROWS: u32 = 100_000;

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    /// The run file.
    Run,
    /// The learners' mean policy, as a policy table.
    Policy,
    /// η and R of every episode.
    Curves,
    /// Every agent's steps in a new world, with the policies frozen.
    Trajectories,
    /// The h-values, for `rl_opts`.
    HMatrix,
    /// Each episode's rewards, for `rl_opts`.
    Rewards,
}

impl Choice for Export {
    const ALL: &'static [Self] =
        &[Self::Run, Self::Policy, Self::Curves, Self::Trajectories, Self::HMatrix, Self::Rewards];
    const NAMES: &'static [&'static str] =
        &["run", "policy", "curves", "trajectories", "h_matrix", "rewards"];
}

impl SavedRun {
    /// The usual name of its run file.
    pub fn file_name(&self) -> String {
        format!("run-seed-{}-episode-{}.json", self.settings.seed, self.history.curve.len())
    }

    /// Where an export came from: the link with its settings and seed, and how far the run was.
    pub fn source(&self) -> String {
        describe_source(
            &self.settings,
            self.history.curve.len() as u32,
            self.history.started_from.as_deref(),
        )
    }
}

/// The words by which every export records its run.
pub fn describe_source(
    settings: &Settings,
    episodes_done: u32,
    started_from: Option<&str>,
) -> String {
    let start = started_from.map(|name| format!(" from {name}")).unwrap_or_default();
    format!("Foraging Lab {} after {episodes_done} episodes{start}", Link::to_lab(settings))
}

impl Export {
    /// A name for the file, and its bytes.
    pub fn of(self, run: &SavedRun, style: CsvStyle) -> (String, Vec<u8>) {
        let kind = self.name();
        let settings = &run.settings;
        let csv = |table| self.csv(table, run, style);
        match self {
            Self::Run => (run.file_name(), write_run(run)),
            Self::Policy => {
                csv(policy_table(&PolicySummary::of_learners(&run.policies, settings).mean))
            }
            Self::Curves => csv(curves(run)),
            Self::Trajectories => csv(trajectories(run, 0)),
            Self::HMatrix => (
                npy_name::write(kind, settings).0,
                rl_opts::write_h_matrix(&run.policies.as_played(settings)),
            ),
            Self::Rewards => (npy_name::write(kind, settings).0, rl_opts::write_rewards(run)),
        }
    }

    /// [`Self::Trajectories`] of the same world, beginning after `skip` steps.
    ///
    /// # Panics
    ///
    /// If that takes the world past [`World::MOST_STEPS`].
    pub fn trajectories_after(skip: u32, run: &SavedRun, style: CsvStyle) -> (String, Vec<u8>) {
        assert!(skip <= World::MOST_STEPS - run.settings.steps, "too many steps to skip");
        Self::Trajectories.csv(trajectories(run, skip), run, style)
    }

    fn csv(self, table: DataTable, run: &SavedRun, style: CsvStyle) -> (String, Vec<u8>) {
        (
            format!("{}-seed-{}.csv", self.name(), run.settings.seed),
            table.with_source(&run.source()).to_csv(style).into_bytes(),
        )
    }

    /// A sentence about the settings for which the name that [`Self::of`] gives has no room, if
    /// there are any.
    pub fn note_on_name(self, settings: &Settings) -> Option<String> {
        if !matches!(self, Self::HMatrix | Self::Rewards) {
            return None;
        }
        let (_, left_out) = npy_name::write(self.name(), settings);
        let pairs: Vec<String> =
            left_out.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        (!pairs.is_empty()).then(|| {
            format!("The file’s name would be too long, so it leaves out {}.", pairs.join(", "))
        })
    }
}

fn curves(run: &SavedRun) -> DataTable {
    let row = |(episode, &eta): (usize, &f64)| {
        let index = run.history.clark_evans_curve.get(episode).map(|&index| round_to(6, index));
        let all = [(episode as f64 + 1.0).into(), eta.into(), Datum::Number(index)];
        let groups = run.history.group_curves.iter().map(|curve| curve[episode].into());
        all.into_iter().chain(groups).collect()
    };
    let groups = run.settings.distinct_groups().into_iter().map(|it| GROUP_COLUMNS[it.index()]);
    DataTable {
        header: ["episode", "efficiency", "clark_evans"].into_iter().chain(groups).collect(),
        rows: run.history.curve.iter().enumerate().map(row).collect(),
    }
}

fn trajectories(run: &SavedRun, skip: u32) -> DataTable {
    let mut world = World::new(&run.settings);
    world.set_visual_range(run.settings.visual_range_after(run.history.curve.len() as u32));
    world.scatter(&mut world_rng(run.settings.seed, Purpose::Watching, 0));
    world.play(&run.policies, skip);
    let mut rows = Vec::new();
    for step in skip + 1..=skip + (TRAJECTORY_ROWS / run.settings.agents).min(run.settings.steps) {
        world.play(&run.policies, 1);
        for (number, agent) in (1u32..).zip(world.agents()) {
            let [x, y] = world.torus().coordinates(agent.position).map(|x| (x * 1e4).floor() / 1e4);
            let counts =
                [agent.counter as u8, agent.saw as u8, agent.tagged.into(), agent.paid.into()]
                    .map(f64::from);
            rows.push(
                [step.into(), number.into(), x, y]
                    .into_iter()
                    .chain(counts)
                    .map(Datum::from)
                    .collect(),
            );
        }
    }
    DataTable {
        header: vec!["step", "agent", "x", "y", "counter", "sight", "tagged", "paid"],
        rows,
    }
}

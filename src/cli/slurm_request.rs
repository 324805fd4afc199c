//! What a Slurm job array asks for, and what of that a cluster may refuse.

use crate::files::Study;
use crate::settings::Settings;

/// Agent-steps a second on one core: a slow node with a large population.
const CAUTIOUS_SPEED: f64 = 1e7;
const SPARE_MINUTES: f64 = 10.0;
/// Many partitions allow no more than a day.
const USUAL_MOST_MINUTES: f64 = 24.0 * 60.0;
/// The highest index under Slurm's default `MaxArraySize` of 1001.
const USUAL_MOST_TASKS: usize = 1000;
/// For the program, and for reading the folder's largest results.
const BASE_MEGABYTES: f64 = 256.0;

pub struct Request {
    /// Those that have something to do.
    pub tasks: usize,
    pub jobs: usize,
    pub megabytes: f64,
    /// The runs or scans that are dealt out to the tasks.
    pieces: usize,
    /// The minutes of the busiest task, if its cores share the work evenly.
    busiest: f64,
    /// The minutes of the longest piece of work, which may be left to one core at the end.
    longest: f64,
}

impl Request {
    pub fn new(study: &Study, most_tasks: usize, jobs: usize) -> Self {
        let pieces = match study {
            Study::Sweep(sweep) => sweep.run_count(),
            Study::FiniteSize(study) => study.scans().count(),
        };
        let tasks = pieces.min(most_tasks);
        let mut by_task = vec![0.0; tasks];
        let mut longest = 0.0f64;
        for (task, work) in work_by_task(study, tasks) {
            let minutes = work / CAUTIOUS_SPEED / 60.0;
            by_task[task] += minutes / jobs as f64;
            longest = longest.max(minutes);
        }
        let busiest = by_task.into_iter().fold(0.0, f64::max);
        let megabytes = (BASE_MEGABYTES + bytes_of_task(study, tasks, jobs) / 1e6).ceil();
        Self { tasks, jobs, megabytes, pieces, busiest, longest }
    }

    pub fn minutes(&self) -> f64 {
        (self.busiest + self.longest + SPARE_MINUTES).ceil()
    }

    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.tasks > USUAL_MOST_TASKS {
            warnings.push(format!(
                "Slurm refuses more than {USUAL_MOST_TASKS} tasks unless its MaxArraySize was \
                 raised, which scontrol show config tells. If it was not, use {}",
                self.flags_for(self.tasks * self.jobs)
            ));
        }
        if self.minutes() > USUAL_MOST_MINUTES {
            warnings.push(format!(
                "each task asks for {:.0} hours, and will wait for ever if that is more than its \
                 partition allows, which sinfo tells. {}",
                self.minutes() / 60.0,
                self.advice_on_time()
            ));
        }
        warnings
    }

    fn advice_on_time(&self) -> String {
        let room = USUAL_MOST_MINUTES - SPARE_MINUTES - self.longest;
        if room < self.longest {
            return format!(
                "One run alone may take {:.0} hours, so more tasks will not help enough: choose a \
                 partition for long jobs, or lower --time in the script if its nodes are fast",
                self.longest / 60.0
            );
        }
        // Work comes in whole pieces, so it never divides quite evenly.
        let factor = (1.1 * self.busiest / room).ceil() as usize;
        format!(
            "To stay within a day, use {}; or lower --time in the script, and submit it again \
             until all is done",
            self.flags_for(self.tasks * self.jobs * factor)
        )
    }

    /// The flags that give at least so many cores to an array of a usual size.
    fn flags_for(&self, cores: usize) -> String {
        let tasks = cores.div_ceil(self.jobs).min(self.pieces).min(USUAL_MOST_TASKS);
        format!("--tasks {tasks} --jobs {}", cores.min(self.pieces).div_ceil(tasks))
    }
}

/// Each piece of work in agent-steps, with the task that does it.
fn work_by_task(study: &Study, tasks: usize) -> Vec<(usize, f64)> {
    match study {
        Study::Sweep(sweep) => (0..tasks).cycle().zip(sweep.runs().map(|run| run.work())).collect(),
        Study::FiniteSize(study) => {
            let mut trainings: Vec<_> =
                study.shards(tasks).map(|(task, scan)| (task, scan.run)).collect();
            trainings.dedup();
            let trainings = trainings.into_iter().map(|(task, run)| (task, run.work()));
            let scans =
                study.shards(tasks).map(|(task, scan)| (task, scan.work_under(study.protocol())));
            scans.chain(trainings).collect()
        }
    }
}

/// A generous bound on what a task needs beyond [`BASE_MEGABYTES`].
fn bytes_of_task(study: &Study, tasks: usize, jobs: usize) -> f64 {
    let (training, planning) = match study {
        Study::Sweep(sweep) => (
            sweep.points().map(|point| bytes_of_training(&point)).fold(0.0, f64::max),
            500.0 * sweep.run_count() as f64,
        ),
        Study::FiniteSize(study) => {
            // A task holds all results in the folder, and the policies of its own trainings.
            let results: f64 = study.scans().map(|scan| 1e4 + 8.0 * f64::from(scan.starts)).sum();
            let agents: f64 = study.runs().map(|run| f64::from(run.settings.agents)).sum();
            let policies = 2e3 * agents * (4.0 / tasks as f64).min(1.0);
            let training = study.runs().map(|run| bytes_of_training(&run.settings));
            (training.fold(0.0, f64::max), results + policies)
        }
    };
    jobs as f64 * training + planning
}

fn bytes_of_training(settings: &Settings) -> f64 {
    let [agents, targets, episodes] =
        [settings.agents, settings.targets, settings.episodes].map(f64::from);
    // An agent has its policy in several copies, and remembers the targets that it depleted.
    let of_agent = 24e3 + 32.0 * f64::from(settings.depletion_time);
    16e6 + agents * of_agent + targets * 800.0 + episodes * 500.0
}

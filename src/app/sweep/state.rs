//! A sweep: its plan, the results that this browser has, and the work on the rest.

use std::rc::Rc;

use super::kept::{self, Kept};
use super::opened::Opened;
use super::plan::{check_fits, two_axes_of};
use super::queue::Queue;
use super::status::{Status, Tally};
use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::phrases::{self, plural};
use crate::app::pool::{Pool, worker_count};
use crate::app::requests::TimeTrial;
use crate::app::trainings::nearest_the_mean;
use crate::files::{CsvStyle, Link, results_table_in, write_result, write_sweep};
use crate::paper::{Part, quick_sweep};
use crate::plot::{Chart, sweep_heatmap, sweep_lines};
use crate::settings::{Choice, SETTINGS};
use crate::sorting::sort_by;
use crate::study::{Axis, Quantity, Results, Run, RunResult, Sample, Sweep, Warnings};
use crate::words::{say, word};

choices! {
    pub enum Action {
        StartOrPause = "run",
        DownloadTable = "table",
        DownloadEuropeanTable = "table-european",
        DownloadPlan = "file",
        DownloadResults = "results",
        ForgetResults = "forget",
    }
}

choices! {
    pub enum Drawing {
        Lines = "lines",
        Heatmap = "heatmap",
    }
}

pub struct Download {
    pub name: &'static str,
    pub media_type: &'static str,
    pub text: String,
}

pub struct Sweeper {
    device: Device,
    pub sweep: Sweep,
    pub quantity: Quantity,
    pub drawing: Drawing,
    /// Whether the form holds `sweep`, rather than something that was refused.
    is_plan_sound: bool,
    /// Whether `sweep` is only a grid that holds some results, whose own plan may have been larger.
    is_plan_guessed: bool,
    /// Every result that this browser has, of any sweep.
    results: Results,
    /// Those of this sweep, as they were last plotted.
    pub tally: Tally,
    /// The atlas, while it stands in for a plot that would be empty.
    precomputed: Option<Rc<Results>>,
    is_example: bool,
    is_storage_read: bool,
    /// The results that storage has yet to take. They are offered again with the next one.
    unsaved: Vec<RunResult>,
    saving: Saving,
    queue: Option<Queue>,
    /// Measures one worker's speed before the sweep starts.
    trial: Pool<TimeTrial>,
    trial_speed: Option<f64>,
    /// Whether the plot is out of date.
    pub is_stale: bool,
}

#[derive(PartialEq)]
enum Saving {
    Idle,
    Busy,
    /// Storage has refused results, and there has been no new one since.
    Refused,
}

impl Sweeper {
    /// With the latest plan in the note of [`kept`], or else the example.
    pub fn new(device: Device, note: &str) -> Self {
        let mut sweeper = Self {
            device,
            sweep: Sweep::default(),
            quantity: Quantity::ALL[0],
            drawing: Drawing::Lines,
            is_plan_sound: true,
            is_plan_guessed: false,
            results: Results::default(),
            tally: Tally::default(),
            precomputed: None,
            is_example: false,
            is_storage_read: false,
            unsaved: Vec::new(),
            saving: Saving::Idle,
            queue: None,
            trial: Pool::new(device, []),
            trial_speed: None,
            is_stale: true,
        };
        sweeper.set_plan(kept::plans(note).next().or_else(|| Some(quick_sweep())));
        sweeper
    }

    /// The keys that its link may have.
    pub fn keys() -> Vec<&'static str> {
        let settings = SETTINGS.iter().map(|setting| setting.name);
        settings.chain(Sweep::OPTIONS).chain(["show", "as", "vary"]).collect()
    }

    /// Follows what a link says. Gives whether the plan is another, and what is doubtful about it.
    pub fn open(&mut self, mut link: Link) -> Result<(bool, Option<Vec<String>>), String> {
        for name in ["show", "as"] {
            self.set_option(&link.take(name).unwrap_or_default());
        }
        if link.is_empty() {
            return Ok((false, None));
        }
        let mut warnings = Warnings::default();
        let sweep = link.sweep_with_warnings(&mut warnings).map_err(|fault| fault.to_string())?;
        check_fits(&sweep)?;
        // Varied settings have no fixed value in a link, so compare links and not sweeps.
        let is_new = Link::to_sweep(&sweep) != Link::to_sweep(&self.sweep);
        if is_new {
            self.set_plan(Some(sweep));
        }
        Ok((is_new, Some(warnings.lines())))
    }

    pub fn link(&self) -> Link {
        Link::to_sweep(&self.sweep).and("show", self.quantity.name()).and("as", self.drawing.name())
    }

    /// Plots the quantity, or in the way, that has this name.
    pub fn set_option(&mut self, name: &str) {
        self.quantity = Quantity::named(name).unwrap_or(self.quantity);
        self.drawing = Drawing::named(name).unwrap_or(self.drawing);
        self.is_stale = true;
    }

    /// A change of plan stops the workers. The finished runs are kept, and reused where they fit.
    /// A plan that was refused leaves the last one, which cannot be started meanwhile.
    pub fn set_plan(&mut self, sweep: Option<Sweep>) {
        self.is_plan_sound = sweep.is_some();
        self.is_stale = true;
        let Some(sweep) = sweep.filter(|sweep| *sweep != self.sweep) else { return };
        self.is_plan_guessed = false;
        self.is_example = Link::to_sweep(&sweep) == Link::to_sweep(&quick_sweep());
        let middle = sweep.points().nth(sweep.point_count() / 2).unwrap_or_default();
        self.trial = Pool::new(self.device, [TimeTrial(middle)]);
        (self.sweep, self.queue, self.trial_speed) = (sweep, None, None);
    }

    pub fn list_kept(&self, note: &str) -> Vec<Kept> {
        kept::list(note, &self.results)
    }

    pub fn show_kept(&mut self, kept: Kept) {
        self.set_plan(Some(kept.sweep));
        self.is_plan_guessed = kept.is_guessed;
    }

    /// The note with this plan as its latest, if the plan is the user's own and has work behind it.
    pub fn note_plan(&self, note: &str) -> Option<String> {
        let has_work = self.is_started() || !self.own_results().is_empty();
        (has_work && !self.is_plan_guessed).then(|| kept::with_plan(note, &self.sweep))
    }

    /// Gives the file that the action asks for, if it does.
    pub fn act(&mut self, action: Action) -> Option<Download> {
        let file = |name, media_type, text| Some(Download { name, media_type, text });
        let table =
            |style| file("sweep.csv", "text/csv", results_table_in(style, self.own_results()));
        match action {
            Action::DownloadTable => return table(CsvStyle::Plain),
            Action::DownloadEuropeanTable => return table(CsvStyle::European),
            Action::DownloadPlan if !self.is_plan_sound => {}
            Action::DownloadPlan => {
                return file("sweep.toml", "application/toml", write_sweep(&self.sweep));
            }
            Action::DownloadResults => {
                let pack = self.own_results().into_iter().map(write_result).collect();
                return file("results.jsonl", "application/jsonl", pack);
            }
            Action::StartOrPause => self.start_or_pause(),
            Action::ForgetResults => {
                (self.results, self.queue) = (Results::default(), None);
                self.unsaved.clear();
            }
        }
        self.is_stale = true;
        None
    }

    fn start_or_pause(&mut self) {
        match &mut self.queue {
            Some(queue) if queue.is_running() => queue.set_running(false, self.device.now()),
            // The click itself may end an entry, a frame before the button is disabled.
            _ if !self.is_plan_sound => {}
            Some(queue) => queue.set_running(true, self.device.now()),
            None => {
                let to_do = self.sweep.runs().filter(|run| !self.results.contains(run));
                self.queue = Some(Queue::start(self.device, to_do.collect()));
            }
        }
    }

    pub fn is_started(&self) -> bool {
        self.queue.is_some()
    }

    /// Takes the results that its workers have sent, and gives them more to do.
    pub fn update(&mut self) {
        let Some(queue) = &mut self.queue else { return };
        let results = queue.update();
        self.is_stale |= self.queue.take_if(|queue| queue.has_ended()).is_some();
        self.keep(results);
    }

    /// What it does only while it is on show: it times a worker, and fetches the example's result,
    /// which stands in until the example is started.
    pub fn frame(&mut self) {
        if let Some((_, speed)) = self.trial.update().pop() {
            self.trial_speed = Some(speed);
        }
        let is_wanted = self.is_example && self.queue.is_none() && self.tally.runs_done == 0;
        let fetch = || self.device.atlas(vec![Part::of_point(&quick_sweep().settings)]);
        let precomputed = is_wanted.then(fetch).flatten();
        self.is_stale |= precomputed.is_some() != self.precomputed.is_some();
        self.precomputed = precomputed;
    }

    fn keep(&mut self, results: Vec<RunResult>) {
        for result in results {
            if !self.results.contains(&result.run) {
                self.results.insert(result.clone());
                self.unsaved.push(result);
                self.is_stale = true;
                if self.saving == Saving::Refused {
                    self.saving = Saving::Idle;
                }
            }
        }
    }

    pub fn take_stored(&mut self, results: Vec<RunResult>) {
        for result in results {
            self.results.insert(result);
        }
        self.is_storage_read = true;
        self.is_stale = true;
    }

    /// The results to store now. [`Self::note_saved`] must follow before it gives any more.
    pub fn take_unsaved(&mut self) -> Option<Vec<RunResult>> {
        if self.saving != Saving::Idle || self.unsaved.is_empty() {
            return None;
        }
        self.saving = Saving::Busy;
        Some(std::mem::take(&mut self.unsaved))
    }

    pub fn note_saved(&mut self, refused: Vec<RunResult>) {
        self.saving = if refused.is_empty() { Saving::Idle } else { Saving::Refused };
        // All results may have been forgotten in the meantime.
        self.unsaved
            .extend(refused.into_iter().filter(|result| self.results.contains(&result.run)));
    }

    /// Plans the sweep file if one came, and else a noted plan or the smallest grid that has the
    /// results. Adds its faults to `opened`, and gives whether it has a plan from them, and its remarks.
    pub fn take_opened(&mut self, opened: &mut Opened, note: &str) -> (bool, String) {
        let runs: Vec<Run> = opened.results.iter().map(|result| result.run).collect();
        let mut remarks = Vec::new();
        let results: Results = opened.results.iter().cloned().collect();
        let has_them_all = |plan: &Sweep| {
            !runs.is_empty() && kept::runs_done(plan, &results).len() == results.all().len()
        };
        let known = opened.sweep.take().or_else(|| kept::plans(note).find(has_them_all));
        let is_guessed = known.is_none();
        let sweep = known.or_else(|| Sweep::covering(&runs));
        let sweep = sweep.map(|sweep| two_axes_of(sweep, &mut remarks));
        let has_plan = matches!(sweep, Some(Ok(_)));
        match sweep {
            Some(Ok(sweep)) => self.show_kept(Kept { sweep, is_guessed, label: String::new() }),
            Some(Err(cause)) => opened.add_fault(phrases::explain(cause)),
            None if !opened.has_faults() => opened.add_fault(word("sweep.no-files").into()),
            None => {}
        }
        self.keep(std::mem::take(&mut opened.results));
        let shown = self.own_results().len();
        if shown < runs.len() {
            remarks.push(say!("sweep.not-all-shown", shown, results = runs.len()));
        }
        (has_plan, remarks.join(" "))
    }

    fn own_results(&self) -> Vec<&RunResult> {
        let samples = self.results.of_sweep(&self.sweep).into_iter();
        let mut own: Vec<_> = samples.flat_map(|sample| sample.results).collect();
        sort_by(&mut own, |a, b| a.order(b));
        own
    }

    fn plotted(&self) -> Vec<Sample<'_>> {
        self.precomputed.as_deref().unwrap_or(&self.results).of_sweep(&self.sweep)
    }

    pub fn shows_precomputed(&self) -> bool {
        self.precomputed.is_some()
    }

    /// The training that stands for a spot of the plot.
    pub fn result_at(&self, point: usize) -> Option<RunResult> {
        let sample = self.plotted().into_iter().nth(point)?;
        sample.results.get(nearest_the_mean(&sample, self.quantity)).copied().cloned()
    }

    /// Brings the tally up to date, and gives the plot and the source that its exports name.
    pub fn redraw(&mut self) -> (Chart, String) {
        self.is_stale = false;
        self.tally = Tally::of(&self.sweep, &self.results.of_sweep(&self.sweep));
        let samples = self.plotted();
        // With nothing varied, the one point stands on an axis of its own.
        let lone = [Axis::at("visual_range", &self.sweep.settings)];
        let axes = if self.sweep.axes.is_empty() { &lone[..] } else { &self.sweep.axes };
        let chart = match self.drawing {
            Drawing::Lines => sweep_lines(axes, &samples, self.quantity),
            Drawing::Heatmap => sweep_heatmap(axes, &samples, self.quantity),
        };
        let runs =
            plural(samples.iter().map(|sample| sample.results.len()).sum(), word("noun.run"));
        (chart, format!("Foraging Lab {} with {runs} done", Link::to_sweep(&self.sweep)))
    }

    /// While a field is being typed in, a click on Start ends the entry, and may mend the plan.
    pub fn can_start(&self, is_typing: bool) -> bool {
        (self.is_plan_sound || is_typing) && self.is_storage_read
    }

    pub fn is_running(&self) -> bool {
        self.queue.as_ref().is_some_and(Queue::is_running)
    }

    pub fn status(&self) -> Status {
        let workers = worker_count(self.device.cores());
        let status =
            self.tally.status(self.queue.as_ref(), workers, self.trial_speed, self.device.now());
        match status.is_done && self.is_plan_guessed {
            true => Status { text: word("sweep.perhaps-not-all").into(), ..status },
            false => status,
        }
    }
}

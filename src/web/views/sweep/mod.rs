//! The Sweep view: plan a grid of trainings, run it on every core, and watch the plot fill in.

mod display;
mod files;
mod plan;
mod pool;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use wasm_bindgen_futures::spawn_local;
use web_sys::Element;

use self::display::Display;
use self::plan::PlanForm;
use self::pool::Pool;
use super::view::{Deliver, Delivery, View};
use crate::app::messages::{Event, Program, Task};
use crate::app::storage::Store;
use crate::app::sweep::plan::{check_fits, two_axes_of};
use crate::app::sweep::{Opened, Queue};
use crate::app::{phrases, saved_runs};
use crate::files::{CsvStyle, Link, read_results, results_table_in, write_result, write_sweep};
use crate::paper::{Part, quick_sweep};
use crate::settings::SETTINGS;
use crate::sorting::sort_by;
use crate::study::{Results, Run, RunResult, Sweep, Warnings};
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::storage::Database;
use crate::web::browser::worker::Worker;
use crate::web::browser::{address, atlas, notice, transfer};
use crate::words::{say, word};

/// The keys that its link may have.
pub fn keys() -> Vec<&'static str> {
    let settings = SETTINGS.iter().map(|setting| setting.name);
    settings.chain(Sweep::OPTIONS).chain(display::OPTIONS).chain(["vary"]).collect()
}

pub struct SweepView {
    me: Weak<RefCell<Self>>,
    root: Element,
    deliver: Deliver,
    form: PlanForm,
    display: Display,
    sweep: Sweep,
    /// Whether the form holds `sweep`, rather than something that was refused.
    is_plan_sound: bool,
    is_example: bool,
    /// Whether a field is being typed in. A click on Start then ends the entry, and may mend the plan.
    is_typing: bool,
    /// Every result that this browser has, of any sweep.
    results: Results,
    /// The atlas, while it stands in for a plot that would be empty.
    precomputed: Option<Rc<Results>>,
    is_storage_read: bool,
    /// The results that storage has yet to take. They are offered again with the next one.
    unsaved: Vec<RunResult>,
    is_saving: bool,
    pool: Option<Pool>,
    /// Measures one worker's speed before the sweep starts.
    trial: Option<Worker>,
    trial_speed: Option<f64>,
}

impl SweepView {
    pub fn new(deliver: Deliver) -> Shared<Self> {
        let root = dom::from_template("sweep");
        let view = Rc::new_cyclic(|me: &Weak<RefCell<Self>>| {
            let plan = root.find(".plan");
            dom::listen(me, &root, "click", |view, event| view.on_action(&dom::action(event)));
            dom::listen(me, &plan, "input", |view, event| {
                view.is_typing = true;
                view.form.preview(event);
            });
            dom::listen(me, &plan, "focusout", |view, _| view.is_typing = false);
            dom::listen(me, &plan, "change", Self::on_plan_change);
            dom::listen(me, &root.find(".plot-options"), "change", |view, _| {
                view.display.mark_stale();
                address::replace(&view.link());
            });
            dom::listen(me, &root.find(".downloads"), "change", Self::on_files);
            dom::listen(me, &root, "drop", Self::on_files);
            dom::listen(me, &root, "dragover", |_, event| event.prevent_default());
            let chooser = Weak::clone(me);
            RefCell::new(Self {
                me: Weak::clone(me),
                form: PlanForm::new(plan),
                display: Display::new(&root, move |point| {
                    dom::update(&chooser, move |view| view.play(point))
                }),
                root,
                deliver,
                sweep: Sweep::default(),
                is_plan_sound: true,
                is_example: false,
                is_typing: false,
                results: Results::default(),
                precomputed: None,
                is_storage_read: false,
                unsaved: Vec::new(),
                is_saving: false,
                pool: None,
                trial: None,
                trial_speed: None,
            })
        });
        view.borrow_mut().show_plan(quick_sweep());
        dom::when_done(&Rc::downgrade(&view), files::from_storage(), Self::take_stored);
        view
    }

    fn take_stored(&mut self, stored: Option<Opened>) {
        self.root.find(".not-saving").set_shown(stored.is_none());
        let stored = stored.unwrap_or_default();
        if stored.has_faults() {
            notice::remark(&say!("sweep.done-again", faults = stored.fault_summary()));
        }
        for result in stored.results {
            self.results.insert(result);
        }
        self.is_storage_read = true;
        self.display.mark_stale();
    }

    fn show_plan(&mut self, sweep: Sweep) {
        self.form.show(&sweep);
        self.set_sweep(sweep);
    }

    /// A change of plan stops the workers. The finished runs are kept, and reused where they fit.
    fn set_sweep(&mut self, sweep: Sweep) {
        self.is_plan_sound = true;
        self.display.mark_stale();
        if sweep != self.sweep {
            self.is_example = Link::to_sweep(&sweep) == Link::to_sweep(&quick_sweep());
            self.sweep = sweep;
            self.pool = None;
            self.start_trial();
        }
    }

    fn start_trial(&mut self) {
        let trial = Worker::start(Program::Full, &self.me, Self::on_trial_event)
            .on_retry(&self.me, Self::start_trial);
        let middle = self.sweep.points().nth(self.sweep.point_count() / 2).unwrap_or_default();
        trial.send(Task::TimeTrial(middle));
        self.trial = Some(trial);
        self.trial_speed = None;
    }

    fn on_plan_change(&mut self, event: &web_sys::Event) {
        self.is_typing = false;
        match self.form.take_change(event) {
            Some(sweep) => self.set_sweep(sweep),
            None => self.is_plan_sound = false,
        }
        self.display.mark_stale();
        address::push(&self.link());
    }

    /// The example shows its finished result until it is started.
    fn look_for_precomputed(&mut self) {
        let is_wanted = self.is_example && self.pool.is_none() && self.display.is_empty();
        let part = || Part::of_point(&quick_sweep().settings);
        let precomputed = is_wanted.then(|| atlas::with_parts([part()])).flatten();
        if precomputed.is_some() != self.precomputed.is_some() {
            self.display.mark_stale();
        }
        self.precomputed = precomputed;
    }

    fn own_results(&self) -> Vec<&RunResult> {
        let mut own: Vec<_> = self
            .results
            .of_sweep(&self.sweep)
            .into_iter()
            .flat_map(|sample| sample.results)
            .collect();
        sort_by(&mut own, |a, b| a.order(b));
        own
    }

    fn on_action(&mut self, action: &str) {
        match (action, &mut self.pool) {
            ("run", Some(pool)) if pool.queue.is_running() => pool.set_running(false),
            // The click itself may end an entry, a frame before the button is disabled.
            ("run" | "file", _) if !self.is_plan_sound => return,
            ("run", Some(pool)) => pool.set_running(true),
            ("run", None) => {
                notice::clear();
                let to_do = self.sweep.runs().filter(|run| !self.results.contains(run));
                let pool = Pool::start(Queue::new(to_do.collect(), pool::size()), |worker| {
                    Worker::start(Program::Full, &self.me, move |view, event| {
                        view.on_pool_event(worker, event)
                    })
                });
                self.pool = Some(pool).filter(|pool| !pool.queue.is_finished());
            }
            ("table", _) => self.download_table(CsvStyle::Plain),
            ("table-european", _) => self.download_table(CsvStyle::European),
            ("file", _) => transfer::download(
                "sweep.toml",
                "application/toml",
                write_sweep(&self.sweep).as_bytes(),
            ),
            ("results", _) => {
                let pack: String = self.own_results().into_iter().map(write_result).collect();
                transfer::download("results.jsonl", "application/jsonl", pack.as_bytes());
            }
            ("forget", _)
                if dom::window().confirm_with_message(
                    &self.root.find("[data-action=forget]").get("data-confirm"),
                ) == Ok(true) =>
            {
                self.results = Results::default();
                self.pool = None;
                self.unsaved.clear();
                spawn_local(Database.clear(Store::Results));
            }
            _ => return,
        }
        self.display.mark_stale();
    }

    fn download_table(&self, style: CsvStyle) {
        let table = results_table_in(style, self.own_results());
        transfer::download("sweep.csv", "text/csv", table.as_bytes());
    }

    fn play(&mut self, point: usize) {
        let results = self.precomputed.as_deref().unwrap_or(&self.results);
        let samples = results.of_sweep(&self.sweep);
        if let Some(result) =
            samples.get(point).and_then(|sample| sample.results.first().copied().cloned())
        {
            (self.deliver)(Delivery::Result(Box::new(result)));
        }
    }

    fn on_trial_event(&mut self, event: Event) {
        match event {
            Event::Speed(speed) => self.trial_speed = Some(speed),

            _ => return,
        }
        self.trial = None;
        self.display.mark_stale();
    }

    fn on_pool_event(&mut self, worker: usize, event: Event) {
        let Some(pool) = &mut self.pool else { return };
        match event {
            Event::Progress(progress) => pool.queue.note_progress(worker, progress.work),
            Event::Computed(line) => {
                pool.queue.note_finished(worker);
                pool.assign_runs();
                self.pool.take_if(|pool| pool.queue.is_finished());
                self.keep(read_results(line.as_bytes()).flatten().collect());
            }
            Event::Failed(_) => {
                self.pool = None;
                self.display.mark_stale();
            }
            _ => {}
        }
    }

    fn keep(&mut self, mut results: Vec<RunResult>) {
        results.retain(|result| !self.results.contains(&result.run));
        for result in &results {
            self.results.insert(result.clone());
        }
        self.display.mark_stale();
        self.unsaved.extend(results);
        self.save_results();
    }

    fn save_results(&mut self) {
        if self.is_saving || self.unsaved.is_empty() {
            return;
        }
        self.is_saving = true;
        let results = std::mem::take(&mut self.unsaved);
        dom::when_done(&self.me, saved_runs::save_results(&Database, results), |view, refused| {
            view.is_saving = false;
            view.root.find(".not-saving").set_shown(!refused.is_empty());
            if refused.is_empty() {
                view.save_results();
            }
            // All results may have been forgotten in the meantime.
            let is_wanted = |result: &RunResult| view.results.contains(&result.run);
            view.unsaved.extend(refused.into_iter().filter(is_wanted));
        });
    }

    fn on_files(&mut self, event: &web_sys::Event) {
        let chosen = transfer::files_of(event);
        let is_folder = dom::target(event).has_attribute("webkitdirectory");
        if !chosen.is_empty() {
            dom::when_done(&self.me, files::from_files(chosen, is_folder), Self::take_opened);
        }
    }

    /// Shows the sweep file if one came, and else the sweep that the results make up.
    fn take_opened(&mut self, mut opened: Opened) {
        notice::clear();
        let runs: Vec<Run> = opened.results.iter().map(|result| result.run).collect();
        let mut remarks = Vec::new();
        let sweep = opened.sweep.take().or_else(|| Sweep::covering(&runs));
        match sweep.map(|sweep| two_axes_of(sweep, &mut remarks)) {
            Some(Ok(sweep)) => self.show_plan(sweep),
            Some(Err(cause)) => opened.add_fault(phrases::sentence(cause)),
            None if !opened.has_faults() => opened.add_fault(word("sweep.no-files").into()),
            None => {}
        }
        notice::problem(&opened.fault_summary());
        self.form.warn(&opened.warnings);
        self.keep(opened.results);
        let shown = self.own_results().len();
        if shown < runs.len() {
            remarks.push(say!("sweep.not-all-shown", shown, results = runs.len()));
        }
        notice::remark(&remarks.join(" "));
        address::push(&self.link());
    }
}

impl View for SweepView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        self.display.take_options(&mut link);
        if !link.is_empty() {
            let mut warnings = Warnings::default();
            let sweep = link.sweep_with_warnings(&mut warnings).map_err(|fault| fault.to_string());
            match sweep.and_then(|sweep| check_fits(&sweep).map(|()| sweep)) {
                // Varied settings have no fixed value in a link, so compare links and not sweeps.
                Ok(sweep) if Link::to_sweep(&sweep) == Link::to_sweep(&self.sweep) => {}
                Ok(sweep) => self.show_plan(sweep),
                Err(cause) => return notice::problem(&say!("sweep.bad-link", cause)),
            }
            self.form.warn(&warnings.lines());
        }
    }

    fn link(&self) -> Link {
        self.display.add_options(Link::to_sweep(&self.sweep))
    }

    fn frame(&mut self, now: f64) {
        self.look_for_precomputed();
        self.display.show_results(&self.sweep, &self.results, self.precomputed.as_deref(), now);
        let can_start = (self.is_plan_sound || self.is_typing) && self.is_storage_read;
        self.display.show_status(
            self.pool.as_ref().map(|pool| &pool.queue),
            self.trial_speed,
            can_start,
        );
    }
}

//! One frozen population, started again and again while the histogram of its m builds up.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use super::atlas;
use super::dom::{self, Node, Shared};
use super::plot::Plot;
use super::worker::{self, Kind, Worker};
use crate::plot::{dense_histogram_chart, dense_phase_chart};
use crate::settings::Settings;
use crate::study::{FiniteSize, Part, Protocol, Results, Run, RunResult, Size};
use crate::web::messages::{Command, Event, Moment, Watch};
use crate::words::{say, word};

/// The first starts are shown in many pictures, and the later ones in few.
const SLOW_STARTS: usize = 3;
const PICTURES: [u32; 2] = [30, 3];
const MS_BETWEEN_PICTURES: f64 = 90.0;
/// A start's outcome stays in view this long.
const MS_AFTER_A_START: [f64; 2] = [900.0, 350.0];
const MOST_STARTS: usize = 500;

/// A training of a finite-size study, and the visual range at which it is started.
#[derive(Clone, Copy)]
pub struct Population {
    pub protocol: Protocol,
    pub run: Run,
    pub visual_range: f64,
}

impl Population {
    /// The one whose starts have exactly these settings.
    pub fn at(results: &Results, protocol: Protocol, point: &Settings) -> Option<Self> {
        let starts = results.starts_under(protocol).find(|it| it.scan().settings() == *point)?;
        Some(Self { protocol, run: starts.run, visual_range: starts.visual_range })
    }

    /// A size's first training, as near to this visual range as the study allows.
    pub fn near(study: &FiniteSize, size: &Size, wanted: f64) -> Option<Self> {
        let (protocol, starts) = (study.protocol(), size.at(size.range_nearest(wanted)?).next()?);
        let visual_range = match protocol {
            Protocol::TrainedOnce => wanted,
            Protocol::TrainedAtEachRange => starts.visual_range,
        };
        Some(Self { protocol, run: starts.run, visual_range })
    }

    /// The smallest size that has an onset, at that onset, where the two states differ most.
    pub fn first_choice(study: &FiniteSize) -> Option<Self> {
        study
            .curves()
            .iter()
            .find_map(|size| Self::near(study, size, study.range_near_onset(size)?))
    }

    /// The settings of its starts.
    pub fn point(&self) -> Settings {
        Settings { visual_range: self.visual_range, ..self.run.settings }
    }

    /// The atlas, once this training's part has arrived.
    pub fn atlas(&self) -> Option<Rc<Results>> {
        atlas::with_parts([Part::of_point(&self.run.settings)])
    }
}

pub struct Restarts {
    me: Weak<RefCell<Self>>,
    root: Element,
    world: Shared<Plot>,
    histogram: Shared<Plot>,
    player: Option<(Worker, Settings)>,
    /// m of each finished start.
    outcomes: Vec<f64>,
    /// The steps of one start.
    length: u32,
    /// How far the start in progress is.
    steps: u32,
    /// `None` while a request is under way.
    next_request: Option<f64>,
    is_playing: bool,
}

impl Restarts {
    /// Fills `holder`.
    pub fn new(holder: &Element) -> Shared<Self> {
        let root = dom::from_template("restarts");
        holder.add(&root);
        Rc::new_cyclic(|me| {
            dom::listen(me, &root.find("[data-action=play]"), "click", |it: &mut Self, _| {
                it.set_playing(!it.is_playing)
            });
            RefCell::new(Self {
                me: Weak::clone(me),
                world: Plot::new(&root.find(".world")),
                histogram: Plot::new(&root.find(".histogram")),
                root,
                player: None,
                outcomes: Vec::new(),
                length: 1,
                steps: 0,
                next_request: None,
                is_playing: false,
            })
        })
    }

    /// Begins with this result of the population's training, or of another with its settings.
    pub fn start(&mut self, population: &Population, result: &RunResult) {
        let point = Settings { visual_range: population.visual_range, ..result.run.settings };
        let player = Worker::start(Kind::Lab, &self.me, |restarts, event| match event {
            Event::Reel(reel) => {
                reel.moments.last().into_iter().for_each(|moment| restarts.show(moment))
            }
            Event::Failed(cause) => worker::report_failure(&cause),
            _ => {}
        });
        player.send(&Command::Show(point, result.tables()));
        let player = player.on_retry(&self.me, {
            let population = *population;
            let result = result.clone();
            move |restarts| restarts.start(&population, &result)
        });
        self.player = Some((player, point));
        self.length = population.protocol.steps(&point);
        self.steps = 0;
        self.next_request = Some(0.0);
        self.root
            .find("h2")
            .set_symbols(&format!("N_a = {}, r_v = {}", point.agents, point.visual_range));
        self.outcomes.clear();
        self.show_outcomes();
        self.set_playing(!dom::prefers_reduced_motion());
    }

    fn set_playing(&mut self, is_playing: bool) {
        self.is_playing = is_playing;
        let label = if is_playing { word("lab.pause") } else { word("restarts.play") };
        self.root.find("[data-action=play]").set_text(label);
    }

    fn pace(&self) -> usize {
        usize::from(self.outcomes.len() >= SLOW_STARTS)
    }

    pub fn frame(&mut self, now: f64) {
        let Some((player, _)) = &self.player else { return };
        let is_blank = self.steps == 0 && self.outcomes.is_empty();
        if (self.is_playing || is_blank) && self.next_request.take_if(|when| now >= *when).is_some()
        {
            let skip = self.length.div_ceil(PICTURES[self.pace()]).min(self.length - self.steps);
            player.send(&Command::Watch(Watch {
                new_world: self.steps == 0,
                skip,
                ..Watch::default()
            }));
        }
        [&self.world, &self.histogram].iter().for_each(|plot| plot.borrow_mut().frame());
    }

    fn show(&mut self, moment: &Moment) {
        let Some((_, settings)) = &self.player else { return };
        let title = say!("restarts.title", start = self.outcomes.len() + 1, step = moment.step);
        let places: Vec<[f32; 2]> = moment.bodies.iter().map(|body| body.at).collect();
        let (chart, dense_fraction) = dense_phase_chart(title, settings.box_size, &places);
        self.world.borrow_mut().show(chart);
        self.steps = moment.step % self.length;
        let wait =
            if self.steps == 0 { MS_AFTER_A_START[self.pace()] } else { MS_BETWEEN_PICTURES };
        self.next_request = Some(dom::now() + wait);
        if self.steps == 0 {
            self.outcomes.push(dense_fraction);
            self.show_outcomes();
            self.set_playing(self.is_playing && !self.outcomes.len().is_multiple_of(MOST_STARTS));
        }
    }

    fn show_outcomes(&self) {
        self.histogram.borrow_mut().show(dense_histogram_chart(&self.outcomes));
        let (tally, starts) = (self.root.find(".outcomes"), self.outcomes.len());
        let gathered = self.outcomes.iter().filter(|&&fraction| fraction > 0.0).count();
        tally.set("data-value", &starts.to_string());
        tally.set_text(&say!("restarts.tally", gathered, starts));
    }
}

//! One frozen population, started again and again while the histogram of its m builds up.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use super::plot::Plot;
use crate::app::figures::Population;
use crate::app::messages::{Command, Event, Moment, Program, Watch};
use crate::plot::{dense_histogram_chart, dense_phase_chart};
use crate::settings::Settings;
use crate::study::RunResult;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::worker::Worker;
use crate::words::{say, word};

/// The first starts are shown in many pictures, and the later ones in few.
const SLOW_STARTS: usize = 3;
const PICTURES: [u32; 2] = [30, 3];
const MS_BETWEEN_PICTURES: f64 = 90.0;
/// A start's outcome stays in view this long.
const MS_AFTER_A_START: [f64; 2] = [900.0, 350.0];
const MOST_STARTS: usize = 500;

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
        let player = Worker::start(Program::Lab, &self.me, |restarts, event| {
            if let Event::Steps(batch) = event
                && let Some(moment) = batch.moments.last()
            {
                restarts.show(moment);
            }
        });
        player.send(Command::Show(point, result.tables()));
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
            player.send(Command::Watch(Watch {
                new_world: self.steps == 0,
                skip,
                ..Watch::default()
            }));
        }
        for plot in [&self.world, &self.histogram] {
            plot.borrow_mut().frame();
        }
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
        let tally = self.root.find(".outcomes");
        let starts = self.outcomes.len();
        let gathered = self.outcomes.iter().filter(|&&fraction| fraction > 0.0).count();
        tally.set("data-value", &starts.to_string());
        tally.set_text(&say!("restarts.tally", gathered, starts));
    }
}

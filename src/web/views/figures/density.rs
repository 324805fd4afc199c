//! One half of Fig. 4a, building up as its world is played.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use crate::app::messages::{Command, Event, Program, Watch};
use crate::measure::Occupancy;
use crate::model::PolicyTable;
use crate::plot::density_chart;
use crate::settings::Settings;
use crate::study::{EVALUATION_STEPS, MEASURED_STEPS, RunResult};
use crate::web::browser::dom::{self, Shared};
use crate::web::browser::worker::Worker;
use crate::web::widgets::plot::Plot;

/// Together they make the map take about twelve seconds.
const STEPS_AT_ONCE: u32 = 50;
const MS_BETWEEN_REQUESTS: f64 = 120.0;

pub struct LiveDensity {
    letter: &'static str,
    settings: Settings,
    worker: Worker,
    occupancy: Occupancy,
    plot: Shared<Plot>,
    /// `None` while a request is under way.
    next_request: Option<f64>,
}

impl LiveDensity {
    pub fn start(letter: &'static str, result: &RunResult, plot: &Shared<Plot>) -> Shared<Self> {
        let settings = result.run.settings;
        Rc::new_cyclic(|me| {
            let worker = Self::start_worker(me.clone(), settings, result.tables());
            // With reduced motion, the finished map that is already drawn stays.
            let next_request = (!dom::prefers_reduced_motion()).then_some(0.0);
            RefCell::new(Self {
                letter,
                settings,
                worker,
                occupancy: Occupancy::default(),
                plot: Rc::clone(plot),
                next_request,
            })
        })
    }

    fn start_worker(
        me: Weak<RefCell<Self>>,
        settings: Settings,
        tables: Vec<PolicyTable>,
    ) -> Worker {
        let worker = Worker::start(Program::Lab, &me, Self::on_event);
        worker.send(Command::Show(settings, tables.clone()));
        worker.on_retry(&me.clone(), move |density| {
            density.worker = Self::start_worker(me, settings, tables);
            density.occupancy = Occupancy::default();
            density.next_request = Some(0.0);
        })
    }

    pub fn frame(&mut self, now: f64) {
        let done = self.occupancy.steps();
        if done < MEASURED_STEPS && self.next_request.take_if(|when| now >= *when).is_some() {
            let skip = if done == 0 { EVALUATION_STEPS - MEASURED_STEPS } else { 0 };
            self.worker.send(Command::Watch(Watch {
                steps: STEPS_AT_ONCE.min(MEASURED_STEPS - done),
                skip,
                ..Watch::default()
            }));
        }
    }

    fn on_event(&mut self, event: Event) {
        if let Event::Steps(batch) = event {
            for moment in &batch.moments[usize::from(batch.starts_anew)..] {
                self.occupancy.add(moment.bodies.iter().map(|body| body.at));
            }
            self.plot.borrow_mut().show(density_chart(
                self.letter,
                &self.settings,
                &self.occupancy,
            ));
            self.next_request = Some(dom::now() + MS_BETWEEN_REQUESTS);
        }
    }
}

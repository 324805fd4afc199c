//! Fig. 6, live: one box is measured in a worker, while one walk after another is shown.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use crate::app::messages::{Event, Program, Task};
use crate::files::Link;
use crate::model::{Purpose, world_rng};
use crate::plot::{walk_chart, walker_chart};
use crate::settings::{fresh_seed, parse_number};
use crate::theory::{BlindWalker, SingleFit, WalkerBox, Walks};
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::worker::Worker;
use crate::web::widgets::plot::Plot;
use crate::words::{say, word};

/// The walker on show has the weight that was found best for the start nearest to this.
const SHOWN_START: f64 = 2.0;
const STEPS_A_SECOND: f64 = 45.0;
/// A finished walk stays in view for as long as these steps would take.
const PAUSE_STEPS: f64 = 50.0;

pub struct WalkerLab {
    me: Weak<RefCell<Self>>,
    root: Element,
    picture: Shared<Plot>,
    plot: Shared<Plot>,
    arena: WalkerBox,
    seed: u32,
    /// The worker, and when it began. `None` until the section is first shown.
    measuring: Option<(Worker, f64)>,
    points: Vec<Walks>,
    walk: Option<ShownWalk>,
    walks_shown: u32,
    is_playing: bool,
    last_frame: f64,
}

struct ShownWalk {
    walker: BlindWalker,
    targets: Vec<[f64; 2]>,
    moves: Vec<[f64; 2]>,
    length: f64,
    done: f64,
}

impl ShownWalk {
    fn new(walker: BlindWalker, seed: u32, number: u32) -> Self {
        let rng = &mut world_rng(seed, Purpose::Watching, number);
        let mut moves = Vec::new();
        let targets = walker.targets(rng);
        let length = walker.walk(&targets, rng, |stretch| moves.push(stretch));
        Self { walker, targets, moves, length, done: 0.0 }
    }

    fn corners(&self) -> Vec<[f64; 2]> {
        let mut at = [0.0; 2];
        let mut left = self.done;
        let later = self.moves.iter().map_while(|&[dx, dy]| {
            let share = (left > 0.0).then(|| (left / dx.hypot(dy)).min(1.0))?;
            at = [at[0] + share * dx, at[1] + share * dy];
            left -= dx.hypot(dy);
            Some(at)
        });
        [[0.0; 2]].into_iter().chain(later).collect()
    }
}

impl WalkerLab {
    pub fn new(root: Element) -> Shared<Self> {
        for it in &WalkerBox::ALL {
            root.find("select").add_option(&it.0.to_string(), &it.0.to_string());
        }
        Rc::new_cyclic(|me| {
            dom::listen(me, &root.find("select"), "change", |lab: &mut Self, _| lab.measure());
            dom::listen(me, &root, "click", |lab, event| match dom::action(event).as_str() {
                "again" => {
                    lab.seed = fresh_seed().unwrap_or(lab.seed.wrapping_add(1));
                    lab.measure();
                }
                "play" => lab.is_playing = !lab.is_playing,
                _ => {}
            });
            RefCell::new(Self {
                me: Weak::clone(me),
                picture: Plot::new(&root.find(".picture")),
                plot: Plot::with_exports(&root.find(".fit")),
                root,
                arena: WalkerBox::ALL[0],
                seed: 1,
                measuring: None,
                points: Vec::new(),
                walk: None,
                walks_shown: 0,
                is_playing: !dom::prefers_reduced_motion(),
                last_frame: 0.0,
            })
        })
    }

    fn measure(&mut self) {
        self.arena = parse_number(&self.root.find("select").value()).map_or(self.arena, WalkerBox);
        let worker = Worker::start(Program::Full, &self.me, |lab, event| {
            if let Event::Walked(point) = event {
                lab.points.push(point);
                lab.show_points();
            }
        })
        .on_retry(&self.me, Self::measure);
        worker.send(Task::Walk(self.arena, self.seed));
        self.measuring = Some((worker, dom::now()));
        self.points = Vec::new();
        self.walk = None;
        self.show_points();
    }

    fn show_points(&self) {
        let done = self.points.len();
        let all = self.arena.start_distances().count();
        let seed = self.seed;
        let source = Link::to_view("theory").and("section", "walker");
        self.plot
            .borrow_mut()
            .show_from(walker_chart(self.arena, &self.points), &format!("{source}, seed {seed}"));
        let seconds =
            self.measuring.as_ref().map_or(0.0, |(_, start)| (dom::now() - start) / 1000.0);
        let progress = self.root.find(".progress");
        let fit = SingleFit::of(&self.points).filter(|_| done == all);
        progress.set("data-seconds", &seconds.to_string());
        progress.set_text(&say!("theory.walked", done, all, seconds, seed));
        self.root.find("[role=status]").set_text(&fit.map_or(String::new(), |fit| {
            say!("theory.fit", a = fit.a.to_text(3), b = fit.b.to_text(3), misfit = fit.misfit)
        }));
    }

    pub fn frame(&mut self, now: f64) {
        if self.measuring.is_none() {
            self.measure();
        }
        let seconds = ((now - std::mem::replace(&mut self.last_frame, now)) / 1000.0).min(0.1);
        if self.is_playing || self.walk.is_none() {
            self.walk_on(seconds * STEPS_A_SECOND);
        }
        self.root.find("[data-action=play]").set_text(word(if self.is_playing {
            "lab.pause"
        } else {
            "restarts.play"
        }));
        for plot in [&self.picture, &self.plot] {
            plot.borrow_mut().frame();
        }
    }

    fn walk_on(&mut self, steps: f64) {
        self.walk.take_if(|walk| walk.done > walk.length + PAUSE_STEPS);
        let Some(point) =
            self.points.iter().take_while(|it| it.walker.start_distance <= SHOWN_START).last()
        else {
            return;
        };
        let walk = self.walk.get_or_insert_with(|| {
            self.walks_shown += 1;
            ShownWalk::new(point.walker, self.seed, self.walks_shown)
        });
        walk.done = if self.is_playing { walk.done + steps } else { walk.length };
        let title = say!(
            "theory.walk",
            start = walk.walker.start_distance,
            steps = walk.done.min(walk.length)
        );
        self.picture.borrow_mut().show(walk_chart(
            title,
            self.arena.0,
            &walk.targets,
            &walk.corners(),
        ));
    }
}

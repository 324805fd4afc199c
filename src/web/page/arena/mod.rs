//! The arena: it plays a worker's world at a watchable speed, whatever the screen's frame rate.

mod camera;
mod density;
mod paint;
mod pixels;
mod scene;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use web_sys::{Element, Event};

use self::camera::Camera;
use self::density::Density;
use self::paint::Painter;
use self::scene::{Layers, Scene};
use super::canvas::Canvas;
use super::dom::{self, Node, Shared};
use super::words;
use super::worker::{self, Kind, Worker};
use crate::model::{PolicyTable, Sight};
use crate::plot::sight_labels;
use crate::settings::{Depletion, Settings};
use crate::web::messages::{self, Command, Moment, Reel, Watch};
use crate::words::{say, word};

/// Steps a second at each place of the speed slider.
const SPEEDS: [f64; 8] = [1.0, 3.0, 8.0, 15.0, 30.0, 60.0, 150.0, 400.0];
/// A longer gap between frames, as after the tab was hidden, counts as this long.
const LONGEST_FRAME_SECONDS: f64 = 0.1;
/// The steps held ready cover this long, more than a training's slice.
const BUFFER_SECONDS: f64 = 0.25;
const TRAIL_STEPS: usize = 30;
/// Long enough for trained foragers to find each other in a new world.
pub const STEPS_TO_SETTLE: u32 = 3000;

pub struct Arena {
    root: Element,
    painter: Painter,
    /// The shorter side of the room that the square has, in CSS pixels.
    stage_side: i32,
    worker: Weak<Worker>,
    /// The worker that plays a frozen policy. A training's worker belongs to its view.
    own_worker: Option<Rc<Worker>>,
    /// That policy, to start the worker again with.
    frozen: Vec<PolicyTable>,
    settings: Settings,
    targets: Vec<[f32; 2]>,
    /// The last is the one that is being left.
    past: VecDeque<Moment>,
    coming: VecDeque<Moment>,
    /// How far the step to the first of `coming` has got, from 0 to 1.
    phase: f64,
    density: Density,
    /// What to ask for next, apart from the number of steps.
    wish: Watch,
    /// The number of the last request, which a reel must have to count.
    request: u32,
    is_waiting: bool,
    is_playing: bool,
    steps_per_second: f64,
    layers: Layers,
    last_frame: f64,
    is_stale: bool,
    /// While a video is being recorded.
    camera: Option<Camera>,
}

impl Arena {
    /// Fills `holder`.
    pub fn new(holder: &Element) -> Shared<Self> {
        let root = dom::from_template("arena-player");
        holder.add(&root);
        let arena = Rc::new_cyclic(|arena| {
            dom::listen(arena, &root, "click", Self::on_click);
            dom::listen(arena, &root, "input", |arena, _| arena.read_controls());
            RefCell::new(Self {
                painter: Painter::new(Canvas::new(root.find("canvas"))),
                root,
                worker: Weak::new(),
                own_worker: None,
                frozen: Vec::new(),
                stage_side: 0,
                settings: Settings::default(),
                targets: Vec::new(),
                past: VecDeque::new(),
                coming: VecDeque::new(),
                phase: 0.0,
                density: Density::default(),
                wish: Watch::default(),
                request: 0,
                is_waiting: false,
                is_playing: !dom::prefers_reduced_motion(),
                steps_per_second: 0.0,
                layers: Layers::default(),
                last_frame: 0.0,
                is_stale: true,
                camera: None,
            })
        });
        arena.borrow_mut().read_controls();
        arena
    }

    /// Starts on a new world of this worker, whose reels the owner passes to [`Self::receive`].
    pub fn watch(&mut self, worker: &Rc<Worker>, settings: &Settings) {
        self.hold(settings);
        (self.worker, self.wish.new_world) = (Rc::downgrade(worker), true);
    }

    /// Starts on a new world with a frozen policy for each group, or one for all.
    pub fn play_frozen(arena: &Shared<Self>, settings: &Settings, tables: Vec<PolicyTable>) {
        arena.borrow_mut().start_player(Rc::downgrade(arena), *settings, tables);
    }

    fn start_player(
        &mut self,
        me: Weak<RefCell<Self>>,
        settings: Settings,
        tables: Vec<PolicyTable>,
    ) {
        let player = Worker::start(Kind::Lab, &me, |arena, event| match event {
            messages::Event::Reel(reel) => arena.receive(reel),
            messages::Event::Failed(cause) => worker::report_failure(&cause),
            _ => {}
        });
        let player = Rc::new(player.on_retry(&me.clone(), move |arena| {
            arena.start_player(me, settings, arena.frozen.clone());
        }));
        player.send(&Command::Show(settings, tables.clone()));
        self.watch(&player, &settings);
        self.own_worker = Some(player);
        self.frozen = tables;
    }

    /// Changes the policy of [`Self::play_frozen`] within its world.
    pub fn adopt(&mut self, table: PolicyTable) {
        if let Some(player) = &self.own_worker {
            player.send(&Command::Adopt(table.clone()));
            self.frozen = vec![table];
        }
    }

    /// Empties the arena, for an owner who moves it on with [`Self::jump`].
    pub fn hold(&mut self, settings: &Settings) {
        (self.worker, self.own_worker, self.settings) = (Weak::new(), None, *settings);
        (self.wish, self.is_waiting, self.is_stale) = (Watch::default(), false, true);
        self.painter.canvas.element.set(
            "aria-label",
            &say!(
                "arena.description",
                foragers = words::plural(settings.agents as usize, word("noun.forager")),
                targets = words::plural(settings.targets as usize, word("noun.target"))
            ),
        );
        self.past.clear();
        self.coming.clear();
        let whose = if settings.depletion == Depletion::Cooperative {
            word("arena.eaten-by-blue")
        } else {
            word("arena.eaten")
        };
        self.root.find(".depleted-key").set_text(whose);
        self.root.find(".fixed-key").set_shown(settings.learners() < settings.agents as usize);
        self.root.find(".second-key").set_shown(settings.second_kind() > 0);
        self.root.find(".near-key").set_shown(settings.near_range > 0.0);
    }

    /// Shows a reel's last moment at once.
    pub fn jump(&mut self, reel: Reel) {
        self.add_reel(reel);
        self.advance(self.coming.len() as f64);
    }

    pub fn selected(&self) -> usize {
        self.wish.selected
    }

    /// The state in which the selected agent takes the step on show.
    pub fn knowledge(&self) -> Option<(Sight, usize)> {
        self.moment().map(|moment| (self.coming.front().unwrap_or(moment).saw, moment.counter))
    }

    /// The moment on show.
    pub fn moment(&self) -> Option<&Moment> {
        self.past.back()
    }

    /// Sets the speed to about so many steps a second, and shows only the named layers.
    pub fn set_controls(&mut self, steps_per_second: f64, layers: &[&str]) {
        let place = SPEEDS.partition_point(|&speed| speed < steps_per_second);
        self.root.find(".speed input").set_value(&place.to_string());
        for layer in self.root.find_all("[data-layer]") {
            layer.input().set_checked(layers.contains(&layer.get("data-layer").as_str()));
        }
        self.read_controls();
    }

    /// Names the things in the scene, and slows it down enough to read them.
    pub fn set_labelled(&mut self, is_labelled: bool) {
        if std::mem::replace(&mut self.layers.labels, is_labelled) != is_labelled {
            self.root.find(".speed input").set_value(if is_labelled { "1" } else { "3" });
            self.read_controls();
        }
    }

    pub fn save_picture(&self, caption: &str) {
        Camera::new(&self.painter.canvas, caption).save_picture();
    }

    pub fn record_video(&mut self, caption: &str) {
        self.is_playing = true;
        self.read_controls();
        self.camera =
            self.camera.take().or_else(|| Camera::new(&self.painter.canvas, caption).start_video());
    }

    pub fn skip_ahead(&mut self, steps: u32) {
        self.wish.skip = steps;
    }

    pub fn receive(&mut self, reel: Reel) {
        if self.is_waiting && reel.request == self.request {
            self.is_waiting = false;
            self.add_reel(reel);
        }
    }

    fn add_reel(&mut self, reel: Reel) {
        // A reel that was on its way when the world was changed.
        if self.wish.new_world || (!reel.is_cut && self.past.is_empty()) {
            return;
        }
        let mut moments = reel.moments.into_iter();
        if reel.is_cut {
            (self.targets, self.phase, self.density) = (reel.targets, 0.0, Density::default());
            (self.past, self.coming) = (moments.next().into_iter().collect(), VecDeque::new());
            self.painter.forget_targets();
            self.is_stale = true;
        }
        self.coming.extend(moments);
    }

    pub fn frame(&mut self, now: f64) {
        let seconds = ((now - std::mem::replace(&mut self.last_frame, now)) / 1000.0)
            .min(LONGEST_FRAME_SECONDS);
        if self.is_playing {
            self.advance(seconds * self.steps_per_second);
        }
        self.ask_for_steps();
        self.measure_stage();
        self.camera.take_if(|camera| camera.film(&self.painter.canvas));
        if self.painter.canvas.refit() | std::mem::take(&mut self.is_stale) {
            self.painter.clear();
            if self.past.is_empty() {
                return;
            }
            self.painter.paint(&Scene {
                settings: &self.settings,
                groups: &self.settings.groups(),
                targets: &self.targets,
                past: &self.past,
                next: self.coming.front(),
                phase: self.phase,
                density: &self.density,
                selected: self.wish.selected,
                layers: self.layers,
            });
            self.caption();
        }
    }

    /// Container units would do this in CSS, but older browsers lack them.
    fn measure_stage(&mut self) {
        let stage = self.root.find(".stage");
        let side = stage.client_width().min(stage.client_height());
        if std::mem::replace(&mut self.stage_side, side) != side {
            stage.set_style("--side", &format!("{side}px"));
        }
    }

    fn advance(&mut self, steps: f64) {
        self.is_stale = true;
        self.phase += steps;
        while self.phase >= 1.0 {
            let Some(mut moment) = self.coming.pop_front() else { break };
            if !moment.moved_targets.is_empty() {
                self.targets = std::mem::take(&mut moment.moved_targets);
                self.painter.forget_targets();
            }
            self.phase -= 1.0;
            if self.layers.density {
                self.density.add(&moment.bodies);
            }
            self.past.push_back(moment);
            if self.past.len() > TRAIL_STEPS {
                self.past.pop_front();
            }
        }
        // Time that a slow worker could not fill is dropped, not caught up on.
        if self.coming.is_empty() {
            self.phase = 0.0;
        }
    }

    fn ask_for_steps(&mut self) {
        let enough = (self.steps_per_second * BUFFER_SECONDS) as usize + 2;
        let is_needed = self.coming.len() < enough || self.wish.new_world || self.wish.skip > 0;
        if let Some(worker) = self.worker.upgrade().filter(|_| is_needed && !self.is_waiting) {
            self.request = self.request.wrapping_add(1);
            let watch = Watch { request: self.request, steps: enough as u32 / 2, ..self.wish };
            worker.send(&Command::Watch(watch));
            (self.wish.new_world, self.wish.skip, self.is_waiting) = (false, 0, true);
        }
    }

    fn caption(&self) {
        let Some(moment) = self.past.back() else { return };
        let step = self.root.find(".step");
        step.set("data-value", &moment.step.to_string());
        let (count, range) = (words::count(moment.step), moment.visual_range);
        step.set_text(&match self.settings.ramp_length {
            0 => say!("arena.step", step = count),
            _ => say!("arena.step-on-ramp", step = count, range),
        });
        if let Some((saw, counter)) = self.knowledge().filter(|_| self.layers.knowledge) {
            self.root.find(".knows").set_text(&say!(
                "arena.knows",
                sight = sight_labels(self.settings.sights())[saw as usize],
                counter
            ));
        }
    }

    fn on_click(&mut self, event: &Event) {
        match dom::action(event).as_str() {
            "play" => self.is_playing = !self.is_playing,
            "skip" => self.skip_ahead(STEPS_TO_SETTLE),
            "new-world" => self.wish.new_world = true,
            "next-agent" => {
                self.wish.selected = (self.wish.selected + 1) % self.settings.agents as usize
            }
            "select" => {
                let (Some(moment), at) = (self.past.back(), self.painter.canvas.pointer(event))
                else {
                    return;
                };
                self.wish.selected = self.painter.agent_nearest(at, &moment.bodies);
            }
            _ => return,
        }
        self.read_controls();
    }

    fn read_controls(&mut self) {
        let is_on =
            |layer: &str| self.root.find(&format!("[data-layer={layer}]")).input().checked();
        self.layers = Layers {
            cones: is_on("cones"),
            trails: is_on("trails"),
            density: is_on("density"),
            knowledge: is_on("knowledge"),
            labels: self.layers.labels,
        };
        let slider = self.root.find(".speed input");
        self.steps_per_second = SPEEDS[slider.value().parse().unwrap_or(0).min(SPEEDS.len() - 1)];
        slider.set("aria-valuetext", &say!("arena.speed-long", speed = self.steps_per_second));
        self.root.find(".speed span").set_text(&say!("arena.speed", speed = self.steps_per_second));
        self.root.find("[data-action=play]").set(
            "aria-label",
            if self.is_playing { word("arena.freeze") } else { word("arena.play") },
        );
        self.root.set_flag("data-playing", self.is_playing);
        self.root.find(".knows").set_shown(self.layers.knowledge);
        self.is_stale = true;
    }
}

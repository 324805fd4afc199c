//! The live arena of every view: a canvas and its controls, around a [`Playback`].

mod backdrop;
mod captions;
mod foragers;
mod labels;
mod paint;
mod pixels;
mod pointer;
mod recorder;
pub mod shapes;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::{Element, Event};

use self::captions::Captions;
use self::paint::Painter;
use self::pointer::Pointer;
use self::recorder::Recorder;
use crate::app::arena::{Act, Layers, Playback, STEPS_TO_SETTLE, Tool};
use crate::app::messages::{Command, Program, Touch};
use crate::model::PolicyTable;
use crate::settings::{Choice, Settings};
use crate::web::browser::canvas::Canvas;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::screen::Watched;
use crate::web::browser::worker::Worker;
use crate::web::browser::{frames, host};
use crate::words::{say, word};

/// Steps a second at each place of the speed slider.
const SPEEDS: [f64; 8] = [1.0, 3.0, 8.0, 15.0, 30.0, 60.0, 150.0, 400.0];

const HINT_MS: f64 = 7000.0;

pub struct Arena {
    me: Weak<RefCell<Self>>,
    root: Element,
    pub playback: Playback,
    painter: Painter,
    pointer: Pointer,
    captions: Captions,
    stage: Watched,
    /// The shorter side of the room that the square has, in CSS pixels.
    stage_side: i32,
    worker: Weak<Worker>,
    /// The worker that plays a frozen policy. A training's worker belongs to its view.
    own_worker: Option<Rc<Worker>>,
    /// That policy, to start the worker again with.
    frozen: Vec<PolicyTable>,
    /// When the hint on show goes away by itself.
    hint_end: Option<f64>,
    /// Whether a control has changed since the last frame.
    is_stale: bool,
    /// Whether there was a world to show in the last frame.
    has_world: bool,
    /// While a video is being recorded.
    recorder: Option<Recorder>,
}

impl Arena {
    /// Fills `holder`.
    pub fn new(holder: &Element) -> Shared<Self> {
        let root = dom::from_template("arena-player");
        holder.add(&root);
        let mut playback = Playback::default();
        playback.is_playing = !dom::prefers_reduced_motion();
        let arena = Rc::new_cyclic(|me| {
            dom::listen(me, &root, "click", Self::on_click);
            dom::listen(me, &root, "input", |arena, event| {
                if dom::target(event).get("name") == "tool" {
                    arena.take_tool();
                    arena.show_hint();
                }
                arena.read_controls();
            });
            for kind in pointer::EVENTS {
                dom::listen(me, &root.find("canvas"), kind, Self::on_pointer);
            }
            RefCell::new(Self {
                me: Weak::clone(me),
                painter: Painter::new(Canvas::new(root.find("canvas"))),
                pointer: Pointer::new(root.find(".ring")),
                captions: Captions::new(&root),
                stage: Watched::new(root.find(".stage")),
                root,
                playback,
                worker: Weak::new(),
                own_worker: None,
                frozen: Vec::new(),
                stage_side: 0,
                hint_end: None,
                is_stale: true,
                has_world: false,
                recorder: None,
            })
        });
        arena.borrow_mut().read_controls();
        arena
    }

    /// Starts on a new world of this worker.
    pub fn watch(&mut self, worker: &Rc<Worker>, settings: &Settings) {
        self.hold(settings);
        worker.send_steps_to(&self.me, |arena, batch| arena.playback.receive(batch));
        self.worker = Rc::downgrade(worker);
        self.root.set_flag("data-live", true);
        self.playback.new_world();
    }

    /// Starts on a new world with a frozen policy for each group, or one for all.
    pub fn play_frozen(&mut self, settings: &Settings, tables: Vec<PolicyTable>) {
        let settings = *settings;
        let player = Worker::start(Program::Lab, &self.me, |_, _| {})
            .on_retry(&self.me, move |arena| arena.play_frozen(&settings, arena.frozen.clone()));
        player.send(Command::Show(settings, tables.clone()));
        let player = Rc::new(player);
        self.watch(&player, &settings);
        self.own_worker = Some(player);
        self.frozen = tables;
    }

    /// Changes the policy of [`Self::play_frozen`] within its world.
    pub fn adopt(&mut self, table: PolicyTable) {
        if let Some(player) = &self.own_worker {
            player.send(Command::Adopt(table.clone()));
            self.frozen = vec![table];
        }
    }

    /// Empties the arena, for an owner who moves it on with [`Playback::jump`].
    pub fn hold(&mut self, settings: &Settings) {
        self.worker = Weak::new();
        self.own_worker = None;
        self.playback.reset(settings);
        self.root.set_flag("data-live", false);
        self.read_controls();
    }

    pub fn set_tool(&mut self, tool: Tool) {
        self.root.find(&format!("[name=tool][value={}]", tool.name())).input().set_checked(true);
        self.take_tool();
        self.read_controls();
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
        if std::mem::replace(&mut self.playback.layers.labels, is_labelled) != is_labelled {
            self.root.find(".speed input").set_value(if is_labelled { "1" } else { "3" });
            self.set_tool(if is_labelled { Tool::Follow } else { Tool::default() });
        }
    }

    pub fn save_picture(&mut self, caption: &str) {
        // It is not kept up to date while it is out of sight.
        self.paint();
        Recorder::new(&self.painter.canvas, caption).save_picture();
    }

    pub fn record_video(&mut self, caption: &str) {
        self.playback.is_playing = true;
        self.read_controls();
        self.recorder = self
            .recorder
            .take()
            .or_else(|| Recorder::new(&self.painter.canvas, caption).start_video());
    }

    /// Skips ahead to where the foragers have found each other, if they do.
    pub fn settle(&mut self) {
        self.playback.skip_ahead(STEPS_TO_SETTLE);
    }

    /// The same for an arena that is frozen. One that is playing gets there by itself.
    pub fn settle_if_still(&mut self) {
        if !self.playback.is_playing {
            self.settle();
        }
    }

    pub fn frame(&mut self, now: f64) {
        self.playback.frame(now);
        if let Some(worker) = self.worker.upgrade()
            && let Some(watch) = self.playback.request()
        {
            worker.send(Command::Watch(watch));
        }
        if self.hint_end.take_if(|end| now > *end || self.playback.layers.knowledge).is_some() {
            self.root.find(".hint").set_shown(false);
        }
        if self.stage.may_have_changed() {
            self.measure_stage();
        }
        let has_changed = self.playback.take_change();
        let is_stale = std::mem::take(&mut self.is_stale);
        if has_changed || is_stale {
            self.painter.canvas.mark_stale();
        }
        let has_world = self.playback.moment().is_some();
        let is_new = std::mem::replace(&mut self.has_world, has_world) != has_world;
        if self.painter.canvas.take_redraw() || is_new || self.recorder.is_some() {
            self.paint();
        }
        self.recorder.take_if(|recorder| recorder.film(&self.painter.canvas));
        if self.hint_end.is_some() || self.recorder.is_some() {
            frames::wake();
        }
        if self.captions.follow(&self.playback, is_stale) {
            self.offer_hint();
        }
    }

    fn paint(&mut self) {
        self.painter.paint(self.playback.scene().as_ref());
    }

    /// Container units would do this in CSS, but older browsers lack them.
    fn measure_stage(&mut self) {
        let stage = &self.stage.element;
        let side = stage.client_width().min(stage.client_height());
        if std::mem::replace(&mut self.stage_side, side) != side {
            stage.set_style("--side", &format!("{side}px"));
        }
    }

    /// The hint waits for a crowd, which is what there is to break.
    fn offer_hint(&mut self) {
        let has_crowd = self.playback.clark_evans().is_some_and(|index| index < 0.6);
        if has_crowd
            && self.pointer.tool == Tool::Scatter
            && !self.playback.is_time_lapse()
            && host::take_hint()
        {
            self.show_hint();
        }
    }

    fn show_hint(&mut self) {
        self.hint_end = Some(dom::now() + HINT_MS);
        let hint = self.root.find(".hint");
        hint.set_text(match self.pointer.tool {
            Tool::Follow => word("arena.follow-explained"),
            Tool::Food => word("arena.put-food-explained"),
            Tool::Scatter => word("arena.touch-hint"),
        });
        hint.set_flag("data-low", self.playback.are_crowds_high());
        hint.set_shown(true);
    }

    fn on_pointer(&mut self, event: &Event) {
        for act in self.pointer.on_event(event, &self.painter.canvas, &self.playback) {
            self.root.find(".hint").set_shown(false);
            match act {
                Act::Follow(at) => self.playback.follow_nearest(at),
                Act::Touch(touch) => self.touch(touch),
            }
        }
        self.playback.is_held = self.pointer.is_down();
    }

    fn touch(&mut self, touch: Touch) {
        let Some(worker) = self.worker.upgrade() else { return };
        worker.send(Command::Touch(touch));
        self.playback.note_touch();
        // Whoever has found out needs no hint.
        host::take_hint();
        self.root.find(".hint").set_shown(false);
    }

    fn take_tool(&mut self) {
        let name = self.root.find("[name=tool]:checked").value();
        self.pointer.tool = Tool::named(&name).unwrap_or_default();
        self.root.set("data-tool", &name);
        self.root.find(".hint").set_shown(false);
    }

    fn on_click(&mut self, event: &Event) {
        match dom::action(event).as_str() {
            "play" => self.playback.is_playing = !self.playback.is_playing,
            "skip" => self.settle(),
            "new-world" => self.playback.new_world(),
            "next-agent" => {
                self.set_tool(Tool::Follow);
                self.playback.follow(self.playback.selected() + 1);
            }
            "scatter" => self.touch(Touch::ScatterEveryone),
            _ => return,
        }
        self.read_controls();
    }

    fn read_controls(&mut self) {
        let is_on =
            |layer: &str| self.root.find(&format!("[data-layer={layer}]")).input().checked();
        self.playback.layers = Layers {
            cones: is_on("cones"),
            trails: is_on("trails"),
            density: is_on("density"),
            knowledge: is_on("knowledge"),
            labels: self.playback.layers.labels,
            time_lapse: is_on("time-lapse"),
        };
        self.playback.is_following =
            self.pointer.tool == Tool::Follow || self.playback.layers.knowledge;
        self.captions.describe(self.playback.settings(), self.playback.is_following);
        let slider = self.root.find(".speed input");
        self.playback.steps_per_second =
            SPEEDS[slider.value().parse().unwrap_or(0).min(SPEEDS.len() - 1)];
        slider.set(
            "aria-valuetext",
            &say!("arena.speed-long", speed = self.playback.steps_per_second),
        );
        self.root
            .find(".speed span")
            .set_text(&say!("arena.speed", speed = self.playback.steps_per_second));
        self.root.find("[data-action=play]").set(
            "aria-label",
            if self.playback.is_playing { word("arena.freeze") } else { word("arena.play") },
        );
        self.root.set_flag("data-playing", self.playback.is_playing);

        self.is_stale = true;
        frames::wake();
    }
}

//! The live arena of every view: a canvas and its controls, around a [`Player`].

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
use std::rc::Rc;

use web_sys::{Element, Event};

use self::captions::Captions;
use self::paint::Painter;
use self::pointer::Pointer;
use self::recorder::Recorder;
use crate::app::arena::{Act, Action, Controls, Layer, Player, SPEEDS, Tool};
use crate::settings::Choice;
use crate::web::browser::canvas::Canvas;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::parent::Wishes;
use crate::web::browser::screen::Watched;
use crate::web::browser::{frames, host};
use crate::words::{say, word};

const HINT_MS: f64 = 7000.0;

pub struct Arena {
    pub root: Element,
    pub player: Player,
    /// What its pictures and videos say that they show.
    pub source: String,
    wishes: Wishes,
    painter: Painter,
    pointer: Pointer,
    captions: Captions,
    stage: Watched,
    /// The shorter side of the room that the square has, in CSS pixels.
    stage_side: i32,
    has_tools: bool,
    /// What the controls show.
    shown: Option<Controls>,
    /// When the hint on show goes away by itself.
    hint_end: Option<f64>,
    /// Whether there was a world to show in the last frame.
    has_world: bool,
    /// While a video is being recorded.
    recorder: Option<Recorder>,
}

impl Arena {
    /// Fills `holder`.
    pub fn new(holder: &Element) -> Shared<Self> {
        let mut arena = Self::without_tools(holder);
        let root = arena.root.clone();
        // A view has only one arena with tools, and scripts find it by these.
        root.find("canvas").set("id", "arena");
        root.find(".arena-index").set("id", "arena-clark-evans");
        arena.has_tools = true;
        arena.show_controls();
        let arena = Rc::new(RefCell::new(arena));
        let me = &Rc::downgrade(&arena);
        dom::on_action(me, &root, Action::named, Self::act);
        dom::listen(me, &root, "input", Self::on_input);
        for kind in pointer::EVENTS {
            dom::listen(me, &root.find("canvas"), kind, Self::on_pointer);
        }
        arena
    }

    /// One that can only be watched.
    pub fn without_tools(holder: &Element) -> Self {
        let root = dom::from_template("arena-player");
        holder.add(&root);
        Self {
            player: Player::new(BROWSER),
            source: String::new(),
            wishes: Wishes::from_now_on(),
            painter: Painter::new(Canvas::new(root.find("canvas"))),
            pointer: Pointer::new(root.find(".ring")),
            captions: Captions::new(&root),
            stage: Watched::new(root.find(".stage")),
            root,
            stage_side: 0,
            has_tools: false,
            shown: None,
            hint_end: None,
            has_world: false,
            recorder: None,
        }
    }

    pub fn save_picture(&mut self) {
        // It is not kept up to date while it is out of sight.
        self.paint();
        Recorder::save_picture(&self.painter.canvas, &self.source);
    }

    pub fn record_video(&mut self, seconds: f64) {
        self.player.playback.is_playing = true;
        if self.recorder.is_none() {
            self.recorder = Recorder::start_video(&self.painter.canvas, &self.source, seconds);
        }
    }

    pub fn end_video(&mut self) {
        self.recorder = None;
    }

    pub fn frame(&mut self, now: f64) {
        if let Some(is_playing) = self.wishes.take() {
            self.player.playback.is_playing = is_playing;
        }
        self.player.frame(now);
        if self
            .hint_end
            .take_if(|end| now > *end || self.player.playback.layers.knowledge)
            .is_some()
        {
            self.root.find(".hint").set_shown(false);
        }
        if self.stage.may_have_changed() {
            self.measure_stage();
        }
        let has_changed = self.player.playback.take_change();
        let is_stale = self.shown != Some(self.player.controls());
        if is_stale {
            self.show_controls();
        }
        if has_changed || is_stale {
            self.painter.canvas.mark_stale();
        }
        let has_world = self.player.playback.moment().is_some();
        let is_new = std::mem::replace(&mut self.has_world, has_world) != has_world;
        if self.painter.canvas.take_redraw() || is_new || self.recorder.is_some() {
            self.paint();
        }
        self.recorder.take_if(|recorder| recorder.film(&self.painter.canvas, &self.source));
        if self.hint_end.is_some() || self.recorder.is_some() {
            frames::wake();
        }
        if self.captions.follow(&self.player, is_stale) && self.has_tools {
            self.offer_hint();
        }
    }

    fn paint(&mut self) {
        self.painter.paint(self.player.playback.scene().as_ref());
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
        let has_crowd = self.player.playback.clark_evans().is_some_and(|index| index < 0.6);
        if has_crowd
            && !self.painter.canvas.is_see_through
            && self.player.tool == Tool::Scatter
            && !self.player.playback.is_time_lapse()
            && host::take_hint()
        {
            self.show_hint();
        }
    }

    fn show_hint(&mut self) {
        self.hint_end = Some(dom::now() + HINT_MS);
        let hint = self.root.find(".hint");
        hint.set_text(match self.player.tool {
            Tool::Follow => word("arena.follow-explained"),
            Tool::Food => word("arena.put-food-explained"),
            Tool::Scatter => word("arena.touch-hint"),
        });
        hint.set_flag("data-low", self.player.playback.are_crowds_high());
        hint.set_shown(true);
    }

    fn on_pointer(&mut self, event: &Event) {
        for act in self.pointer.on_event(event, &self.painter.canvas, &self.player) {
            self.root.find(".hint").set_shown(false);
            match act {
                Act::Follow(at) => self.player.playback.follow_nearest(at),
                Act::Touch(touch) => {
                    self.player.touch(touch);
                    // Whoever has found out needs no hint.
                    host::take_hint();
                }
            }
        }
        self.player.playback.is_held = self.pointer.is_down();
    }

    fn act(&mut self, action: Action) {
        self.player.act(action);
        if action == Action::ScatterEveryone {
            host::take_hint();
            self.root.find(".hint").set_shown(false);
        }
    }

    fn on_input(&mut self, event: &Event) {
        let input = dom::target(event);
        if let Some(layer) = Layer::named(&input.get("data-layer")) {
            *self.player.playback.layers.switch(layer) = input.input().checked();
        } else if let Some(tool) = Tool::named(&input.value()) {
            self.player.tool = tool;
            self.show_controls();
            self.show_hint();
            // The legend and the picture follow in the next frame.
            self.shown = None;
        } else if let Some(&speed) = input.value().parse().ok().and_then(|at: usize| SPEEDS.get(at))
        {
            self.player.playback.steps_per_second = speed;
        }
    }

    fn show_controls(&mut self) {
        let controls = self.player.controls();
        let Controls { tool, mut layers, steps_per_second: speed, is_playing, .. } = controls;
        let root = &self.root;
        if self.shown.replace(controls).is_some_and(|shown| shown.tool != tool) {
            root.find(".hint").set_shown(false);
        }
        self.captions.describe(&controls, self.player.playback.is_following, self.has_tools);
        root.find(".transport").set_shown(self.has_tools);
        root.set_flag("data-live", controls.is_live);
        root.set_flag("data-playing", is_playing);
        root.set("data-tool", tool.name());
        root.check("tool", tool.name());
        for &layer in Layer::ALL {
            let checkbox = root.find(&format!("[data-layer={}]", layer.name()));
            checkbox.input().set_checked(*layers.switch(layer));
        }
        let slider = root.find(".speed input");
        slider.set_value(&SPEEDS.partition_point(|&slower| slower < speed).to_string());
        slider.set("aria-valuetext", &say!("arena.speed-long", speed));
        root.find(".speed span").set_text(&say!("arena.speed", speed));
        let label = if is_playing { word("arena.freeze") } else { word("arena.play") };
        root.find("[data-action=play]").set("aria-label", label);
    }
}

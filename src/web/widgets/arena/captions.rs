//! The texts on and under the arena: its legend, its step and its R.

use web_sys::Element;

use crate::app::arena::{Controls, Player};
use crate::app::phrases::plural;
use crate::plot::sight_labels;
use crate::settings::Depletion;
use crate::web::browser::dom::Node;
use crate::words::{say, word};

pub struct Captions {
    root: Element,
    step: Element,
    /// The step and the reading of R that were last shown.
    shown: (Option<u32>, u32),
}

impl Captions {
    pub fn new(root: &Element) -> Self {
        Self { root: root.clone(), step: root.find(".step"), shown: (None, 0) }
    }

    /// What changes only with the world, or with whether a forager is followed.
    pub fn describe(&self, controls: &Controls, is_following: bool, has_tools: bool) {
        let (root, settings) = (&self.root, &controls.settings);
        let foragers = plural(settings.agents as usize, word("noun.forager"));
        let targets = plural(settings.targets as usize, word("noun.target"));
        let description = say!("arena.description", foragers, targets);
        let canvas = root.find("canvas");
        if has_tools {
            canvas.set("aria-label", &format!("{description} {}", word("arena.keys")));
        } else {
            canvas.set("aria-label", &description);
            canvas.set("role", "img");
            canvas.set_flag("tabindex", false);
            // A finger on it scrolls the page.
            canvas.set_style("pointer-events", "none");
        }
        let is_shared = settings.depletion == Depletion::Competitive;
        root.find(".depleted-key span").set_text(if is_shared {
            word("arena.eaten")
        } else {
            word("arena.eaten-by-blue")
        });
        let [first, second] = match controls.has_followers {
            true => [word("why.loner"), word("why.follower")],
            false => [word("arena.forager"), word("group.second")],
        };
        root.find(".first-key span").set_text(first);
        root.find(".second-key span").set_text(second);
        for (key, is_shown) in [
            (".depleted-key", is_shared || is_following),
            (".followed-key", is_following),
            (".near-key", is_following && settings.near_range > 0.0),
            (".fixed-key", settings.learners() < settings.agents as usize),
            (".second-key", settings.second_kind() > 0 || controls.has_followers),
        ] {
            root.find(key).set_shown(is_shown);
        }
    }

    /// Returns whether it wrote anything. New text lays the page out again, so it comes with each
    /// reading of R, and in each step only where a step is there to be read.
    pub fn follow(&mut self, player: &Player, is_stale: bool) -> bool {
        let playback = &player.playback;
        let step = playback.moment().map(|moment| moment.step);
        let (last_step, last_reading) =
            std::mem::replace(&mut self.shown, (step, playback.readings_taken()));
        if let Some(step) = step.filter(|_| step != last_step) {
            self.step.set("data-value", &step.to_string());
        }
        let is_due = is_stale
            || last_reading != playback.readings_taken()
            || (playback.layers.knowledge && step != last_step);
        if is_due {
            self.write(player);
        }
        is_due
    }

    fn write(&self, player: &Player) {
        let playback = &player.playback;
        let root = &self.root;
        let index = playback.clark_evans();
        let readout = root.find(".arena-index");
        readout.set("data-value", &index.map(|index| index.to_string()).unwrap_or_default());
        readout.set_text(&index.map(|index| say!("arena.index", index)).unwrap_or_default());
        root.find(".time-lapse").set_shown(playback.is_time_lapse());
        let knowledge = playback.knowledge().filter(|_| playback.layers.knowledge);
        root.find(".knows").set_shown(knowledge.is_some());
        if let Some((saw, counter)) = knowledge {
            let sight = sight_labels(playback.settings().sights())[saw as usize];
            root.find(".knows").set_text(&say!("arena.knows", sight, counter));
        }
        if let Some(clock) = player.clock() {
            self.step.set_text(&clock);
        }
    }
}

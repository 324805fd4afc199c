//! Which step is on show, and what the reader has chosen in it.

use std::ops::RangeInclusive;

use super::jump::{JumpSearch, RANGES};
use super::stage::{Choices, Experiment, Stage};
use super::step::Step;
use crate::app::arena::{Player, Tool};
use crate::app::device::Device;
use crate::app::phrases::sentence;
use crate::app::reading;
use crate::files::Link;
use crate::paper::Reading;
use crate::settings::{Choice, Depletion, Settings, parse_number, parse_whole};
use crate::words::say;

/// The value of `learning` with which the foragers have their learned policy.
const LEARNED: &str = "after";

pub struct Tour {
    pub step: Step,
    pub stage: Stage,
    experiment: Box<dyn Experiment>,
    /// Where each step's slider was when the step was left.
    sliders: Vec<f64>,
    /// Whether the experiment has followed the last change.
    is_set: bool,
}

impl Tour {
    pub const KEYS: [&str; 8] =
        ["step", reading::KEY, "chance", "visual_range", "bet", "tried", "learning", "depletion"];

    pub fn new(device: Device) -> Self {
        let step = Step::Blind;
        let (reading, depletion) = (Reading::AsWritten, Depletion::Cooperative);
        let choices = Choices { reading, bet: 3.0, has_learned: false, depletion };
        Self {
            step,
            stage: Stage::new(device, choices, step.first_slider()),
            experiment: step.experiment(),
            sliders: Step::ALL.iter().map(|step| step.first_slider()).collect(),
            is_set: false,
        }
    }

    /// Takes the sound values out of a link, and gives the faults of the others.
    pub fn open(&mut self, link: &mut Link, player: &mut Player) -> Vec<String> {
        let mut faults = Vec::new();
        if !link.is_empty() {
            self.set_reading(reading::take(link, &mut faults));
        }
        if let Some(name) = link.take("step") {
            match Step::read(&name) {
                Some(step) => {
                    let before = self.link();
                    if step != self.step {
                        self.go_to(step, player);
                    }
                    self.take_control(link, &mut faults);
                    self.is_set &= self.link() == before;
                }
                None => faults.push(say!("problem.step", name, steps = Step::NAMES.join(", "))),
            }
        }
        faults
    }

    /// Sets the step's control as a link says. What the link leaves out is as at first.
    fn take_control(&mut self, link: &mut Link, faults: &mut Vec<String>) {
        let Stage { choices, slider, search, .. } = &mut self.stage;
        let mut whole = |key, text: &str, values: RangeInclusive<u32>| {
            let number = parse_whole(key, text, *values.start(), *values.end());
            number.map_err(|fault| faults.push(sentence(fault))).ok().map(f64::from)
        };
        if let Some(own) = self.step.slider() {
            let named = link.take(own.key).and_then(|text| whole(own.key, &text, own.values));
            *slider = named.unwrap_or(own.first);
        }
        match self.step {
            Step::Jump => {
                let bet = link.take("bet").and_then(|text| whole("bet", &text, RANGES));
                *search = JumpSearch { bet, tried: Vec::new() };
                let tried = link.take("tried");
                for text in tried.iter().flat_map(|list| list.split(',')) {
                    search.try_range(whole("tried", text, RANGES).unwrap_or(*slider));
                }
                search.try_range(*slider);
            }
            Step::Clusters => {
                let learning = link.take("learning");
                choices.has_learned = learning.is_some_and(|it| it.eq_ignore_ascii_case(LEARNED));
            }
            Step::Competition => {
                let pair = link.take("depletion").map(|name| ("depletion".to_owned(), name));
                let (settings, errors) = Settings::default().with_what_is_sound(pair);
                choices.depletion = settings.depletion;
                faults.extend(errors.iter().map(sentence));
            }
            _ => {}
        }
    }

    pub fn link(&self) -> Link {
        self.link_to(self.step)
    }

    /// The link to a step as it was left. The search for the jump begins anew at each visit.
    pub fn link_to(&self, step: Step) -> Link {
        let Stage { choices, search, .. } = &self.stage;
        let link = Link::to_view("tour").and("step", step.name());
        let mut link = reading::add_to(link, choices.reading, step.is_precomputed());
        let value = match step {
            _ if step == self.step => self.stage.slider,
            Step::Jump => step.first_slider(),
            _ => self.sliders[step as usize],
        };
        if let Some(slider) = step.slider().filter(|slider| slider.first != value) {
            link = link.and(slider.key, value);
        }
        match (step, search.bet) {
            (Step::Jump, Some(bet)) => {
                let tried: Vec<String> = search.tried.iter().map(f64::to_string).collect();
                link.and("bet", bet).and("tried", tried.join(","))
            }
            (Step::Clusters, _) if choices.has_learned => link.and("learning", LEARNED),
            (Step::Competition, _) if choices.depletion != Depletion::Cooperative => {
                link.and("depletion", choices.depletion.name())
            }
            _ => link,
        }
    }

    /// Whether the step shows its bet in place of its slider.
    pub fn asks_for_bet(&self) -> bool {
        self.step == Step::Jump && self.stage.search.bet.is_none()
    }

    fn go_to(&mut self, step: Step, player: &mut Player) {
        self.sliders[self.step as usize] = self.stage.slider;
        self.step = step;
        self.stage = Stage::new(self.stage.device, self.stage.choices, self.sliders[step as usize]);
        self.experiment = step.experiment();
        self.is_set = false;
        player.clear(&Settings::default());
        player.set_labelled(false);
        player.tool = Tool::default();
    }

    pub fn set_reading(&mut self, reading: Reading) {
        let old = std::mem::replace(&mut self.stage.choices.reading, reading);
        if reading != old && self.step.is_precomputed() {
            // The rules have changed, so the arena needs a new world.
            self.stage.is_arena_empty = true;
            self.is_set = false;
        }
    }

    /// The step's control has a new value.
    pub fn take_input(&mut self, value: &str) {
        let asks_for_bet = self.asks_for_bet();
        let Stage { choices, slider, search, .. } = &mut self.stage;
        match (self.step, parse_number(value)) {
            (_, Some(number)) if asks_for_bet => choices.bet = number,
            (_, Some(number)) => {
                *slider = number;
                search.try_range(number);
            }
            (Step::Clusters, None) => choices.has_learned = value == LEARNED,
            (_, None) => choices.depletion = Depletion::named(value).unwrap_or(choices.depletion),
        }
        self.is_set = false;
    }

    pub fn press(&mut self, player: &mut Player) {
        if self.asks_for_bet() {
            self.stage.search.bet = Some(self.stage.choices.bet);
            self.stage.search.try_range(self.stage.slider);
            self.is_set = false;
        } else {
            self.set_up(player);
            self.experiment.press(&mut self.stage, player);
        }
    }

    pub fn leave(&mut self) {
        self.experiment.leave();
    }

    /// To be called in each frame. Returns whether the plots have changed.
    pub fn update(&mut self, player: &mut Player) -> bool {
        self.set_up(player);
        self.experiment.update(&mut self.stage, player);
        std::mem::take(&mut self.stage.has_new_plots)
    }

    fn set_up(&mut self, player: &mut Player) {
        self.is_set = self.is_set || self.experiment.set(&mut self.stage, player).is_some();
    }
}

//! Loners and followers in one arena, and what each kind eats. `docs/why.md` has the method.

use super::meals::Meals;
use super::mix::{FORAGERS, Mix};
use crate::app::arena::{Player, Source};
use crate::app::device::Device;
use crate::measure::Estimate;
use crate::model::PolicyTable;
use crate::paper::{Part, Regime};
use crate::plot::{Chart, meals_by_followers};
use crate::words::{say, word};

/// The visual ranges at which the loners and the followers were trained, on either side of the jump.
const TRAINED_AT: [f64; 2] = [5.0, 8.0];
/// While they copy, one forager changes its kind this often.
const COPYING_MS: f64 = 200.0;

pub struct TwoWays {
    device: Device,
    /// Whether foragers take up the way of the kind that eats more.
    pub is_copying: bool,
    last_copy: f64,
    /// Empty until the atlas is there.
    policies: Vec<PolicyTable>,
    meals: Option<Meals>,
    /// What the arena has.
    shown: Option<Mix>,
}

impl TwoWays {
    pub fn new(device: Device) -> Self {
        let policies = Vec::new();
        Self { device, is_copying: false, last_copy: 0.0, policies, meals: None, shown: None }
    }

    /// To be called in each frame. Copying changes the mix. Returns whether there is news to show.
    pub fn update(&mut self, mix: &mut Mix, player: &mut Player) -> bool {
        if self.meals.is_none() {
            let Some(policies) = trained_policies(self.device) else { return false };
            self.meals = Some(Meals::new(self.device, policies.clone(), *mix));
            self.policies = policies;
        }
        let next = self.next_count(*mix);
        if let Some(count) = next.filter(|_| self.device.now() - self.last_copy >= COPYING_MS) {
            mix.followers = count;
            self.last_copy = self.device.now();
        }
        let is_new = self.shown != Some(*mix);
        if is_new {
            self.show(*mix, player);
        }
        // A count that the copying only passes through is not worth measuring.
        let measured = Mix { followers: next.map_or(mix.followers, |_| 1), ..*mix };
        self.meals.as_mut().is_some_and(|meals| {
            meals.set(measured);
            meals.update() || is_new
        })
    }

    /// Where copying leads from here, if anywhere. One of each kind stays, to be copied later.
    pub fn next_count(&self, mix: Mix) -> Option<u32> {
        let is_measured = self.shown.is_some_and(|it| it.visual_range == mix.visual_range);
        let meals = self.meals.as_ref().filter(|_| self.is_copying && is_measured)?;
        let change = if meals.does_following_pay(mix.followers)? { 1 } else { -1 };
        let count = mix.followers.saturating_add_signed(change).clamp(1, FORAGERS - 1);
        // Where both neighbours lead back, it would swing for ever.
        let leads_back = meals.does_following_pay(count) == Some(change < 0);
        (count != mix.followers && !leads_back).then_some(count)
    }

    /// The foragers keep their places when the mix changes.
    fn show(&mut self, mix: Mix, player: &mut Player) {
        if self.shown.replace(mix).is_none() {
            player.play(&mix.settings(), Source::Tables(self.policies.clone()));
        }
        player.has_followers = true;
        player.playback.change_settings(&mix.drawn());
        player.set_visual_range(mix.visual_range);
        let groups = mix.drawn().groups();
        let tables = groups.iter().map(|group| &self.policies[usize::from(group.is_second_kind)]);
        player.adopt_by_group(tables.cloned().collect());
    }

    /// Somebody else has used the arena.
    pub fn lose_arena(&mut self) {
        self.shown = None;
    }

    pub fn leave(&mut self) {
        self.meals.iter_mut().for_each(Meals::interrupt);
    }

    pub fn is_measured(&self) -> bool {
        self.meals.as_ref().is_some_and(Meals::is_finished)
    }

    /// η of the loners and of the followers in this mix.
    pub fn efficiencies(&self, mix: Mix) -> [Option<Estimate>; 2] {
        self.meals.as_ref().map_or([None; 2], |meals| meals.efficiencies(mix.followers))
    }

    pub fn regime(&self) -> Option<Regime> {
        self.meals.as_ref()?.regime()
    }

    pub fn finding(&self) -> String {
        match self.regime() {
            None => word("why.measuring").into(),
            Some(Regime::Never) => word("why.never").into(),
            Some(Regime::Above(count)) => say!("why.above", count = count.ceil(), all = FORAGERS),
            Some(Regime::EvenAlone) => word("why.even-alone").into(),
        }
    }

    pub fn chart(&self, mix: Mix) -> Chart {
        let counts = self.meals.as_ref().map(Meals::counts).unwrap_or_default();
        let of_kind = |kind: usize| {
            let point = |&followers: &u32| {
                Some((followers.into(), self.efficiencies(Mix { followers, ..mix })[kind]?))
            };
            counts.iter().filter_map(point).collect()
        };
        let tipping = self.regime().and_then(Regime::tipping_count);
        meals_by_followers(
            [0, 1].map(of_kind),
            FORAGERS.into(),
            Some(mix.followers.into()),
            tipping,
        )
    }
}

fn trained_policies(device: Device) -> Option<Vec<PolicyTable>> {
    let points = TRAINED_AT.map(|visual_range| Mix { visual_range, followers: 0 }.settings());
    let atlas = device.atlas(points.iter().map(Part::of_point).collect())?;
    points.iter().map(|point| Some(atlas.at(point).policy()?.mean)).collect()
}

//! The world that the arena shows. It has its own random stream, so watching changes no result.

use super::host::Host;
use crate::app::messages::{Body, Moment, StepBatch, Watch};
use crate::model::{Point, Policies, Purpose, World, world_rng};
use crate::settings::Settings;

/// A slow world gives fewer steps than were asked for, rather than holding up the worker.
const MOST_MS_FOR_A_BATCH: f64 = 20.0;
const MOST_MS_FOR_A_SKIP: f64 = 400.0;

pub struct ArenaWorld {
    settings: Settings,
    /// Made when it is first watched.
    world: Option<World>,
    worlds_made: u32,
}

impl ArenaWorld {
    pub fn new(settings: &Settings) -> Self {
        Self { settings: *settings, world: None, worlds_made: 0 }
    }

    pub fn set_visual_range(&mut self, visual_range: f64) {
        self.settings.visual_range = visual_range;
        if let Some(world) = &mut self.world {
            world.set_visual_range(visual_range);
        }
    }

    pub fn play(&mut self, policies: &Policies, watch: Watch, host: &dyn Host) -> StepBatch {
        let is_new = watch.new_world || self.world.is_none();
        let world = self.world.get_or_insert_with(|| World::new(&self.settings));
        if is_new {
            world.scatter(&mut world_rng(self.settings.seed, Purpose::Watching, self.worlds_made));
            self.worlds_made += 1;
        }
        let within = |ms: f64, steps: u32| {
            let end = host.now() + ms;
            (0..steps).take_while(move |&step| step == 0 || host.now() < end)
        };
        for _ in within(MOST_MS_FOR_A_SKIP, watch.skip) {
            world.play(policies, 1);
        }
        let starts_anew = is_new || watch.skip > 0;
        let mut moments = Vec::from_iter(starts_anew.then(|| moment(world, watch.selected)));
        for _ in within(MOST_MS_FOR_A_BATCH, watch.steps) {
            world.play(policies, 1);
            moments.push(moment(world, watch.selected));
        }
        let targets = if starts_anew { targets(world) } else { Vec::new() };
        StepBatch { request: watch.request, starts_anew, targets, moments }
    }
}

fn fractions(point: Point) -> [f32; 2] {
    point.fractions().map(|fraction| fraction as f32)
}

pub fn targets(world: &World) -> Vec<[f32; 2]> {
    world.targets().iter().copied().map(fractions).collect()
}

pub fn moment(world: &World, selected: usize) -> Moment {
    let bodies = world.agents().map(|agent| Body {
        at: fractions(agent.position),
        direction: agent.direction.map(|part| part as f32),
        tagged: agent.tagged.into(),
    });
    let chosen = world.agents().nth(selected).expect("the selected agent exists");
    let depleted =
        (0..world.targets().len()).filter(|&target| !world.is_available(target, selected));
    Moment {
        step: world.steps_taken(),
        bodies: bodies.collect(),
        depleted: depleted.map(|target| target as u32).collect(),
        saw: chosen.saw,
        counter: chosen.counter,
        visual_range: world.settings().visual_range,
        moved_targets: if world.settings().target_speed > 0.0 {
            targets(world)
        } else {
            Vec::new()
        },
    }
}

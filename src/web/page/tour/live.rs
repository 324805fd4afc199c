//! The steps whose numbers are computed as the reader watches.

use super::precomputed::{range_scale, show_policy};
use super::stage::{Scene, Stage};
use crate::measure::{Estimate, PolicySummary};
use crate::model::{COUNTERS, FixedPolicy};
use crate::plot::{Layer, Scale, meal_curve, meal_lines, model_settings, sight_labels};
use crate::settings::Settings;
use crate::web::messages::{Advance, Command, Event, Inspection, Task};
use crate::web::page::words;
use crate::web::page::worker::Kind;
use crate::words::{say, word};

type Scores = Vec<(f64, Estimate)>;

fn keep(scores: &mut Scores, x: f64, score: Estimate) {
    scores.retain(|old| old.0 != x);
    scores.insert(scores.partition_point(|old| old.0 < x), (x, score));
}

#[derive(Default)]
pub struct Blind(Scores);

impl Scene for Blind {
    fn set(&mut self, stage: &mut Stage) -> Option<()> {
        let (percent, alone) =
            (stage.slider(), Settings { agents: 1, visual_range: 0.0, ..model_settings() });
        let policy = vec![[percent / 100.0; COUNTERS]; 3];
        if stage.is_bare {
            stage.play(&alone, policy.clone(), 8.0, &[]);
        }
        stage.arena.borrow_mut().adopt(policy.clone());
        // Blind foragers do not meet, so many in one world measure one.
        stage.hire(Kind::Full).send(&Task::Score(
            percent,
            Settings { agents: 16, ..alone },
            policy,
            40,
        ));
        Some(())
    }

    fn hear(&mut self, stage: &mut Stage, event: Event) {
        let Event::Scored(percent, score) = event else { return };
        keep(&mut self.0, percent, score);
        let x = Scale::new(word("tour.straight-axis"), -4.0, 104.0);
        stage.plot(0, "", meal_lines(x, &[(word("tour.your-tries"), self.0.clone())], None));
        stage.announce(&say!("tour.blind-finding", percent, meals = score.meals().mean));
    }
}

pub struct Sighted;

impl Scene for Sighted {
    fn set(&mut self, stage: &mut Stage) -> Option<()> {
        let settings = Settings { visual_range: stage.slider(), ..model_settings() };
        stage.arena.borrow_mut().set_labelled(true);
        stage.play(&settings, vec![[0.8; COUNTERS]; 3], 3.0, &[]);
        Some(())
    }

    fn frame(&self, stage: &Stage) {
        let knowledge = stage.arena.borrow().knowledge();
        knowledge.iter().for_each(|&(saw, counter)| {
            stage.read_out(&say!(
                "arena.knows",
                sight = sight_labels(model_settings().sights())[saw as usize],
                counter
            ));
        });
    }
}

pub struct Reward;

impl Scene for Reward {
    fn set(&mut self, stage: &mut Stage) -> Option<()> {
        stage.set_controls(8.0, &[]);
        stage.arena.borrow_mut().hold(&model_settings());
        let worker = stage.hire(Kind::Full);
        worker.send(&Task::Inspect(model_settings(), Vec::new()));
        worker.send(&Task::Advance(Advance::Nowhere, 0));
        Some(())
    }

    fn press(&mut self, stage: &mut Stage) {
        let agent = stage.arena.borrow().selected();
        stage
            .worker
            .iter()
            .for_each(|worker| worker.send(&Task::Advance(Advance::UntilPaid, agent)));
    }

    fn hear(&mut self, stage: &mut Stage, event: Event) {
        let Event::Inspected(Inspection { account, memory, reel, .. }) = event else { return };
        stage.arena.borrow_mut().jump(reel);
        show_policy(stage, 0, &PolicySummary::fixed(memory.policy()));
        if let Some(&[v, k, _]) = memory.glowing().first().filter(|_| account.paid) {
            let [before, after] = [&memory.h_before, &memory.h_after]
                .map(|h| 100.0 * h[v][k][0] / (h[v][k][0] + h[v][k][1]));
            stage.announce(&say!(
                "tour.reward-finding",
                before,
                after,
                step = account.step,
                sight = sight_labels(model_settings().sights())[v],
                counter = k + 1
            ));
        }
    }
}

pub struct Learners;

impl Learners {
    fn settings() -> Settings {
        Settings { visual_range: 3.0, episodes: 2000, seed: 1, ..Settings::default() }
    }
}

impl Scene for Learners {
    fn set(&mut self, stage: &mut Stage) -> Option<()> {
        let worker = stage.hire(Kind::Lab);
        worker.send(&Command::Train(Self::settings()));
        stage.arena.borrow_mut().watch(&worker, &Self::settings());
        stage.set_controls(15.0, &["trails"]);
        Some(())
    }

    fn press(&mut self, stage: &mut Stage) {
        self.set(stage);
        stage.announce("");
        stage.worker.iter().for_each(|worker| worker.send(&Command::SetRunning(true)));
    }

    fn hear(&mut self, stage: &mut Stage, event: Event) {
        let episodes = Self::settings().episodes;
        match event {
            Event::Reel(reel) => stage.arena.borrow_mut().receive(reel),
            Event::Report(report) => {
                stage.plot(0, "", meal_curve(&report.efficiency_curve, episodes));
                show_policy(stage, 1, &report.policy);
                stage.read_out(&say!("tour.episode", episodes, done = report.episodes_done));
                if report.episodes_done == episodes {
                    stage.announce(&words::behaviour(report.policy.habits(), report.clark_evans));
                }
            }
            _ => {}
        }
    }
}

/// The followers' scores by visual range, and the runners', who need no sight.
#[derive(Default)]
pub struct Why {
    followers: Scores,
    runners: Option<Estimate>,
}

impl Why {
    const RUNNERS: f64 = -1.0;
    const RUNS: u32 = 20;

    fn show(&self, stage: &Stage) {
        let (range, runners) =
            (stage.slider(), self.runners.map(|score| (word("tour.runners"), score)));
        let mut chart =
            meal_lines(range_scale(), &[(word("tour.followers"), self.followers.clone())], runners);
        let chosen =
            self.followers.iter().find(|score| score.0 == range).map(|score| score.1.meals().mean);
        chart.layers.extend(chosen.map(|meals| Layer::Ring([range, meals], String::new())));
        stage.plot(0, "", chart);
        if let (Some(followers), Some(runners)) =
            (chosen, self.runners.map(|score| score.meals().mean))
        {
            stage.announce(&say!("tour.why-finding", range, followers, runners));
        }
    }
}

impl Scene for Why {
    fn set(&mut self, stage: &mut Stage) -> Option<()> {
        let at = |visual_range| Settings { visual_range, seed: 1, ..Settings::default() };
        let [follow, run] = [FixedPolicy::Follow, FixedPolicy::Ballistic].map(FixedPolicy::table);
        if stage.is_bare {
            let worker = stage.hire(Kind::Full);
            worker.send(&Task::Score(Self::RUNNERS, at(0.0), run, Self::RUNS));
            (2..=11).map(f64::from).for_each(|range| {
                worker.send(&Task::Score(range, at(range), follow.clone(), Self::RUNS))
            });
        }
        stage.play(&at(stage.slider()), follow, 30.0, &[]);
        stage.arena.borrow_mut().skip_ahead(crate::web::page::arena::STEPS_TO_SETTLE);
        self.show(stage);
        Some(())
    }

    fn hear(&mut self, stage: &mut Stage, event: Event) {
        match event {
            Event::Scored(Self::RUNNERS, score) => self.runners = Some(score),
            Event::Scored(range, score) => keep(&mut self.followers, range, score),
            _ => return,
        }
        self.show(stage);
    }
}

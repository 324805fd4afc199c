//! The steps whose numbers are computed as the reader watches.

use super::step::{Step, StepView};
use crate::app::arena::Tool;
use crate::app::messages::{Advance, Command, Event, Inspection, Program, Task};
use crate::app::phrases;
use crate::app::tour::range_scale;
use crate::measure::{Estimate, PolicySummary};
use crate::model::{COUNTERS, FixedPolicy};
use crate::plot::{Layer, Scale, meal_curve, meal_lines, model_settings, sight_labels};
use crate::settings::Settings;
use crate::words::{say, word};

type Scores = Vec<(f64, Estimate)>;

fn keep(scores: &mut Scores, x: f64, score: Estimate) {
    scores.retain(|old| old.0 != x);
    scores.insert(scores.partition_point(|old| old.0 < x), (x, score));
}

#[derive(Default)]
pub struct Blind(Scores);

impl Step for Blind {
    fn set(&mut self, view: &mut StepView) -> Option<()> {
        let percent = view.slider();
        let alone = Settings { agents: 1, visual_range: 0.0, ..model_settings() };
        let policy = vec![[percent / 100.0; COUNTERS]; 3];
        if view.is_arena_empty {
            view.play(&alone, policy.clone(), 8.0, &[]);
            view.arena.borrow_mut().set_tool(Tool::Follow);
        }
        view.arena.borrow_mut().adopt(policy.clone());
        // Blind foragers do not meet, so many in one world measure one.
        view.start_worker(Program::Full).send(Task::Score(
            percent,
            Settings { agents: 16, ..alone },
            policy,
            40,
        ));
        Some(())
    }

    fn hear(&mut self, view: &mut StepView, event: Event) {
        let Event::Scored(percent, score) = event else { return };
        keep(&mut self.0, percent, score);
        let x = Scale::new(word("tour.straight-axis"), -4.0, 104.0);
        view.plot(0, "", meal_lines(x, &[(word("tour.your-tries"), self.0.clone())], None));
        view.announce(&say!("tour.blind-finding", percent, meals = score.meals().mean));
    }
}

pub struct Sighted;

impl Step for Sighted {
    fn set(&mut self, view: &mut StepView) -> Option<()> {
        let settings = Settings { visual_range: view.slider(), ..model_settings() };
        view.arena.borrow_mut().set_labelled(true);
        view.play(&settings, vec![[0.8; COUNTERS]; 3], 3.0, &[]);
        Some(())
    }

    fn frame(&self, view: &StepView) {
        let knowledge = view.arena.borrow().playback.knowledge();
        if let Some((saw, counter)) = knowledge {
            view.read_out(&say!(
                "arena.knows",
                sight = sight_labels(model_settings().sights())[saw as usize],
                counter
            ));
        }
    }
}

pub struct Reward;

impl Step for Reward {
    fn set(&mut self, view: &mut StepView) -> Option<()> {
        view.set_controls(8.0, &[]);
        view.arena.borrow_mut().hold(&model_settings());
        view.arena.borrow_mut().set_tool(Tool::Follow);
        let worker = view.start_worker(Program::Full);
        worker.send(Task::Inspect(model_settings(), Vec::new()));
        worker.send(Task::Advance(Advance::Nowhere, 0));
        Some(())
    }

    fn press(&mut self, view: &mut StepView) {
        let agent = view.arena.borrow().playback.selected();
        if let Some(worker) = &view.worker {
            worker.send(Task::Advance(Advance::UntilPaid, agent));
        }
    }

    fn hear(&mut self, view: &mut StepView, event: Event) {
        let Event::Inspected(Inspection { report, memory, batch, .. }) = event else { return };
        view.arena.borrow_mut().playback.jump(batch);
        view.plot_policy(0, &PolicySummary::fixed(memory.policy()));
        if let Some(&[v, k, _]) = memory.glowing().first().filter(|_| report.paid) {
            let [before, after] = [&memory.h_before, &memory.h_after]
                .map(|h| 100.0 * h[v][k][0] / (h[v][k][0] + h[v][k][1]));
            view.announce(&say!(
                "tour.reward-finding",
                before,
                after,
                step = report.step,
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

impl Step for Learners {
    fn set(&mut self, view: &mut StepView) -> Option<()> {
        let worker = view.start_worker(Program::Lab);
        worker.send(Command::Train(Self::settings()));
        view.arena.borrow_mut().watch(&worker, &Self::settings());
        view.set_controls(15.0, &["trails"]);
        Some(())
    }

    fn press(&mut self, view: &mut StepView) {
        self.set(view);
        view.announce("");
        if let Some(worker) = &view.worker {
            worker.send(Command::SetRunning(true));
        }
    }

    fn hear(&mut self, view: &mut StepView, event: Event) {
        let episodes = Self::settings().episodes;
        if let Event::Report(report) = event {
            view.plot(0, "", meal_curve(&report.efficiency_curve, episodes));
            view.plot_policy(1, &report.policy);
            view.read_out(&say!("tour.episode", episodes, done = report.episodes_done));
            if report.episodes_done == episodes {
                view.announce(&phrases::behaviour(report.policy.habits(), report.clark_evans));
            }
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

    fn show(&self, view: &StepView) {
        let range = view.slider();
        let runners = self.runners.map(|score| (word("tour.runners"), score));
        let mut chart =
            meal_lines(range_scale(), &[(word("tour.followers"), self.followers.clone())], runners);
        let chosen =
            self.followers.iter().find(|score| score.0 == range).map(|score| score.1.meals().mean);
        chart.layers.extend(chosen.map(|meals| Layer::Ring([range, meals], String::new())));
        view.plot(0, "", chart);
        if let (Some(followers), Some(runners)) =
            (chosen, self.runners.map(|score| score.meals().mean))
        {
            view.announce(&say!("tour.why-finding", range, followers, runners));
        }
    }
}

impl Step for Why {
    fn set(&mut self, view: &mut StepView) -> Option<()> {
        let at = |visual_range| Settings { visual_range, seed: 1, ..Settings::default() };
        let [follow, run] = [FixedPolicy::Follow, FixedPolicy::Ballistic].map(FixedPolicy::table);
        if view.is_arena_empty {
            let worker = view.start_worker(Program::Full);
            worker.send(Task::Score(Self::RUNNERS, at(0.0), run, Self::RUNS));
            for range in (2..=11).map(f64::from) {
                worker.send(Task::Score(range, at(range), follow.clone(), Self::RUNS));
            }
        }
        view.play(&at(view.slider()), follow, 15.0, &["time-lapse"]);
        self.show(view);
        Some(())
    }

    fn hear(&mut self, view: &mut StepView, event: Event) {
        match event {
            Event::Scored(Self::RUNNERS, score) => self.runners = Some(score),
            Event::Scored(range, score) => keep(&mut self.followers, range, score),
            _ => return,
        }
        self.show(view);
    }
}

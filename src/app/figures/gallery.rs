//! Which figure is drawn, and which of its points plays.

use super::drawing::Drawing;
use super::point::Chosen;
use super::point_name::{point_name, point_named};
use super::selection::Selection;
use super::shown::{Shown, first_point};
use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::reading;
use crate::files::Link;
use crate::paper::{Figure, Reading, Recipe};
use crate::plot::{FigureCharts, figure_charts, share_heights};
use crate::settings::{Choice, RuleSet, Settings, parse_number};
use crate::study::Results;
use crate::words::say;

choices! {
    /// The view's controls.
    pub enum Field {
        Figure = "figure",
        Reading = "reading",
        Rules = "rules",
        ReactiveLength = "reactive_length",
        Authors = "authors",
        Thresholds = "thresholds",
        Size = "size",
        VisualRange = "visual_range",
    }
}

pub struct Gallery {
    device: Device,
    pub shown: Shown,
    /// One for each reading on show, once its data have come.
    pub drawings: Vec<Drawing>,
    pub chosen: Chosen,
    /// The point that is playing, and the figure that it was chosen in.
    playing: Option<(Recipe, Settings)>,
    /// The one that played before the figure or its reading changed.
    last_playing: Option<(Recipe, Settings)>,
    /// Whether the user has just chosen it, and so wants to see it.
    pub has_chosen: bool,
    /// Whether the link named a point before the reading changed, and is to name its counterpart.
    is_name_due: bool,
}

impl Gallery {
    pub fn new(device: Device) -> Self {
        Self {
            device,
            shown: Shown::default(),
            drawings: Vec::new(),
            chosen: Chosen::new(device),
            playing: None,
            last_playing: None,
            has_chosen: false,
            is_name_due: false,
        }
    }

    /// Takes its pairs out of a link, and gives their faults. `None` if it changes nothing.
    pub fn open(&mut self, link: &mut Link) -> Option<Vec<String>> {
        // The page's tab names only a reading, and leads back to what was left.
        let mut rest = link.clone();
        if let Some(name) = rest.take(reading::KEY).filter(|_| rest.is_empty())
            && Selection::named(&name).is_some()
        {
            *link = rest;
            if self.shown.selection.name().unwrap_or(Reading::AsWritten.name()) != name {
                self.take_input(Field::Reading, &name);
            }
            return Some(Vec::new());
        }
        let before = (self.shown.point.clone(), self.shown.training);
        let faults = self.shown.take(link)?;
        self.playing.take_if(|_| before != (self.shown.point.clone(), self.shown.training));
        self.is_name_due = false;
        Some(faults)
    }

    /// A checkbox's value is whether it is checked.
    pub fn take_input(&mut self, field: Field, value: &str) {
        let shown = &mut self.shown;
        match field {
            Field::Figure => {
                let mut link = shown.link_to(value);
                self.open(&mut link);
                return;
            }
            Field::Reading => shown.selection = Selection::named(value).unwrap_or(shown.selection),
            Field::Rules => {
                shown.selection =
                    Selection::with_rules(RuleSet::named(value).unwrap_or(RuleSet::Paper))
            }
            Field::ReactiveLength => shown.reactive_length = parse_number(value),
            Field::Authors => shown.has_authors = value == "true",
            Field::Thresholds => shown.has_thresholds = value == "true",
            Field::Size => _ = self.choose_population(parse_number(value), None),
            Field::VisualRange => _ = self.choose_population(None, parse_number(value)),
        }
        if matches!(field, Field::Reading | Field::Rules) {
            let shown = &mut self.shown;
            self.is_name_due |= shown.point.take().is_some();
            // The number may mean another training under the other reading.
            if shown.training.take().is_some() {
                self.last_playing = self.playing.take();
            }
        }
    }

    /// Forgets what belongs to another figure, which must not pass for this one's while its data
    /// are on their way.
    pub fn prepare(&mut self) {
        let recipes = self.shown.recipes();
        let kept = self.drawings.iter().zip(&recipes).take_while(|(old, new)| old.recipe == **new);
        self.drawings.truncate(kept.count());
        let is_named = self.shown.point.is_some() || self.is_name_due;
        let fits = |recipe| {
            if is_named { recipes.contains(&recipe) } else { recipes.first() == Some(&recipe) }
        };
        if self.playing.is_none_or(|(recipe, _)| !fits(recipe)) {
            self.last_playing = self.playing.take().or(self.last_playing);
            self.has_chosen = false;
            self.chosen.clear();
        }
    }

    /// Draws the figure, and plays the point that the link names or else one of its own choice.
    /// Gives the fault of a link whose point the figure lacks.
    pub fn draw(&mut self, atlas: &Results) -> Option<String> {
        let recipes = self.shown.recipes();
        let first = *recipes.first()?;
        let length = self.shown.reactive_length.unwrap_or(0.0);
        let draw = |recipe: &Recipe| figure_charts(*recipe, &recipe.grids(), atlas, length);
        let mut charts: Vec<FigureCharts> = recipes.iter().map(draw).collect();
        if let ([left, right], Figure::Efficiency | Figure::EfficiencyByTagTime) =
            (&mut charts[..], first.figure())
        {
            share_heights(&mut left.sheet.charts[0], &mut right.sheet.charts[0]);
        }
        self.drawings = (recipes.into_iter().zip(charts))
            .map(|(recipe, charts)| Drawing::new(self.device, recipe, charts, &self.shown, atlas))
            .collect();
        let fault = self.play_linked(atlas);
        if self.playing.is_none() {
            // Only a point that the link names may differ from the figure's own choice.
            match first_point(first, self.last_playing.filter(|_| self.is_name_due), atlas) {
                Some(point) => self.play(first, point, atlas),
                None if first.figure() == Figure::Model => self.chosen.show_model(),
                None => {}
            }
        }
        if std::mem::take(&mut self.is_name_due) {
            self.shown.point = self.playing.map(|(_, point)| point_name(&point));
        }
        fault.or_else(|| self.play_linked_training())
    }

    fn play_linked_training(&mut self) -> Option<String> {
        let count = self.chosen.trainings.len();
        let number = self.shown.training.take().filter(|_| self.chosen.population.is_none())?;
        if number > count {
            return Some(say!("problem.training", number, count));
        }
        self.choose_training(number - 1);
        None
    }

    /// Plays another of the point's trainings. In Fig. 8 its seed makes it a point of its own.
    pub fn choose_training(&mut self, index: usize) -> Option<()> {
        let run = self.chosen.trainings.get(index)?.run;
        let (_, point) = self.playing.as_mut()?;
        match &mut self.chosen.population {
            Some(population) => {
                population.run = run;
                *point = population.point();
            }
            None => self.shown.training = Some(index + 1),
        }
        self.shown.point = Some(point_name(point));
        if index != self.chosen.index {
            self.chosen.play(index);
        }
        Some(())
    }

    fn play_linked(&mut self, atlas: &Results) -> Option<String> {
        let name = self.shown.point.take()?;
        let drawn: Vec<_> =
            self.drawings.iter().map(|it| (it.recipe, it.charts.points.concat())).collect();
        let Some((recipe, point)) = point_named(&name, &drawn, atlas) else {
            return Some(say!("problem.point", name));
        };
        self.shown.point = Some(name);
        if self.playing != Some((recipe, point)) {
            self.play(recipe, point, atlas);
        }
        None
    }

    /// Plays the point behind a spot, if there is one.
    pub fn choose(&mut self, drawing: usize, chart: usize, id: usize) -> Option<()> {
        let Drawing { recipe, charts, .. } = self.drawings.get(drawing)?;
        self.choose_point(*recipe, *charts.points.get(chart)?.get(id)?)
    }

    fn choose_point(&mut self, recipe: Recipe, point: Settings) -> Option<()> {
        let atlas = self.device.atlas_for(&[recipe])?;
        self.play(recipe, point, &atlas);
        self.has_chosen = true;
        self.shown.training = None;
        self.shown.point = Some(point_name(&point));
        Some(())
    }

    /// The points of the first panels of Fig. 8, under the reading that is playing.
    pub fn populations(&self) -> &[Settings] {
        let is_playing = |drawing: &&Drawing| self.playing_in(drawing).is_some();
        let drawing = self.drawings.iter().find(is_playing);
        let points =
            drawing.filter(|_| self.chosen.population.is_some()).map(|it| &it.charts.points);
        points.and_then(|points| points.first()).map_or(&[], Vec::as_slice)
    }

    /// Plays the one that is nearest to this size and range. What is not given stays.
    fn choose_population(&mut self, agents: Option<f64>, range: Option<f64>) -> Option<()> {
        let (recipe, old) = self.playing?;
        let (agents, range) =
            (agents.unwrap_or(old.agents.into()), range.unwrap_or(old.visual_range));
        let distance = |point: &Settings| (point.visual_range - range).abs();
        let of_size = self.populations().iter().filter(|point| f64::from(point.agents) == agents);
        let point = *of_size.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        self.choose_point(recipe, point)
    }

    fn play(&mut self, recipe: Recipe, point: Settings, atlas: &Results) {
        self.playing = Some((recipe, point));
        self.chosen.choose(recipe, &point, atlas);
    }

    /// The point that is playing, if it was chosen in this drawing.
    pub fn playing_in(&self, drawing: &Drawing) -> Option<&Settings> {
        self.playing
            .as_ref()
            .filter(|(recipe, _)| *recipe == drawing.recipe)
            .map(|(_, point)| point)
    }
}

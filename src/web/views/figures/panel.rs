//! A figure under one reading: its charts, its verdict and its method.

use web_sys::Element;

use super::claims;
use super::density::LiveDensity;
use crate::app::phrases::with_plain_names;
use crate::files::DataTable;
use crate::paper::{Comparison, Figure, Reading, Recipe, Verdict, cause_of};
use crate::plot::{FigureCharts, Layer, comparison_table};
use crate::settings::{Choice, Settings};
use crate::study::Results;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::widgets::plot::Plot;
use crate::web::widgets::{export, reading_switch};
use crate::words::word;

/// Enough for any figure. Those that it does not need are hidden.
const MOST_CHARTS: usize = 8;

pub struct FigurePanel {
    pub root: Element,
    plots: Vec<(Element, Shared<Plot>)>,
    live: Vec<Shared<LiveDensity>>,
    shown: Option<(Recipe, FigureCharts)>,
    /// The figure's own data, which never hold the authors' values, and the table that does.
    data: DataTable,
    comparison: DataTable,
}

impl FigurePanel {
    /// `on_choice` hears of the chart's number and the id of each spot that is chosen.
    pub fn new(on_choice: impl Fn(usize, usize) + Clone + 'static) -> Self {
        let root = dom::from_template("figure");
        root.find(".figure-options").add(&dom::from_template("export-menu"));
        root.find(".export > div").add(&root.find(".comparison-exports"));
        let mut plots = Vec::new();
        for chart in 0..MOST_CHARTS {
            let holder = dom::from_template("figure-chart");
            root.find(".charts").add(&holder);
            let plot = Plot::new(&holder);
            let on_choice = on_choice.clone();
            plot.borrow_mut().on_choice(move |id| on_choice(chart, id));
            plots.push((holder, plot));
        }
        let [data, comparison] = Default::default();
        Self { root, plots, live: Vec::new(), shown: None, data, comparison }
    }

    pub fn recipe(&self) -> Option<Recipe> {
        self.shown.as_ref().map(|(recipe, _)| *recipe)
    }

    /// The settings of the population behind a spot.
    pub fn point(&self, chart: usize, id: usize) -> Option<Settings> {
        self.shown.as_ref()?.1.points.get(chart)?.get(id).copied()
    }

    /// Those behind all its spots.
    pub fn points(&self) -> Option<(Recipe, Vec<Settings>)> {
        self.shown.as_ref().map(|(recipe, drawing)| (*recipe, drawing.points.concat()))
    }

    pub fn export(&self, action: &str) {
        let Some((recipe, drawing)) = &self.shown else { return };
        match action.strip_prefix("comparison-") {
            Some(format) => {
                let name = format!("fig-{}-against-the-authors", recipe.figure().name());
                export::table(&name, &self.comparison, format);
            }
            None => export::sheet_with_data(&drawing.sheet, &self.data, action),
        }
    }

    /// Shows a figure's heading and method, and nothing of another figure, until its data come.
    pub fn prepare(&mut self, recipe: Recipe) {
        if self.recipe() == Some(recipe) {
            return;
        }
        self.clear();
        self.root.find("h2").set_text(&recipe.heading());
        reading_switch::show_texts(&self.root, recipe.reading().unwrap_or(Reading::AsWritten));
    }

    pub fn clear(&mut self) {
        self.shown = None;
        self.live.clear();
        for (holder, _) in &self.plots {
            holder.set_shown(false);
        }
        self.root.find(".empty").set_shown(false);
        for part in self.root.find_all(".comparison, .against-authors, .cause, .comparison-exports")
        {
            part.set_shown(false);
        }
        self.root.find(".checks").set_text("");
        self.root.find(".basis").set_text(word("figures.loading-the-precomputed"));
    }

    pub fn show(
        &mut self,
        recipe: Recipe,
        mut drawing: FigureCharts,
        has_authors: bool,
        results: &Results,
    ) {
        self.data = drawing.sheet.data();
        if let Some(comparison) = Comparison::of(recipe, results) {
            self.show_comparison(&comparison, results);
            if has_authors {
                drawing.lay_over(&comparison);
            }
        }
        let figure = recipe.figure();
        let grids = recipe.grids();
        let has_data = recipe.has_data(&grids, results);
        self.root.find(".empty").set_shown(!has_data);
        self.root.find(".basis").set_symbols(&with_plain_names(&drawing.sheet.source));
        self.show_verdict(recipe, results);
        let charts =
            if has_data && figure != Figure::Model { drawing.sheet.charts.len() } else { 0 };
        for (index, (holder, _)) in self.plots.iter().enumerate() {
            holder.set_shown(index < charts);
        }
        if let Figure::Beyond(question) = figure {
            let answer = self.root.find(&format!("[data-caption={}] .answer", question.name()));
            answer.set_symbols(&question.answer(results).unwrap_or_default());
        }
        self.shown = Some((recipe, drawing));
        self.live.clear();
        self.mark(None);
        if figure == Figure::Density {
            for ((point, (_, plot)), letter) in grids[0].points().zip(&self.plots).zip(["A", "B"]) {
                let first = results.at(&point).results.first().copied();
                self.live.extend(first.map(|result| LiveDensity::start(letter, result, plot)));
            }
        }
    }

    fn show_comparison(&mut self, comparison: &Comparison, results: &Results) {
        self.comparison = comparison_table(comparison);
        self.root.find(".comparison-exports").set_shown(true);
        show_if_any(&self.root.find(".against-authors"), comparison.summary(results));
    }

    fn show_verdict(&self, recipe: Recipe, results: &Results) {
        let verdict = Verdict::of(recipe, results);
        let line = self.root.find(".comparison");
        line.set_shown(verdict.is_some());
        let Some(verdict) = verdict else { return };
        line.find(".reported").set_symbols(verdict.reported);
        line.find(".ours").set_shown(verdict.found.is_some());
        line.find(".found").set_symbols(verdict.found.as_deref().unwrap_or_default());
        line.find(".agreement").set_text(&verdict.agreement());
        line.find(".agreement").set("data-verdict", claims::passed(&verdict.checks));
        claims::list_checks(&self.root.find(".checks"), verdict.checks.iter());
        show_if_any(&self.root.find(".cause"), cause_of(&verdict.checks, recipe, results));
    }

    /// Draws the charts, with a ring around the point that is playing where one spot stands for it.
    pub fn mark(&self, chosen: Option<&Settings>) {
        let Some((_, drawing)) = self.shown.as_ref().filter(|_| self.live.is_empty()) else {
            return;
        };
        for ((chart, points), (_, plot)) in
            drawing.sheet.charts.iter().zip(&drawing.points).zip(&self.plots)
        {
            let mut chart = chart.clone();
            let spots: Vec<_> = chart
                .spots
                .iter()
                .filter(|spot| chosen.is_some() && points.get(spot.id) == chosen)
                .collect();
            if let [only] = spots[..] {
                let under_letters = chart
                    .layers
                    .iter()
                    .take_while(|layer| !matches!(layer, Layer::Ring(..)))
                    .count();
                chart.layers.insert(under_letters, Layer::Ring(only.at, String::new()));
            }
            plot.borrow_mut().show(chart);
        }
    }

    pub fn frame(&self, now: f64) {
        for live in &self.live {
            live.borrow_mut().frame(now);
        }
        for (_, plot) in &self.plots {
            plot.borrow_mut().frame();
        }
    }
}

/// Shows a line of the caption with this text, or hides it if there is none.
fn show_if_any(line: &Element, text: Option<String>) {
    line.set_shown(text.is_some());
    line.find(".text").set_symbols(&text.unwrap_or_default());
}

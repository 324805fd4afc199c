//! A figure under one reading: its charts, its verdict and its method.

use web_sys::Element;

use super::claims;
use crate::app::figures::Drawing;
use crate::app::phrases::with_plain_names;
use crate::files::CsvStyle;
use crate::paper::{Figure, Reading, Recipe, Verdict, cause_of};
use crate::plot::comparison_table;
use crate::settings::{Choice, Settings};
use crate::study::Results;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::widgets::export::{self, Format};
use crate::web::widgets::plot::Plot;
use crate::web::widgets::reading_switch;

/// Enough for any figure. Those that it does not need are hidden.
const MOST_CHARTS: usize = 8;

pub struct FigurePanel {
    pub root: Element,
    plots: Vec<(Element, Shared<Plot>)>,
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
        Self { root, plots }
    }

    /// Shows a figure's heading and method, and nothing of another figure, until its data come.
    pub fn prepare(&self, recipe: Recipe) {
        self.root.find("h2").set_text(&recipe.heading());
        reading_switch::show_texts(&self.root, recipe.reading().unwrap_or(Reading::AsWritten));
        for (holder, _) in &self.plots {
            holder.set_shown(false);
        }
        self.root.find(".empty").set_shown(false);
        for part in self.root.find_all(".comparison, .against-authors, .cause, .comparison-exports")
        {
            part.set_shown(false);
        }
        for part in self.root.find_all(".checks, .count-of-checks, .basis") {
            part.set_text("");
        }
        self.root.find(".waiting").set_shown(true);
    }

    pub fn show(&self, drawing: &Drawing, results: &Results) {
        let Drawing { recipe, charts, comparison, .. } = drawing;
        if let Some(comparison) = comparison {
            self.root.find(".comparison-exports").set_shown(true);
            show_if_any(&self.root.find(".against-authors"), comparison.summary(results));
        }
        let figure = recipe.figure();
        let has_data = recipe.has_data(&recipe.grids(), results);
        self.root.find(".waiting").set_shown(false);
        self.root.find(".empty").set_shown(!has_data);
        self.root.find(".basis").set_symbols(&with_plain_names(&charts.sheet.source));
        self.show_verdict(*recipe, results);
        let count = if has_data && figure != Figure::Model { charts.sheet.charts.len() } else { 0 };
        for (index, (holder, _)) in self.plots.iter().enumerate() {
            holder.set_shown(index < count);
        }
        if let Figure::Beyond(question) = figure {
            let answer = self.root.find(&format!("[data-caption={}] .answer", question.name()));
            answer.set_symbols(&question.answer(results).unwrap_or_default());
        }
    }

    fn show_verdict(&self, recipe: Recipe, results: &Results) {
        let verdict = Verdict::of(recipe, results);
        let line = self.root.find(".comparison");
        line.set_shown(verdict.is_some());
        let Some(verdict) = verdict else { return };
        line.find(".reported").set_symbols(verdict.reported);
        line.find(".ours").set_shown(verdict.found.is_some());
        line.find(".found").set_symbols(verdict.found.as_deref().unwrap_or_default());
        line.find(".agreement").set_text(&verdict.agreement_in_short());
        self.root.find(".count-of-checks").set_text(&verdict.agreement());
        line.find(".agreement").set("data-verdict", claims::passed(&verdict.checks));
        claims::list_checks(&self.root.find(".checks"), verdict.checks.iter());
        let failed = verdict.checks.iter().filter(|check| !check.passes);
        claims::list_checks(&self.root.find(".failed"), failed);
        show_if_any(&self.root.find(".cause"), cause_of(&verdict.checks, recipe, results));
    }

    pub fn draw(&self, drawing: &Drawing, playing: Option<&Settings>, is_chosen: bool) {
        for (chart, (_, plot)) in drawing.marked(playing, is_chosen).into_iter().zip(&self.plots) {
            plot.borrow_mut().show(chart);
        }
    }

    pub fn reveal(&self, chart: usize) {
        self.plots[chart].0.reveal();
    }

    pub fn frame(&self, drawing: &mut Drawing, now: f64) {
        for (live, (_, plot)) in drawing.live.iter_mut().zip(&self.plots) {
            if let Some(map) = live.frame(now) {
                plot.borrow_mut().show(map);
            }
        }
        for (_, plot) in &self.plots {
            plot.borrow_mut().frame();
        }
    }
}

/// The buttons of a figure's export menu.
pub enum Export {
    Figure(Format),
    Comparison(CsvStyle),
}

impl Export {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "comparison-csv" => Some(Self::Comparison(CsvStyle::Plain)),
            "comparison-csv-european" => Some(Self::Comparison(CsvStyle::European)),
            _ => Format::named(name).map(Self::Figure),
        }
    }

    pub fn download(self, drawing: &Drawing) {
        match (self, &drawing.comparison) {
            (Self::Figure(format), _) => {
                export::named(&drawing.file_stem(), &drawing.charts.sheet, &drawing.data, format)
            }
            (Self::Comparison(style), Some(comparison)) => {
                let name = format!("fig-{}-against-the-authors", drawing.recipe.figure().name());
                export::table(&name, &comparison_table(comparison), style);
            }
            (Self::Comparison(_), None) => {}
        }
    }
}

/// Shows a line of the caption with this text, or hides it if there is none.
fn show_if_any(line: &Element, text: Option<String>) {
    line.set_shown(text.is_some());
    line.find(".text").set_symbols(&text.unwrap_or_default());
}

//! The Figures view: the paper's figures from the atlas, with every point playable.

mod claims;
mod density;
mod panel;
mod point;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::{Rc, Weak};

use web_sys::{Element, Event};

use self::panel::FigurePanel;
use self::point::ChosenPoint;
use super::view::{Deliver, View};
use crate::app::figures::{Population, Selection, Shown, first_point, point_name, point_named};
use crate::app::reading;
use crate::files::Link;
use crate::paper::{Comparison, Figure, Part, Reading, Recipe};
use crate::plot::{FigureCharts, figure_charts, share_heights};
use crate::settings::{Choice, RuleSet, Settings, parse_number};
use crate::study::Results;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, atlas, notice};
use crate::web::widgets::reading_switch;
use crate::words::say;

pub struct Figures {
    root: Element,
    shown: Shown,
    /// The second is in the document only while two readings stand side by side.
    panels: [FigurePanel; 2],
    /// The point that is playing, and the figure that it was chosen in.
    chosen: Option<(Recipe, Settings)>,
    /// The one that played before the figure or its reading changed.
    last_chosen: Option<(Recipe, Settings)>,
    point: Shared<ChosenPoint>,
    /// Whether the user chose it, and so wants to see it.
    has_chosen: bool,
    is_stale: bool,
    /// The parts of the atlas that must arrive before anything more is shown.
    awaited: Option<BTreeSet<Part>>,
}

impl Figures {
    pub fn new(deliver: Deliver) -> Shared<Self> {
        let root = dom::from_template("figures");
        Rc::new_cyclic(|me: &Weak<RefCell<Self>>| {
            let panels = [0, 1].map(|panel| {
                let me = Weak::clone(me);
                FigurePanel::new(move |chart, id| {
                    dom::update(&me, move |view| view.choose(panel, chart, id));
                })
            });
            panels[0].root.find(".comparison").set("id", "verdict");
            for control in
                panels[1].root.find_all(".reactive-length, .rule-switch, .authors-switch")
            {
                control.remove();
            }
            root.find(".readings").add(&panels[0].root);
            reading_switch::add_switch(&root);
            let select = root.find("[name=figure]");
            let beyond = select.find("optgroup");
            for (name, label, is_beyond) in Shown::choices() {
                (if is_beyond { &beyond } else { &select }).add_option(name, &label);
            }
            select.add(&beyond);
            dom::listen(me, &root, "input", Self::on_input);
            dom::listen(me, &root.find(".readings"), "click", |view, event| {
                for panel in &view.panels {
                    if panel.root.contains(Some(&dom::target(event))) {
                        panel.export(&dom::action(event));
                    }
                }
            });
            RefCell::new(Self {
                shown: Shown::default(),
                panels,
                chosen: None,
                last_chosen: None,
                has_chosen: false,
                point: ChosenPoint::new(root.find(".point"), deliver),
                root,
                is_stale: true,
                awaited: None,
            })
        })
    }

    fn on_input(&mut self, event: &Event) {
        let field = dom::target(event).get("name");
        let value = dom::target(event).value();
        match field.as_str() {
            reading::KEY => {
                self.shown.selection = Selection::named(&value).unwrap_or(self.shown.selection);
                if let Selection::One(chosen) = self.shown.selection {
                    reading_switch::carry_to_other_views(chosen);
                }
            }
            "figure" => _ = self.shown.take(&mut self.shown.link_to(&value)),
            "rules" => {
                let rule_set = RuleSet::named(&value).unwrap_or(RuleSet::Paper);
                self.shown.selection = Selection::with_rules(rule_set);
            }
            "reactive_length" => self.shown.reactive_length = parse_number(&value),
            "authors" => self.shown.has_authors = dom::target(event).input().checked(),
            _ => return,
        }
        if !["reactive_length", "authors"].contains(&field.as_str()) {
            self.shown.point = None;
        }
        self.is_stale = true;
        address::push(&self.link());
    }

    fn choose(&mut self, panel: usize, chart: usize, id: usize) {
        let panel = &self.panels[panel];
        if let Some((recipe, point)) = panel.recipe().zip(panel.point(chart, id))
            && let Some(results) = atlas::with_figures([recipe])
        {
            self.play(recipe, point, &results);
            self.has_chosen = true;
            self.shown.point = Some(point_name(&point));
            address::replace(&self.link());
            if recipe.figure() == Figure::FiniteSize {
                self.point.borrow_mut().reveal_when_it_plays();
            }
            self.mark_chosen();
        }
    }

    fn play(&mut self, recipe: Recipe, point: Settings, results: &Results) {
        self.chosen = Some((recipe, point));
        let mut player = self.point.borrow_mut();
        player.name_reading(recipe.reading());
        if recipe.figure() != Figure::FiniteSize {
            player.play(&results.at(&point));
        } else if let Some(population) = Population::at(results, recipe.protocol(), &point) {
            player.restart(population);
        }
    }

    fn play_linked(&mut self, results: &Results) {
        let Some(name) = self.shown.point.take() else { return };
        let drawn: Vec<_> = self.panels.iter().filter_map(FigurePanel::points).collect();
        let found = point_named(&name, &drawn, results);
        let Some((recipe, point)) = found else {
            return notice::problem(&say!("problem.point", name));
        };
        self.shown.point = Some(name);
        if self.chosen != found {
            self.play(recipe, point, results);
        }
    }

    fn play_first(&mut self, recipe: Recipe, results: &Results) {
        match first_point(recipe, self.last_chosen, results) {
            Some(point) => self.play(recipe, point, results),
            None if recipe.figure() == Figure::Model => {
                self.point.borrow_mut().play_labelled_model()
            }
            None => {}
        }
    }

    fn mark_chosen(&self) {
        for panel in &self.panels {
            let chosen = self.chosen.filter(|(recipe, _)| panel.recipe() == Some(*recipe));
            panel.mark(chosen.as_ref().map(|(_, point)| point));
        }
    }

    /// Shows all that needs no data, and gives the parts of the atlas that the rest needs.
    fn prepare(&mut self) -> BTreeSet<Part> {
        let recipes = self.shown.recipes();
        // Another figure's point must not pass for this one's while its data are on their way.
        if self.chosen.is_none_or(|(recipe, _)| !recipes.contains(&recipe)) {
            self.last_chosen = self.chosen.take().or(self.last_chosen);
            self.has_chosen = false;
            self.point.borrow_mut().clear();
        }
        self.root.set_flag("data-both", recipes.len() > 1);
        if recipes.len() > 1 {
            self.root.find(".readings").add(&self.panels[1].root);
        } else {
            self.panels[1].root.remove();
            self.panels[1].clear();
        }
        for (panel, &recipe) in self.panels.iter_mut().zip(&recipes) {
            panel.prepare(recipe);
        }
        self.show_controls();
        if self.shown.figure.is_some() {
            return recipes.into_iter().flat_map(Part::of_figure).collect();
        }
        claims::prepare(&self.root.find(".claims"), &self.shown.selection.readings());
        claims::parts(&self.shown.selection.readings())
    }

    fn show_controls(&self) {
        let name = self.shown.name();
        self.root.set("data-figure", name);
        self.root.set_flag("data-beyond", matches!(self.shown.figure, Some(Figure::Beyond(_))));
        self.root.set_flag("data-mixed", self.shown.selection == Selection::Mixed);
        self.show_choice(name);
        for caption in self.root.find_all("[data-caption]") {
            caption.set_shown(caption.get("data-caption").split(' ').any(|id| id == name));
        }
        reading_switch::set_switch(&self.root, self.shown.selection.name().unwrap_or_default());
        self.name_reading_in_links();
        let has_rules = self.shown.figure.is_some_and(Figure::has_both_rule_sets);
        let has_captions_settings = self.shown.selection.readings() == [Reading::AsWritten];
        self.root.find(".rule-switch").set_shown(has_rules && has_captions_settings);
        self.root
            .find(&format!("[name=rules][value={}]", self.shown.selection.rule_set().name()))
            .input()
            .set_checked(true);
        let authors = self.root.find(".authors-switch");
        authors.set_shown(self.shown.recipes().into_iter().any(Comparison::exists_for));
        authors.find("input").input().set_checked(self.shown.has_authors);
        let slider = self.root.find(".reactive-length");
        let length = self.shown.reactive_length.unwrap_or(0.0).to_string();
        slider.set_shown(self.shown.reactive_length.is_some());
        slider.find("input").set_value(&length);
        slider.find("output").set_text(&length);
    }

    /// Shows the figure's name, and leads the arrows to its neighbours.
    fn show_choice(&self, name: &str) {
        self.root.find("[name=figure]").set_value(name);
        let names: Vec<&str> = Shown::choices().map(|(name, ..)| name).collect();
        let index = names.iter().position(|&each| each == name).unwrap_or(0);
        for (arrow, offset) in [(".previous", names.len() - 1), (".following", 1)] {
            let link = self.shown.link_to(names[(index + offset) % names.len()]);
            self.root.find(arrow).set("href", &link.to_string());
        }
    }

    /// The page's own tab is among them, so that it leads back to what was left.
    fn name_reading_in_links(&self) {
        let name = self.shown.selection.name().unwrap_or(Reading::AsWritten.name());
        for links in [&self.root, &dom::page().find(".masthead")] {
            reading_switch::name_in_links(links, &["figures"], name);
        }
    }

    fn show_data(&mut self, results: &Results) {
        let recipes = self.shown.recipes();
        let Some(&first) = recipes.first() else {
            claims::fill(&self.root.find(".claims"), &self.shown.selection.readings(), results);
            return self.name_reading_in_links();
        };
        let length = self.shown.reactive_length.unwrap_or(0.0);
        let draw = |recipe: &Recipe| figure_charts(*recipe, &recipe.grids(), results, length);
        let mut drawings: Vec<FigureCharts> = recipes.iter().map(draw).collect();
        if let ([left, right], Figure::Efficiency | Figure::EfficiencyByTagTime) =
            (&mut drawings[..], first.figure())
        {
            share_heights(&mut left.sheet.charts[0], &mut right.sheet.charts[0]);
        }
        for ((panel, &recipe), drawing) in self.panels.iter_mut().zip(&recipes).zip(drawings) {
            panel.show(recipe, drawing, self.shown.has_authors, results);
        }
        self.play_linked(results);
        if self.chosen.is_none() {
            self.play_first(first, results);
        }
        self.mark_chosen();
    }
}

impl View for Figures {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        if let Some(faults) = self.shown.take(&mut link) {
            notice::faults(faults, &link);
            self.is_stale = true;
        }
    }

    fn link(&self) -> Link {
        self.shown.link()
    }

    fn frame(&mut self, now: f64) {
        self.root.set_flag(
            "data-floating",
            self.has_chosen && self.point.borrow().is_below_the_screen(),
        );
        if std::mem::take(&mut self.is_stale) {
            self.awaited = Some(self.prepare());
        }
        if let Some(results) = self.awaited.clone().and_then(atlas::with_parts) {
            self.awaited = None;
            self.show_data(&results);
        }
        if self.shown.figure.is_some() {
            for panel in &self.panels {
                panel.frame(now);
            }
        }
        if !matches!(self.shown.figure, None | Some(Figure::Walker | Figure::Crossover)) {
            self.point.borrow_mut().frame(now);
        }
    }
}

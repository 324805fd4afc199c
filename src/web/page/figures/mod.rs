//! The Figures view: the paper's figures from the atlas, with every point playable.

mod claims;
mod density;
mod panel;
mod point;
mod selection;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::{Rc, Weak};

use web_sys::{Element, Event};

use self::panel::FigurePanel;
use self::point::ChosenPoint;
use self::selection::Selection;
use super::dom::{self, Node, Shared};
use super::restarts::Population;
use super::{View, address, atlas, notice, reading};
use crate::files::Link;
use crate::plot::{Plate, plate_of, share_heights};
use crate::settings::{Choice, RuleSet, Settings, parse_number};
use crate::study::{Figure, FiniteSize, Part, Quantity, Reading, Recipe, Results, Sweep};
use crate::words::say;

/// The tab that is no figure.
const CLAIMS: &str = "claims";
const LONGEST_REACTIVE_LENGTH: f64 = 60.0;

pub struct Figures {
    root: Element,
    /// `None` shows the table of claims.
    figure: Option<Figure>,
    selection: Selection,
    reactive_length: Option<f64>,
    /// The second is in the document only while two readings stand side by side.
    panels: [FigurePanel; 2],
    /// The point that is playing, and the figure that it was chosen in.
    chosen: Option<(Recipe, Settings)>,
    /// The one that played before the figure or its reading changed.
    last_chosen: Option<(Recipe, Settings)>,
    point: Shared<ChosenPoint>,
    is_stale: bool,
    /// The parts of the atlas that must arrive before anything more is shown.
    awaited: Option<BTreeSet<Part>>,
}

impl Figures {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("figures");
        Rc::new_cyclic(|me: &Weak<RefCell<Self>>| {
            let panels = [0, 1].map(|panel| {
                let me = Weak::clone(me);
                FigurePanel::new(move |chart, id| {
                    dom::update(&me, move |view| view.choose(panel, chart, id));
                })
            });
            panels[0].root.find(".comparison").set("id", "verdict");
            for control in panels[1].root.find_all(".reactive-length, .rule-switch") {
                control.remove();
            }
            root.find(".readings").add(&panels[0].root);
            reading::add_switch(&root);
            dom::listen(me, &root, "input", Self::on_input);
            dom::listen(me, &root.find(".readings"), "click", |view, event| {
                for panel in &view.panels {
                    if panel.root.contains(Some(&dom::target(event))) {
                        panel.export(&dom::action(event));
                    }
                }
            });
            RefCell::new(Self {
                figure: Some(Figure::Efficiency),
                selection: Selection::One(Reading::AsWritten),
                reactive_length: None,
                panels,
                chosen: None,
                last_chosen: None,
                point: ChosenPoint::new(root.find(".point")),
                root,
                is_stale: true,
                awaited: None,
            })
        })
    }

    fn on_input(&mut self, event: &Event) {
        let (field, value) = (dom::target(event).get("name"), dom::target(event).value());
        match field.as_str() {
            reading::KEY => {
                self.selection = Selection::named(&value).unwrap_or(self.selection);
                if let Selection::One(chosen) = self.selection {
                    reading::carry_to_other_views(chosen);
                }
            }
            "rules" => {
                let rule_set = RuleSet::named(&value).unwrap_or(RuleSet::Paper);
                self.selection = Selection::with_rules(rule_set);
            }
            "reactive_length" => self.reactive_length = parse_number(&value),
            _ => return,
        }
        self.is_stale = true;
        address::push(&self.link());
    }

    fn recipes(&self) -> Vec<Recipe> {
        self.figure.map(|figure| self.selection.recipes(figure)).unwrap_or_default()
    }

    fn choose(&mut self, panel: usize, chart: usize, id: usize) {
        let panel = &self.panels[panel];
        if let Some((recipe, point)) = panel.recipe().zip(panel.point(chart, id))
            && let Some(results) = atlas::with_figures([recipe])
        {
            self.play(recipe, point, &results);
            self.point.borrow().reveal();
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

    /// Something is always playing: in most figures, at first, the most gathered population.
    fn play_first(&mut self, recipe: Recipe, results: &Results) {
        let first = match recipe.figure() {
            Figure::FiniteSize => {
                let study = FiniteSize::of(results, recipe.protocol());
                Population::first_choice(&study).map(|population| population.point())
            }
            Figure::Beyond(question) => Some(question.example()),
            _ => self.counterpart(recipe).or_else(|| most_gathered(&recipe.grids(), results)),
        };
        match first {
            Some(point) => self.play(recipe, point, results),
            None if recipe.figure() == Figure::Model => {
                self.point.borrow_mut().play_labelled_model()
            }
            None => {}
        }
    }

    /// The chosen point's place in the same figure under another reading.
    fn counterpart(&self, recipe: Recipe) -> Option<Settings> {
        let (_, old) = self.last_chosen.filter(|(old, _)| old.figure() == recipe.figure())?;
        let is_alike =
            |new: &Settings| Settings { agents: new.agents, rule_set: new.rule_set, ..old } == *new;
        recipe.grids().iter().flat_map(Sweep::points).find(is_alike)
    }

    fn mark_chosen(&self) {
        for panel in &self.panels {
            let chosen = self.chosen.filter(|(recipe, _)| panel.recipe() == Some(*recipe));
            panel.mark(chosen.as_ref().map(|(_, point)| point));
        }
    }

    /// Shows all that needs no data, and gives the parts of the atlas that the rest needs.
    fn prepare(&mut self) -> BTreeSet<Part> {
        let recipes = self.recipes();
        // Another figure's point must not pass for this one's while its data are on their way.
        if self.chosen.is_none_or(|(recipe, _)| !recipes.contains(&recipe)) {
            self.last_chosen = self.chosen.take().or(self.last_chosen);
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
        if self.figure.is_some() {
            return recipes.into_iter().flat_map(Part::of_figure).collect();
        }
        claims::prepare(&self.root.find(".claims"), &self.selection.readings());
        claims::parts(&self.selection.readings())
    }

    fn show_controls(&self) {
        let name = self.figure.map_or(CLAIMS, Figure::name);
        self.root.set("data-figure", name);
        self.root.set_flag("data-beyond", matches!(self.figure, Some(Figure::Beyond(_))));
        self.root.set_flag("data-mixed", self.selection == Selection::Mixed);
        self.mark_tab(name);
        for caption in self.root.find_all("[data-caption]") {
            caption.set_shown(caption.get("data-caption").split(' ').any(|id| id == name));
        }
        reading::set_switch(&self.root, self.selection.name().unwrap_or_default());
        self.name_reading_in_links();
        let has_rules = self.figure.is_some_and(Figure::has_both_rule_sets);
        let has_captions_settings = self.selection.readings() == [Reading::AsWritten];
        self.root.find(".rule-switch").set_shown(has_rules && has_captions_settings);
        self.root
            .find(&format!("[name=rules][value={}]", self.selection.rule_set().name()))
            .input()
            .set_checked(true);
        let slider = self.root.find(".reactive-length");
        let length = self.reactive_length.unwrap_or(0.0).to_string();
        slider.set_shown(self.reactive_length.is_some());
        slider.find("input").set_value(&length);
        slider.find("output").set_text(&length);
    }

    /// On a phone the tabs are strips that scroll, so the current one is moved to the middle.
    fn mark_tab(&self, name: &str) {
        self.root.find(".figure-tabs").mark_current(&format!("figure={name}"));
        let tab = self.root.find(".figure-tabs [aria-current=page]");
        if let Some(strip) = tab.parent_element() {
            let middle = |element: &Element| {
                let bounds = element.get_bounding_client_rect();
                bounds.left().midpoint(bounds.right())
            };
            strip.scroll_by_with_x_and_y(middle(&tab) - middle(&strip), 0.0);
        }
    }

    /// The page's own tab is among them, so that it leads back to what was left.
    fn name_reading_in_links(&self) {
        let name = self.selection.name().unwrap_or(Reading::AsWritten.name());
        for links in [&self.root, &dom::page().find(".masthead")] {
            reading::name_in_links(links, &["figures"], name);
        }
    }

    fn show_data(&mut self, results: &Results) {
        let recipes = self.recipes();
        let Some(&first) = recipes.first() else {
            claims::fill(&self.root.find(".claims"), &self.selection.readings(), results);
            return self.name_reading_in_links();
        };
        let length = self.reactive_length.unwrap_or(0.0);
        let draw = |recipe: &Recipe| plate_of(*recipe, &recipe.grids(), results, length);
        let mut plates: Vec<Plate> = recipes.iter().map(draw).collect();
        if let ([left, right], Figure::Efficiency | Figure::EfficiencyByTagTime) =
            (&mut plates[..], first.figure())
        {
            share_heights(&mut left.sheet.charts[0], &mut right.sheet.charts[0]);
        }
        for ((panel, &recipe), plate) in self.panels.iter_mut().zip(&recipes).zip(plates) {
            panel.show(recipe, plate, results);
        }
        if self.chosen.is_none() {
            self.play_first(first, results);
        }
        self.mark_chosen();
    }
}

fn most_gathered(grids: &[Sweep], results: &Results) -> Option<Settings> {
    let index = |point: &Settings| {
        results.at(point).estimate(Quantity::ClarkEvans).map_or(f64::MAX, |index| index.mean)
    };
    grids.iter().flat_map(Sweep::points).min_by(|a, b| index(a).total_cmp(&index(b)))
}

impl View for Figures {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let mut faults = Vec::new();
        if let Some(name) = link.take("figure") {
            match Figure::named(&name) {
                None if !name.eq_ignore_ascii_case(CLAIMS) => {
                    faults.push(say!("problem.figure", name, figures = Figure::NAMES.join(", ")))
                }
                figure => self.figure = figure,
            }
            let length = link.take("reactive_length").map(|text| {
                parse_number(&text)
                    .filter(|length| (0.0..=LONGEST_REACTIVE_LENGTH).contains(length))
            });
            if length == Some(None) {
                faults.push(say!("problem.length", most = LONGEST_REACTIVE_LENGTH));
            }
            let papers = self.figure.and_then(Figure::reactive_length);
            self.reactive_length = papers.map(|papers| length.flatten().unwrap_or(papers));
        } else if !link.names().any(|name| name == reading::KEY) {
            return;
        }
        self.selection = Selection::take(&mut link, self.figure, &mut faults);
        notice::faults(faults, &link);
        self.is_stale = true;
    }

    fn link(&self) -> Link {
        let link = Link::to_view("figures").and("figure", self.figure.map_or(CLAIMS, Figure::name));
        let link = self.selection.add_to(link);
        match self.reactive_length {
            Some(length) => link.and("reactive_length", length),
            None => link,
        }
    }

    fn frame(&mut self, now: f64) {
        if std::mem::take(&mut self.is_stale) {
            self.awaited = Some(self.prepare());
        }
        if let Some(results) = self.awaited.clone().and_then(atlas::with_parts) {
            self.awaited = None;
            self.show_data(&results);
        }
        if self.figure.is_some() {
            for panel in &self.panels {
                panel.frame(now);
            }
        }
        if !matches!(self.figure, None | Some(Figure::Walker | Figure::Crossover)) {
            self.point.borrow_mut().frame(now);
        }
    }
}

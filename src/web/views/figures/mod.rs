//! The Figures view: the paper's figures from the atlas, with every point playable.

mod claims;
mod panel;
mod point;
mod walker;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::{Rc, Weak};

use web_sys::{Element, Event};

use self::panel::{Export, FigurePanel};
use self::point::PointPanel;
use self::walker::WalkerPanel;
use super::view::{Deliver, Delivery, View};
use crate::app::embedding::State;
use crate::app::figures::{Action, Field, Gallery, Selection, Shown};
use crate::app::reading;
use crate::files::Link;
use crate::paper::{Comparison, Figure, Part, Reading, Recipe};
use crate::settings::Choice;
use crate::study::Results;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, atlas, host, notice, parent};
use crate::web::widgets::reading_switch;
use crate::words::{say, word};

pub struct Figures {
    root: Element,
    deliver: Deliver,
    gallery: Gallery,
    /// The second is in the document only while two readings stand side by side.
    panels: [FigurePanel; 2],
    point: PointPanel,
    /// Stands in for the point beside Fig. 6.
    walker: Shared<WalkerPanel>,
    /// Whether the chosen point is on show. A figure can be embedded without it.
    shows_point: bool,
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
                panels[1].root.find_all(".reactive-length, .authors-switch, .thresholds-switch")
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
            dom::on_action(me, &root, Action::named, Self::act);
            dom::on_action(me, &panels[0].root, Export::named, |view, kind| view.export(0, kind));
            dom::on_action(me, &panels[1].root, Export::named, |view, kind| view.export(1, kind));
            dom::listen(me, &root.find("[name=training]"), "change", |view, event| {
                view.gallery.choose_training(dom::target(event).value().parse().unwrap_or(0));
                address::replace(&view.link());
            });
            RefCell::new(Self {
                deliver,
                gallery: Gallery::new(BROWSER),
                panels,
                point: PointPanel::new(root.find(".point")),
                walker: WalkerPanel::new(root.find(".walker")),
                root,
                shows_point: parent::shows_any(&["arena", "policy", "headline"]),
                is_stale: true,
                awaited: None,
            })
        })
    }

    fn on_input(&mut self, event: &Event) {
        let input = dom::target(event);
        let Some(field) = Field::named(&input.get("name")) else { return };
        match field {
            Field::Authors | Field::Thresholds => {
                self.gallery.take_input(field, &input.input().checked().to_string())
            }
            _ => self.gallery.take_input(field, &input.value()),
        }
        if let (Field::Reading, Selection::One(reading)) = (field, self.gallery.shown.selection) {
            reading_switch::carry_to_other_views(reading);
        }
        self.is_stale = true;
        address::push(&self.link());
    }

    fn act(&mut self, action: Action) {
        let chosen = &mut self.gallery.chosen;
        match (action, chosen.result().cloned()) {
            (Action::OpenInLab, Some(result)) => (self.deliver)(Delivery::Result(Box::new(result))),
            (Action::OpenInLab, None) => {}
            (Action::StartOrStopCheck, _) => chosen.start_or_stop_check(),
        }
        self.point.show_check(chosen);
        host::keep_awake("figures", chosen.is_checking());
    }

    fn export(&self, panel: usize, kind: Export) {
        if let Some(drawing) = self.gallery.drawings.get(panel) {
            kind.download(drawing);
        }
    }

    fn choose(&mut self, panel: usize, chart: usize, id: usize) {
        if self.gallery.choose(panel, chart, id).is_some() {
            address::replace(&self.link());
            self.point.is_awaited = self.gallery.chosen.population.is_some();
            if !self.point.is_awaited && self.point.is_below_the_screen() {
                // The arena is about to float, and must not cover the chart.
                self.panels[panel].reveal(chart);
            }
            // A map that is building up has no ring.
            if self.gallery.shown.figure != Some(Figure::Density) {
                self.draw_charts();
            }
        }
    }

    fn draw_charts(&self) {
        for (panel, drawing) in self.panels.iter().zip(&self.gallery.drawings) {
            let is_chosen = self.gallery.shown.point.is_some();
            let is_ringed = self.shows_point || is_chosen;
            let playing = self.gallery.playing_in(drawing);
            panel.draw(
                drawing,
                playing.filter(|_| is_ringed && drawing.live.is_empty()),
                is_chosen,
            );
        }
    }

    /// Shows all that needs no data, and gives the parts of the atlas that the rest needs.
    fn prepare(&mut self) -> BTreeSet<Part> {
        self.gallery.prepare();
        self.point.is_awaited &= self.gallery.has_chosen;
        let recipes = self.gallery.shown.recipes();
        self.root.set_flag("data-both", recipes.len() > 1);
        if recipes.len() > 1 {
            self.root.find(".readings").add(&self.panels[1].root);
        } else {
            self.panels[1].root.remove();
        }
        for (panel, &recipe) in self.panels.iter().zip(&recipes).skip(self.gallery.drawings.len()) {
            panel.prepare(recipe);
        }
        self.show_controls();
        if self.gallery.shown.figure.is_some() || self.gallery.shown.is_guide {
            let has_thresholds =
                self.gallery.shown.has_thresholds && recipes.iter().any(|it| it.has_thresholds());
            let contests = has_thresholds.then(Part::of_contests);
            return recipes.into_iter().flat_map(Part::of_figure).chain(contests).collect();
        }
        claims::prepare(&self.root.find(".claims"), &self.gallery.shown.selection.readings());
        claims::parts(&self.gallery.shown.selection.readings())
    }

    fn show_controls(&self) {
        let name = self.gallery.shown.name();
        self.root.set("data-figure", name);
        self.root
            .set_flag("data-beyond", matches!(self.gallery.shown.figure, Some(Figure::Beyond(_))));
        self.root.set_flag("data-mixed", self.gallery.shown.selection == Selection::Mixed);
        // Fig. 1 is an arena with labels.
        let is_model = self.gallery.shown.figure == Some(Figure::Model);
        self.root.find(".charts").set("data-part", if is_model { "" } else { "figure" });
        self.root
            .find(".point .stage")
            .set("data-part", if is_model { "figure arena" } else { "arena" });
        self.show_choice(name);
        self.place_readings();
        self.root.show_parts("data-caption", name);
        reading_switch::set_switch(
            &self.root,
            self.gallery.shown.selection.name().unwrap_or_default(),
        );
        self.name_reading_in_links();
        let has_rules = self.gallery.shown.figure.is_some_and(Figure::has_both_rule_sets);
        let has_captions_settings = self.gallery.shown.selection.readings() == [Reading::AsWritten];
        self.root.find(".rule-switch").set_shown(has_rules && has_captions_settings);
        self.root.check("rules", self.gallery.shown.selection.rule_set().name());
        let authors = self.root.find(".authors-switch");
        authors.set_shown(self.gallery.shown.recipes().into_iter().any(Comparison::exists_for));
        authors.find("input").input().set_checked(self.gallery.shown.has_authors);
        let thresholds = self.root.find(".thresholds-switch");
        thresholds.set_shown(self.gallery.shown.recipes().into_iter().any(Recipe::has_thresholds));
        thresholds.find("input").input().set_checked(self.gallery.shown.has_thresholds);
        self.show_way_to_authors();
        let slider = self.root.find(".reactive-length");
        let length = self.gallery.shown.reactive_length.unwrap_or(0.0).to_string();
        slider.set_shown(self.gallery.shown.reactive_length.is_some());
        slider.find("input").set_value(&length);
        slider.find("output").set_text(&length);
    }

    /// A released link opens the reading that has no authors' values, and says where they are.
    fn show_way_to_authors(&self) {
        let shown = &self.gallery.shown;
        let as_run = shown.figure.map(|figure| Recipe::new(figure, Reading::AsRun));
        let is_elsewhere =
            |recipe| Comparison::exists_for(recipe) && !shown.recipes().contains(&recipe);
        let way = self.root.find(".way-to-authors");
        way.set_shown(as_run.is_some_and(is_elsewhere));
        let link =
            Link::default().and("figure", shown.name()).and(reading::KEY, Reading::AsRun.name());
        way.find("a").set("href", &link.to_string());
    }

    /// The choice of a reading lies behind the "Method" of whatever is on show.
    fn place_readings(&self) {
        let holder = self.root.find(".reading-holder");
        let place = match self.gallery.shown.figure {
            Some(_) => self.root.find(".figure .for-readings"),
            None => self.root.find(".claims .for-readings"),
        };
        // Moving it would take the focus away.
        if !place.contains(Some(&holder)) {
            place.add(&holder);
        }
    }

    /// Shows the figure's name, and leads the arrows to its neighbours.
    fn show_choice(&self, name: &str) {
        self.root.find("[name=figure]").set_value(name);
        let names: Vec<&str> = Shown::choices().map(|(name, ..)| name).collect();
        let index = names.iter().position(|&each| each == name).unwrap_or(0);
        for (arrow, offset) in [(".previous", names.len() - 1), (".following", 1)] {
            let link = self.gallery.shown.link_to(names[(index + offset) % names.len()]);
            self.root.find(arrow).set("href", &link.to_string());
        }
    }

    /// The page's own tab is among them, so that it leads back to what was left.
    fn name_reading_in_links(&self) {
        let name = self.gallery.shown.selection.name().unwrap_or(Reading::AsWritten.name());
        reading_switch::name_in_links(&self.root, &["figures"], name);
        for tab in dom::page().find_all(".masthead a[href^='#view=figures']") {
            tab.set("href", &Link::to_view("figures").and(reading::KEY, name).to_string());
        }
    }

    fn show_data(&mut self, results: &Results) {
        if self.gallery.shown.is_guide {
            return;
        }
        if self.gallery.shown.figure.is_none() {
            claims::fill(
                &self.root.find(".claims"),
                &self.gallery.shown.selection.readings(),
                results,
            );
            return self.name_reading_in_links();
        }
        let link = self.link();
        match self.gallery.draw(results) {
            Some(fault) => {
                notice::problem(&fault);
                address::correct(&self.link());
            }
            None if self.link() != link => address::correct(&self.link()),
            None => {}
        }
        for (panel, drawing) in self.panels.iter().zip(&self.gallery.drawings) {
            panel.show(drawing, results);
        }
        self.draw_charts();
    }
}

impl View for Figures {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        if let Some(faults) = self.gallery.open(&mut link) {
            notice::faults(faults, &link);
            self.is_stale = true;
        }
    }

    fn link(&self) -> Link {
        self.gallery.shown.link()
    }

    fn update(&mut self) {
        if self.gallery.chosen.update_check() {
            self.point.show_check(&self.gallery.chosen);
        }
        host::keep_awake("figures", self.gallery.chosen.is_checking());
    }

    fn state(&self) -> State {
        self.gallery.chosen.result().map(State::of_result).unwrap_or_default()
    }

    fn credit(&self) -> String {
        let heading = word("lab.precomputed");
        match self.gallery.drawings.first().and_then(|drawing| drawing.recipe.reading()) {
            Some(reading) => say!("figure.with-reading", heading, reading = reading.label()),
            None => heading.into(),
        }
    }

    fn frame(&mut self, now: f64) {
        let may_float = self.gallery.has_chosen && self.gallery.chosen.population.is_none();
        self.root.set_flag("data-floating", may_float && self.point.is_below_the_screen());
        if std::mem::take(&mut self.is_stale) {
            self.awaited = Some(self.prepare());
        }
        if let Some(results) = self.awaited.clone().and_then(atlas::with_parts) {
            self.awaited = None;
            self.show_data(&results);
        }
        for (panel, drawing) in self.panels.iter().zip(&mut self.gallery.drawings) {
            panel.frame(drawing, now);
        }
        if self.gallery.chosen.take_change() {
            self.point.show(&self.gallery.chosen);
            self.point.offer_populations(&self.gallery);
        }
        let has_foragers = match self.gallery.shown.figure {
            None | Some(Figure::Walker | Figure::Crossover) => false,
            Some(Figure::Model) => true,
            Some(_) => self.shows_point,
        };
        if self.gallery.shown.figure == Some(Figure::Walker) && parent::parts().is_empty() {
            self.walker.borrow_mut().frame(now);
        }
        if has_foragers {
            self.point.frame(&self.gallery.chosen, now);
        }
    }
}

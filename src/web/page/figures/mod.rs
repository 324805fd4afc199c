//! The Figures view: the paper's figures from the atlas, with every point playable.

mod claims;
mod density;
mod point;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use self::density::LiveDensity;
use self::point::ChosenPoint;
use super::dom::{self, Node, Shared};
use super::plot::Plot;
use super::restarts::Restarts;
use super::{View, address, atlas, export, notice};
use crate::files::Link;
use crate::plot::{Layer, Plate, plate};
use crate::settings::{Choice, RuleSet, Settings, parse_number};
use crate::study::{Figure, Quantity, Results, Sweep};
use crate::words::{say, word};

/// The tab that is no figure.
const CLAIMS: &str = "claims";
const LONGEST_REACTIVE_LENGTH: f64 = 60.0;

pub struct Figures {
    root: Element,
    /// `None` shows the table of claims.
    figure: Option<Figure>,
    rule_set: RuleSet,
    reactive_length: Option<f64>,
    plate: Option<Plate>,
    chosen: Option<Settings>,
    /// Enough for any figure. Those that it does not need are hidden.
    plots: Vec<(Element, Shared<Plot>)>,
    live: Vec<Shared<LiveDensity>>,
    point: Shared<ChosenPoint>,
    /// Stands in for `point` beside Fig. 8.
    restarts: Shared<Restarts>,
    is_stale: bool,
}

impl Figures {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("figures");
        Rc::new_cyclic(|me: &Weak<RefCell<Self>>| {
            dom::listen(me, &root.find(".figure-options"), "input", |view, _| view.read_options());
            dom::listen(me, &root.find(".figure-options"), "click", |view, event| {
                view.plate
                    .iter()
                    .for_each(|plate| export::sheet(&plate.sheet, &dom::action(event)));
            });
            root.find(".figure-options").add(&dom::from_template("export-menu"));
            let plots = root.find_all(".charts .plot-holder").into_iter().enumerate().map(
                |(chart, holder)| {
                    let (plot, me) = (Plot::new(&holder), Weak::clone(me));
                    plot.borrow_mut()
                        .on_choice(move |id| dom::update(&me, move |view| view.choose(chart, id)));
                    (holder, plot)
                },
            );
            RefCell::new(Self {
                figure: Some(Figure::Efficiency),
                rule_set: RuleSet::Paper,
                reactive_length: None,
                plate: None,
                chosen: None,
                plots: plots.collect(),
                live: Vec::new(),
                point: ChosenPoint::new(root.find(".point")),
                restarts: Restarts::new(&root.find(".restarts-holder")),
                root,
                is_stale: true,
            })
        })
    }

    fn read_options(&mut self) {
        self.rule_set = RuleSet::named(&self.root.find("[name=rules]:checked").value())
            .unwrap_or(RuleSet::Paper);
        if self.reactive_length.is_some() {
            self.reactive_length = parse_number(&self.root.find("[name=reactive_length]").value());
        }
        self.is_stale = true;
        address::push(&self.link());
    }

    fn choose(&mut self, chart: usize, id: usize) {
        let point = self.plate.as_ref().and_then(|plate| plate.points.get(chart)?.get(id).copied());
        if let (Some(point), Some(results)) = (point, atlas::get()) {
            self.play(point, &results);
            self.root.find_all(".point, .restarts-holder").iter().for_each(Node::reveal);
            self.show_charts();
        }
    }

    fn play(&mut self, point: Settings, results: &Results) {
        self.chosen = Some(point);
        match self.figure {
            Some(Figure::FiniteSize) => self.restarts.borrow_mut().start(results, &point),
            _ => self.point.borrow_mut().play(&results.at(&point)),
        }
    }

    /// With a ring around the point that is playing, where one spot stands for it.
    fn show_charts(&self) {
        let Some(plate) = self.plate.as_ref().filter(|_| self.live.is_empty()) else { return };
        for ((chart, points), (_, plot)) in
            plate.sheet.charts.iter().zip(&plate.points).zip(&self.plots)
        {
            let mut chart = chart.clone();
            let spots: Vec<_> = chart
                .spots
                .iter()
                .filter(|spot| points.get(spot.id) == self.chosen.as_ref())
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

    fn show_frame(&self) {
        let name = self.figure.map_or(CLAIMS, Figure::name);
        self.root.set("data-figure", name);
        self.root.set_flag("data-beyond", matches!(self.figure, Some(Figure::Beyond(_))));
        self.root.find(".figure-tabs").mark_current(&format!("={name}"));
        self.root.find_all("[data-caption]").iter().for_each(|caption| {
            caption.set_shown(caption.get("data-caption").split(' ').any(|id| id == name))
        });
        self.root
            .find(".figure h2")
            .set_text(&self.figure.map(Figure::heading).unwrap_or_default());
        self.root
            .find(".rule-switch")
            .set_shown(self.figure.is_some_and(Figure::has_both_rule_sets));
        self.root
            .find(&format!("[name=rules][value={}]", self.rule_set.name()))
            .input()
            .set_checked(true);
        let (slider, length) =
            (self.root.find(".reactive-length"), self.reactive_length.unwrap_or(0.0).to_string());
        slider.set_shown(self.reactive_length.is_some());
        slider.find("input").set_value(&length);
        slider.find("output").set_text(&length);
    }

    fn show_figure(&mut self, figure: Figure, results: &Results) {
        let grids = figure.grids(self.rule_set);
        let plate = plate(figure, &grids, results, self.reactive_length.unwrap_or(0.0));
        self.root.find(".basis").set_symbols(&plate.sheet.source);
        let charts = if figure == Figure::Model { 0 } else { plate.sheet.charts.len() };
        self.plots
            .iter()
            .enumerate()
            .for_each(|(index, (holder, _))| holder.set_shown(index < charts));
        self.root.find(".empty").set_shown(!figure.has_data(&grids, results));
        // Something is always playing: in most figures, at first, the most gathered population.
        if self.plate.as_ref().is_none_or(|old| old.points != plate.points) {
            let first = match figure {
                Figure::FiniteSize => Restarts::first_choice(results),
                Figure::Beyond(question) => Some(question.example()),
                _ => most_gathered(&grids, results),
            };
            match first {
                Some(point) => self.play(point, results),
                None => self.point.borrow_mut().play_labelled_model(),
            }
        }
        self.plate = Some(plate);
        self.live.clear();
        self.show_charts();
        if figure == Figure::Density {
            for ((point, (_, plot)), letter) in grids[0].points().zip(&self.plots).zip(["A", "B"]) {
                let first = results.at(&point).results.first().copied();
                self.live.extend(first.map(|result| LiveDensity::start(letter, result, plot)));
            }
        }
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
        let Some(name) = link.take("figure") else { return };
        let mut faults = Vec::new();
        match Figure::named(&name) {
            None if !name.eq_ignore_ascii_case(CLAIMS) => {
                faults.push(say!("problem.figure", name, figures = Figure::NAMES.join(", ")))
            }
            figure => self.figure = figure,
        }
        let rules = link.take("rules").map(|name| RuleSet::named(&name));
        faults.extend((rules == Some(None)).then(|| word("problem.rules").into()));
        self.rule_set = rules
            .flatten()
            .filter(|_| self.figure.is_some_and(Figure::has_both_rule_sets))
            .unwrap_or(RuleSet::Paper);
        let length = link.take("reactive_length").map(|text| {
            parse_number(&text).filter(|length| (0.0..=LONGEST_REACTIVE_LENGTH).contains(length))
        });
        faults.extend(
            (length == Some(None)).then(|| say!("problem.length", most = LONGEST_REACTIVE_LENGTH)),
        );
        self.reactive_length = self
            .figure
            .and_then(Figure::reactive_length)
            .map(|papers| length.flatten().unwrap_or(papers));
        notice::faults(faults, &link);
        self.is_stale = true;
    }

    fn link(&self) -> Link {
        let mut link =
            Link::to_view("figures").and("figure", self.figure.map_or(CLAIMS, Figure::name));
        if self.rule_set != RuleSet::Paper {
            link = link.and("rules", self.rule_set.name());
        }
        self.reactive_length
            .into_iter()
            .fold(link, |link, length| link.and("reactive_length", length))
    }

    fn frame(&mut self, now: f64) {
        if self.is_stale {
            self.show_frame();
            if let Some(results) = atlas::get() {
                self.is_stale = false;
                claims::fill(&self.root, &results);
                self.figure.into_iter().for_each(|figure| self.show_figure(figure, &results));
            }
        }
        if self.figure.is_some() {
            self.live.iter().for_each(|live| live.borrow_mut().frame(now));
            self.plots.iter().for_each(|(_, plot)| plot.borrow_mut().frame());
        }
        match self.figure {
            None | Some(Figure::Walker | Figure::Crossover) => {}
            Some(Figure::FiniteSize) => self.restarts.borrow_mut().frame(now),
            Some(_) => self.point.borrow_mut().frame(now),
        }
    }
}

//! A chart on a canvas, which reads out the spot under the pointer or the arrow keys.

use std::cell::RefCell;
use std::rc::Rc;

use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, KeyboardEvent};

use super::data_table;
use super::export::{self, Format};
use crate::model::{COUNTERS, Sight};
use crate::plot::{Chart, Frame, Ink, Sheet, Spot, Surface, draw};
use crate::settings::Choice;
use crate::web::browser::canvas::Canvas;
use crate::web::browser::dom::{self, Node, Shared};
use crate::words::word;

/// How near the pointer must be to a spot, in CSS pixels.
const REACH: f64 = 45.0;

/// The page's usual font size, in CSS pixels.
const BODY_FONT_SIZE: f64 = 14.0;

pub struct Plot {
    root: Element,
    canvas: Canvas,
    /// The ring of [`Self::mark_state`].
    marker: Element,
    chart: Chart,
    frame: Frame,
    /// The id of the spot that is being read out.
    pointed: Option<usize>,
    on_choice: Option<Rc<dyn Fn(usize)>>,
    /// Hears the x of a click anywhere, or of the spot that is entered.
    on_place: Option<Rc<dyn Fn(f64)>>,
    /// The heading and the source of its exports.
    about: [String; 2],
}

impl Plot {
    /// Fills `holder`, whose `data-label` describes the plot.
    pub fn new(holder: &Element) -> Shared<Self> {
        let root = dom::from_template("plot");
        holder.add(&root);
        let canvas = Canvas::new(root.find("canvas"));
        Rc::new_cyclic(|plot| {
            let listen = |kind, handle| dom::listen(plot, &canvas.element, kind, handle);
            listen("pointermove", |plot: &mut Self, event| plot.point_at(plot.spot_under(event)));
            listen("pointerleave", |plot, event| {
                // A finger leaves as it lifts, and should keep what it tapped.
                if js_sys::Reflect::get(event, &"pointerType".into())
                    .is_ok_and(|kind| kind == "mouse")
                {
                    plot.point_at(None);
                }
            });
            listen("click", |plot, event| {
                plot.point_at(plot.spot_under(event));
                plot.choose();
                plot.choose_place(plot.x_under(event));
            });
            listen("focus", |plot, _| {
                if plot.canvas.element.matches(":focus-visible").unwrap_or(true) {
                    plot.point_at(plot.pointed.or(plot.chart.spots.first().map(|spot| spot.id)));
                }
            });
            listen("blur", |plot, _| plot.point_at(None));
            listen("keydown", Self::on_key);
            dom::listen(plot, &root.find("button"), "click", |plot, _| {
                data_table::open(&plot.description(), &plot.chart)
            });
            let (chart, frame) = Default::default();
            RefCell::new(Self {
                marker: root.find(".marker"),
                root,
                canvas,
                chart,
                frame,
                pointed: None,
                on_choice: None,
                on_place: None,
                about: Default::default(),
            })
        })
    }

    /// Calls `action` with the id of each spot that is clicked, tapped or entered.
    pub fn on_choice(&mut self, action: impl Fn(usize) + 'static) {
        self.on_choice = Some(Rc::new(action));
    }

    /// Calls `action` with the x that is clicked, tapped or entered. The axis must be linear.
    pub fn on_place(&mut self, action: impl Fn(f64) + 'static) {
        self.on_place = Some(Rc::new(action));
        self.root.set_flag("data-clickable", true);
    }

    /// In a chart of a policy, rings the state that a forager is in, if the chart has it.
    pub fn mark_state(&self, state: Option<(Sight, usize)>) {
        let spot = self.spot(state.map(|(sight, counter)| sight as usize * COUNTERS + counter - 1));
        self.marker.set_shown(spot.is_some());
        if let Some([x, y]) = spot.map(|spot| self.place(spot)) {
            self.marker.set_style("transform", &format!("translate({x:.0}px, {y:.0}px)"));
        }
    }

    /// Puts an export menu at the end of `place`.
    pub fn add_export_menu(plot: &Shared<Self>, place: &Element) {
        let menu = dom::from_template("export-menu");
        place.add(&menu);
        dom::on_action(&Rc::downgrade(plot), &menu, Format::named, |plot, format| {
            let [heading, source] = &plot.about;
            export::sheet(&Sheet::single(heading, source, plot.chart.clone()), format);
        });
    }

    /// One with an export menu in its corner, for [`Self::show_from`].
    pub fn with_exports(holder: &Element) -> Shared<Self> {
        let plot = Self::new(holder);
        Self::add_export_menu(&plot, &holder.find(".plot-tools"));
        plot
    }

    /// Shows a chart whose exports name this link as their source.
    pub fn show_from(&mut self, chart: Chart, link: &dyn std::fmt::Display) {
        self.describe(self.label().trim_end_matches('.'), &format!("Foraging Lab {link}"));
        self.show(chart);
    }

    /// What its exports are headed, and where they say that they came from.
    pub fn describe(&mut self, heading: &str, source: &str) {
        self.about = [heading.into(), source.into()];
    }

    pub fn show(&mut self, chart: Chart) {
        if chart != self.chart {
            self.chart = chart;
            self.canvas.mark_stale();
        }
        let keys = if self.chart.spots.is_empty() { "" } else { word("plot.keys") };
        self.canvas.element.set("aria-label", &format!("{} {keys}", self.description()));
    }

    fn label(&self) -> String {
        self.root.parent_element().map(|holder| holder.get("data-label")).unwrap_or_default()
    }

    /// What its holder says of it, and what its title and axes do.
    fn description(&self) -> String {
        let Chart { title, x, y, .. } = &self.chart;
        let parts = [title, &y.label, &x.label].into_iter().filter(|part| !part.is_empty());
        parts.fold(self.label(), |text, part| format!("{text} {}.", part.replace('_', "")))
    }

    /// Draws it if that is due, and returns whether it was.
    pub fn frame(&mut self) -> bool {
        let is_due = self.canvas.take_redraw() && !self.canvas.is_empty();
        if is_due {
            self.draw();
        }
        is_due
    }

    fn draw(&mut self) {
        let Canvas { size, density, theme, .. } = self.canvas;
        let size = size.map(|side| side / self.zoom());
        let density = density * self.zoom();
        let Some(mut backend) = CanvasBackend::with_canvas_object(self.canvas.element.clone())
        else {
            return;
        };
        self.canvas.set_scale(1.0);
        let mut surface = Surface::new(&mut backend, theme, density);
        match self.canvas.is_see_through {
            true => self.canvas.wipe(),
            false => surface.fill([0.0; 2], size, theme.colour(Ink::Paper)),
        }
        self.frame = draw(&mut surface, &self.chart, [0.0; 2], size);
        self.point_at(self.pointed);
    }

    /// CSS pixels to a point. A plot's text grows with the page's.
    fn zoom(&self) -> f64 {
        self.canvas.font_size / BODY_FONT_SIZE
    }

    fn place(&self, spot: &Spot) -> [f64; 2] {
        self.frame.place(spot.at).map(|points| points * self.zoom())
    }

    fn spot(&self, id: Option<usize>) -> Option<&Spot> {
        id.and_then(|id| self.chart.spots.iter().find(|spot| spot.id == id))
    }

    /// The spot with the lowest cost, which is given its offset from `from` and may rule it out.
    fn best_spot(&self, from: [f64; 2], cost: impl Fn(f64, f64) -> Option<f64>) -> Option<usize> {
        let costs = self.chart.spots.iter().filter_map(|spot| {
            let [x, y] = self.place(spot);
            Some((cost(x - from[0], y - from[1])?, spot.id))
        });
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, id)| id)
    }

    fn spot_under(&self, event: &Event) -> Option<usize> {
        self.best_spot(self.canvas.pointer(event), |dx, dy| {
            Some(dx.hypot(dy)).filter(|&distance| distance < REACH)
        })
    }

    /// Left and right go through the spots in order, so that even hidden ones can be reached.
    fn on_key(&mut self, event: &Event) {
        let spots = &self.chart.spots;
        let index = spots.iter().position(|spot| Some(spot.id) == self.pointed);
        let from = self.spot(self.pointed).map_or([0.0; 2], |spot| self.place(spot));
        let towards = |sign: f64| {
            self.best_spot(from, |dx, dy| (dy * sign > 0.0).then_some(dy.abs() + 1000.0 * dx.abs()))
        };
        let id = |spot: Option<&Spot>| spot.map(|spot| spot.id);
        let next = match event.unchecked_ref::<KeyboardEvent>().key().as_str() {
            "ArrowRight" => id(spots.get(index.map_or(0, |index| index + 1))),
            "ArrowLeft" => id(spots.get(index.unwrap_or(0).saturating_sub(1))),
            "ArrowUp" => towards(-1.0),
            "ArrowDown" => towards(1.0),
            "Home" => id(spots.first()),
            "End" => id(spots.last()),
            "Enter" | " " => {
                self.choose();
                if let Some(spot) = self.spot(self.pointed) {
                    self.choose_place(spot.at[0]);
                }
                None
            }
            "Escape" => return self.point_at(None),
            _ => return,
        };
        event.prevent_default();
        self.point_at(next.or(self.pointed));
        self.root
            .find("[aria-live]")
            .set_text(self.spot(self.pointed).map_or("", |spot| &spot.text));
    }

    fn x_under(&self, event: &Event) -> f64 {
        let (low, high) = self.chart.x.ends();
        let [left, right] = [low, high].map(|x| self.frame.place([x, 0.0])[0] * self.zoom());
        let share = (self.canvas.pointer(event)[0] - left) / (right - left);
        low + share.clamp(0.0, 1.0) * (high - low)
    }

    fn choose_place(&self, x: f64) {
        if let Some(action) = self.on_place.clone() {
            wasm_bindgen_futures::spawn_local(async move { action(x) });
        }
    }

    fn choose(&self) {
        if let (Some(action), Some(id)) = (self.on_choice.clone(), self.pointed) {
            // The action may redraw this plot, which is still handling the event.
            wasm_bindgen_futures::spawn_local(async move { action(id) });
        }
    }

    fn point_at(&mut self, id: Option<usize>) {
        self.pointed = id;
        let pointer = self.root.find(".pointer");
        let spot = self.spot(id);
        pointer.set_shown(spot.is_some());
        self.root.set_flag("data-choosable", spot.is_some() && self.on_choice.is_some());
        let Some(spot) = spot else { return };
        let [x, y] = self.place(spot);
        pointer.set_style("left", &format!("{x}px"));
        pointer.set_style("top", &format!("{y}px"));
        // Sliding the tip by the spot's share of the width keeps it within the plot.
        pointer.set_style("--share", &(x / self.canvas.size[0]).to_string());
        pointer.find(".tip").set_symbols(&spot.text);
    }
}

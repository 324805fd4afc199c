//! Lays a chart out and draws it.

use plotters::prelude::DrawingBackend;

use super::surface::text_width;
use super::theme::blend;
use super::{Cell, Chart, ColourBar, Dash, Ink, Key, Layer, Mark, Scale, Surface};

/// Font sizes and the height of a line of text, in points.
const SMALL: f64 = 11.0;
const NORMAL: f64 = 12.0;
const LINE: f64 = 17.0;
const BAR_WIDTH: f64 = 9.0;
const KEY_SAMPLE: f64 = 16.0;
/// How much of what lies behind it a veil hides.
const VEIL: f64 = 0.7;

/// Where a chart's axes ended up, in points.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
    x: Scale,
    y: Scale,
}

impl Frame {
    /// Where a point of the data is drawn.
    pub fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [
            self.left + self.x.share(x) * (self.right - self.left),
            self.bottom + self.y.share(y) * (self.top - self.bottom),
        ]
    }

    fn place_within(&self, at: [f64; 2]) -> [f64; 2] {
        let [x, y] = self.place(at);
        [x.clamp(self.left, self.right), y.clamp(self.top, self.bottom)]
    }

    fn place_all(&self, points: &[[f64; 2]]) -> Vec<[f64; 2]> {
        points.iter().map(|&point| self.place_within(point)).collect()
    }

    fn dot_radius(&self) -> f64 {
        ((self.right - self.left) / 130.0).clamp(1.8, 3.2)
    }

    fn contains(&self, [x, y]: [f64; 2]) -> bool {
        self.x.contains(x) && self.y.contains(y)
    }

    /// A level's label goes to the first end and side that no data run through. Gives its anchor,
    /// and the share of it left of that.
    fn label_place(&self, label: &str, level: f64, layers: &[Layer]) -> ([f64; 2], f64) {
        let width = text_width(label, SMALL);
        let heights = [level - 8.0, level + 9.0]
            .into_iter()
            .filter(|&y| y >= self.top + 4.0 && y + SMALL / 2.0 < self.bottom);
        let mut places = [(self.right, 1.0), (self.left + 2.0, 0.0)]
            .into_iter()
            .flat_map(|(x, align)| heights.clone().map(move |y| ([x, y], align)));
        let usual = places.clone().next().unwrap_or(([self.right, level], 1.0));
        let is_free = |&([x, y], align): &([f64; 2], f64)| {
            let corner = [x - align * width, y - SMALL / 2.0];
            let crosses = |from, to| meets([from, to].map(|at| self.place(at)), corner, width);
            !layers.iter().any(|layer| match layer {
                Layer::Line(line) => {
                    line.points.array_windows().any(|&[from, to]| crosses(from, to))
                }
                Layer::Marks(marks, _) => marks
                    .iter()
                    .any(|&Mark { at: [x, y], error }| crosses([x, y - error], [x, y + error])),
                _ => false,
            })
        };
        places.find(is_free).unwrap_or(usual)
    }
}

/// Whether a segment touches a line of small text with this top left corner.
fn meets([from, to]: [[f64; 2]; 2], [left, top]: [f64; 2], width: f64) -> bool {
    let (start, end) = (left.max(from[0].min(to[0])), (left + width).min(from[0].max(to[0])));
    let height_at = |x: f64| from[1] + (to[1] - from[1]) * (x - from[0]) / (to[0] - from[0]);
    let [a, b] = if from[0] == to[0] { [from[1], to[1]] } else { [start, end].map(height_at) };
    start <= end && a.min(b) < top + SMALL && a.max(b) > top
}

fn is_map(layers: &[Layer]) -> bool {
    layers.iter().any(|layer| matches!(layer, Layer::Cells(_) | Layer::Field(_)))
}

/// Draws a chart in the rectangle with this top left corner and size.
pub fn draw<B: DrawingBackend>(
    surface: &mut Surface<B>,
    chart: &Chart,
    [x, y]: [f64; 2],
    [width, height]: [f64; 2],
) -> Frame {
    let line_if = |text: &str| if text.is_empty() { 0.0 } else { LINE };
    let widest = |ticks: Vec<(f64, String)>| {
        ticks.iter().map(|tick| text_width(&tick.1, SMALL)).fold(0.0, f64::max)
    };
    let is_map = is_map(&chart.layers);
    let most_y_ticks = (height / 22.0).min(if is_map { 14.0 } else { 9.0 }) as usize;
    // The floor keeps the axes of stacked charts in line.
    let left = x + line_if(&chart.y.label) + widest(chart.y.ticks(most_y_ticks)).max(31.0) + 8.0;
    let bar_room = chart
        .colour_bar
        .as_ref()
        .map(|bar| 22.0 + BAR_WIDTH + widest(bar.scale.ticks(5)) + line_if(&bar.scale.label));
    let right = (x + width - bar_room.unwrap_or(18.0)).max(left + 1.0);
    surface.text(&chart.title, [left, y + 10.0], 13.0, Ink::Text, 0.0);
    let title = line_if(&chart.title) * 1.15;
    let top = y + title + legend(surface, &chart.legend, [left, y + title], x + width) + 7.0;
    let bottom = (y + height - LINE - 3.0 - line_if(&chart.x.label)).max(top + 1.0);
    let (right, bottom) = if chart.is_square {
        (right.min(left + bottom - top), bottom.min(top + right - left))
    } else {
        (right, bottom)
    };
    let frame = Frame { left, top, right, bottom, x: chart.x.clone(), y: chart.y.clone() };
    axes(surface, &frame, most_y_ticks, !is_map);
    surface.upright_text(&chart.y.label, [x + 8.0, top.midpoint(bottom)], NORMAL, Ink::Text);
    for each in &chart.layers {
        layer(surface, &frame, each, &chart.layers);
    }
    if let Some(bar) = &chart.colour_bar {
        colour_bar(surface, &frame, bar, right + bar_room.unwrap_or(0.0));
    }
    frame
}

/// Returns the height that it took.
fn legend<B: DrawingBackend>(
    surface: &mut Surface<B>,
    keys: &[Key],
    [left, top]: [f64; 2],
    right: f64,
) -> f64 {
    let mut x = f64::INFINITY;
    let mut height = 0.0;
    for Key(text, ink, dash) in keys {
        let width = KEY_SAMPLE + 5.0 + text_width(text, SMALL);
        if x + width > right {
            x = left;
            height += LINE;
        }
        let y = top + height - LINE / 2.0;
        if *ink == Ink::Paper {
            surface.diamond([x + KEY_SAMPLE / 2.0, y], 5.0, Ink::Text, false);
        } else {
            let thickness = if *dash == Dash::Solid { 2.5 } else { 1.5 };
            surface.line(&[[x, y], [x + KEY_SAMPLE, y]], *ink, thickness, *dash);
        }
        surface.text(text, [x + KEY_SAMPLE + 5.0, y], SMALL, Ink::Text, 0.0);
        x += width + 11.0;
    }
    height
}

fn axes<B: DrawingBackend>(
    surface: &mut Surface<B>,
    frame: &Frame,
    most_y_ticks: usize,
    has_grid: bool,
) {
    let &Frame { left, right, bottom, .. } = frame;
    for (value, text) in frame.y.ticks(most_y_ticks) {
        let [_, y] = frame.place([0.0, value]);
        if has_grid {
            surface.rule([left, y], [right, y], Ink::Rule);
        }
        surface.text(&text, [left - 6.0, y], SMALL, Ink::Muted, 1.0);
    }
    let longest =
        frame.x.ticks(4).iter().map(|tick| text_width(&tick.1, SMALL)).fold(0.0, f64::max);
    let most_x_ticks =
        ((right - left) / (1.6 * longest + 4.0)).min(if longest > 20.0 { 8.0 } else { 14.0 })
            as usize;
    for (value, text) in frame.x.ticks(most_x_ticks) {
        let [x, _] = frame.place([value, 0.0]);
        surface.rule([x, bottom], [x, bottom + 3.0], Ink::Grey);
        surface.text(&text, [x, bottom + 12.0], SMALL, Ink::Muted, 0.5);
    }
    if has_grid {
        surface.rule([left, bottom], [right, bottom], Ink::Grey);
    }
    surface.text(
        &frame.x.label,
        [left.midpoint(right), bottom + LINE + 10.0],
        NORMAL,
        Ink::Text,
        0.5,
    );
}

fn layer<B: DrawingBackend>(surface: &mut Surface<B>, frame: &Frame, layer: &Layer, all: &[Layer]) {
    match layer {
        Layer::Line(line) => {
            for inside in line.points.split(|&point| !frame.contains(point)) {
                let points: Vec<_> = inside.iter().map(|&point| frame.place(point)).collect();
                let width = if is_map(all) && line.dash == Dash::Solid { 3.0 } else { 1.7 };
                if is_map(all) {
                    // A rim keeps the line visible on cells of any colour.
                    surface.line(&points, Ink::Paper, width + 1.5, Dash::Solid);
                }
                surface.line(&points, line.ink, width, line.dash);
            }
        }
        Layer::Band(points, ink) => {
            let low = points.iter().map(|&[x, low, _]| [x, low]);
            let high = points.iter().rev().map(|&[x, _, high]| [x, high]);
            surface.polygon(
                &low.chain(high).map(|point| frame.place_within(point)).collect::<Vec<_>>(),
                *ink,
                0.16,
            );
        }
        Layer::Marks(marks, ink) => {
            for each in marks {
                mark(surface, frame, each, *ink);
            }
        }
        Layer::Cells(cells) => {
            for each in cells {
                cell(surface, frame, each);
            }
        }
        Layer::Field(cells) => {
            for &Cell { at: [x, y], ink, .. } in cells {
                surface.fill(
                    frame.place([x - 0.5, y + 0.5]),
                    frame.place([x + 0.5, y - 0.5]),
                    surface.theme.colour(ink),
                );
            }
        }
        Layer::Path(points, ink) => surface.line(&frame.place_all(points), *ink, 0.9, Dash::Solid),
        Layer::Shape(corners, Ink::Paper) => {
            surface.polygon(&frame.place_all(corners), Ink::Paper, VEIL);
        }
        Layer::Shape(corners, ink) => surface.polygon(&frame.place_all(corners), *ink, 0.18),
        Layer::Discs(centres, 0.0, ink) => {
            for &centre in centres {
                surface.diamond(frame.place(centre), 2.0 * frame.dot_radius(), *ink, is_map(all));
            }
        }
        Layer::Discs(centres, radius, ink) => {
            let radius = frame.place([*radius, 0.0])[0] - frame.place([0.0; 2])[0];
            for &centre in centres {
                surface.dot(frame.place(centre), radius, *ink);
            }
        }
        Layer::Level(level, label, ink, dash) => {
            let [_, y] = frame.place_within([0.0, *level]);
            surface.line(&[[frame.left, y], [frame.right, y]], *ink, 1.2, *dash);
            let (at, align) = frame.label_place(label, y, all);
            surface.text(label, at, SMALL, *ink, align);
        }
        Layer::Bars(tops, width, ink) => {
            for &[x, y] in tops.iter().filter(|top| top[1] > 0.0) {
                let [from, to] =
                    [[x - width / 2.0, y], [x + width / 2.0, 0.0]].map(|at| frame.place_within(at));
                surface.fill(from, to, surface.theme.colour(*ink));
            }
        }
        Layer::Note(at, text) if is_map(all) => tag(surface, frame, *at, text),
        Layer::Note(at, text) => surface.text(text, frame.place(*at), SMALL, Ink::Muted, 0.0),
        Layer::Ring(at, label) => {
            let centre = frame.place(*at);
            if label.is_empty() {
                surface.ring(centre, 5.5);
            } else {
                surface.dot(centre, 9.0, Ink::Text);
                surface.dot(centre, 7.6, Ink::Paper);
            }
            surface.text(label, centre, 10.0, Ink::Text, 0.5);
        }
    }
}

/// Text on a patch of paper, centred on a point as far as the axes allow.
fn tag<B: DrawingBackend>(surface: &mut Surface<B>, frame: &Frame, at: [f64; 2], text: &str) {
    let [x, y] = frame.place(at);
    let half_width = text_width(text, SMALL) / 2.0 + 4.0;
    let x = x.min(frame.right - half_width - 2.0).max(frame.left + half_width + 2.0);
    surface.fill(
        [x - half_width, y - 7.5],
        [x + half_width, y + 7.5],
        surface.theme.colour(Ink::Paper),
    );
    surface.text(text, [x, y], SMALL, Ink::Text, 0.5);
}

fn mark<B: DrawingBackend>(
    surface: &mut Surface<B>,
    frame: &Frame,
    &Mark { at: [x, y], error }: &Mark,
    ink: Ink,
) {
    if error > 0.0 {
        let ends = [y - error, y + error].map(|end| frame.place_within([x, end]));
        surface.line(&ends, ink, 1.0, Dash::Solid);
        for [x, y] in ends {
            surface.line(&[[x - 2.5, y], [x + 2.5, y]], ink, 1.0, Dash::Solid);
        }
    }
    surface.dot(frame.place([x, y]), frame.dot_radius(), ink);
}

/// A weak cell is both paler and thinner, so that it does not rest on colour alone.
fn cell<B: DrawingBackend>(
    surface: &mut Surface<B>,
    frame: &Frame,
    &Cell { at: [x, y], ink, strength }: &Cell,
) {
    let half_height = 0.14 + 0.36 * strength;
    let (from, to) =
        (frame.place([x - 0.5, y + half_height]), frame.place([x + 0.5, y - half_height]));
    let gap = |side: f64| if side > 5.0 { 1.0 } else { 0.0 };
    let colour =
        blend(surface.theme.colour(Ink::Paper), surface.theme.colour(ink), 0.4 + 0.6 * strength);
    surface.fill(from, [to[0] - gap(to[0] - from[0]), to[1] - gap(to[1] - from[1])], colour);
}

fn colour_bar<B: DrawingBackend>(
    surface: &mut Surface<B>,
    frame: &Frame,
    bar: &ColourBar,
    right: f64,
) {
    const SLICES: i32 = 40;
    let (x, (low, high)) = (frame.right + 12.0, bar.scale.ends());
    let y = |share: f64| frame.bottom + share * (frame.top - frame.bottom);
    for slice in 0..SLICES {
        let [from, middle, to] =
            [0.0, 0.5, 1.0].map(|part| (f64::from(slice) + part) / f64::from(SLICES));
        surface.fill(
            [x, y(to)],
            [x + BAR_WIDTH, y(from)],
            surface.theme.colour(bar.ink(low + middle * (high - low))),
        );
    }
    for (value, text) in bar.scale.ticks(((frame.bottom - frame.top) / 30.0).min(7.0) as usize) {
        surface.text(
            &text,
            [x + BAR_WIDTH + 4.0, y(bar.scale.share(value))],
            SMALL,
            Ink::Muted,
            0.0,
        );
    }
    surface.upright_text(&bar.scale.label, [right - 9.0, y(0.5)], NORMAL, Ink::Text);
}

//! The three regimes and what real learners do in them. Every point plays.

use crate::app::arena::{Player, Source};
use crate::app::device::Device;
use crate::app::figures::{Chosen, point_name};
use crate::paper::{LearnerRow, Part, Reading, Window};
use crate::plot::{Chart, FigureCharts, Layer, WhyFigure};
use crate::settings::Settings;
use crate::study::Results;
use crate::words::{say, word};

const FIGURES: [WhyFigure; 2] = [WhyFigure::Regimes, WhyFigure::Glow];
/// Learners that have come back from a crowd to the range nearest this play at first.
const FIRST_RANGE: f64 = 5.0;

pub struct Regimes {
    device: Device,
    pub figures: Vec<FigureCharts>,
    /// What they show, in words: the thresholds, the learners, and glow.
    pub findings: [String; 3],
    playing: Option<Settings>,
    /// Who is playing, and what they do.
    pub caption: String,
}

impl Regimes {
    /// `None` until the atlas is there.
    pub fn new(device: Device) -> Option<Self> {
        let atlas = device.atlas(parts())?;
        Some(Self {
            device,
            figures: FIGURES.iter().filter_map(|figure| figure.draw(&atlas)).collect(),
            findings: [thresholds(&atlas), there_and_back(&atlas), glow(&atlas)]
                .map(|text| text.unwrap_or(word("why.to-come").into())),
            playing: None,
            caption: String::new(),
        })
    }

    fn points(&self) -> impl Iterator<Item = &Settings> {
        self.figures.iter().flat_map(|figure| figure.points.iter().flatten())
    }

    /// The name that a link has for the point behind a spot.
    pub fn name_of(&self, figure: usize, id: usize) -> Option<String> {
        Some(point_name(self.figures.get(figure)?.points.first()?.get(id)?))
    }

    pub fn has_point(&self, name: &str) -> bool {
        self.points().any(|point| point_name(point) == name)
    }

    /// Plays the point with this name, or else the first. Returns whether that is another one.
    pub fn play(&mut self, name: Option<&str>, player: &mut Player) -> bool {
        let distance = |it: &Settings| (it.ramp_length == 0, (it.visual_range - FIRST_RANGE).abs());
        let point = match name {
            Some(name) => self.points().find(|point| point_name(point) == name),
            None => self.points().reduce(|a, b| if distance(b) < distance(a) { b } else { a }),
        };
        let point = point.copied().filter(|&point| self.playing != Some(point));
        let Some((point, atlas)) = point.zip(self.device.atlas(parts())) else { return false };
        let mut chosen = Chosen::new(self.device);
        chosen.offer(&atlas.at(&point));
        let Some(result) = chosen.result() else { return false };
        // The ramp is over, and its range would only confuse the arena's clock.
        player.play(&Settings { ramp_length: 0, ..result.run.settings }, Source::Stored(result));
        player.skip_ahead();
        let history = match point.ramp_length {
            0 => word("plot.from-scratch"),
            _ => word("plot.from-a-crowd"),
        };
        let (range, glow) = (point.visual_range, point.glow);
        let behaviour = chosen.behaviour().unwrap_or_default();
        self.caption = say!("why.playing", range, glow, history, behaviour);
        self.playing = Some(point);
        true
    }

    /// Somebody else has used the arena.
    pub fn lose_arena(&mut self) {
        self.playing = None;
    }

    /// Each figure's chart, with a ring around the point that is playing.
    pub fn charts(&self) -> impl Iterator<Item = Chart> {
        self.figures.iter().map(|figure| {
            let mut chart = figure.sheet.charts[0].clone();
            let id = figure.points[0].iter().position(|&point| Some(point) == self.playing);
            let ring = id.map(|id| Layer::Ring(chart.spots[id].at, String::new()));
            chart.layers.extend(ring);
            chart
        })
    }
}

fn parts() -> Vec<Part> {
    let rows = FIGURES.into_iter().flat_map(WhyFigure::rows);
    rows.map(|row| Part::of_point(&row.0[0])).chain([Part::of_contests()]).collect()
}

fn thresholds(atlas: &Results) -> Option<String> {
    let window = Window::at(&Reading::AsRun.settings(), atlas)?;
    Some(say!("why.thresholds", lower = window.lower()?.mean, upper = window.upper()?.mean))
}

fn onsets(rows: &[LearnerRow], atlas: &Results) -> Option<Vec<String>> {
    rows.iter().map(|row| row.describe_onset(atlas)).collect()
}

fn there_and_back(atlas: &Results) -> Option<String> {
    let rows = WhyFigure::Regimes.rows();
    let onsets = onsets(&rows, atlas)?;
    let finding = say!("why.there-and-back", scratch = onsets.first()?, back = onsets.last()?);
    Some(with_caveat(finding, &rows, atlas))
}

fn glow(atlas: &Results) -> Option<String> {
    let rows = WhyFigure::Glow.rows();
    let onsets = onsets(&rows, atlas)?;
    let (least, most) = (rows.first()?.0[0].glow, rows.last()?.0[0].glow);
    let (early, late) = (onsets.first()?, onsets.last()?);
    Some(with_caveat(say!("why.glow-found", least, most, early, late), &rows, atlas))
}

fn with_caveat(finding: String, rows: &[LearnerRow], atlas: &Results) -> String {
    match LearnerRow::trainings(rows, atlas) {
        [done, planned] if done < planned => {
            format!("{finding} {}", say!("why.so-far", done, planned))
        }
        _ => finding,
    }
}

//! The pictures of our own studies of why there is a jump.

use super::FigureCharts;
use super::clustering::place_on;
use crate::measure::Estimate;
use crate::model::ENGINE_VERSION;
use crate::paper::{LearnerRow, Reading, Regime, Window};
use crate::plot::{Chart, Dash, Ink, Key, Layer, Line, Scale, Sheet, meals_by_followers};
use crate::settings::{Choice, Settings};
use crate::study::{ContestOutcome, Results, Sweep};
use crate::words::{say, word};

/// One visual range from each regime.
const CONTEST_RANGES: [f64; 3] = [3.0, 5.0, 8.0];

/// All are of the world of Fig. 2a as run, at τ = 4.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum WhyFigure {
    Contests,
    Regimes,
    Glow,
}

impl Choice for WhyFigure {
    const ALL: &'static [Self] = &[Self::Contests, Self::Regimes, Self::Glow];
    const NAMES: &'static [&'static str] = &["why-contests", "why-regimes", "why-glow"];
}

impl WhyFigure {
    /// The trainings that it shows.
    pub fn rows(self) -> Vec<LearnerRow> {
        match self {
            Self::Contests => Vec::new(),
            Self::Regimes => LearnerRow::there_and_back(Reading::AsRun.settings().depletion_time),
            Self::Glow => LearnerRow::by_glow(),
        }
    }

    /// `None` without the contests.
    pub fn draw(self, results: &Results) -> Option<FigureCharts> {
        let window = Window::at(&Reading::AsRun.settings(), results)?;
        let rows = self.rows();
        let (charts, points, basis) = match self {
            Self::Contests => (contests(&window), Vec::new(), word("why.contests-basis").into()),
            Self::Regimes | Self::Glow => {
                let (chart, points) = self.learners(&rows, &window, results);
                let [done, planned] = LearnerRow::trainings(&rows, results);
                let episodes = rows[0].0[0].episodes;
                (vec![chart], vec![points], say!("why.learners-basis", done, planned, episodes))
            }
        };
        let sheet = Sheet {
            heading: say!("figure.beyond", title = word(&format!("figure.title-{}", self.name()))),
            source: say!("figure.credit", basis, engine = ENGINE_VERSION),
            columns: charts.len(),
            chart_size: if charts.len() > 1 { [340.0, 300.0] } else { [560.0, 360.0] },
            charts,
        };
        Some(FigureCharts { sheet, points })
    }

    /// What trained learners eat, over the three regimes, and the settings behind each spot.
    fn learners(
        self,
        rows: &[LearnerRow],
        window: &Window,
        results: &Results,
    ) -> (Chart, Vec<Settings>) {
        let measured =
            |point: &Settings| Some((*point, results.at(point).frozen_efficiency()?.meals()));
        let lines: Vec<Vec<(Settings, Estimate)>> =
            rows.iter().map(|row| row.0.iter().filter_map(measured).collect()).collect();
        let heights = lines.iter().flatten().flat_map(|(_, meals)| {
            [-1.0, 1.0].map(|side| meals.mean + side * meals.sem.unwrap_or(0.0))
        });
        let (low, high) = Scale::around("", heights).ends();
        let x = Scale::new(word("plot.visual-range"), 2.5, 9.3).whole();
        // The regimes' names need a line above the curves.
        let y = Scale::new(word("plot.meals"), low, high + 0.12 * (high - low));
        let mut chart = Chart::of_series(x, y, ["visual_range", "meals"]);
        add_regimes(&mut chart, window);
        for (index, (row, line)) in rows.iter().zip(&lines).enumerate() {
            let (name, ink) = match (self, index) {
                (Self::Glow, _) => {
                    (say!("plot.glow", glow = row.0[0].glow), Ink::Series(index, rows.len() + 1))
                }
                (_, 0) => (word("plot.from-scratch").into(), Ink::Text),
                _ => (word("plot.from-a-crowd").into(), Ink::Amber),
            };
            let meals = || line.iter().map(|&(point, meals)| (point.visual_range, meals));
            // A line across points that are missing would smooth a jump away.
            let places: Vec<_> = meals().map(|(range, meals)| [range, meals.mean]).collect();
            for stretch in places.chunk_by(|a, b| b[0] - a[0] <= 1.0) {
                chart.connect(stretch.iter().copied(), ink);
            }
            chart.add_measured(&name, ink, 1, meals());
            chart.legend.push(Key(name, ink, Dash::Solid));
        }
        (chart, lines.iter().flatten().map(|&(point, _)| point).collect())
    }
}

fn add_regimes(chart: &mut Chart, window: &Window) {
    let Some((lower, upper)) = window.lower().zip(window.upper()) else { return };
    let [from, to] = [lower.mean, upper.mean];
    let (low, high) = chart.y.ends();
    let corners = vec![[from, low], [to, low], [to, high], [from, high]];
    chart.layers.push(Layer::Shape(corners, Ink::Grey));
    let names = ["plot.pays-never", "plot.pays-in-a-crowd", "plot.pays-alone"];
    for (start, name) in [chart.x.ends().0, from, to].into_iter().zip(names) {
        chart
            .layers
            .push(Layer::Note([start + 0.08, high - 0.06 * (high - low)], word(name).into()));
    }
}

fn contests(window: &Window) -> Vec<Chart> {
    let mut charts = Vec::new();
    for series in &window.series {
        let Settings { visual_range, agents, .. } = series.pairing.settings;
        if !CONTEST_RANGES.contains(&visual_range) {
            continue;
        }
        let each = |pick: fn(ContestOutcome) -> Estimate| -> Vec<(f64, Estimate)> {
            series.contests.iter().map(|it| (it.rival_count.into(), pick(it.outcome))).collect()
        };
        let kinds = [each(|it| it.residents), each(|it| it.rivals)];
        let tipping = Regime::of(&each(|it| it.advantage)).tipping_count();
        let mut chart = meals_by_followers(kinds, agents.into(), None, tipping);
        chart.title = format!("r_v = {visual_range}");
        chart.data.header.insert(0, "visual_range");
        for row in &mut chart.data.rows {
            row.insert(0, visual_range.into());
        }
        charts.push(chart);
    }
    charts
}

impl FigureCharts {
    /// Lays the two thresholds over the map of Fig. 4b or 4c as run, whose grid this is.
    pub(crate) fn add_thresholds(&mut self, grid: &Sweep, results: &Results) {
        let Some(map) = self.sheet.charts.first_mut() else { return };
        let windows: Vec<_> = grid.rows().iter().map(|row| Window::at(&row[0], results)).collect();
        for (is_upper, name) in [(false, "plot.lower-threshold"), (true, "plot.upper-threshold")] {
            let place = |(column, window): (usize, &Option<Window>)| {
                let window = window.as_ref()?;
                let range = if is_upper { window.upper() } else { window.lower() };
                Some([column as f64, place_on(&grid.axes[0], range?.mean)?])
            };
            let points = windows.iter().enumerate().filter_map(place).collect();
            let ink = if is_upper { Ink::Red } else { Ink::Blue };
            map.layers.push(Layer::Line(Line { points, ink, dash: Dash::Solid }));
            map.legend.push(Key(word(name).into(), ink, Dash::Solid));
        }
        let (done, planned) = (windows.iter().flatten().count(), windows.len());
        if done < planned {
            map.title = say!("plot.thresholds-so-far", done, planned);
        }
    }
}

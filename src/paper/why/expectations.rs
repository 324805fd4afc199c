//! What `docs/why.md` expected of the three studies before their results, and whether that is met.

use super::{LearnerRow, Window};
use crate::paper::claims::is_most;
use crate::paper::{Figure, Reading, Recipe};
use crate::settings::Settings;
use crate::study::{ContestSeries, Results, Sweep};

/// One thing that we expected.
#[non_exhaustive]
pub struct Expectation {
    /// In words.
    pub statement: String,
    /// Whether it is met, and what was measured. `None` until its whole study is computed.
    pub outcome: Option<(bool, String)>,
}

impl<'a> Window<'a> {
    /// The first point of each column of Figs. 4c and 4b, with its window if that is computed.
    pub(crate) fn of_columns(results: &'a Results) -> Vec<(Settings, Option<Self>)> {
        let figures = [Figure::Clustering, Figure::ClusteringWithFewTargets];
        let grids = figures.map(|figure| Recipe::new(figure, Reading::AsRun).grids()).concat();
        grids.iter().flat_map(Sweep::rows).map(|row| (row[0], Self::at(&row[0], results))).collect()
    }
}

/// Those of the contests, of the way there and back, and of glow.
pub fn expectations(results: &Results) -> Vec<Expectation> {
    let mut all = of_contests(results);
    for depletion_time in [2, 4, 8] {
        all.extend(of_there_and_back(depletion_time, results));
    }
    all.extend(of_glow(results));
    all
}

fn of_contests(results: &Results) -> Vec<Expectation> {
    let windows: Option<Vec<Window>> =
        Window::of_columns(results).into_iter().map(|(_, window)| window).collect();
    let in_most_columns = |statement: &str, holds: &dyn Fn(&Window) -> bool| Expectation {
        statement: statement.into(),
        outcome: windows.as_ref().map(|windows| {
            let count = windows.iter().filter(|window| holds(window)).count();
            (is_most(count, windows.len()), format!("In {count} of {} columns", windows.len()))
        }),
    };
    let loners_are_level = |window: &Window| {
        is_most(
            window.series.iter().filter(|it| loners_change(it) < 0.05).count(),
            window.series.len(),
        )
    };
    let has_gap = |window: &Window| {
        window
            .upper()
            .zip(window.lower())
            .is_some_and(|(upper, lower)| upper.compare(lower).is_gt())
    };
    let is_late = |window: &Window| window.upper().is_some_and(|upper| window.onset() > upper.mean);
    vec![
        in_most_columns(
            "The loners’ η hardly depends on the share of followers",
            &loners_are_level,
        ),
        Expectation {
            statement: "The followers’ η rises with their share".into(),
            outcome: windows.as_deref().map(followers_gain),
        },
        in_most_columns("The upper threshold lies clearly above the lower", &has_gap),
        in_most_columns("Learners gather above the upper threshold", &is_late),
    ]
}

/// How far the loners' highest η lies above their lowest, as a share of that.
fn loners_change(series: &ContestSeries) -> f64 {
    let all = || series.contests.iter().map(|contest| contest.outcome.residents.mean);
    all().fold(0.0, f64::max) / all().fold(f64::INFINITY, f64::min) - 1.0
}

fn followers_gain(windows: &[Window]) -> (bool, String) {
    let mut rises = Vec::new();
    for window in windows {
        let lower = window.lower().map_or(0.0, |lower| lower.mean);
        for series in window.series.iter().filter(|it| it.pairing.settings.visual_range > lower) {
            let mut steps = series.contests.array_windows();
            rises.push(steps.all(|[a, b]| b.outcome.rivals.mean > a.outcome.rivals.mean));
        }
    }
    let count = rises.iter().filter(|&&rises| rises).count();
    (is_most(count, rises.len()), format!("At {count} of {} ranges", rises.len()))
}

/// A row's onset as a number and as text, once all its trainings are there.
fn final_onset(row: &LearnerRow, results: &Results) -> Option<(f64, String)> {
    let [done, planned] = LearnerRow::trainings(std::slice::from_ref(row), results);
    row.onset(results).zip(row.describe_onset(results)).filter(|_| done >= planned)
}

fn of_there_and_back(tau: u32, results: &Results) -> Vec<Expectation> {
    let rows = LearnerRow::there_and_back(tau);
    let window = Window::at(&rows[0].0[0], results);
    let outcomes = || {
        let (scratch, scratch_text) = final_onset(&rows[0], results)?;
        let (back, back_text) = final_onset(&rows[1], results)?;
        let window = window.as_ref()?;
        let (lower, upper) = (window.lower()?.mean, window.upper()?.mean);
        Some([
            (back <= scratch - 1.0, format!("{back_text} against {scratch_text}")),
            ((back - lower).abs() <= 0.75, format!("{back_text} against {lower:.2}")),
            (scratch > upper, format!("{scratch_text} against {upper:.2}")),
        ])
    };
    let statements = [
        "crowds last to at least 1 below the onset from scratch",
        "they last to within 0.75 of the lower threshold",
        "the onset from scratch lies above the upper threshold",
    ];
    judged(statements.map(|text| format!("At τ = {tau}, {text}")), outcomes())
}

fn of_glow(results: &Results) -> Vec<Expectation> {
    let rows = LearnerRow::by_glow();
    let outcomes = || {
        let (onsets, texts): (Vec<f64>, Vec<String>) =
            rows.iter().map(|row| final_onset(row, results)).collect::<Option<_>>()?;
        let upper = Window::at(&rows[0].0[0], results)?.upper()?.mean;
        let (first, last) = (*onsets.first()?, *onsets.last()?);
        let falls = onsets.is_sorted() && first.is_finite() && first <= last - 1.0;
        Some([
            (falls, format!("{} from the least glow to the most", texts.join(", "))),
            ((first - upper).abs() <= 0.5, format!("{} against {upper:.2}", texts[0])),
        ])
    };
    let statements = [
        "The onset falls with glow, by at least 1",
        "At the least glow it lies within 0.5 of the upper threshold",
    ];
    judged(statements.map(String::from), outcomes())
}

fn judged<const N: usize>(
    statements: [String; N],
    outcomes: Option<[(bool, String); N]>,
) -> Vec<Expectation> {
    let mut outcomes = outcomes.into_iter().flatten();
    statements.map(|statement| Expectation { statement, outcome: outcomes.next() }).into()
}

//! Fig. 8.

use super::Panel;
use crate::measure::Estimate;
use crate::plot::{Chart, Dash, Ink, Key, Layer, Scale};
use crate::settings::Settings;
use crate::study::{
    DENSE_BINS, QUOTED_ONSET, QUOTED_WIDTH, Results, Rise, Size, Starts, dense_histogram,
    extrapolate, sizes,
};
use crate::words::{say, word};

/// So that one table holds all eight panels.
const COLUMNS: [&str; 2] = ["x", "y"];
/// The paper shows the histograms of this many trainings.
const TRAININGS_SHOWN: usize = 4;
/// 1/L² is shown in thousandths.
const PER_UNIT: f64 = 1000.0;

/// Its panels, and what they rest on.
pub(super) fn panels(results: &Results) -> (Vec<Panel>, String) {
    let sizes = sizes(results);
    let mut panels = vec![
        against_range(&sizes, word("plot.mean-dense"), Starts::mean_dense_fraction),
        against_range(&sizes, word("plot.gathered-share"), Starts::gathered_share),
    ];
    panels.extend(
        (0..TRAININGS_SHOWN)
            .zip('c'..)
            .map(|(training, letter)| histograms(&sizes, training, letter)),
    );
    panels.push(against_size(&sizes, word("plot.width"), Rise::Width, QUOTED_WIDTH));
    panels.push(against_size(&sizes, word("plot.onset"), Rise::Onset, QUOTED_ONSET));
    for Panel { chart, .. } in &mut panels {
        chart.data.header.insert(0, "panel");
        chart.data.rows.iter_mut().for_each(|row| row.insert(0, chart.title.as_str().into()));
    }
    (panels, basis(&sizes).unwrap_or_default())
}

fn basis(sizes: &[Size]) -> Option<String> {
    let starts = sizes.iter().flat_map(|size| {
        size.ranges()
            .into_iter()
            .map(|range| size.at(range).map(|it| it.dense_agents.len()).sum::<usize>())
    });
    let run = sizes.first()?.trainings[0][0].run;
    Some(say!(
        "figure.starts",
        trainings = sizes.iter().map(|size| size.trainings.len()).sum::<usize>(),
        episodes = run.settings.episodes,
        range = run.settings.visual_range,
        sizes = sizes.len(),
        seed = run.sweep_seed,
        fewest = starts.clone().min()?,
        most = starts.max()?
    ))
}

fn name(size: &Size) -> String {
    format!("N_a = {}", size.settings.agents)
}

fn against_range(sizes: &[Size], title: &str, value: fn(&Starts) -> f64) -> Panel {
    let x = Scale::around(word("plot.visual-range"), sizes.iter().flat_map(Size::ranges));
    let mut chart =
        Chart { title: title.into(), ..Chart::of_series(x, Scale::new("", 0.0, 1.03), COLUMNS) };
    let mut points = Vec::new();
    for (index, size) in sizes.iter().enumerate() {
        let ink = Ink::Series(index, sizes.len());
        let at = |range: f64| {
            Some((range, Estimate::of(&size.at(range).map(value).collect::<Vec<_>>())?))
        };
        let curve: Vec<_> = size.ranges().into_iter().filter_map(at).collect();
        chart.connect(curve.iter().map(|(range, value)| [*range, value.mean]), ink);
        points.extend(
            curve.iter().map(|&(visual_range, _)| Settings { visual_range, ..size.settings }),
        );
        chart.add_measured(&name(size), ink, 3, curve.into_iter());
        chart.legend.push(Key(
            if index == 0 { name(size) } else { size.settings.agents.to_string() },
            ink,
            Dash::Solid,
        ));
    }
    Panel { chart, points }
}

fn dense_scale() -> Scale {
    Scale::new(word("plot.dense-fraction"), -0.05, 1.0)
}

fn bin_centre(bin: usize) -> f64 {
    (bin as f64 - 0.5).max(0.0) / DENSE_BINS as f64
}

/// P(m) of one training of each size, at the visual range nearest to that size's onset.
fn histograms(sizes: &[Size], training: usize, letter: char) -> Panel {
    let mut chart = Chart::of_series(dense_scale(), Scale::new("", 0.0, 1.0), COLUMNS);
    chart.title = say!("plot.histogram", letter, number = training + 1);
    let mut points = Vec::new();
    for (index, size) in sizes.iter().enumerate() {
        let near_onset = size.range_near_onset();
        let mut scan = size.trainings.get(training).into_iter().flatten();
        let Some(starts) = scan.find(|starts| Some(starts.visual_range) == near_onset) else {
            continue;
        };
        let (ink, shares) =
            (Ink::Series(index, sizes.len()), dense_histogram(starts.dense_fractions()));
        let bins = || shares.iter().enumerate().map(|(bin, &share)| [bin_centre(bin), share]);
        chart.connect(bins(), ink);
        let filled =
            || bins().filter(|bin| bin[1] > 0.0).map(|[m, mean]| (m, Estimate { mean, sem: None }));
        chart.add_measured(
            &format!("{}, r_v = {}", name(size), starts.visual_range),
            ink,
            2,
            filled(),
        );
        points.extend(filled().map(|_| starts.scan().settings()));
    }
    chart.y = Scale::around("", chart.layers.iter().flat_map(Layer::heights).chain([0.0]));
    Panel { chart, points }
}

/// The histogram of m over the starts so far.
pub fn dense_histogram_chart(fractions: &[f64]) -> Chart {
    let shares = dense_histogram(fractions.iter().copied());
    let counts = shares.map(|share| (share * fractions.len() as f64).round());
    let y = Scale::new(
        word("plot.starts"),
        0.0,
        counts.iter().fold(5.0, |most, count| f64::max(most, 1.1 * count)),
    )
    .whole();
    let mut chart = Chart::of_series(dense_scale(), y, ["dense_fraction", "starts"]);
    let bins = || counts.iter().enumerate().map(|(bin, &count)| [bin_centre(bin), count]);
    chart.add_measured(
        word("plot.starts"),
        Ink::Blue,
        0,
        bins().map(|[m, mean]| (m, Estimate { mean, sem: None })),
    );
    let width = 0.85 / DENSE_BINS as f64;
    let scattered = vec![[-width / 2.0, counts[0]]];
    chart.layers = vec![
        Layer::Bars(scattered, width, Ink::Grey),
        Layer::Bars(bins().skip(1).collect(), width, Ink::Blue),
    ];
    chart
}

fn against_size(sizes: &[Size], title: &str, rise: Rise, quoted: f64) -> Panel {
    let place = |size: &Size| PER_UNIT / size.settings.box_size.powi(2);
    let farthest = sizes.iter().map(place).fold(0.0, f64::max);
    let x = Scale::new("1000/L²", -0.05 * farthest, 1.07 * farthest);
    let mut chart = Chart { title: title.into(), ..Chart::of_series(x, Scale::default(), COLUMNS) };
    let mut points = Vec::new();
    for (index, size) in sizes.iter().enumerate() {
        let Some((value, visual_range)) = size.measure(rise).zip(size.range_near_onset()) else {
            continue;
        };
        chart.add_measured(
            &name(size),
            Ink::Series(index, sizes.len()),
            2,
            [(place(size), value)].into_iter(),
        );
        points.push(Settings { visual_range, ..size.settings });
    }
    if let Some(fit) = extrapolate(sizes, rise, 2) {
        let name = say!("plot.limit", limit = fit.intercept().to_text(2));
        chart.add_measured(&name, Ink::Red, 2, [(0.0, fit.intercept())].into_iter());
        chart.connect([0.0, farthest].into_iter().map(|x| [x, fit.at(x / PER_UNIT)]), Ink::Red);
        chart.legend.push(Key(name, Ink::Red, Dash::Solid));
    }
    chart.layers.push(Layer::Level(quoted, say!("plot.quoted", quoted), Ink::Muted, Dash::Dashed));
    let line_ends = extrapolate(sizes, rise, 2).map(|fit| fit.at(farthest / PER_UNIT));
    chart.y = Scale::around("", chart.layers.iter().flat_map(Layer::heights).chain(line_ends));
    Panel { chart, points }
}

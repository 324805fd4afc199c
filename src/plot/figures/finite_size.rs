//! Fig. 8.

use std::collections::HashSet;

use super::panel::Panel;
use crate::measure::Estimate;
use crate::paper::{
    DENSE_BINS, FiniteSize, QUOTED_ONSET, QUOTED_WIDTH, Rise, Size, dense_histogram,
};
use crate::plot::{Chart, Dash, Ink, Key, Layer, Scale};
use crate::settings::{Choice, Value};
use crate::study::{Protocol, Starts};
use crate::words::{say, word};

/// So that one table holds all eight panels.
const COLUMNS: [&str; 2] = ["x", "y"];
/// The paper shows the histograms of this many trainings.
const TRAININGS_SHOWN: usize = 4;
/// 1/L² is shown in thousandths.
const PER_UNIT: f64 = 1000.0;

/// Its panels, and what they rest on.
pub(super) fn panels(study: &FiniteSize) -> (Vec<Panel>, String) {
    let mut panels = vec![
        against_range(study, word("plot.mean-dense"), Starts::mean_dense_fraction),
        against_range(study, word("plot.gathered-share"), Starts::gathered_share),
    ];
    for (training, letter) in (0..TRAININGS_SHOWN).zip('c'..) {
        panels.push(histograms(study, training, letter));
    }
    panels.push(against_size(study, word("plot.width"), Rise::Width, QUOTED_WIDTH));
    panels.push(against_size(study, word("plot.onset"), Rise::Onset, QUOTED_ONSET));
    for Panel { chart, .. } in &mut panels {
        chart.data.header.insert(0, "panel");
        for row in &mut chart.data.rows {
            row.insert(0, chart.title.as_str().into());
        }
    }
    let basis = match study.protocol() {
        Protocol::TrainedOnce => basis_of_scans(study.curves()),
        Protocol::TrainedAtEachRange => basis_of_trainings(study),
    };
    (panels, basis.unwrap_or_default())
}

fn basis_of_scans(sizes: &[Size]) -> Option<String> {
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

fn basis_of_trainings(study: &FiniteSize) -> Option<String> {
    let sizes = || study.curves().iter().chain(study.rises());
    let all: Vec<&Starts> = sizes().flat_map(|size| size.trainings.concat()).collect();
    let at_each_point =
        sizes().flat_map(|size| size.ranges().into_iter().map(|range| size.at(range).count()));
    let run = all.first()?.run;
    let mut basis = say!(
        "figure.starts-at-each-range",
        trainings = all.iter().map(|starts| starts.run.key()).collect::<HashSet<_>>().len(),
        episodes = run.settings.episodes,
        each = super::panel::span(at_each_point),
        starts = super::panel::span(all.iter().map(|starts| starts.dense_agents.len())),
        steps = study.protocol().steps(&run.settings),
        rules = Value::Name(run.settings.rule_set.name()).label(),
        seed = run.sweep_seed
    );
    if study.missing_scans() > 0 {
        basis.push(' ');
        basis += &say!("figure.unfinished", missing = study.missing_scans());
    }
    Some(basis)
}

fn name(size: &Size) -> String {
    format!("N_a = {}", size.settings.agents)
}

/// The error bar of a mean over some trainings. The authors draw their standard deviation.
fn error_bar(study: &FiniteSize, mean: Estimate, trainings: usize) -> Option<f64> {
    match study.protocol() {
        Protocol::TrainedOnce => mean.sem,
        Protocol::TrainedAtEachRange => mean.sem.map(|sem| sem * (trainings as f64).sqrt()),
    }
}

fn against_range(study: &FiniteSize, title: &str, value: fn(&Starts) -> f64) -> Panel {
    let sizes = study.curves();
    let x = Scale::around(word("plot.visual-range"), sizes.iter().flat_map(Size::ranges));
    let mut chart =
        Chart { title: title.into(), ..Chart::of_series(x, Scale::new("", 0.0, 1.03), COLUMNS) };
    let mut points = Vec::new();
    for (index, size) in sizes.iter().enumerate() {
        let ink = Ink::Series(index, sizes.len());
        let mut curve = Vec::new();
        for range in size.ranges() {
            let values: Vec<f64> = size.at(range).map(value).collect();
            let Some((mean, first)) = Estimate::of(&values).zip(size.at(range).next()) else {
                continue;
            };
            curve.push((range, mean, error_bar(study, mean, values.len())));
            points.push(first.scan().settings());
        }
        chart.connect(curve.iter().map(|(range, value, _)| [*range, value.mean]), ink);
        chart.add_with_bars(&name(size), ink, 3, curve.into_iter());
    }
    chart.legend = legend(sizes);
    Panel { chart, points }
}

fn legend(sizes: &[Size]) -> Vec<Key> {
    let key = |(index, size): (usize, &Size)| {
        let label = if index == 0 { name(size) } else { size.settings.agents.to_string() };
        Key(label, Ink::Series(index, sizes.len()), Dash::Solid)
    };
    sizes.iter().enumerate().map(key).collect()
}

fn dense_scale() -> Scale {
    Scale::new(word("plot.dense-fraction"), -0.05, 1.0)
}

fn bin_centre(bin: usize) -> f64 {
    (bin as f64 - 0.5).max(0.0) / DENSE_BINS as f64
}

/// P(m) of one training of each size, near the onset.
fn histograms(study: &FiniteSize, training: usize, letter: char) -> Panel {
    let mut chart = Chart::of_series(dense_scale(), Scale::new("", 0.0, 1.0), COLUMNS);
    chart.title = say!("plot.histogram", letter, number = training + 1);
    if let Some(range) = study.shared_histogram_range() {
        chart.x.label = format!("r_v = {range}: {}", chart.x.label);
    }
    let sizes = study.curves();
    let mut points = Vec::new();
    for (index, size) in sizes.iter().enumerate() {
        let range = study.histogram_range(size);
        let mut scan = size.trainings.get(training).into_iter().flatten();
        let Some(starts) = scan.find(|starts| Some(starts.visual_range) == range) else {
            continue;
        };
        let ink = Ink::Series(index, sizes.len());
        let mut bins = study.histogram(size, &[starts]);
        chart.connect(bins.iter().copied(), ink);
        bins.retain(|bin| bin[1] > 0.0);
        chart.add_measured(
            &format!("{}, r_v = {}", name(size), starts.visual_range),
            ink,
            2,
            bins.iter().map(|&[m, mean]| (m, Estimate { mean, sem: None })),
        );
        points.extend(bins.iter().map(|_| starts.scan().settings()));
    }
    chart.y = Scale::around("", chart.layers.iter().flat_map(Layer::heights).chain([0.0]));
    if training == 0 {
        chart.legend = legend(sizes);
    }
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

fn against_size(study: &FiniteSize, title: &str, rise: Rise, quoted: f64) -> Panel {
    let sizes = study.rises();
    let place = |size: &Size| PER_UNIT / size.settings.box_size.powi(2);
    let farthest = sizes.iter().map(place).fold(0.0, f64::max);
    let x = Scale::new("1000/L²", -0.05 * farthest, 1.07 * farthest);
    let mut chart = Chart { title: title.into(), ..Chart::of_series(x, Scale::default(), COLUMNS) };
    let mut points = Vec::new();
    for (index, size) in sizes.iter().enumerate() {
        let near_onset = study.range_near_onset(size).and_then(|range| size.at(range).next());
        let Some(((mean, trainings), starts)) = study.measure(size, rise).zip(near_onset) else {
            continue;
        };
        // Colours name the sizes of the other panels, which the fine grid does not share.
        let (name, ink) = match study.protocol() {
            Protocol::TrainedOnce => (name(size), Ink::Series(index, sizes.len())),
            Protocol::TrainedAtEachRange => {
                (say!("plot.size-with-trainings", size = name(size), trainings), Ink::Text)
            }
        };
        let point = (place(size), mean, error_bar(study, mean, trainings));
        chart.add_with_bars(&name, ink, 2, [point].into_iter());
        points.push(starts.scan().settings());
    }
    let fit = study.extrapolate(rise, 2);
    if let Some(fit) = fit {
        let name = say!("plot.limit", limit = fit.intercept().to_text(2));
        chart.add_measured(&name, Ink::Red, 2, [(0.0, fit.intercept())].into_iter());
        chart.connect([0.0, farthest].into_iter().map(|x| [x, fit.at(x / PER_UNIT)]), Ink::Red);
        chart.legend.push(Key(name, Ink::Red, Dash::Solid));
    }
    // These two can lie too close together for labels of their own.
    let mut levels = vec![(quoted, say!("plot.quoted", quoted), Dash::Dashed)];
    if let Some(least) = study.least_width().filter(|_| rise == Rise::Width) {
        levels.push((least, say!("plot.least-width", least), Dash::Dotted));
    }
    for (level, label, dash) in levels {
        chart.layers.push(Layer::Level(level, String::new(), Ink::Muted, dash));
        chart.legend.push(Key(label, Ink::Muted, dash));
    }
    let line_end = fit.map(|fit| fit.at(farthest / PER_UNIT));
    chart.y = Scale::around("", chart.layers.iter().flat_map(Layer::heights).chain(line_end));
    Panel { chart, points }
}

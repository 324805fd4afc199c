//! The first-passage model: the two search times, their crossover, and two checks of it.

use super::{Chart, Dash, Ink, Key, Layer, Scale};
use crate::measure::{Estimate, round_to};
use crate::paper::Boundary;
use crate::theory::{Diffused, Search, crossover};
use crate::words::{say, word};

/// The ends of τ in Fig. 7.
const TIMES: [f64; 2] = [1.0, 16.0];
const LONGEST_DETECTION: f64 = 12.0;

/// `count` + 1 evenly spaced numbers.
fn spaced([low, high]: [f64; 2], count: u32) -> impl Iterator<Item = f64> + Clone {
    (0..=count)
        .map(move |step| round_to(6, low + (high - low) * f64::from(step) / f64::from(count)))
}

fn time_scale([low, high]: [f64; 2]) -> Scale {
    Scale::new(word("plot.depletion-time"), low, high)
}

/// Shading marks where the assumptions end. Where they fail already, it would only cover the plot.
fn is_shaded(search: &Search) -> bool {
    search.failed_assumptions().is_empty()
}

/// T_s and T_c against λ, with the search's own λ ringed.
pub fn search_times(search: &Search) -> Chart {
    let top = 2.4 * search.mean_free_path().unwrap_or(1.0);
    let mut chart = Chart::of_series(
        Scale::new(word("plot.detection-length"), 0.0, LONGEST_DETECTION),
        Scale::new(word("plot.search-time"), 0.0, top),
        ["detection_length", "time"],
    );
    let from = |lambda: f64| {
        vec![[lambda, 0.0], [LONGEST_DETECTION, 0.0], [LONGEST_DETECTION, top], [lambda, top]]
    };
    let dilute =
        search.dilute_limit().ok().filter(|&limit| search.depletion_time <= limit).unwrap_or(0.0);
    if is_shaded(search) {
        let limits = [dilute, search.depletion_time];
        chart.layers.extend(limits.map(|lambda| Layer::Shape(from(lambda), Ink::Grey)));
    }
    let at = |detection_length| Search { detection_length, ..*search };
    let lengths = || spaced([0.0, LONGEST_DETECTION], 240);
    chart.legend = vec![
        Key(word("plot.single").into(), Ink::Text, Dash::Solid),
        Key(word("plot.collective").into(), Ink::Amber, Dash::Solid),
        Key(word("plot.robin").into(), Ink::Amber, Dash::Dashed),
    ];
    for (key, time) in chart.legend.clone().iter().zip([
        Search::single_time,
        Search::collective_time,
        Search::robin_time,
    ]) {
        chart.add_formula(key, lengths(), |lambda| time(&at(lambda)).ok());
    }
    let own = search.collective_time().map(|time| ([search.detection_length, time], ""));
    let crossing =
        search.crossover().and_then(|lambda| Ok(([lambda, search.single_time()?], "λ*")));
    for (at, label) in [own, crossing]
        .into_iter()
        .flatten()
        .filter(|(at, _)| at[0] <= LONGEST_DETECTION && at[1] <= top)
    {
        chart.layers.push(Layer::Ring(at, label.into()));
    }
    chart
}

/// Adds the steps between two meals of trained foragers to [`search_times`], with λ = r_v.
pub fn add_measured_times(chart: &mut Chart, times: Vec<(f64, Estimate)>) {
    let name = word("plot.learners-time");
    let highest = times.iter().map(|(_, time)| 1.05 * time.mean).fold(chart.y.ends().1, f64::max);
    chart.y = Scale::new(&chart.y.label, 0.0, highest);
    chart.connect(times.iter().map(|&(range, time)| [range, time.mean]), Ink::Green);
    chart.add_measured(name, Ink::Green, 1, times.into_iter());
    chart.legend.push(Key(name.into(), Ink::Green, Dash::Solid));
}

/// Fig. 7. With a search, it also has that search's curve and its two points.
pub fn crossover_curves(search: Option<&Search>) -> Chart {
    const CURVES: u32 = 10;
    let top = search.map_or(8.0, |_| LONGEST_DETECTION);
    let y = Scale::new(word("plot.crossover-length"), 0.0, top);
    let mut chart = Chart::of_series(time_scale(TIMES).whole(), y, ["depletion_time", "crossover"]);
    let [first, last] = TIMES;
    if search.is_none_or(is_shaded) {
        chart.layers.push(Layer::Shape(vec![[first, first], [top, top], [first, top]], Ink::Grey));
    }
    let limit = search.filter(|it| is_shaded(it)).and_then(|search| search.dilute_limit().ok());
    let limit = limit.map(|limit| limit.max(first));
    chart.layers.extend(limit.map(|b| {
        Layer::Shape(
            vec![[first, b], [b, b], [b, 0.0], [last, 0.0], [last, top], [first, top]],
            Ink::Grey,
        )
    }));
    let curve = |chart: &mut Chart, key: Key, length: f64, is_listed: bool| {
        chart.add_formula(&key, spaced(TIMES, 30), |tau| crossover(tau, length, 0.5));
        chart.legend.extend(is_listed.then_some(key));
    };
    curve(&mut chart, Key(word("plot.perfect").into(), Ink::Text, Dash::Dashed), 0.0, true);
    for (index, length) in spaced([0.01, 5.0], CURVES - 1).enumerate() {
        let ink = if search.is_some() { Ink::Grey } else { Ink::Series(index, CURVES as usize) };
        curve(
            &mut chart,
            Key(format!("ℓ = {}", round_to(3, length)), ink, Dash::Solid),
            length,
            search.is_none(),
        );
    }
    let Some(search) = search else {
        chart.layers.push(Layer::Note([1.3, 7.5], word("plot.fails").into()));
        return chart;
    };
    chart.legend.push(Key(word("plot.papers-lengths").into(), Ink::Grey, Dash::Solid));
    let length = search.reactive_length;
    curve(&mut chart, Key(format!("ℓ = {length}"), Ink::Blue, Dash::Solid), length, true);
    let points = [(Ok(search.detection_length), ""), (search.crossover(), "λ*")];
    chart.layers.extend(points.into_iter().filter_map(|(lambda, label)| {
        Some(Layer::Ring(
            [search.depletion_time, lambda.ok().filter(|&it| it <= top)?],
            label.into(),
        ))
    }));
    chart
}

/// Simulated diffusing walkers against T_det, T_c and the exact solution, up to the farthest start.
pub fn diffusion_check(search: &Search, farthest: f64, simulated: &[Diffused]) -> Chart {
    let at = |depletion_time| Search { depletion_time, ..*search };
    let highest = simulated
        .iter()
        .map(|point| point.partly_absorbing.mean)
        .chain(at(farthest).collective_time())
        .fold(0.0, f64::max);
    let mut chart = Chart::of_series(
        Scale::new(word("plot.start-distance"), 0.0, 1.03 * farthest),
        Scale::new(word("plot.search-time"), 0.0, 1.1 * highest),
        ["start_distance", "time"],
    );
    chart.legend = vec![
        Key(word("plot.absorbing").into(), Ink::Green, Dash::Solid),
        Key(word("plot.partly").into(), Ink::Blue, Dash::Solid),
        Key(word("plot.robin").into(), Ink::Blue, Dash::Dashed),
    ];
    let name = word("plot.simulated-absorbing");
    chart.add_measured(
        name,
        Ink::Green,
        1,
        simulated.iter().map(|it| (it.start_distance, it.absorbing)),
    );
    let name = word("plot.simulated-partly");
    chart.add_measured(
        name,
        Ink::Blue,
        1,
        simulated.iter().map(|it| (it.start_distance, it.partly_absorbing)),
    );
    for (key, time) in chart.legend.clone().iter().zip([
        Search::absorbing_time,
        Search::collective_time,
        Search::robin_time,
    ]) {
        chart.add_formula(
            key,
            spaced([search.detection_length.min(farthest), farthest], 20),
            |tau| time(&at(tau)).ok(),
        );
    }
    chart
}

/// A measured boundary, with the crossover for the fitted ℓ and for the paper's.
pub fn boundary_check(title: &str, boundary: &Boundary, papers: f64) -> Chart {
    let times = [1.5, 11.5];
    let top = 18.0;
    let y = Scale::new(word("plot.visual-range"), 0.0, top);
    let mut chart = Chart {
        title: title.into(),
        ..Chart::of_series(time_scale(times).whole(), y, ["depletion_time", "visual_range"])
    };
    chart.layers.push(Layer::Shape(
        vec![[times[0]; 2], [times[1]; 2], [times[1], top], [times[0], top]],
        Ink::Grey,
    ));
    let measured =
        boundary.points.iter().map(|&[tau, mean]| (tau, Estimate { mean, sem: Some(0.5) }));
    chart.add_measured(word("plot.boundary"), Ink::Text, 1, measured);
    chart.layers.extend(
        boundary.beyond_grid.iter().map(|&tau| Layer::Note([tau - 0.15, 12.8], "▲".into())),
    );
    let fitted = boundary.reactive_length().map(|length| {
        (
            Key(say!("plot.fitted-length", length = length.to_text(1)), Ink::Blue, Dash::Solid),
            length.mean,
        )
    });
    let quoted = Key(say!("plot.quoted-length", papers), Ink::Amber, Dash::Dashed);
    for (key, length) in fitted.into_iter().chain([(quoted, papers)]) {
        chart.add_formula(&key, spaced(times, 20), |tau| {
            crossover(tau, length, boundary.target_radius)
        });
        chart.legend.push(key);
    }
    chart
}

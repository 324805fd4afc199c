//! A round's meals beside those of a random walker and a trained forager, with their spread.

use super::messages::Reveal;
use crate::app::phrases::plural;
use crate::files::DataTable;
use crate::plot::{Chart, Dash, Ink, Key, Layer, Line, Scale, Spot};
use crate::sorting::sort_by;
use crate::words::{say, word};

/// A score that a random walker reaches in more rounds than this may well be luck.
const RARELY: f64 = 0.05;

fn share(meals: &[u32], is_counted: impl Fn(u32) -> bool) -> f64 {
    meals.iter().filter(|&&count| is_counted(count)).count() as f64 / meals.len() as f64
}

/// The mean, and the range of the middle eight rounds in ten.
fn summary(meals: &[u32]) -> String {
    let mut sorted = meals.to_vec();
    sort_by(&mut sorted, Ord::cmp);
    let tenth = sorted.len() / 10;
    let mean = f64::from(sorted.iter().sum::<u32>()) / sorted.len() as f64;
    say!("play.spread", mean, low = sorted[tenth], high = sorted[sorted.len() - 1 - tenth])
}

/// What the player found, and whether that was more than luck.
pub fn verdict(reveal: &Reveal) -> String {
    let meals = plural(reveal.meals() as usize, word("noun.meal"));
    let as_good = share(&reveal.random_meals, |count| count >= reveal.meals());
    let percent = 100.0 * as_good;
    if reveal.meals() == 0 {
        word("play.found-nothing").into()
    } else if as_good > RARELY {
        say!("play.may-be-luck", meals, percent)
    } else {
        say!("play.more-than-luck", meals, percent)
    }
}

pub fn comparison(reveal: &Reveal) -> String {
    say!(
        "play.comparison",
        random = summary(&reveal.random_meals),
        trained = summary(&reveal.trained_meals)
    )
}

/// How often each number of meals came up.
pub fn chart(reveal: &Reveal) -> Chart {
    let rivals = [
        (word("play.random-walker"), Ink::Grey, &reveal.random_meals, -0.2),
        (word("play.trained-forager"), Ink::Amber, &reveal.trained_meals, 0.2),
    ];
    let all = reveal.random_meals.iter().chain(&reveal.trained_meals);
    let most = all.fold(reveal.meals().max(5), |most, &count| most.max(count));
    let mut chart = Chart {
        x: Scale::new(word("play.meals-axis"), -0.6, f64::from(most) + 0.6).whole(),
        data: DataTable { header: vec!["forager", "meals", "percent_of_rounds"], rows: Vec::new() },
        ..Chart::default()
    };
    let mut highest: f64 = 0.0;
    for (name, ink, meals, shift) in rivals {
        let mut tops = Vec::new();
        for count in 0..=most {
            let percent = 100.0 * share(meals, |other| other == count);
            let at = [f64::from(count) + shift, percent];
            let text = say!("play.bar", name, count, percent);
            chart.spots.push(Spot { at, text, id: chart.spots.len() });
            chart.data.rows.push(vec![name.into(), f64::from(count).into(), percent.into()]);
            highest = highest.max(percent);
            tops.push(at);
        }
        chart.layers.push(Layer::Bars(tops, 0.38, ink));
        chart.legend.push(Key(name.into(), ink, Dash::Solid));
    }
    chart.y = Scale::new(word("play.rounds-axis"), 0.0, 1.08 * highest);
    let points = [0.0, 1.08 * highest].map(|y| [reveal.meals().into(), y]).into();
    chart.layers.push(Layer::Line(Line { points, ink: Ink::Blue, dash: Dash::Solid }));
    chart.legend.push(Key(word("challenge.you").into(), Ink::Blue, Dash::Solid));
    chart
}

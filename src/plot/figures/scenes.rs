//! Figs. 1 and 4a, which show worlds that the engine plays.

use super::panel::Panel;
use crate::files::DataTable;
use crate::measure::{Occupancy, round_to};
use crate::model::{AgentView, FixedPolicy, Policies, Purpose, Sight, World, world_rng};
use crate::plot::{Cell, Chart, ColourBar, Dash, Ink, Key, Layer, Line, Palette, Scale, Spot};
use crate::settings::Settings;
use crate::study::{EVALUATION_STEPS, MEASURED_STEPS, Results, Sweep};
use crate::words::{say, word};

/// Programs read these in the table of Fig. 1, so they do not follow the legend's words.
const KINDS_IN_DATA: [&str; 4] =
    ["target", "forager", "tagged forager", "one forager and its cone"];

/// A world small enough to label.
pub fn model_settings() -> Settings {
    Settings { agents: 9, targets: 12, box_size: 24.0, seed: 1, ..Settings::default() }
}

/// The first moment at which a forager near the middle has a tagged one in view.
pub fn model() -> Panel {
    let settings = model_settings();
    let policies = Policies::shared(settings.agents as usize, &FixedPolicy::Uniform.table());
    let mut world = World::new(&settings);
    world.scatter(&mut world_rng(settings.seed, Purpose::Watching, 0));
    let mut agents: Vec<AgentView> = Vec::new();
    let is_fit = |before: &AgentView| {
        !before.tagged && before.position.fractions().iter().all(|at| (0.35..0.65).contains(at))
    };
    while agents.is_empty()
        || !is_fit(&agents[0])
        || world.agents().next().is_none_or(|after| after.saw != Sight::Rewarded)
    {
        agents = world.agents().collect();
        world.play(&policies, 1);
    }
    let place = |point| world.torus().coordinates(point);
    let [x, y] = place(agents[0].position);
    let heading = agents[0].direction[1].atan2(agents[0].direction[0]);
    let half_width = settings.rules().cone_half_width.to_radians();
    let rim = (-8..=8).map(|part| (heading + half_width * f64::from(part) / 8.0).sin_cos());
    let cone = rim
        .map(|(sin, cos)| [x + settings.visual_range * cos, y + settings.visual_range * sin])
        .chain([[x, y]]);
    let others = |tagged: bool| {
        agents[1..]
            .iter()
            .filter(|agent| agent.tagged == tagged)
            .map(|agent| place(agent.position))
            .collect()
    };
    let kinds: [(&str, Ink, Vec<[f64; 2]>); 4] = [
        (word("scene.target"), Ink::Green, world.targets().iter().copied().map(place).collect()),
        (word("scene.forager"), Ink::Grey, others(false)),
        (word("scene.tagged-forager"), Ink::Red, others(true)),
        (word("scene.with-cone"), Ink::Blue, vec![[x, y]]),
    ];
    let side = || Scale::new("", 0.0, settings.box_size);
    let mut chart = Chart {
        x: side(),
        y: side(),
        is_square: true,
        layers: vec![Layer::Shape(cone.collect(), Ink::Blue)],
        ..Chart::default()
    };
    chart.data.header = vec!["kind", "x", "y"];
    for ((label, ink, places), name) in kinds.into_iter().zip(KINDS_IN_DATA) {
        chart.legend.push(Key(label.into(), ink, Dash::Solid));
        chart.data.rows.extend(
            places
                .iter()
                .map(|&[x, y]| vec![name.into(), round_to(5, x).into(), round_to(5, y).into()]),
        );
        chart.layers.push(match ink {
            Ink::Green => Layer::Discs(places, settings.target_radius, ink),
            _ => Layer::Discs(places, 0.3, ink),
        });
    }
    chart.layers.extend(agents.iter().map(|agent| {
        let [x, y] = place(agent.position);
        Layer::Line(Line {
            points: vec![[x, y], [x + agent.direction[0], y + agent.direction[1]]],
            ink: Ink::Text,
            dash: Dash::Solid,
        })
    }));
    Panel { chart, points: Vec::new() }
}

/// The first and the last population of a grid, each in the world that the page would play.
pub fn densities(grid: &Sweep, results: &Results) -> Vec<Panel> {
    let ends = [grid.points().next(), grid.points().last()].into_iter().flatten().zip(["A", "B"]);
    let panel = |(point, letter): (Settings, &str)| {
        let mut occupancy = Occupancy::default();
        if let Some(result) = results.at(&point).results.first() {
            let policies = Policies::shared(point.agents as usize, &result.policy.summary().mean);
            let mut world = World::new(&point);
            world.scatter(&mut world_rng(result.run.settings.seed, Purpose::Watching, 0));
            world.play(&policies, EVALUATION_STEPS - MEASURED_STEPS);
            for _ in 0..MEASURED_STEPS {
                world.play(&policies, 1);
                occupancy.add(
                    world.positions().map(|at| at.fractions().map(|fraction| fraction as f32)),
                );
            }
        }
        Panel { chart: density_chart(letter, &point, &occupancy), points: vec![point] }
    };
    ends.map(panel).collect()
}

/// A population's density, on a logarithmic scale, under four of its paths.
pub fn density_chart(letter: &str, settings: &Settings, occupancy: &Occupancy) -> Chart {
    let bar = ColourBar {
        palette: Palette::Sequential,
        scale: Scale::new(word("scene.density"), -1.0, 2.0),
        middle: 0.5,
    };
    let side = Occupancy::SIDE as f64;
    let cells = Occupancy::SIDE;
    let mut data =
        DataTable { header: vec!["visual_range", "x", "y", "relative_density"], rows: Vec::new() };
    let mut map = Vec::new();
    for (cell, density) in occupancy.relative_density().enumerate() {
        let at = [cell % cells, cell / cells].map(|place| place as f64 + 0.5);
        map.push(Cell { at, ink: bar.ink(density.max(0.1).log10()), strength: 1.0 });
        let [x, y] = at.map(|place| place / side * settings.box_size);
        data.rows.push([settings.visual_range, x, y, round_to(4, density)].map(Into::into).into());
    }
    let mut layers = vec![Layer::Field(map)];
    for (path, ink) in occupancy.paths().iter().zip(0..) {
        let points: Vec<[f64; 2]> =
            path.iter().map(|at| at.map(|fraction| f64::from(fraction) * side)).collect();
        let unwrapped = points.chunk_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < side / 2.0);
        layers.extend(unwrapped.map(|piece| Layer::Path(piece.to_vec(), Ink::OnViridis(ink))));
    }
    let title =
        say!("scene.steps", letter, range = settings.visual_range, steps = occupancy.steps());
    // The map is drawn in cells, which are steps only in the paper's box.
    let unit = if settings.box_size == side { "" } else { word("scene.in-cells") };
    let axis = |name| Scale::new(&format!("{name}{unit}"), 0.0, side);
    let spots = vec![Spot { at: [side / 2.0; 2], text: title.clone(), id: 0 }];
    Chart {
        title,
        x: axis("x"),
        y: axis("y"),
        is_square: true,
        layers,
        colour_bar: Some(bar),
        spots,
        data,
        ..Chart::default()
    }
}

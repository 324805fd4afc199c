//! Makes the curve that a reader has chosen stand out from the others.

use crate::plot::{Chart, Dash, Ink, Layer, Line};

impl Chart {
    /// The curves that stand for trainings. Dashed ones are there to compare with.
    pub fn curve_count(&self) -> usize {
        self.layers.iter().filter_map(curve_of).count()
    }

    /// Veils all but the curve that passes through most of these places, and its marks and band.
    /// A map is left as it is.
    pub fn stress(&mut self, places: &[[f64; 2]]) {
        let hits = |curve: &&[[f64; 2]]| places.iter().filter(|at| curve.contains(at)).count();
        let curves = self.layers.iter().filter_map(curve_of);
        let Some(chosen) = curves.filter(|it| hits(it) > 0).max_by_key(hits).map(<[_]>::to_vec)
        else {
            return;
        };
        if self.colour_bar.is_some() {
            return;
        }
        let ink = self.layers.iter().find_map(|layer| match layer {
            Layer::Line(line) if line.points == chosen => Some(line.ink),
            _ => None,
        });
        let mut behind = Vec::new();
        let mut in_front = vec![Layer::veil(&self.x, &self.y)];
        for layer in std::mem::take(&mut self.layers) {
            match layer {
                Layer::Band(_, own) if Some(own) != ink => {}
                Layer::Path(points, _) if points == chosen => {
                    in_front.push(Layer::Line(Line { points, ink: Ink::Text, dash: Dash::Solid }));
                }
                _ if recedes(&layer, &chosen, ink) => behind.push(layer),
                _ => in_front.push(layer),
            }
        }
        self.layers = [behind, in_front].concat();
    }
}

fn curve_of(layer: &Layer) -> Option<&[[f64; 2]]> {
    match layer {
        Layer::Line(Line { points, dash: Dash::Solid, .. }) | Layer::Path(points, _) => {
            Some(points)
        }
        _ => None,
    }
}

fn recedes(layer: &Layer, chosen: &[[f64; 2]], ink: Option<Ink>) -> bool {
    match layer {
        Layer::Marks(marks, _) => !marks.iter().all(|mark| chosen.contains(&mark.at)),
        Layer::Discs(_, _, own) => Some(*own) != ink,
        _ => curve_of(layer).is_some_and(|curve| curve != chosen),
    }
}

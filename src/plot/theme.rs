//! Colours, for light and dark backgrounds.

use plotters::style::RGBColor;

/// The background that a plot is drawn for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    /// White.
    Light,
    /// Nearly black.
    Dark,
}

/// A colour by its meaning.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "the plain ones are named for their use")]
pub enum Ink {
    Paper,
    /// The arena's floor.
    Well,
    Text,
    Muted,
    Rule,
    /// The selected agent, and a run's own curve.
    Blue,
    /// Tagged agents.
    Red,
    /// Targets.
    Green,
    Amber,
    /// Untagged agents.
    Grey,
    /// One of several lines: its number, and how many there are.
    Series(usize, usize),
    /// One of four colours that stand out on viridis.
    OnViridis(usize),
    /// A place from 0 to 1 in a palette.
    Shade(Palette, f64),
}

/// A range of colours. All stay apart for colour-blind viewers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    /// Orange through grey to blue.
    Diverging,
    /// Viridis.
    Sequential,
}

impl Theme {
    /// An ink's colour on this background.
    pub fn colour(self, ink: Ink) -> RGBColor {
        match ink {
            Ink::Paper => self.pick(0xffffff, 0x1b1e24),
            Ink::Well => self.pick(0xf4f3ef, 0x15181d),
            Ink::Text => self.pick(0x1d2129, 0xe9eaed),
            Ink::Muted => self.pick(0x5d6470, 0xa3a9b4),
            Ink::Rule => self.pick(0xe7e5e0, 0x30353e),
            Ink::Blue => self.pick(0x1f5fbf, 0x74adff),
            Ink::Red => self.pick(0xc9302c, 0xff7468),
            Ink::Green => self.pick(0x1d9a62, 0x45c58a),
            Ink::Amber => self.pick(0xc27400, 0xf0b04a),
            Ink::Grey => self.pick(0x8b919b, 0x858c98),
            Ink::Series(index, count @ ..=4) => {
                self.colour([Ink::Blue, Ink::Amber, Ink::Green, Ink::Red][index % count])
            }
            // The end of viridis that is nearest to the background is left out.
            Ink::Series(index, count) => {
                let first = if self == Self::Light { 0.0 } else { 0.3 };
                let span = if self == Self::Light { 0.88 } else { 0.7 };
                self.colour(Ink::Shade(
                    Palette::Sequential,
                    first + span * index as f64 / (count - 1) as f64,
                ))
            }
            Ink::OnViridis(index) => {
                let colour = [0xffffff, 0xff8a65, 0xff9ee8, 0xffd9a0][index % 4];
                self.pick(colour, colour)
            }
            Ink::Shade(Palette::Sequential, place) => {
                let colorous::Color { r, g, b } = colorous::VIRIDIS.eval_continuous(place);
                RGBColor(r, g, b)
            }
            Ink::Shade(Palette::Diverging, place) => self.diverging(place),
        }
    }

    /// Its middle is a grey that differs from the background, unlike a cell that has faded away.
    fn diverging(self, place: f64) -> RGBColor {
        let stops = [
            (0xb44a00, 0xffa347),
            (0xeda55c, 0xb9783d),
            (0xdcdad5, 0x565b65),
            (0x7fa9de, 0x4a7fc4),
            (0x174e9e, 0x86baff),
        ];
        let position = place.clamp(0.0, 1.0) * 4.0;
        let below = (position as usize).min(3);
        let [low, high] =
            [stops[below], stops[below + 1]].map(|(light, dark)| self.pick(light, dark));
        blend(low, high, position - below as f64)
    }

    fn pick(self, light: u32, dark: u32) -> RGBColor {
        let [_, r, g, b] = if self == Self::Light { light } else { dark }.to_be_bytes();
        RGBColor(r, g, b)
    }
}

/// The colour that lies `share` of the way from one to another.
pub(super) fn blend(from: RGBColor, to: RGBColor, share: f64) -> RGBColor {
    let mix = |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * share).round() as u8;
    RGBColor(mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2))
}

//! The periodic square. Coordinates are 32-bit fractions of its side, so overflow is the wrap.

use rand::Rng;

/// Fixed-point units along one side of the box.
pub(crate) const UNITS_PER_SIDE: f64 = 4_294_967_296.0;

/// A place in the box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub(crate) x: u32,
    pub(crate) y: u32,
}

impl Point {
    pub(crate) fn uniform(rng: &mut impl Rng) -> Self {
        let bits = rng.next_u64();
        Self { x: bits as u32, y: (bits >> 32) as u32 }
    }

    /// This point shifted by as much as `offset` is from the origin.
    #[inline(always)]
    pub(crate) fn moved_by(self, offset: Self) -> Self {
        Self { x: self.x.wrapping_add(offset.x), y: self.y.wrapping_add(offset.y) }
    }

    /// Both coordinates as fractions of the box's side.
    pub fn fractions(self) -> [f64; 2] {
        [self.x, self.y].map(|units| f64::from(units) / UNITS_PER_SIDE)
    }

    /// The squared periodic distance, in fixed-point units.
    #[inline(always)]
    pub(crate) fn squared_units_to(self, other: Self) -> u64 {
        let dx = i64::from(self.x.wrapping_sub(other.x) as i32);
        let dy = i64::from(self.y.wrapping_sub(other.y) as i32);
        (dx * dx) as u64 + (dy * dy) as u64
    }

    /// Whether the shortest way to `other` crosses an edge of the box.
    #[inline(always)]
    pub(crate) fn is_across_an_edge_from(self, other: Self) -> bool {
        (self.x.abs_diff(other.x) | self.y.abs_diff(other.y)) >= 1 << 31
    }
}

/// The box: it converts between points and lengths in steps.
///
/// ```
/// let torus = foraging_lab::model::Torus::new(50.0);
/// let distance = torus.distance(torus.point(1.0, 0.0), torus.point(49.0, 0.0));
/// assert!((distance - 2.0).abs() < 1e-6);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Torus {
    side: f64,
}

impl Torus {
    /// A box with this side, in steps.
    pub fn new(side: f64) -> Self {
        Self { side }
    }

    /// Its side.
    pub fn side(self) -> f64 {
        self.side
    }

    /// The point with these coordinates, wrapped into the box.
    pub fn point(self, x: f64, y: f64) -> Point {
        let wrap = |length: f64| self.units(length).round() as i64 as u32;
        Point { x: wrap(x), y: wrap(y) }
    }

    /// A point's coordinates.
    pub fn coordinates(self, point: Point) -> [f64; 2] {
        point.fractions().map(|fraction| fraction * self.side)
    }

    /// The periodic distance.
    pub fn distance(self, a: Point, b: Point) -> f64 {
        (a.squared_units_to(b) as f64).sqrt() / self.units(1.0)
    }

    pub(crate) fn units(self, length: f64) -> f64 {
        length / self.side * UNITS_PER_SIDE
    }
}

//! Points sorted into square cells, to find those near a place without testing them all.

use std::ops::Range;

use super::torus::{Point, Torus, UNITS_PER_SIDE};

/// An index of points on the torus.
#[derive(Clone, Default)]
pub struct PointGrid {
    cells_per_side: u32,
    /// Where each cell's points start in `sorted`, row by row, and then their total.
    starts: Vec<u32>,
    sorted: Vec<(Point, u32)>,
}

impl PointGrid {
    /// Indexes `points`, in place of any earlier ones.
    pub fn rebuild(&mut self, points: &[Point]) {
        self.cells_per_side = (points.len() as u32).isqrt().max(1);
        self.starts.clear();
        self.starts.resize(self.cells_per_side.pow(2) as usize + 1, 0);
        for &point in points {
            let cell = self.cell(point);
            self.starts[cell] += 1;
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        self.sorted.resize(points.len(), Default::default());
        for (index, &point) in points.iter().enumerate().rev() {
            let cell = self.cell(point);
            self.starts[cell] -= 1;
            self.sorted[self.starts[cell] as usize] = (point, index as u32);
        }
    }

    fn strip(&self, coordinate: u32) -> usize {
        ((u64::from(coordinate) * u64::from(self.cells_per_side)) >> 32) as usize
    }

    fn cell(&self, point: Point) -> usize {
        self.strip(point.y) * self.cells_per_side as usize + self.strip(point.x)
    }

    /// The strips within `radius` of a coordinate: two ranges, as they may wrap.
    fn strips_near(&self, coordinate: u32, radius: u64) -> [Range<usize>; 2] {
        let all = self.cells_per_side as usize;
        if 2 * radius + (1 << 32) / u64::from(self.cells_per_side) + 1 >= 1 << 32 {
            return [0..all, 0..0];
        }
        let first = self.strip(coordinate.wrapping_sub(radius as u32));
        let last = self.strip(coordinate.wrapping_add(radius as u32));
        if first <= last { [first..last + 1, 0..0] } else { [first..all, 0..last + 1] }
    }

    /// The points of every cell within `radius` units of `centre` along both axes.
    fn around(&self, centre: Point, radius: u64) -> impl Iterator<Item = &(Point, u32)> {
        let columns = self.strips_near(centre.x, radius);
        self.strips_near(centre.y, radius).into_iter().flatten().flat_map(move |row| {
            let starts = &self.starts[row * self.cells_per_side as usize..];
            let spans = columns.clone().into_iter();
            spans.flat_map(|span| {
                &self.sorted[starts[span.start] as usize..starts[span.end] as usize]
            })
        })
    }

    /// The index of the nearest wanted point within `reach` units. A tie goes to the lower index.
    pub(crate) fn nearest_within(
        &self,
        centre: Point,
        reach: u64,
        wanted: impl Fn(usize, Point) -> bool,
    ) -> Option<usize> {
        // In a crowd the answer is close by, so widen the search only as far as needed.
        let mut radius = (1 << 32) / u64::from(self.cells_per_side);
        loop {
            radius = radius.min(reach);
            let mut best = (radius * radius, u32::MAX);
            // A `for` loop over these nested rows would be slower.
            self.around(centre, radius).for_each(|&(point, index)| {
                let candidate = (centre.squared_units_to(point), index);
                if candidate < best && wanted(index as usize, point) {
                    best = candidate;
                }
            });
            if best.1 != u32::MAX {
                return Some(best.1 as usize);
            } else if radius == reach {
                return None;
            }
            radius *= 2;
        }
    }

    /// The index of the point nearest to `centre`, other than the one with the index `except`.
    pub fn nearest(&self, centre: Point, except: usize) -> Option<usize> {
        let beyond_the_farthest = (0.71 * UNITS_PER_SIDE) as u64;
        self.nearest_within(centre, beyond_the_farthest, |index, _| index != except)
    }

    /// Whether at least `count` points lie within the periodic distance `radius` of `centre`.
    pub fn has_within(&self, torus: Torus, centre: Point, radius: f64, count: usize) -> bool {
        let radius = torus.units(radius) as u64;
        let near = self.around(centre, radius);
        near.filter(|(point, _)| centre.squared_units_to(*point) <= radius * radius)
            .take(count)
            .count()
            == count
    }
}

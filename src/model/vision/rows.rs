//! Vision in a large population, at a cost that does not grow with it.
//!
//! A square window holds each cone. Agents are sorted into rows at least as tall as the window, and
//! by column within a row, so whoever is in a window lies in two short runs of the sorted list.

use super::cone::{Cone, Eye, Eyes, MARGIN};
use crate::model::agents::Agents;
use crate::model::heading::Stride;
use crate::model::simd::{Column, Lanes, WIDEST};
use crate::model::torus::UNITS_PER_SIDE;
use crate::settings::Settings;

#[derive(Clone)]
pub(crate) struct Rows {
    layout: Layout,
    /// For each agent, its own cell, and then its place within that cell.
    cell: Column,
    rank: Vec<u32>,
    /// For each agent, the cells of its window's two left corners, and how many columns of the
    /// window lie past the box's right edge.
    upper_corner: Column,
    lower_corner: Column,
    overhang: Column,
    sorted: Sorted,
}

#[derive(Clone, Copy)]
struct Layout {
    rows: i32,
    columns: i32,
    /// The most columns that a window can touch.
    span: i32,
    /// From an agent to a quarter of the way to its window's centre, which a stride can reach.
    quarter_to_centre: Stride,
    half_window: i32,
}

#[derive(Clone)]
struct Sorted {
    /// Where each cell's agents start, and then their total.
    starts: Vec<u32>,
    at: Vec<i32>,
    tagged: Vec<i32>,
}

impl Layout {
    fn new(settings: &Settings, lanes: usize) -> Option<Self> {
        // The smallest circle around a cone of range 1: its centre's distance, and its radius.
        let half_width = settings.rules().cone_half_width;
        let (sin, cos) = libm::sincos(half_width.to_radians());
        let (centre, radius) = match half_width {
            ..45.0 => (0.5 / cos, 0.5 / cos),
            ..90.0 => (cos, sin),
            _ => (0.0, 1.0),
        };
        let range = settings.visual_range / settings.box_size;
        let window = 2.0 * (radius * range + MARGIN);
        let agents = f64::from(settings.agents);
        // A row is a little taller than a window, so that rounding never makes one touch three.
        let rows = (1.0 / (window + MARGIN)).min(agents.sqrt()).floor();
        // Narrow columns shorten the runs, which is worth a longer sort only for narrow vectors.
        let columns_per_window = match lanes {
            4 => 3.0,
            8 => 2.0,
            _ => 1.0,
        };
        let columns = (columns_per_window / window).min(2.0 * agents / rows).floor();
        (rows >= 3.0).then(|| Self {
            rows: rows as i32,
            columns: columns as i32,
            span: (window * columns).ceil() as i32 + 1,
            quarter_to_centre: Stride::new(centre * range * UNITS_PER_SIDE / 4.0),
            half_window: (window / 2.0 * UNITS_PER_SIDE) as i32,
        })
    }

    /// Which of `count` equal strips a coordinate is in.
    #[inline(always)]
    fn strip<L: Lanes>(coordinate: L, count: i32) -> L {
        coordinate.shr(17).dot_pairs(L::splat(count)).shr(15)
    }

    #[inline(always)]
    fn row_start<L: Lanes>(self, y: L) -> L {
        Self::strip(y, self.rows).dot_pairs(L::splat(self.columns))
    }
}

impl Rows {
    pub fn new(settings: &Settings, lanes: usize) -> Option<Self> {
        let layout = Layout::new(settings, lanes)?;
        let agents = settings.agents as usize;
        let column = || Column::zeroed(agents);
        Some(Self {
            layout,
            cell: column(),
            rank: vec![0; agents],
            upper_corner: column(),
            lower_corner: column(),
            overhang: column(),
            sorted: Sorted {
                starts: vec![0; (layout.rows * layout.columns) as usize + 1],
                at: vec![0; agents + WIDEST],
                tagged: vec![0; agents + WIDEST],
            },
        })
    }

    #[inline(always)]
    pub fn look<L: Lanes, const REFLEX: bool>(
        &mut self,
        cone: Cone,
        eyes: &Eyes,
        agents: &mut Agents,
    ) {
        self.locate::<L>(agents);
        self.sort(eyes);
        let count = agents.count;
        let span = self.layout.span as usize;
        let corners = self.upper_corner[..count].iter().zip(&self.lower_corner[..count]);
        let windows = corners.zip(&self.overhang[..count]).zip(eyes.each::<L>(cone));
        for (sight, (((&upper, &lower), &overhang), eye)) in agents.sight.iter_mut().zip(windows) {
            let corners = [upper as usize, lower as usize];
            let overhang = overhang as usize;
            *sight = self.sorted.scan::<L, REFLEX>(eye, corners, span - overhang);
            if overhang > 0 {
                let column = self.layout.columns as usize + overhang - span;
                let wrapped = [corners[0] - column, corners[1] - column];
                *sight = self.sorted.scan::<L, REFLEX>(eye, wrapped, overhang).max(*sight);
            }
        }
    }

    #[inline(always)]
    fn locate<L: Lanes>(&mut self, agents: &Agents) {
        let n = agents.vectors::<L>();
        let layout = self.layout;
        let (x, y) = (agents.x.vectors::<L>(n), agents.y.vectors::<L>(n));
        let heading = agents.heading.vectors::<L>(n);
        let cell = self.cell.vectors_mut(n);
        let overhang = self.overhang.vectors_mut(n);
        let (upper, lower) = (self.upper_corner.vectors_mut(n), self.lower_corner.vectors_mut(n));
        let half = L::splat(layout.half_window);
        for v in 0..n {
            cell[v] = layout.row_start(y[v]) + Layout::strip(x[v], layout.columns);
            let (dx, dy) = layout.quarter_to_centre.along(heading[v]);
            let (centre_x, centre_y) = (x[v] + dx.shl(2), y[v] + dy.shl(2));
            let column = Layout::strip(centre_x - half, layout.columns);
            upper[v] = layout.row_start(centre_y - half) + column;
            lower[v] = layout.row_start(centre_y + half) + column;
            overhang[v] = (column + L::splat(layout.span - layout.columns)).max(L::splat(0));
        }
    }

    /// A counting sort by cell.
    #[inline(never)]
    fn sort(&mut self, eyes: &Eyes) {
        let Sorted { starts, at, tagged } = &mut self.sorted;
        starts.fill(0);
        for (rank, &cell) in self.rank.iter_mut().zip(self.cell.iter()) {
            *rank = starts[cell as usize];
            starts[cell as usize] += 1;
        }
        let mut total = 0;
        for start in starts.iter_mut() {
            total += std::mem::replace(start, total);
        }
        let places = self.rank.iter().zip(self.cell.iter());
        for ((&rank, &cell), (&position, &tag)) in
            places.zip(eyes.at.iter().zip(eyes.tagged.iter()))
        {
            let place = (starts[cell as usize] + rank) as usize;
            at[place] = position;
            tagged[place] = tag;
        }
        // A vector may be read past the end of a run. Any real agent is harmless there.
        at[self.rank.len()..].fill(eyes.at[0]);
    }
}

impl Sorted {
    /// What `eye` sees in the `columns` cells from each of two corners.
    #[inline(always)]
    fn scan<L: Lanes, const REFLEX: bool>(
        &self,
        eye: Eye<L>,
        corners: [usize; 2],
        columns: usize,
    ) -> i32 {
        let (mut upper, upper_end) = self.run(corners[0], columns);
        let (mut lower, lower_end) = self.run(corners[1], columns);
        let at = &self.at[..];
        let tagged = &self.tagged[..self.at.len()];
        let mut sees_any = L::splat(0);
        loop {
            let (first, second) = (upper..upper + L::WIDTH, lower..lower + L::WIDTH);
            let sees_upper = eye.sees::<REFLEX>(L::load(&at[first.clone()]));
            let sees_lower = eye.sees::<REFLEX>(L::load(&at[second.clone()]));
            sees_any = sees_any | sees_upper | sees_lower;
            let sees_tagged =
                (sees_upper & L::load(&tagged[first])) | (sees_lower & L::load(&tagged[second]));
            let sees_tagged = usize::from(sees_tagged.signs() != 0);
            upper = (upper + L::WIDTH).min(upper_end);
            lower = (lower + L::WIDTH).min(lower_end);
            // One branch, not three: each alone is hard to predict.
            if ((upper_end - upper) | (lower_end - lower)) & sees_tagged.wrapping_sub(1) == 0 {
                return i32::from(sees_any.signs() != 0) + sees_tagged as i32;
            }
        }
    }

    #[inline(always)]
    fn run(&self, first_cell: usize, columns: usize) -> (usize, usize) {
        (self.starts[first_cell] as usize, self.starts[first_cell + columns] as usize)
    }
}

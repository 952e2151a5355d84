//! How much of each pixel of a band a polygon covers, eight pixels at a time.
//!
//! Each edge notes how it changes the coverage from one row to the next, and those steps are summed down
//! the columns. Rasterizers for type sum along rows, one pixel after another, which leaves the
//! lanes nothing to do.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;
use glam::Vec2;

use super::coverage::{Cell, Covered, LANES, ROWS, Strip};

/// An edge that is narrower than this covers nothing.
const UPRIGHT: f32 = 1e-6;

/// The steps of eight columns. The last row takes what falls below the band.
type Column = [Cell; ROWS + 1];

pub(super) struct Filler {
    /// Between polygons they are all 0.
    columns: Vec<Column>,
}

impl Filler {
    pub(super) fn new(stride: usize) -> Self {
        Self {
            columns: vec![Column::default(); stride + 1],
        }
    }

    /// The corners must be inside the picture.
    #[inline(always)]
    pub(super) fn fill<S: Simd>(
        &mut self,
        simd: S,
        strip: Strip,
        corners: &[Vec2],
        mut visit: impl FnMut(Covered<S>),
    ) {
        let Some([low, high]) = self.add_outline(simd, strip.top, corners) else {
            return;
        };
        let rows = row_of(low.y)..row_of(high.y) + 1;
        for cell in cell_of(low.x)..cell_of(high.x) + 1 {
            let column = &mut self.columns[cell];
            let mut sum = f32x8::splat(simd, 0.0);
            for row in rows.clone() {
                sum += f32x8::load_array(simd, std::mem::take(&mut column[row]));
                // The sum leaves a trace of rounding where there is nothing.
                let cover = (sum.abs() * 1.002 - 0.001).max(0.0).min(1.0);
                if cell < strip.stride {
                    visit(Covered { row, cell, cover });
                }
            }
            column[rows.end] = Cell::default();
        }
    }

    /// Gives the box around the edges that pass through the band, if any do.
    #[inline(always)]
    fn add_outline<S: Simd>(&mut self, simd: S, top: f32, corners: &[Vec2]) -> Option<[Vec2; 2]> {
        let first = corners.iter().position(|corner| corner.y > top)?;
        let in_band = |corner: Vec2| Vec2::new(corner.x, corner.y - top);
        let mut bounds = [Vec2::INFINITY, Vec2::NEG_INFINITY];
        let mut from = in_band(corners[first]);
        // A run of edges above the band does what one level edge would. It starts here.
        let mut left_off = from.x;
        for index in first + 1..first + 1 + corners.len() {
            let to = in_band(corners[index.checked_sub(corners.len()).unwrap_or(index)]);
            if from.y.max(to.y) > 0.0 {
                if left_off != from.x {
                    self.add_edge(simd, Vec2::new(left_off, 0.0), Vec2::new(from.x, 0.0));
                }
                left_off = to.x;
                if from.y.min(to.y) < ROWS as f32 {
                    self.add_edge(simd, from, to);
                    bounds = [bounds[0].min(from.min(to)), bounds[1].max(from.max(to))];
                }
            }
            from = to;
        }
        (bounds[0].x < bounds[1].x).then_some(bounds)
    }

    #[inline(always)]
    fn add_edge<S: Simd>(&mut self, simd: S, from: Vec2, to: Vec2) {
        let step = to - from;
        if step.x.abs() < UPRIGHT {
            return;
        }
        let slope = step.y / step.x;
        let [low, high] = [from.min(to), from.max(to)];
        for cell in cell_of(low.x)..cell_of(high.x) + 1 {
            // From here on, x is measured from the edge's start.
            let left = (cell * LANES) as i32 as f32 - from.x;
            let lefts = f32x8::from_fn(simd, |lane| lane as f32) + left;
            let rights = lefts + 1.0;
            let enters = lefts.max(0.0).min(rights);
            let leaves = lefts.max(step.x).min(rights);
            let heights = [enters * slope + from.y, leaves * slope + from.y];
            let top = heights[0].min(heights[1]);

            let span = Vec2::new(0.0, step.x).clamp(Vec2::splat(left), Vec2::splat(left + 8.0));
            let span = (span * slope + from.y)
                .max(Vec2::splat(low.y))
                .min(Vec2::splat(high.y));
            let rows = [row_of(span.min_element()), row_of(span.max_element())];
            let height = heights[0].max(heights[1]) - top;
            add_steps(&mut self.columns[cell], rows, leaves - enters, top, height);
        }
    }
}

/// In each of eight columns, an edge of some signed `width` falls by `height` from `top`.
#[inline(always)]
fn add_steps<S: Simd>(
    column: &mut Column,
    [first, last]: [usize; 2],
    width: f32x8<S>,
    top: f32x8<S>,
    height: f32x8<S>,
) {
    let simd = width.simd;
    let inverse = f32x8::splat(simd, 1.0) / height.max(1e-9);
    // The share of the edge that is above a row, and what earlier rows leave for that row to add.
    let mut depth = -top + first as i32 as f32;
    let mut above = (depth * inverse).max(0.0).min(1.0);
    let mut carried = above * width;
    for steps in &mut column[first..last + 1] {
        depth += 1.0;
        let passed = (depth * inverse).max(0.0).min(1.0);
        let part = (passed - above) * width;
        let under = part * (depth - height * (passed + above) * 0.5);
        *steps = (f32x8::load_array(simd, *steps) + (under + carried)).to_array();
        carried = part - under;
        above = passed;
    }
    let rest = carried + width - above * width;
    column[last + 1] = (f32x8::load_array(simd, column[last + 1]) + rest).to_array();
}

#[inline(always)]
fn row_of(y: f32) -> usize {
    (y as i32).clamp(0, ROWS as i32 - 1) as usize
}

#[inline(always)]
fn cell_of(x: f32) -> usize {
    x as i32 as usize / LANES
}

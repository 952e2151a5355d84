//! Sorts things into the bands of rows that they touch.

use std::ops::Range;

use super::coverage::ROWS;
use crate::base::view::Size;

/// For each band, the indices of the things that may touch it, in order.
pub(super) struct Bins {
    indices: Vec<u32>,
    /// Where each band's start, and then their number.
    starts: Vec<usize>,
}

impl Bins {
    /// `reaches` has the top and the bottom of each thing that shows.
    pub(super) fn new(reaches: impl Iterator<Item = Option<[f32; 2]>>, size: Size) -> Self {
        let bands = (size.height as usize).div_ceil(ROWS);
        let touched = |[top, bottom]: [f32; 2]| {
            let band = |y: f32| y as i32 / ROWS as i32;
            band(top).max(0)..(band(bottom) + 1).min(bands as i32)
        };
        let spans: Vec<Range<i32>> = reaches.map(|reach| reach.map_or(0..0, touched)).collect();

        let mut starts = vec![0; bands + 1];
        for band in spans.iter().cloned().flatten() {
            starts[band as usize + 1] += 1;
        }
        for band in 0..bands {
            starts[band + 1] += starts[band];
        }

        let mut indices = vec![0; starts[bands]];
        let mut next = starts.clone();
        for (index, span) in (0..).zip(spans) {
            for band in span {
                indices[next[band as usize]] = index;
                next[band as usize] += 1;
            }
        }
        Self { indices, starts }
    }

    #[inline]
    pub(super) fn of(&self, band: usize) -> &[u32] {
        &self.indices[self.starts[band]..self.starts[band + 1]]
    }
}

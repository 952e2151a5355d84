//! Paints a block of a mesh straight from its coordinates.

use fearless_simd::Simd;
use glam::Vec2;

use super::band::Band;
use super::coverage::LANES;
use super::project::{Line, Projected};
use super::specks::{Lanes, Specks};
use crate::mesh::{BLOCK, Block};

impl Band {
    /// `COLORED` is false in a layer of one colour.
    #[inline(always)]
    pub(super) fn block<S: Simd, const COLORED: bool>(
        &mut self,
        simd: S,
        projected: Projected<'_>,
        block: &Block,
    ) {
        let run = projected.run(block);
        let count = block.len.div_ceil(run).min(BLOCK);
        let mut x = [[0.0; BLOCK]; 2];
        let mut y = [[0.0; BLOCK]; 2];
        projected.along(block, 0, run, &mut x);
        projected.along(block, 1, run, &mut y);

        let [top, bottom] = self.rows();
        let pad = projected.projection.reach(block.widest);
        let even = projected
            .mesh
            .is_even(block)
            .then(|| projected.pen(block, 0));
        let radius = even
            .filter(|([foot, tip], _)| !COLORED && foot == tip)
            .map(|it| it.0[0]);
        for group in 0..count.div_ceil(LANES) {
            let mut lanes = Lanes::MAX >> ((group + 1) * LANES).saturating_sub(count);
            if let Some(radius) = radius {
                let specks = Specks {
                    x: [x[0].as_chunks().0[group], x[1].as_chunks().0[group]],
                    y: [y[0].as_chunks().0[group], y[1].as_chunks().0[group]],
                    radius,
                };
                lanes = self.specks(simd, &specks, lanes);
            }

            while lanes != 0 {
                let index = group * LANES + lanes.trailing_zeros() as usize;
                lanes &= lanes - 1;
                let from = Vec2::new(x[0][index], y[0][index]);
                let to = Vec2::new(x[1][index], y[1][index]);
                if from.max(to).y + pad > top && from.min(to).y - pad < bottom {
                    let (radii, color) = even.unwrap_or_else(|| projected.pen(block, index));
                    let ends = [from, to];
                    self.line::<S, COLORED>(simd, Line { ends, radii, color });
                }
            }
        }
    }
}

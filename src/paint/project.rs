//! Brings a mesh's blocks to the screen.

use glam::{DVec2, DVec3, Vec2};

use crate::base::bounds::Bounds;
use crate::base::color::Rgba;
use crate::growth::Projection;
use crate::mesh::{BLOCK, Block, Mesh, Polygon};
use crate::turtle::Ink;

/// A straight piece of a stroke, in pixels, with round ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Line {
    pub(crate) ends: [Vec2; 2],
    /// At each end.
    pub(crate) radii: [f32; 2],
    pub(crate) color: Rgba,
}

impl Line {
    pub(crate) fn radius(&self) -> f32 {
        self.radii[0].max(self.radii[1])
    }

    /// The part inside a box. It is worked out in `f64`, because under deep zoom the ends are far away.
    pub(crate) fn clipped(self, low: Vec2, high: Vec2) -> Option<Self> {
        let [from, to] = self.ends.map(|end| end.as_dvec2());
        let mut enter = 0.0f64;
        let mut leave = 1.0f64;
        for axis in 0..2 {
            let start = from[axis];
            let step = to[axis] - from[axis];
            let [low, high] = [low[axis], high[axis]].map(f64::from);
            if step != 0.0 {
                let first = (low - start) / step;
                let second = (high - start) / step;
                enter = enter.max(first.min(second));
                leave = leave.min(first.max(second));
            } else if start < low || start > high {
                return None;
            }
        }
        let [foot, tip] = self.radii;
        let radii = [enter, leave].map(|along| foot + (tip - foot) * along as f32);
        let ends = [enter, leave].map(|along| DVec2::lerp(from, to, along).as_vec2());
        (enter <= leave && ends[0].is_finite() && ends[1].is_finite()).then_some(Self {
            ends,
            radii,
            ..self
        })
    }
}

/// A mesh at one moment of its growth, seen one way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Projected<'a> {
    pub(crate) mesh: &'a Mesh,
    pub(crate) weight: f64,
    pub(crate) projection: Projection,
    pub(crate) tint: Option<Rgba>,
}

/// One screen axis of both ends of a block's segments.
pub(super) type Along = [[f32; BLOCK]; 2];

impl Projected<'_> {
    /// Whether what is drawn last may lie behind what is drawn first.
    pub(super) fn has_depth(&self) -> bool {
        self.mesh.axes == 3
    }

    /// The colour of everything, if there is only one.
    pub(super) fn color(&self) -> Option<Rgba> {
        self.tint.or(self.mesh.color)
    }

    /// The pixels that a block may touch.
    pub(super) fn reach(&self, block: &Block) -> Bounds {
        let Bounds { low, high } = self.projection.bounds(block.bounds);
        let pad = f64::from(self.projection.reach(block.widest)) + 1.0;
        Bounds {
            low: low - pad,
            high: high + pad,
        }
    }

    /// Fills `out` with the screen's `axis`, for a line along each `run` of segments.
    #[inline(always)]
    pub(super) fn along(&self, block: &Block, axis: usize, run: usize, out: &mut Along) {
        let origin = self.projection.point(block.bounds.low)[axis] as f32;
        let steps = self.projection.steps(block.scale).row(axis);
        let weights = if self.mesh.sides == 1 {
            [1.0, 0.0]
        } else {
            [1.0 - self.weight, self.weight]
        };
        for (end, out) in out.iter_mut().enumerate() {
            let out = &mut out[..block.len.div_ceil(run)];
            out.fill(origin);
            for (side, weight) in weights.into_iter().enumerate().take(self.mesh.sides) {
                for source in 0..self.mesh.axes {
                    let factor = (steps[source] * weight) as f32;
                    if factor != 0.0 {
                        let plane = self.mesh.plane(block, side, end, source);
                        add_scaled(out, plane, end, run, factor);
                    }
                }
            }
        }
    }

    /// The radii in pixels and the colour of a block's segment.
    #[inline(always)]
    pub(super) fn pen(&self, block: &Block, index: usize) -> ([f32; 2], Rgba) {
        let ([from, to], tips) = self.mesh.ink(block, index);
        let ink = from.lerp(to, self.weight as f32);
        let tip = tips.map_or(ink.width, |sides| {
            Ink::lerp_width(sides, self.weight as f32)
        });
        (
            [ink.width, tip].map(|width| self.projection.radius(width)),
            self.tint.unwrap_or(ink.color),
        )
    }

    #[inline]
    pub(super) fn corners(&self, polygon: &Polygon) -> impl Iterator<Item = DVec3> {
        let corners = self.mesh.corners(polygon);
        corners.map(|[from, to]| self.projection.point(from + (to - from) * self.weight))
    }
}

/// The first segment of a run, or its last.
#[inline(always)]
fn end_of_run(index: usize, end: usize, run: usize, segments: usize) -> usize {
    (index * run + end * (run - 1)).min(segments - 1)
}

#[inline(always)]
fn add_scaled(sums: &mut [f32], plane: &[f32], end: usize, run: usize, factor: f32) {
    if run == 1 {
        for (sum, value) in sums.iter_mut().zip(plane) {
            *sum += value * factor;
        }
    } else {
        for (index, sum) in sums.iter_mut().enumerate() {
            *sum += plane[end_of_run(index, end, run, plane.len())] * factor;
        }
    }
}

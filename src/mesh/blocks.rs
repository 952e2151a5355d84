//! Strokes as the painter takes them: straight segments in compact blocks, and polygons.
//!
//! A block keeps its coordinates as `f32` within its own box, so they are small yet stay sharp under
//! deep zoom, and the box lets a painter pass over the whole block at once.

use std::ops::Range;
use std::sync::OnceLock;

use glam::{DVec3, Vec3};

use crate::base::bounds::Bounds;
use crate::base::color::Rgba;
use crate::turtle::Ink;

/// Segments to a block.
pub(crate) const BLOCK: usize = 1 << LEVELS;
pub(crate) const LEVELS: usize = 7;

#[derive(Debug)]
pub(crate) struct Block {
    /// Of every side.
    pub(crate) bounds: Bounds,
    /// A coordinate of 1 is this far from the low corner of the bounds.
    pub(crate) scale: f64,
    pub(crate) len: usize,
    /// For each side, each end and each axis in turn: that coordinate of every segment.
    pub(super) coordinates: Box<[f32]>,
    /// The first and the last side's, for each segment or once for all.
    pub(crate) inks: Box<[[Ink; 2]]>,
    /// The same sides' widths at the end of each segment. It is empty if none tapers.
    pub(crate) tips: Box<[[f32; 2]]>,
    pub(crate) widest: f32,
    /// For the painter's levels of detail, once it has needed them.
    pub(crate) errors: OnceLock<[f32; LEVELS]>,
}

#[derive(Debug)]
pub(crate) struct Polygon {
    /// In the mesh's corners.
    pub(crate) corners: Range<usize>,
    pub(crate) colors: [Rgba; 2],
    /// How many segments are drawn before it.
    pub(crate) after: usize,
}

#[derive(Debug)]
pub(crate) struct Mesh {
    /// 1 for a whole generation, 2 for the growth into one.
    pub(crate) sides: usize,
    /// 2 if it lies in the plane, else 3.
    pub(crate) axes: usize,
    pub(crate) blocks: Vec<Block>,
    pub(crate) polygons: Vec<Polygon>,
    /// On the first and the last side.
    pub(crate) corners: Vec<[DVec3; 2]>,
    pub(crate) bounds: Bounds,
    pub(crate) widest: f32,
    /// The colour of everything, if there is only one.
    pub(crate) color: Option<Rgba>,
    /// Segments and corners.
    pub(crate) size: usize,
    /// False if a coordinate overflowed.
    pub(crate) is_finite: bool,
}

impl Mesh {
    /// Adds what is drawn after it, part by part.
    pub(crate) fn followed_by(mut self, parts: Vec<Self>) -> Self {
        let total = |count: fn(&Self) -> usize| parts.iter().map(count).sum();
        self.blocks.reserve_exact(total(|it| it.blocks.len()));
        self.polygons.reserve_exact(total(|it| it.polygons.len()));
        self.corners.reserve_exact(total(|it| it.corners.len()));
        parts.into_iter().fold(self, Self::append)
    }

    fn append(mut self, other: Self) -> Self {
        self.color = match (self.size, other.size) {
            (0, _) => other.color,
            (_, size) => self
                .color
                .filter(|_| size == 0 || self.color == other.color),
        };
        let corners = self.corners.len();
        let segments = self.size - corners;
        self.polygons
            .extend(other.polygons.into_iter().map(|polygon| Polygon {
                corners: polygon.corners.start + corners..polygon.corners.end + corners,
                after: polygon.after + segments,
                ..polygon
            }));
        self.corners.extend(other.corners);
        self.blocks.extend(other.blocks);
        self.bounds = self.bounds.union(other.bounds);
        self.widest = self.widest.max(other.widest);
        self.size += other.size;
        self.is_finite &= other.is_finite;
        self
    }

    /// One coordinate of every segment in a block.
    #[inline]
    pub(crate) fn plane<'a>(
        &self,
        block: &'a Block,
        side: usize,
        end: usize,
        axis: usize,
    ) -> &'a [f32] {
        &block.coordinates[((side * 2 + end) * self.axes + axis) * block.len..][..block.len]
    }

    /// Every end and corner of the first side.
    pub(crate) fn for_each_point(&self, mut visit: impl FnMut(DVec3)) {
        for (block, end) in self
            .blocks
            .iter()
            .flat_map(|block| [(block, 0), (block, 1)])
        {
            for index in 0..block.len {
                let along = |axis| {
                    if axis < self.axes {
                        self.plane(block, 0, end, axis)[index]
                    } else {
                        0.0
                    }
                };
                visit(
                    block.bounds.low
                        + Vec3::new(along(0), along(1), along(2)).as_dvec3() * block.scale,
                );
            }
        }
        self.corners.iter().for_each(|corner| visit(corner[0]));
    }
}

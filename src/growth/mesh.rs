//! Strokes as the painter takes them: straight segments in compact blocks, and polygons.
//!
//! A block keeps its coordinates as `f32` within its own box, so they are small yet stay sharp under
//! deep zoom, and the box lets a painter pass over the whole block at once.

use std::ops::Range;
use std::sync::OnceLock;

use glam::{DVec3, Vec3};

use super::sink::{Sink, Tag};
use crate::color::Rgba;
use crate::turtle::Ink;

/// Segments to a block.
pub(crate) const BLOCK: usize = 1 << LEVELS;
pub(crate) const LEVELS: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) low: DVec3,
    pub(crate) high: DVec3,
}

impl Bounds {
    pub(crate) const EMPTY: Self = Self { low: DVec3::INFINITY, high: DVec3::NEG_INFINITY };

    #[inline]
    pub(crate) fn add(&mut self, point: DVec3) {
        (self.low, self.high) = (self.low.min(point), self.high.max(point));
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub(crate) fn is_empty(self) -> bool {
        self.low.x > self.high.x
    }

    pub(crate) fn center(self) -> DVec3 {
        self.low / 2.0 + self.high / 2.0
    }
}

#[derive(Debug)]
pub(crate) struct Block {
    /// Of every side.
    pub(crate) bounds: Bounds,
    /// A coordinate of 1 is this far from the low corner of the bounds.
    pub(crate) scale: f64,
    pub(crate) len: usize,
    /// For each side, each end and each axis in turn: that coordinate of every segment.
    coordinates: Box<[f32]>,
    /// The first and the last side's, for each segment or once for all.
    pub(crate) inks: Box<[[Ink; 2]]>,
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
    /// Adds a mesh that has no polygons.
    pub(super) fn append(mut self, other: Self) -> Self {
        self.color = match (self.blocks.is_empty(), other.blocks.is_empty()) {
            (true, _) => other.color,
            (_, is_empty) => self.color.filter(|_| is_empty || self.color == other.color),
        };
        self.blocks.extend(other.blocks);
        (self.bounds, self.widest) = (self.bounds.union(other.bounds), self.widest.max(other.widest));
        (self.size, self.is_finite) = (self.size + other.size, self.is_finite && other.is_finite);
        self
    }

    /// One coordinate of every segment in a block.
    #[inline]
    pub(crate) fn plane<'a>(&self, block: &'a Block, side: usize, end: usize, axis: usize) -> &'a [f32] {
        &block.coordinates[((side * 2 + end) * self.axes + axis) * block.len..][..block.len]
    }

    /// Every end and corner of the first side.
    pub(crate) fn for_each_point(&self, mut visit: impl FnMut(DVec3)) {
        for (block, end) in self.blocks.iter().flat_map(|block| [(block, 0), (block, 1)]) {
            for index in 0..block.len {
                let along =
                    |axis| if axis < self.axes { self.plane(block, 0, end, axis)[index] } else { 0.0 };
                visit(block.bounds.low + Vec3::new(along(0), along(1), along(2)).as_dvec3() * block.scale);
            }
        }
        self.corners.iter().for_each(|corner| visit(corner[0]));
    }
}

pub(super) struct MeshBuilder<const N: usize> {
    mesh: Mesh,
    /// Past this size the mesh will be refused.
    limit: usize,
    segments: Vec<[[DVec3; N]; 2]>,
    inks: Vec<[Ink; 2]>,
    /// The step that the last segment is a straight run of.
    stride: [DVec3; N],
    is_plain: bool,
}

impl<const N: usize> MeshBuilder<N> {
    pub(super) fn new(is_spatial: bool, limit: usize) -> Self {
        let mesh = Mesh {
            sides: N,
            axes: 2 + usize::from(is_spatial),
            blocks: Vec::new(),
            polygons: Vec::new(),
            corners: Vec::new(),
            bounds: Bounds::EMPTY,
            widest: 0.0,
            color: None,
            size: 0,
            is_finite: true,
        };
        Self {
            mesh,
            limit,
            segments: Vec::with_capacity(BLOCK),
            inks: Vec::with_capacity(BLOCK),
            stride: [DVec3::NAN; N],
            is_plain: true,
        }
    }

    pub(super) fn finish(mut self) -> Mesh {
        self.flush();
        self.mesh.color = self.mesh.color.filter(|_| self.is_plain);

        self.mesh
    }

    fn note(&mut self, color: Rgba) {
        self.is_plain &= *self.mesh.color.get_or_insert(color) == color;
    }

    /// Whether a segment carries straight on from the last, by the same step on every side. Then the
    /// two are one line all through the growth.
    #[inline(always)]
    fn continues(&self, [from, to]: &[[DVec3; N]; 2], ink: [Ink; 2]) -> bool {
        let same = |side: usize| {
            let (step, stride) = ((to[side] - from[side]).truncate(), self.stride[side].truncate());
            (step - stride).abs().element_sum() <= 1e-7 * stride.abs().element_sum()
        };
        (0..N).all(same)
            && self.segments.last().is_some_and(|last| last[1] == *from)
            && self.inks.last() == Some(&ink)
    }

    fn flush(&mut self) {
        let (len, axes) = (self.segments.len(), self.mesh.axes);
        self.mesh.size += len;
        if len > 0 && self.mesh.size <= self.limit {
            let mut bounds = Bounds::EMPTY;
            // Zero times a coordinate is NaN unless that is finite.
            let mut check = DVec3::ZERO;
            for &point in self.segments.as_flattened().as_flattened() {
                bounds.add(point);
                check += point * 0.0;
            }
            let scale = (bounds.high - bounds.low).max_element().max(f64::MIN_POSITIVE);
            let (mut coordinates, inverse) = (vec![0.0; N * 2 * axes * len], 1.0 / scale);
            for (index, planes) in coordinates.chunks_mut(axes * len).enumerate() {
                let local =
                    |ends: &[[DVec3; N]; 2]| ((ends[index % 2][index / 2] - bounds.low) * inverse).as_vec3();
                let (xs, rest) = planes.split_at_mut(len);
                let (ys, zs) = rest.split_at_mut(len);
                for ((x, y), ends) in xs.iter_mut().zip(ys).zip(&self.segments) {
                    [*x, *y] = local(ends).truncate().to_array();
                }
                zs.iter_mut().zip(&self.segments).for_each(|(z, ends)| *z = local(ends).z);
            }
            let is_even = self.inks.iter().all(|ink| *ink == self.inks[0]);
            let inks: Box<[[Ink; 2]]> = self.inks[..if is_even { 1 } else { len }].into();
            inks.as_flattened().iter().for_each(|ink| self.note(ink.color));
            let widest = inks.as_flattened().iter().fold(0.0, |widest, ink| ink.width.max(widest));
            self.mesh.bounds = self.mesh.bounds.union(bounds);
            self.mesh.widest = self.mesh.widest.max(widest);
            self.mesh.is_finite &= check.is_finite();
            self.mesh.blocks.push(Block {
                bounds,
                scale,
                len,
                coordinates: coordinates.into(),
                inks,
                widest,
                errors: OnceLock::new(),
            });
        }
        self.segments.clear();
        self.inks.clear();
    }
}

impl<const N: usize> Sink<N> for MeshBuilder<N> {
    #[inline(always)]
    fn line(&mut self, _: Tag, ends: [[DVec3; N]; 2], ink: [Ink; N]) {
        let ink = [ink[0], ink[N - 1]];
        // At a whole generation, the tracer knows of straight runs with no arithmetic.
        if N > 1 && self.continues(&ends, ink) && self.extend(ends[1]) {
            return;
        }
        if self.segments.len() == BLOCK {
            self.flush();
        }
        if N > 1 {
            self.stride = std::array::from_fn(|side| ends[1][side] - ends[0][side]);
        }
        self.segments.push(ends);
        self.inks.push(ink);
    }

    /// Lines in space stay apart, to be sorted by depth.
    #[inline(always)]
    fn extend(&mut self, to: [DVec3; N]) -> bool {
        self.segments.last_mut().filter(|_| self.mesh.axes == 2).map(|last| last[1] = to).is_some()
    }

    fn is_full(&self) -> bool {
        self.mesh.size > self.limit
    }

    fn curve(&mut self, tag: Tag, points: &[[DVec3; N]], ink: [Ink; N]) {
        points.array_windows().for_each(|&ends| self.line(tag, ends, ink));
    }

    fn polygon(&mut self, _: Tag, corners: &[[DVec3; N]], ink: [Ink; N]) {
        let (mesh, colors) = (&mut self.mesh, [ink[0].color, ink[N - 1].color]);
        let (start, after) = (mesh.corners.len(), mesh.size - mesh.corners.len() + self.segments.len());
        mesh.size += corners.len();
        if mesh.size <= self.limit {
            mesh.corners.extend(corners.iter().map(|corner| [corner[0], corner[N - 1]]));
            mesh.polygons.push(Polygon { corners: start..mesh.corners.len(), colors, after });
            for &point in corners.as_flattened() {
                mesh.bounds.add(point);
                mesh.is_finite &= point.is_finite();
            }
            colors.into_iter().for_each(|color| self.note(color));
        }
        self.stride = [DVec3::NAN; N];
    }
}

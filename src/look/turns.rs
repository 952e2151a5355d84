//! Turns each stroke about its foot, and carries along all that grows from it.
//!
//! A turn is a vector: its direction is the axis, and its length the angle in radians. Such turns simply
//! add, which is exact in the plane and near enough in space. Lengths stay, and so do roots.

use std::borrow::Cow;

use glam::{DVec3, Vec3};

use crate::skeleton::Skeleton;

pub(super) struct Joints<'a> {
    skeleton: &'a Skeleton,
    /// For each stroke: its whole turn, not that from its parent, and where its foot has gone.
    turns: Cow<'a, [Vec3]>,
    pub(super) feet: Vec<DVec3>,
}

impl<'a> Joints<'a> {
    pub(super) fn new(skeleton: &'a Skeleton, turns: Cow<'a, [Vec3]>) -> Self {
        let mut joints = Self {
            skeleton,
            turns,
            feet: Vec::with_capacity(skeleton.bones.len()),
        };
        for bone in &skeleton.bones {
            let start = skeleton.foot(bone);
            let foot = bone.parent().map_or(start, |it| joints.carry(it, start));
            joints.feet.push(foot);
        }
        joints
    }

    /// Rodrigues's formula in half-angle tangents, which needs no trigonometry.
    #[inline(always)]
    pub(super) fn rotate(&self, stroke: usize, vector: DVec3) -> DVec3 {
        let half = self.turns[stroke] / 2.0;
        let tangent = (half * (1.0 + half.length_squared() / 3.0)).as_dvec3();
        let cross = tangent.cross(vector);
        vector + (cross + tangent.cross(cross)) * (2.0 / (1.0 + tangent.length_squared()))
    }

    /// Where a point that rides on a stroke goes.
    #[inline(always)]
    pub(super) fn carry(&self, stroke: usize, point: DVec3) -> DVec3 {
        let foot = self.skeleton.foot(&self.skeleton.bones[stroke]);
        self.feet[stroke] + self.rotate(stroke, point - foot)
    }

    /// Where a stroke's own ends go.
    #[inline(always)]
    pub(super) fn ends(&self, stroke: usize) -> [DVec3; 2] {
        let chord = self.skeleton.chord(&self.skeleton.bones[stroke]);
        let foot = self.feet[stroke];
        [foot, foot + self.rotate(stroke, chord)]
    }
}

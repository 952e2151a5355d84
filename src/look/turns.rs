//! Turns each stroke about its foot, and carries along all that grows from it.
//!
//! A turn is a vector: its direction is the axis, and its length the angle in radians. Such turns simply
//! add, which is exact in the plane and near enough in space. Lengths stay, and so do roots.

use glam::{DVec3, Vec3};

use crate::skeleton::{Bone, Skeleton};

#[derive(Clone, Copy, Debug)]
pub(super) struct Joint {
    /// Where the stroke's foot has gone.
    foot: DVec3,
    /// The axis, times the tangent of half the angle.
    tangent: Vec3,
}

impl Joint {
    /// Rodrigues's formula in half-angle tangents, which needs no trigonometry.
    #[inline(always)]
    pub(super) fn rotate(&self, vector: DVec3) -> DVec3 {
        let tangent = self.tangent.as_dvec3();
        let cross = tangent.cross(vector);
        vector + (cross + tangent.cross(cross)) * (2.0 / (1.0 + tangent.length_squared()))
    }

    /// Where a point that rides on `bone` goes.
    #[inline(always)]
    pub(super) fn carry(&self, bone: &Bone, point: DVec3) -> DVec3 {
        self.foot + self.rotate(point - bone.ends[0])
    }
}

/// `turn_of` is asked for each stroke in order. It gives the whole turn, not that from the parent.
pub(super) fn joints(skeleton: &Skeleton, mut turn_of: impl FnMut(usize) -> Vec3) -> Vec<Joint> {
    let bones = &skeleton.bones;
    let mut joints: Vec<Joint> = Vec::with_capacity(bones.len());
    for (index, bone) in bones.iter().enumerate() {
        let start = bone.ends[0];
        let foot = bone
            .parent()
            .map_or(start, |parent| joints[parent].carry(&bones[parent], start));
        let half = turn_of(index) / 2.0;
        joints.push(Joint {
            foot,
            tangent: half * (1.0 + half.length_squared() / 3.0),
        });
    }
    joints
}

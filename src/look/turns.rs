//! Turns each stroke about its foot, and carries along all that grows from it.
//!
//! A turn is a vector: its direction is the axis, and its length the angle in radians. Such turns simply
//! add, which is exact in the plane and near enough in space. Lengths stay, and so do roots.

use std::borrow::Cow;

use glam::{DVec3, Vec3};

use crate::skeleton::{Bone, Skeleton};

pub(super) struct Joints<'a> {
    skeleton: &'a Skeleton,
    /// For each stroke, its whole turn, not that from its parent.
    turns: Cow<'a, [Vec3]>,
    /// Where the skeleton's points have gone. Only the ends of strokes are filled in.
    points: Vec<DVec3>,
}

impl<'a> Joints<'a> {
    pub(super) fn new(skeleton: &'a Skeleton, turns: Cow<'a, [Vec3]>) -> Self {
        let mut joints = Self {
            skeleton,
            turns,
            points: skeleton.points.clone(),
        };
        for (index, bone) in skeleton.bones.iter().enumerate() {
            let [foot, end] = bone.ends.map(|it| it as usize);
            // A line that is joined to its parent has that one's end for its foot.
            if let Some(parent) = bone.parent().filter(|_| bone.is_curve || !bone.is_joined) {
                joints.points[foot] = joints.carry(parent, skeleton.points[foot]);
            }
            joints.points[end] = joints.carry(index, skeleton.points[end]);
        }
        joints
    }

    /// Rodrigues's formula in half-angle tangents, which needs no trigonometry.
    #[inline(always)]
    fn rotate(&self, stroke: usize, vector: DVec3) -> DVec3 {
        let half = self.turns[stroke] / 2.0;
        let tangent = (half * (1.0 + half.length_squared() / 3.0)).as_dvec3();
        let cross = tangent.cross(vector);
        vector + (cross + tangent.cross(cross)) * (2.0 / (1.0 + tangent.length_squared()))
    }

    /// Where a point that rides on a stroke goes.
    #[inline(always)]
    pub(super) fn carry(&self, stroke: usize, point: DVec3) -> DVec3 {
        let foot = self.skeleton.bones[stroke].ends[0] as usize;
        self.points[foot] + self.rotate(stroke, point - self.skeleton.points[foot])
    }

    /// Where a stroke's own ends go.
    #[inline(always)]
    pub(super) fn ends(&self, bone: &Bone) -> [DVec3; 2] {
        let [foot, end] = bone.ends;
        [self.points[foot as usize], self.points[end as usize]]
    }
}

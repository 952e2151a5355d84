//! Turns each stroke about its foot, and carries along all that grows from it.
//!
//! A turn is a vector: its direction is the axis, and its length the angle in radians. Such turns simply
//! add, which is exact in the plane and near enough in space. Lengths stay, and so do roots.

use std::borrow::Cow;

use glam::{DVec3, Vec3};

use crate::skeleton::{Bone, Skeleton};

/// How one stroke has moved.
#[derive(Clone, Copy)]
pub(super) struct Joint {
    /// Where its foot was, and where that has gone.
    from: DVec3,
    to: DVec3,
    /// The axis, times the tangent of half the angle.
    tangent: DVec3,
    gain: f64,
}

impl Joint {
    /// Where a point that rides on it goes: Rodrigues's formula in half-angle tangents, which needs no
    /// trigonometry.
    #[inline(always)]
    pub(super) fn carry(&self, point: DVec3) -> DVec3 {
        let way = point - self.from;
        let cross = self.tangent.cross(way);
        self.to + (way + (cross + self.tangent.cross(cross)) * self.gain)
    }
}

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

    #[inline(always)]
    fn carry(&self, stroke: usize, point: DVec3) -> DVec3 {
        self.of(stroke).carry(point)
    }

    #[inline(always)]
    pub(super) fn of(&self, stroke: usize) -> Joint {
        let foot = self.skeleton.bones[stroke].ends[0] as usize;
        let half = self.turns[stroke] / 2.0;
        let tangent = (half * (1.0 + half.length_squared() / 3.0)).as_dvec3();
        Joint {
            from: self.skeleton.points[foot],
            to: self.points[foot],
            tangent,
            gain: 2.0 / (1.0 + tangent.length_squared()),
        }
    }

    /// Where a stroke's own ends go.
    #[inline(always)]
    pub(super) fn ends(&self, bone: &Bone) -> [DVec3; 2] {
        let [foot, end] = bone.ends;
        [self.points[foot as usize], self.points[end as usize]]
    }
}

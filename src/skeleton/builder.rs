//! Gathers a skeleton from the turtle.

use glam::DVec3;

use super::tree::{Bone, Patch, Role, Skeleton};
use crate::base::bounds::Bounds;
use crate::turtle::{Anchor, Ink, NO_STROKE, Sink, Tag};

pub(crate) struct SkeletonBuilder {
    skeleton: Skeleton,
    anchor: Anchor,
    /// For each stroke, how many branches deep it is.
    depths: Vec<u32>,
    /// Past this size the skeleton will be refused.
    limit: usize,
}

impl SkeletonBuilder {
    pub(crate) fn new(limit: usize) -> Self {
        let skeleton = Skeleton {
            bones: Vec::new(),
            patches: Vec::new(),
            bounds: Bounds::EMPTY,
            points: Vec::new(),
            details: 0,
        };
        Self {
            skeleton,
            anchor: Anchor::ROOT,
            depths: Vec::new(),
            limit,
        }
    }

    pub(crate) fn finish(mut self) -> Skeleton {
        self.skeleton.points.shrink_to_fit();
        let bones = &mut self.skeleton.bones;
        bones.shrink_to_fit();
        for index in (0..bones.len()).rev() {
            if let Some(parent) = bones[index].parent() {
                bones[parent].load += bones[index].load;
            }
        }
        self.skeleton
    }

    #[inline(always)]
    fn add_bone(&mut self, tag: Tag, points: &[DVec3], ink: Ink, is_curve: bool) {
        let Anchor { parent, depth, .. } = self.anchor;
        let length: f64 = points
            .array_windows()
            .map(|[from, to]| from.distance(*to))
            .sum();
        let joint = self.joint_at(points[0]);
        let shared = joint.filter(|_| !is_curve);
        let own = self.keep(&points[usize::from(shared.is_some())..]);
        self.skeleton.bones.push(Bone {
            id: tag.id,
            symbol: tag.symbol,
            ink,
            load: length,
            length: length as f32,
            parent,
            ends: [shared.unwrap_or(own.start as u32), own.end as u32 - 1],
            role: self.role(points[points.len() - 1] - points[0], length as f32),
            is_curve,
            is_joined: joint.is_some(),
            is_offshoot: self
                .depths
                .get(parent as usize)
                .is_none_or(|&it| depth > it),
        });
        self.depths.push(depth);
    }

    /// The end of the next stroke's parent, among the points, if that is at `foot`.
    #[inline(always)]
    fn joint_at(&self, foot: DVec3) -> Option<u32> {
        let parent = self.skeleton.bones.get(self.anchor.parent as usize)?;
        (self.skeleton.end(parent) == foot).then_some(parent.ends[1])
    }

    #[inline(always)]
    fn role(&self, chord: DVec3, length: f32) -> Role {
        if self.anchor.is_in_polygon {
            Role::Edge
        } else if chord.length_squared() > 1e-12 * f64::from(length).powi(2) {
            Role::Limb
        } else {
            Role::Loop
        }
    }

    #[inline(always)]
    fn keep(&mut self, points: &[DVec3]) -> std::ops::Range<usize> {
        let start = self.skeleton.points.len();
        for &point in points {
            self.skeleton.bounds.add(point);
            self.skeleton.points.push(point);
        }
        start..self.skeleton.points.len()
    }
}

impl Sink<1> for SkeletonBuilder {
    const FOLLOWS_TREE: bool = true;

    #[inline]
    fn anchor(&mut self, [anchor]: [Anchor; 1]) {
        self.anchor = anchor;
    }

    #[inline]
    fn line(&mut self, tag: Tag, ends: [[DVec3; 1]; 2], [ink]: [Ink; 1]) {
        if !self.is_full() {
            self.add_bone(tag, ends.as_flattened(), ink, false);
        }
    }

    fn curve(&mut self, tag: Tag, points: &[[DVec3; 1]], [ink]: [Ink; 1]) {
        self.add_bone(tag, points.as_flattened(), ink, true);
        self.skeleton.details += points.len();
    }

    fn is_full(&self) -> bool {
        self.skeleton.size() > self.limit
    }

    fn polygon(&mut self, tag: Tag, corners: &[[DVec3; 1]], [ink]: [Ink; 1]) {
        self.skeleton.details += corners.len();
        let corners = self.keep(corners.as_flattened());
        let parent = (self.anchor.parent != NO_STROKE).then_some(self.anchor.parent as usize);
        let after = self.skeleton.bones.len();
        self.skeleton.patches.push(Patch {
            tag,
            ink,
            parent,
            after,
            corners,
        });
    }
}

//! Lets a turtle stop at a module, and another go on from there.

use super::actions::{State, Turtle};
use super::pose::{Pose, Spatial};

/// All that a turtle carries along a branch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stance(State<Spatial>);

impl Stance {
    pub(crate) fn pose(&self) -> &Spatial {
        &self.0.pose
    }
}

impl<P: Pose> Turtle<'_, P> {
    pub(crate) fn stance(&self) -> Stance {
        Stance(with_pose(self.state, P::to_spatial))
    }

    pub(crate) fn resume(&mut self, stance: Stance) {
        self.state = with_pose(stance.0, P::from_spatial);
    }
}

fn with_pose<A, B>(state: State<A>, convert: impl FnOnce(A) -> B) -> State<B> {
    State {
        pose: convert(state.pose),
        step: state.step,
        sense: state.sense,
        angle: state.angle,
        second: state.second,
        path: state.path,
        width: state.width,
        color: state.color,
    }
}

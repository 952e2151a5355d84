//! What a successor of a classic system draws, worked out once for every place where it stands.

use glam::DVec2;

use crate::grammar::Action;

#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) position: DVec2,
    pub(super) heading: DVec2,
}

/// What a successor does to a turtle that starts at the origin and heads along x.
#[derive(Debug)]
pub(super) enum Template {
    Nothing,
    Save,
    Restore,
    Turn(DVec2),
    Figure(Figure),
}

#[derive(Debug)]
pub(super) struct Figure {
    /// Each is a straight run.
    pub(super) lines: Vec<[DVec2; 2]>,
    pub(super) end: Place,
    /// Whether its first action is to draw, and whether its last is.
    pub(super) starts_drawing: bool,
    pub(super) ends_drawing: bool,
}

impl Place {
    pub(super) const START: Self = Self {
        position: DVec2::ZERO,
        heading: DVec2::X,
    };

    /// Where a point of a template is, if that starts from here.
    #[inline(always)]
    pub(super) fn locate(&self, point: DVec2) -> DVec2 {
        self.position + self.direct(point)
    }

    #[inline(always)]
    pub(super) fn direct(&self, way: DVec2) -> DVec2 {
        self.heading * way.x + self.heading.perp() * way.y
    }
}

impl Template {
    /// `left` is the heading after one turn to the left.
    pub(super) fn of(actions: &[Action], step: f64, left: DVec2) -> Self {
        let is_turn = |action: &Action| matches!(action, Action::Left | Action::Right);
        let figure = || Figure::of(actions, step, left);
        match actions {
            [] => Self::Nothing,
            [Action::Save] => Self::Save,
            [Action::Restore] => Self::Restore,
            _ if actions.iter().all(is_turn) => Self::Turn(figure().end.heading),
            _ => Self::Figure(figure()),
        }
    }
}

impl Figure {
    fn of(actions: &[Action], step: f64, left: DVec2) -> Self {
        let mut lines: Vec<[DVec2; 2]> = Vec::new();
        let mut pose = Place::START;
        let mut stack = Vec::new();
        let mut is_running = false;
        for &action in actions {
            let from = pose.position;
            match action {
                Action::Draw | Action::Move => pose.position += pose.heading * step,
                Action::Left => pose.heading = pose.direct(left),
                Action::Right => pose.heading = pose.direct(left.with_y(-left.y)),
                Action::Save => stack.push(pose),
                Action::Restore => pose = stack.pop().unwrap_or(pose),
                _ => {}
            }
            if action == Action::Draw {
                let run = lines.pop_if(|_| is_running);
                lines.push([run.map_or(from, |[start, _]| start), pose.position]);
            }
            is_running = action == Action::Draw;
        }
        Self {
            lines,
            end: pose,
            starts_drawing: actions.first() == Some(&Action::Draw),
            ends_drawing: is_running,
        }
    }
}

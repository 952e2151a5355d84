//! A turtle for the classic systems: flat, of one ink, with one step and one angle.
//!
//! These are the ones that run to millions of strokes. A successor has the same shape wherever it
//! stands, so that is worked out once and then only moved into place, which takes little more than half
//! as long as acting it out. Its strokes have no identities, so it serves only for meshes.

use std::sync::Arc;

use glam::DVec2;

use super::actions::Setting;
use super::ink::Ink;
use super::parallel::Tracer;
use super::sink::{Sink, Tag};
use crate::base::degrees::sin_cos;
use crate::grammar::{Action, Grammar, PrunedWord};
use crate::system::ColorBy;

#[derive(Clone, Debug)]
pub(crate) struct Classic {
    pose: Pose,
    stack: Vec<Pose>,
    /// One for each successor.
    shapes: Arc<[Shape]>,
    ink: Ink,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Pose {
    position: DVec2,
    heading: DVec2,
}

/// What a successor does to a turtle that starts at the origin and heads along x.
#[derive(Debug)]
enum Shape {
    Nothing,
    Save,
    Restore,
    Turn(DVec2),
    Figure(Figure),
}

#[derive(Debug)]
struct Figure {
    /// Each is a straight run.
    lines: Vec<[DVec2; 2]>,
    end: Pose,
    /// Whether its first action is to draw, and whether its last is.
    starts_drawing: bool,
    ends_drawing: bool,
}

impl Pose {
    const START: Self = Self {
        position: DVec2::ZERO,
        heading: DVec2::X,
    };

    /// Where a point of a shape is, if that starts from here.
    #[inline(always)]
    fn place(&self, point: DVec2) -> DVec2 {
        self.position + self.direct(point)
    }

    #[inline(always)]
    fn direct(&self, way: DVec2) -> DVec2 {
        self.heading * way.x + self.heading.perp() * way.y
    }
}

impl Shape {
    /// `left` is the heading after one turn to the left.
    fn of(actions: &[Action], step: f64, left: DVec2) -> Self {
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
        let mut pose = Pose::START;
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

impl Classic {
    /// Nothing, if the system needs more than this.
    pub(crate) fn new(
        grammar: &Grammar,
        word: PrunedWord<'_>,
        Setting {
            motion,
            style,
            generation,
            ..
        }: Setting<'_>,
    ) -> Option<Self> {
        use Action::{Draw, Left, Move, Restore, Right, Save};
        let is_classic = |action, is_bare| {
            action == Action::None
                || is_bare && matches!(action, Draw | Move | Left | Right | Save | Restore)
        };
        let is_steady = motion.angle_range == 0.0
            && motion.step_range == 0.0
            && motion.bend == glam::DVec3::ZERO;
        let step = motion.step * motion.shrinkage(generation);
        let shape = |actions: Vec<Action>| Shape::of(&actions, step, direction(motion.angle));
        (is_steady
            && matches!(style.color_by, ColorBy::Index | ColorBy::Generation)
            && grammar
                .drawn()
                .all(|kind| is_classic(kind.action, kind.arity == 0 && kind.suffix.is_none())))
        .then(|| Self {
            pose: Pose {
                heading: direction(motion.heading),
                ..Pose::START
            },
            stack: Vec::new(),
            shapes: word.successors().map(shape).collect(),
            ink: Ink {
                color: style.palette[if style.color_by == ColorBy::Index {
                    style.first_color
                } else {
                    style.palette.len() - 1
                }],
                width: style.width as f32,
            },
        })
    }
}

impl Tracer for Classic {
    fn trace<S: Sink<1>>(&mut self, word: PrunedWord<'_>, sink: &mut S) {
        let Self { mut pose, ink, .. } = *self;
        let shapes = &*self.shapes;
        let mut is_running = false;
        for &entry in word.entries() {
            let was_running = std::mem::take(&mut is_running);
            match &shapes[usize::from(entry)] {
                Shape::Nothing => is_running = was_running,
                Shape::Save => self.stack.push(pose),
                Shape::Restore => pose = self.stack.pop().unwrap_or(pose),
                Shape::Turn(heading) => pose.heading = pose.direct(*heading),
                Shape::Figure(figure) => {
                    let place = |point| [pose.place(point).extend(0.0)];
                    let runs_on = was_running && figure.starts_drawing;
                    let is_extended = runs_on && sink.extend(place(figure.lines[0][1]));
                    for &[from, to] in &figure.lines[usize::from(is_extended)..] {
                        sink.line(Tag::NOBODY, [place(from), place(to)], [ink]);
                    }
                    pose = Pose {
                        position: pose.place(figure.end.position),
                        heading: pose.direct(figure.end.heading),
                    };
                    is_running = figure.ends_drawing;
                }
            }
        }
        self.pose = pose;
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    fn close_branch(&mut self) {
        self.pose = self.stack.pop().unwrap_or(self.pose);
    }
}

fn direction(degrees: f64) -> DVec2 {
    let (sin, cos) = sin_cos(degrees);
    DVec2::new(cos, sin)
}

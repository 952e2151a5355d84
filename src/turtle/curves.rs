//! The strokes that are not one straight line. Each moves the pose and lists the points on its way.

use glam::DVec3;

use super::pose::{Pose, Turn};
use crate::base::degrees::sin_cos;
use crate::grammar::{Action, Module};
use crate::system::Motion;

/// A chord of this many degrees is within a thousandth of the radius from its arc.
const PIECE: f64 = 5.0;

/// Twenty laps. An arc that is longer still only goes round again, so laps are left out of it.
const MOST_DEGREES: f64 = 7200.0;

/// A number of segments that a module's curve is sure to have, unless the default angle is changed.
pub(crate) fn least_segments(module: &Module<'_>, motion: &Motion) -> f64 {
    let degrees = match module.kind.action {
        Action::ArcLeft | Action::ArcRight => {
            module.parameters().nth(1).unwrap_or(motion.angle).abs() - motion.angle_range / 2.0
        }
        Action::Circle => 360.0,
        _ => 0.0,
    };
    degrees.clamp(0.0, 360.0) / PIECE
}

/// `length` long, turning left by `angle` degrees.
pub(crate) fn arc(pose: &mut impl Pose, length: f64, angle: f64, points: &mut Vec<DVec3>) {
    let start = pose.position();
    let heading = pose.heading();
    let left = pose.left();
    let radius = length / angle.to_radians();
    let drawn = if angle.abs() > MOST_DEGREES {
        angle % 360.0 + 360f64.copysign(angle)
    } else {
        angle
    };
    let pieces = (drawn.abs() / PIECE).ceil().max(1.0);
    // By the half angle, which stays exact as the arc straightens.
    let offset = |(sin, cos): Turn, straight: f64| {
        let chord = if radius.is_finite() {
            2.0 * radius * sin
        } else {
            straight
        };
        (heading * cos + left * sin) * chord
    };
    points.push(start);
    if pieces > 1.0 {
        let (sin, cos) = sin_cos(drawn / pieces / 2.0);
        let mut half = (sin, cos);
        for _ in 1..pieces as u32 {
            points.push(start + offset(half, 0.0));
            half = (half.0 * cos + half.1 * sin, half.1 * cos - half.0 * sin);
        }
    }
    pose.shift(offset(sin_cos(drawn / 2.0), length));
    pose.turn(sin_cos(angle));
    points.push(pose.position());
}

/// Turns 30° left, then draws three sides, turning 120° right between them.
pub(crate) fn triangle(pose: &mut impl Pose, side: f64, points: &mut Vec<DVec3>) {
    let start = pose.position();
    let corner = |angle| {
        let (sin, cos) = sin_cos(angle);
        start + (pose.heading() * cos + pose.left() * sin) * side
    };
    points.extend([start, corner(30.0), corner(-30.0), start]);
    pose.turn(sin_cos(30.0 - 240.0));
}

/// Turns 90° left, then draws a full circle to the right.
pub(crate) fn circle(pose: &mut impl Pose, diameter: f64, points: &mut Vec<DVec3>) {
    pose.turn(sin_cos(90.0));
    arc(pose, diameter * std::f64::consts::PI, -360.0, points);
}

//! The rounded rectangle that frees a plot from its sheet.

use std::f64::consts::FRAC_PI_2;

use glam::DVec2;

use super::path::Path;
use super::tolerance::Tolerance;

/// The radius of the corners of a border of this size, and also the space left inside it.
pub(super) fn radius(size: DVec2) -> f64 {
    (size.min_element() / 10.0).min(5.0)
}

/// Closed, and anticlockwise.
pub(super) fn path(center: DVec2, size: DVec2, tolerance: Tolerance) -> Path {
    let radius = radius(size);
    let step = (8.0 * tolerance.simplify() / radius).sqrt();
    let steps = (FRAC_PI_2 / step).ceil() as u32;
    let mut path = Path::new();
    for (quarter, side) in (0..).zip([(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]) {
        let pivot = center + DVec2::from(side) * (size / 2.0 - radius);
        let angle = |step| (f64::from(quarter) + f64::from(step) / f64::from(steps)) * FRAC_PI_2;
        let point = |angle| pivot + DVec2::new(libm::cos(angle), libm::sin(angle)) * radius;
        path.extend((0..=steps).map(angle).map(point));
    }
    path.push(path[0]);
    path
}

//! Clips polygons.

use glam::DVec2;

/// Cuts a polygon down to a box, one side of it at a time (Sutherland and Hodgman).
pub(crate) fn clip(corners: &mut Vec<DVec2>, low: DVec2, high: DVec2) {
    for (axis, limit, sign) in [
        (0, low.x, -1.0),
        (1, low.y, -1.0),
        (0, high.x, 1.0),
        (1, high.y, 1.0),
    ] {
        let beyond = |point: DVec2| (point[axis] - limit) * sign;
        if corners.iter().any(|&corner| beyond(corner) > 0.0) {
            let whole = std::mem::take(corners);
            for (&from, &to) in whole.iter().zip(whole.iter().cycle().skip(1)) {
                corners.extend(Some(from).filter(|_| beyond(from) <= 0.0));
                if (beyond(from) > 0.0) != (beyond(to) > 0.0) {
                    let mut crossing = from.lerp(to, beyond(from) / (beyond(from) - beyond(to)));
                    crossing[axis] = limit;
                    corners.push(crossing);
                }
            }
        }
    }
}

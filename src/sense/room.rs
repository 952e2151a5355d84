//! Space colonization, after Runions, Lane and Prusinkiewicz (2007).
//!
//! Seeded points fill the shape. A stroke uses up the points near it, for good, and each of the others
//! goes to the nearest bud within reach. The points are sorted into a uniform grid, with a bit each for
//! whether they are free, so a stroke or a bud with none near costs a few words' test.

use std::ops::Range;

use glam::DVec3;

use super::segment::Segment;
use super::survey::Bud;
use crate::base::bounds::Bounds;
use crate::base::diagnostic::Diagnostic;
use crate::base::numbers::grouped;
use crate::grammar::{Dice, Id};
use crate::system::Shape;

/// These are in steps.
pub(super) const REACH: f64 = 6.0;
pub(super) const USED_WITHIN: f64 = 1.3;
const FLAT_SPACING: f64 = 0.8;
const SPATIAL_SPACING: f64 = 1.8;
/// Points along the side of a cell of the grid.
const CELL: usize = 6;
/// In the box around the shape.
const MAX_POINTS: f64 = 16e6;
/// A prism's points lie in a slab that is this share of its shorter side thick.
const SLAB: f64 = 0.2;

#[derive(Debug)]
pub(crate) struct Room {
    pub(super) points: Vec<DVec3>,
    /// Where each cell's points start, row by row, and then their number.
    starts: Vec<u32>,
    bounds: Bounds,
    cells: [usize; 3],
    cells_per_unit: f64,
    pub(super) step: f64,
    /// The area or the volume that a point stands for, in steps.
    pub(super) share: f64,
}

impl Room {
    pub(crate) fn new(
        shape: &Shape,
        step: f64,
        is_spatial: bool,
        dice: Dice,
    ) -> Result<Self, Diagnostic> {
        let steps = if is_spatial {
            SPATIAL_SPACING
        } else {
            FLAT_SPACING
        };
        let spacing = steps * step;
        let side = spacing * CELL as f64;
        let mut bounds = shape.bounds;
        if is_spatial {
            let shorter = (bounds.high - bounds.low).truncate().min_element();
            bounds.high.z = shorter * if shape.is_ball { 0.5 } else { SLAB / 2.0 };
            bounds.low.z = -bounds.high.z;
        }

        // The lattice is fixed in space, so that a change to the shape moves no point.
        let first = (bounds.low / side).floor();
        let cells = (bounds.high / side).floor() - first + 1.0;
        let layers = if is_spatial { CELL } else { 1 };
        let count = cells.element_product() * (CELL * CELL * layers) as f64;
        if count.is_nan() || count > MAX_POINTS {
            let limit = grouped(MAX_POINTS as u64);
            let message = format!(
                "this shape is too large for the step: it is past the limit of {limit} points of room"
            );
            return Err(
                Diagnostic::error(message).help("lower the shape's `size`, or raise `step`")
            );
        }

        let mut room = Self {
            points: Vec::new(),
            starts: vec![0],
            bounds: Bounds {
                low: first * side,
                high: (first + cells) * side,
            },
            cells: cells.to_array().map(|count| count as usize),
            cells_per_unit: side.recip(),
            step,
            share: steps * steps * if is_spatial { steps } else { 1.0 },
        };
        let depth = bounds.low.z..=bounds.high.z;
        for cell in lattice(room.cells) {
            let sites = lattice([CELL, CELL, layers]);
            let points =
                sites.map(|site| jittered((first + cell) * CELL as f64 + site, dice) * spacing);
            let points = points.map(|point| if is_spatial { point } else { point.with_z(0.0) });
            room.points
                .extend(points.filter(|&it| depth.contains(&it.z) && shape.contains(it)));
            room.starts.push(room.points.len() as u32);
        }

        if room.points.is_empty() {
            return Err(Diagnostic::error(
                "this shape is too fine for the step: there is no room in it",
            )
            .help("raise the shape's `size`, or lower `step`"));
        }
        Ok(room)
    }

    /// A bit for each point, to be set when it is used up.
    pub(super) fn unused(&self) -> Vec<u64> {
        vec![0; self.points.len().div_ceil(64)]
    }

    /// How far a point is from the nearest room, and how far a bud can reach.
    pub(crate) fn gap(&self, from: DVec3) -> [f64; 2] {
        let distances = self.points.iter().map(|point| point.distance(from));
        [distances.fold(f64::INFINITY, f64::min), REACH * self.step]
    }

    /// Visits runs of points that hold all those in a box.
    #[inline(always)]
    fn runs(&self, low: DVec3, high: DVec3, mut visit: impl FnMut(Range<usize>)) {
        if !(low.cmple(self.bounds.high).all() && high.cmpge(self.bounds.low).all()) {
            return;
        }
        let cell = |point: DVec3| {
            let at = (point - self.bounds.low) * self.cells_per_unit;
            let along = |axis: usize| (at[axis] as u32 as usize).min(self.cells[axis] - 1);
            [along(0), along(1), along(2)]
        };
        let [left, bottom, back] = cell(low);
        let [right, top, front] = cell(high);
        for z in back..front + 1 {
            for y in bottom..top + 1 {
                let row = (z * self.cells[1] + y) * self.cells[0];
                visit(self.starts[row + left] as usize..self.starts[row + right + 1] as usize);
            }
        }
    }

    /// Visits the free points in a box, and some around it.
    #[inline(always)]
    fn free(&self, used: &[u64], low: DVec3, high: DVec3, mut visit: impl FnMut(usize)) {
        self.runs(low, high, |run| {
            let words = run.start / 64..run.end.div_ceil(64);
            for (word, taken) in words.clone().zip(&used[words]) {
                let mut bits = !taken & u64::MAX << run.start.saturating_sub(word * 64);
                bits &= u64::MAX >> (word * 64 + 64).saturating_sub(run.end);
                while bits != 0 {
                    visit(word * 64 + bits.trailing_zeros() as usize);
                    bits &= bits - 1;
                }
            }
        });
    }

    pub(super) fn use_up(&self, used: &mut [u64], strokes: &[Segment]) {
        let radius = USED_WITHIN * self.step;
        let mut near = Vec::new();
        for stroke in strokes {
            let low = stroke.from.min(stroke.to) - radius;
            let high = stroke.from.max(stroke.to) + radius;
            self.free(used, low, high, |index| {
                if stroke.distance_squared(self.points[index]) < radius * radius {
                    near.push(index);
                }
            });
            for index in near.drain(..) {
                used[index / 64] |= 1 << (index % 64);
            }
        }
    }

    pub(super) fn share_out(&self, used: &[u64], buds: &[Bud]) -> Shares {
        let reach = REACH * self.step;
        // For each point, one more than its place among the claims.
        let mut places = vec![0u32; self.points.len()];
        let mut claims: Vec<(usize, usize, f64)> = Vec::new();
        let mut has_room = vec![false; buds.len()];
        for (index, bud) in buds.iter().enumerate().filter(|(_, bud)| bud.claims_room) {
            let eye = eye(bud, self.step);
            self.free(used, eye - reach, eye + reach, |point| {
                let distance = self.points[point].distance_squared(eye);
                if distance > reach * reach {
                    return;
                }
                has_room[index] = true;
                let Some(place) = places[point].checked_sub(1) else {
                    claims.push((point, index, distance));
                    places[point] = claims.len() as u32;
                    return;
                };
                let claim = &mut claims[place as usize];
                if distance < claim.2 || distance == claim.2 && rank(bud) < rank(&buds[claim.1]) {
                    *claim = (point, index, distance);
                }
            });
        }
        claims.sort_unstable_by_key(|claim| claim.0);
        let won = claims.iter().map(|&(point, bud, _)| (point, bud)).collect();
        Shares { won, has_room }
    }
}

pub(super) struct Shares {
    /// Each free point within reach of a bud, in order, with the index of the bud that wins it.
    pub(super) won: Vec<(usize, usize)>,
    /// For each bud, whether any free point is within its reach.
    pub(super) has_room: Vec<bool>,
}

/// Distance is measured from just ahead of a bud. So of two on one spot, the one that faces a point wins it.
pub(super) fn eye(bud: &Bud, step: f64) -> DVec3 {
    bud.place.position + bud.place.heading * (step / 1024.0)
}

/// Of two that are alike in all else, the elder wins.
pub(super) fn rank(bud: &Bud) -> (u32, Id) {
    (bud.id.born(), bud.id)
}

/// With x running fastest.
fn lattice([columns, rows, layers]: [usize; 3]) -> impl Iterator<Item = DVec3> {
    (0..columns * rows * layers).map(move |index| {
        let row = index / columns;
        DVec3::from([index % columns, row % rows, row / rows].map(|it| it as f64))
    })
}

fn jittered(site: DVec3, dice: Dice) -> DVec3 {
    let id = site
        .to_array()
        .iter()
        .fold(Id::default(), |id, &axis| id.part(axis as i64 as u32));
    let [x, y, z, ..] = dice.luck(id, 0).units().map(f64::from);
    site + DVec3::new(x, y, z)
}

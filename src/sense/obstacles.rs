//! Finds the strokes near a point, or in the way of rays.
//!
//! The turtle draws a branch all at once, so strokes that are close in its order are close in space.
//! Boxes around runs of 4, 16, 64 and so on make a tree with no sorting. Unlike a grid it suits any
//! scale, and a point that is far from everything costs no more than another.

use glam::DVec3;

use super::segment::Segment;
use crate::base::bounds::Bounds;

const FAN: usize = 4;

#[derive(Debug)]
pub(super) struct Obstacles {
    /// The first has a box for each run of strokes, and the last has one box, or none.
    levels: Vec<Vec<Bounds>>,
}

impl Obstacles {
    pub(super) fn new(strokes: &[Segment]) -> Self {
        let around = |run: &[Segment]| {
            let mut bounds = Bounds::EMPTY;
            run.iter()
                .flat_map(|it| [it.from, it.to])
                .for_each(|end| bounds.add(end));
            bounds
        };
        let mut levels: Vec<Vec<Bounds>> = vec![strokes.chunks(FAN).map(around).collect()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            let union = |run: &[Bounds]| run.iter().copied().fold(Bounds::EMPTY, Bounds::union);
            levels.push(level.chunks(FAN).map(union).collect());
        }
        Self { levels }
    }

    /// The distance to the nearest stroke, or infinity.
    pub(super) fn distance(&self, strokes: &[Segment], point: DVec3) -> f64 {
        let mut nearest = Nearest {
            point,
            square: f64::INFINITY,
        };
        self.search(strokes, point, &mut nearest);
        nearest.square.sqrt()
    }

    /// Boxes that are nearer to `point` are searched first, since what they hold often settles it.
    pub(super) fn search(&self, strokes: &[Segment], point: DVec3, seeker: &mut impl Seeker) {
        self.search_box(strokes, point, self.levels.len(), 0, seeker);
    }

    fn search_box(
        &self,
        strokes: &[Segment],
        point: DVec3,
        level: usize,
        index: usize,
        seeker: &mut impl Seeker,
    ) {
        let Some(below) = level.checked_sub(1) else {
            return run(strokes, index).iter().for_each(|it| seeker.visit(it));
        };

        let children = run(&self.levels[below], index);
        let mut squares = [f64::INFINITY; FAN];
        for (square, bounds) in squares.iter_mut().zip(children) {
            let gap = (bounds.low - point).max(point - bounds.high);
            *square = gap.max(DVec3::ZERO).length_squared();
        }
        for child in nearest_first(squares) {
            if children
                .get(child)
                .is_some_and(|it| seeker.wants(it, squares[child]))
            {
                self.search_box(strokes, point, below, index * FAN + child, seeker);
            }
        }
    }
}

pub(super) trait Seeker {
    /// Whether a box may hold something new. `square` is that of its distance.
    fn wants(&self, bounds: &Bounds, square: f64) -> bool;

    fn visit(&mut self, stroke: &Segment);
}

struct Nearest {
    point: DVec3,
    square: f64,
}

impl Seeker for Nearest {
    fn wants(&self, _: &Bounds, square: f64) -> bool {
        square < self.square
    }

    fn visit(&mut self, stroke: &Segment) {
        self.square = self.square.min(stroke.distance_squared(self.point));
    }
}

/// A sorting network, which has no branch to guess wrong. Each index rides in the lowest bits of its key.
#[inline(always)]
fn nearest_first(squares: [f64; FAN]) -> [usize; FAN] {
    let mut keys: [u64; FAN] = std::array::from_fn(|it| squares[it].to_bits() & !3 | it as u64);
    for (a, b) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
        (keys[a], keys[b]) = (keys[a].min(keys[b]), keys[a].max(keys[b]));
    }
    keys.map(|key| (key & 3) as usize)
}

fn run<T>(items: &[T], index: usize) -> &[T] {
    &items[index * FAN..items.len().min((index + 1) * FAN)]
}

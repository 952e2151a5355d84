//! One generation as its buds find it. Each part is worked out when it is first asked for, on one thread.

use std::sync::{LazyLock, OnceLock};

use glam::DVec3;

use super::light::{Rays, passing, share_of_sky};
use super::obstacles::Obstacles;
use super::room::Room;
use super::shares::Shares;
use super::survey::{Place, Survey};
use crate::grammar::{Sense, Senses};
use crate::system::System;

/// The clearance where there is no stroke at all.
const OPEN: f64 = 1e9;

/// The points that one bud has won.
#[derive(Clone, Copy, Debug)]
struct Claim {
    count: u32,
    /// The sum of the directions to them.
    pull: DVec3,
    /// The way to the nearest.
    nearest: DVec3,
}

/// What a contest for room leaves behind.
#[derive(Debug)]
pub(crate) struct Outcome {
    /// A bit for each point that is used up.
    pub(crate) used: Vec<u64>,
    /// For each bud, whether any free point is within its reach.
    pub(super) has_room: Vec<bool>,
}

#[derive(Debug)]
struct Contest {
    outcome: Outcome,
    claims: Vec<Claim>,
    /// For each bud, one more than the index of its claim.
    places: Vec<u32>,
}

#[derive(Debug)]
pub(crate) struct World<'a> {
    system: &'a System,
    room: Option<&'a Room>,
    /// A bit for each of its points that earlier generations used up. It is empty at first.
    used: &'a [u64],
    survey: LazyLock<Survey<'a>, Box<dyn FnOnce() -> Survey<'a> + Send + 'a>>,
    /// Of all the strokes, and of those that are new.
    obstacles: OnceLock<Obstacles>,
    new_obstacles: OnceLock<Obstacles>,
    contest: OnceLock<Option<Contest>>,
}

impl<'a> World<'a> {
    pub(crate) fn new(
        system: &'a System,
        room: Option<&'a Room>,
        used: &'a [u64],
        survey: impl FnOnce() -> Survey<'a> + Send + 'a,
    ) -> Self {
        Self {
            system,
            room,
            used,
            survey: LazyLock::new(Box::new(survey)),
            obstacles: OnceLock::new(),
            new_obstacles: OnceLock::new(),
            contest: OnceLock::new(),
        }
    }

    /// Has the effect of a bud's asking.
    pub(crate) fn ask_for_room(&self) {
        self.contest();
    }

    /// Nothing, unless a bud has asked for room.
    pub(crate) fn into_outcome(self) -> Option<Outcome> {
        Some(self.contest.into_inner()??.outcome)
    }

    fn contest(&self) -> Option<&Contest> {
        self.contest.get_or_init(|| self.hold_contest()).as_ref()
    }

    fn obstacles(&self) -> &Obstacles {
        self.obstacles
            .get_or_init(|| Obstacles::new(&self.survey.strokes))
    }

    fn light(&self, bud: usize) -> f64 {
        share_of_sky(match self.survey.sights.get(bud) {
            Some(sight) => *sight.now.get_or_init(|| self.open_rays(bud, sight.before)),
            None => self.open_rays(bud, None),
        })
    }

    /// `before` has those of a generation ago.
    fn open_rays(&self, bud: usize, before: Option<Rays>) -> Rays {
        let survey = &*self.survey;
        let (obstacles, strokes, open) = match before.zip(survey.added) {
            Some((open, added)) => {
                let obstacles = self.new_obstacles.get_or_init(|| Obstacles::new(added));
                (obstacles, added, open)
            }
            None => (self.obstacles(), &survey.strokes[..], Rays::MAX),
        };
        let at = survey.buds[bud].place.position;
        let step = self.system.motion.step.abs();
        passing(obstacles, strokes, at, open, step, self.system.is_spatial())
    }

    fn hold_contest(&self) -> Option<Contest> {
        let room = self.room?;
        let Survey {
            buds,
            strokes,
            unspent,
            ..
        } = &*self.survey;
        let mut used = if self.used.is_empty() {
            room.unused()
        } else {
            self.used.to_vec()
        };
        room.use_up(&mut used, unspent.unwrap_or(strokes));
        let Shares { won, has_room } = room.share_out(&used, buds);

        let mut claims = Vec::new();
        let mut places = vec![0; buds.len()];
        for (point, bud) in won {
            let from = buds[bud].place.position;
            let way = room.points.get(point) - from;
            if self.is_across_gap(from, way, room.step) {
                continue;
            }
            if places[bud] == 0 {
                claims.push(Claim {
                    count: 0,
                    pull: DVec3::ZERO,
                    nearest: way,
                });
                places[bud] = claims.len() as u32;
            }
            claims[places[bud] as usize - 1].add(way);
        }
        Some(Contest {
            outcome: Outcome { used, has_room },
            claims,
            places,
        })
    }

    /// Where each piece has a plant of its own, none reaches over a gap, so letters stay apart.
    fn is_across_gap(&self, from: DVec3, way: DVec3, step: f64) -> bool {
        let shape = self.system.shape.as_ref();
        shape
            .filter(|shape| !shape.feet.is_empty())
            .is_some_and(|shape| {
                let steps = (way.length() / step) as u32;
                let mut samples =
                    (1..steps).map(|at| from + way * (f64::from(at) / f64::from(steps)));
                samples.any(|sample| !shape.contains(sample))
            })
    }

    fn room_sense(&self, bud: usize, sense: Sense) -> Option<f64> {
        let contest = self.contest()?;
        let Some(index) = contest.places[bud].checked_sub(1) else {
            return Some(0.0);
        };
        let claim = &contest.claims[index as usize];

        let Place { heading, left, .. } = self.survey.buds[bud].place;
        let [ahead, aside, above] =
            [heading, left, heading.cross(left)].map(|axis| claim.way().dot(axis));
        Some(match sense {
            Sense::Toward => libm::atan2(aside, ahead).to_degrees(),
            Sense::Rise => libm::atan2(above, libm::hypot(ahead, aside)).to_degrees(),
            _ => f64::from(claim.count) * self.room?.share,
        })
    }
}

impl Claim {
    fn add(&mut self, way: DVec3) {
        self.count += 1;
        self.pull += way.normalize_or_zero();
        if way.length_squared() < self.nearest.length_squared() {
            self.nearest = way;
        }
    }

    /// A step this way always comes closer to the nearest point, so a bud that is pulled both ways
    /// cannot stall.
    fn way(&self) -> DVec3 {
        let [pull, nearest] = [self.pull, self.nearest].map(DVec3::normalize_or_zero);
        match pull.dot(nearest) {
            0.5.. => pull,
            -0.4.. => pull + nearest,
            _ => nearest,
        }
    }
}

impl Senses for World<'_> {
    fn answer(&self, module: usize, sense: Sense, ahead: f64) -> f64 {
        let Survey {
            buds,
            ranks,
            strokes,
            ..
        } = &*self.survey;
        let bud = ranks[module] as usize;
        if sense.claims_room() {
            return self.room_sense(bud, sense).unwrap_or(f64::NAN);
        }

        let system = self.system;
        let Place {
            position, heading, ..
        } = buds[bud].place;
        let point = position + heading * ahead;
        match sense {
            _ if !point.is_finite() => f64::NAN,
            Sense::X => position.x,
            Sense::Y => position.y,
            Sense::Z => position.z,
            Sense::Heading => libm::atan2(heading.y + 0.0, heading.x + 0.0).to_degrees(),
            Sense::Inside => system
                .shape
                .as_ref()
                .map_or(f64::NAN, |it| it.contains(point).into()),
            Sense::Clearance => self.obstacles().distance(strokes, point).min(OPEN),
            _ => self.light(bud),
        }
    }
}

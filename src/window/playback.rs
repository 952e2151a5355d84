//! What time does to the sketch.

use std::time::{Duration, Instant};

use super::captures::FRAME_SECONDS;
use super::sketch::Sketch;
use crate::growth::is_eased;
use crate::window::reroll::branch::Branch;

/// After a stall, growth goes on from where it was rather than leap.
const LONGEST_STEP: f64 = 0.25;

/// With the brush in hand, the whole growth takes at most this many seconds.
const PAINTED_GROWTH: f64 = 2.5;

/// How long the picture may lag before the overlay says so.
const PATIENCE: Duration = Duration::from_millis(200);

impl Sketch {
    /// Whether it has lagged for long enough to say so.
    pub(super) fn is_waiting(&self) -> bool {
        self.lagging_since
            .is_some_and(|since| since.elapsed() >= PATIENCE)
    }

    /// Lets time pass. True if there is more to do at once; otherwise the waker will say when.
    pub(super) fn tick(&mut self, seconds: f64) -> bool {
        if self.watch.has_changed() {
            self.reload();
        }
        self.collect_pasted();
        self.grower.collect();
        self.captures
            .news(false)
            .into_iter()
            .for_each(|news| self.tell(news));
        self.notice.take_if(|notice| notice.time_left().is_zero());
        if let Some(notice) = &self.notice {
            self.waker.wake_after(notice.time_left());
        }
        if let Some(wait) = self.branch.fade(Instant::now()) {
            self.revision += u64::from(wait.is_zero());
            self.waker.wake_after(wait);
        }

        if self.captures.take.is_none() {
            return self.advance(seconds.min(LONGEST_STEP))
                && (self.clock.is_moving() || self.branch.is_moving() || self.is_swaying());
        }
        self.unrecorded = (self.unrecorded + seconds).min(2.0 * FRAME_SECONDS);
        if self.unrecorded >= FRAME_SECONDS
            && self.captures.has_room()
            && self.advance(FRAME_SECONDS)
        {
            self.unrecorded -= FRAME_SECONDS;
            self.capture()
                .into_iter()
                .for_each(|capture| self.captures.add_frame(capture));
        }
        true
    }

    /// The seconds that a generation takes.
    fn pace(&self) -> f64 {
        let own = self.system().pace;
        let hurried = PAINTED_GROWTH / f64::from(self.last().max(1));
        if self.brush.is_some() {
            own.min(hurried)
        } else {
            own
        }
    }

    /// False if the picture is not ready. Time then waits for it.
    fn advance(&mut self, seconds: f64) -> bool {
        let pace = self.pace();
        let last = self.grower.growth.last;
        // A clock that has been set, or that has a new plant, first shows its own time.
        let is_fresh = self.is_working() || last.is_none();
        let mut next = self.clock.advanced(
            if is_fresh { 0.0 } else { seconds / pace },
            is_eased(self.system(), pace),
            self.grower.growth.is_known_idle(self.clock.time as u32),
            last.unwrap_or(u32::MAX),
        );
        next.time = if is_fresh { self.clock.time } else { next.time };
        if let Some(ceiling) = &self.grower.ceiling {
            let is_past = !self.grower.allows(next.time.max(next.generation().into()));
            self.is_stopped = is_past
                || self.is_stopped
                    && ceiling
                        .highest
                        .is_none_or(|highest| next.time >= highest.into());
            let Some(highest) = ceiling.highest.map(f64::from) else {
                self.lagging_since = None;
                return false;
            };
            if is_past {
                self.pushed_from = self
                    .pushed_from
                    .or(Some(self.clock.time).filter(|&time| time > highest));
                next.hold_within(highest);
            }
        }
        self.clock = next;
        if !self.grower.request(next.time) {
            if let Some(left) = PATIENCE.checked_sub(
                self.lagging_since
                    .get_or_insert_with(Instant::now)
                    .elapsed(),
            ) {
                self.waker.wake_after(left);
            }
            return false;
        }
        self.lagging_since = None;
        let is_new = !self
            .shown()
            .is_some_and(|(growth, _)| growth.is_same(&self.grower.growth));
        if self.shown().is_some_and(|(_, time)| time != next.time) {
            self.branch = Branch::default();
        }
        self.revision += u64::from(is_new || self.branch.is_moving());
        self.advance_phase(seconds);
        let plant = self.grower.snapshot().with_phase(self.phase.now);
        self.branch.advance(&plant, next.time, seconds);
        self.shown = Some((plant, next.time));
        self.hold_easel();
        self.grower.look_ahead(next.time, next.is_shrinking(), pace);
        true
    }
}

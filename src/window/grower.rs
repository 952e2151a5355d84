//! Derives and draws off the window's thread, and cancels work on a plant that has been replaced.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::wake::Waker;
use super::worker::Worker;
use crate::base::diagnostic::{Error, Result};
use crate::growth::Plant;

/// Where generations pass quickly, so many seconds of them are made ahead, to make up for a slow one.
const LEAD: f64 = 0.25;
const MOST_AHEAD: f64 = 4.0;

/// Why the plant grows no further.
#[derive(Clone, Debug)]
pub(super) struct Ceiling {
    /// None if not even the axiom can be shown.
    pub(super) highest: Option<u32>,
    pub(super) error: Error,
}

#[derive(Debug)]
pub(super) struct Grower {
    pub(super) growth: Plant,
    pub(super) ceiling: Option<Ceiling>,
    worker: Worker<(Plant, f64, Result<()>)>,
    /// Whether a job for this plant is under way.
    is_busy: bool,
}

impl Grower {
    pub(super) fn new(growth: Plant, waker: Waker) -> Self {
        Self {
            growth,
            ceiling: None,
            worker: Worker::new(waker),
            is_busy: false,
        }
    }

    pub(super) fn replace(&mut self, growth: Plant) {
        std::mem::replace(&mut self.growth, growth)
            .cancelled
            .store(true, Ordering::Relaxed);
        self.ceiling = None;
        self.is_busy = false;
    }

    /// The plant as it is now, which goes on growing even if this one is replaced.
    pub(super) fn snapshot(&self) -> Plant {
        let mut growth = self.growth.clone();
        growth.cancelled = Arc::default();
        growth
    }

    /// Takes in finished work.
    pub(super) fn collect(&mut self) {
        while let Some((growth, time, result)) = self.worker.finished() {
            if growth.is_cancelled() {
                continue;
            }
            if let Err(error) = result {
                // The same fault at a lower generation is one that no generation escapes.
                let is_new = self
                    .ceiling
                    .as_ref()
                    .is_none_or(|old| old.error.to_string() != error.to_string());
                let highest = (time.ceil() as u32)
                    .min(error.diagnostics()[0].generation.unwrap_or(u32::MAX))
                    .checked_sub(1);
                self.ceiling = Some(Ceiling {
                    highest: highest.filter(|_| is_new),
                    error,
                });
            }
            self.growth = growth;
            self.is_busy = false;
        }
    }

    pub(super) fn allows(&self, time: f64) -> bool {
        self.ceiling.as_ref().is_none_or(|ceiling| {
            ceiling
                .highest
                .is_some_and(|highest| time <= highest.into())
        })
    }

    /// Whether `time` can be shown now. If not, work on it starts.
    pub(super) fn request(&mut self, time: f64) -> bool {
        let is_ready = self.growth.last.is_some() && self.growth.is_ready(time);
        if !is_ready && !self.is_busy && self.allows(time) {
            let mut growth = self.growth.clone();
            self.is_busy = true;
            self.worker.start(move || {
                // A fault on the way to the last generation is met again when growth gets there.
                growth.last = growth
                    .generations()
                    .ok()
                    .or(growth.derived().checked_sub(1));
                let mut result = growth.prepare(time);
                if time.fract() > 0.0 {
                    result = result.and_then(|()| growth.is_idle(time as u32).map(drop));
                }
                (growth, time, result)
            });
        }
        is_ready
    }

    /// Starts on the growth that follows `time`, or that comes before it. A generation takes `pace`
    /// seconds. Nothing past the last is made unasked, since it may be far larger.
    pub(super) fn look_ahead(&mut self, time: f64, backward: bool, pace: f64) {
        let (first, step) = match backward {
            true => (time.floor() - 0.5, -1.0),
            false => (time.ceil() + 0.5, 1.0),
        };
        let count = (LEAD / pace).ceil().clamp(1.0, MOST_AHEAD) as u32;
        for next in (0..count).map(|ahead| first + step * f64::from(ahead)) {
            let is_wanted = next > 0.0 && (backward || next < self.growth.last.unwrap_or(0).into());
            if !(is_wanted && self.request(next) && self.growth.keeps_several(next as u32)) {
                return;
            }
        }
    }
}

//! The window's model: all its state. It needs no window, so it is tested without one. What time does
//! to it is in `playback`, and what the user does in `commands`.

use std::path::PathBuf;
use std::time::Instant;

use super::brush::state::Brush;
use super::brush::strokes::Painting;
use super::captures::Captures;
use super::clock::{Clock, Phase};
use super::grid::state::Grid;
use super::grower::Grower;
use super::history::Undo;
use super::launch::Launch;
use super::notice::Notice;
use super::open_systems::OpenSystems;
use super::plotting::PlotDialog;
use super::wake::Waker;
use super::worker::Worker;
use crate::base::console;
use crate::base::diagnostic::{Diagnostic, Report, Result};
use crate::base::view::{Size, View};
use crate::export::{Capture, FOLDER};
use crate::growth::{Picture, Plant};
use crate::preset::{Library, Watch};
use crate::system::System;
use crate::window::reroll::branch::Branch;

#[derive(Debug)]
pub(super) struct Sketch {
    pub(super) systems: OpenSystems,
    pub(super) grower: Grower,
    pub(super) captures: Captures,
    /// Of pasted text.
    pub(super) reader: Worker<Result<Library>>,
    pub(super) plot: PlotDialog,
    pub(super) branch: Branch,
    pub(super) brush: Option<Brush>,
    pub(super) grid: Grid,
    pub(super) clock: Clock,
    pub(super) phase: Phase,
    /// Where the clock stood before a fault pushed it back. It returns there when the fault is mended.
    pub(super) pushed_from: Option<f64>,
    pub(super) view: View,
    pub(super) size: Size,
    /// The last plant that could be drawn, and its time.
    pub(super) shown: Option<(Plant, f64)>,
    /// Rises whenever the picture changes for a reason other than its time, view or size.
    pub(super) revision: u64,
    pub(super) history: Vec<Undo>,
    /// Those of the chosen system and of the files.
    pub(super) problems: Vec<Diagnostic>,
    /// Whether the ceiling has been run into.
    pub(super) is_stopped: bool,
    pub(super) notice: Option<Notice>,
    /// Where a system with no file is saved.
    pub(super) home: PathBuf,
    /// The current folder at the start.
    pub(super) start: Option<PathBuf>,
    pub(super) max_modules: u64,
    pub(super) watch: Watch,
    /// Those of the chosen system, which are watched too.
    shape_files: Vec<PathBuf>,
    pub(super) waker: Waker,
    /// Real time that a recording has not yet made a frame of.
    pub(super) unrecorded: f64,
    pub(super) lagging_since: Option<Instant>,
}

impl Sketch {
    /// Captures go into a folder in `home`.
    pub(super) fn new(launch: Launch, home: PathBuf, waker: Waker) -> Self {
        let Launch {
            presets,
            path,
            index,
            overrides,
            system,
            time,
            phase,
            record_as,
            max_modules,
            ..
        } = launch;
        let shot = presets.shot.clone().unwrap_or_default();
        let seed = system.first_seed();
        let mut sketch = Self {
            systems: OpenSystems::new(presets, path, index, overrides),
            grower: Grower::new(
                Plant::new(&system, seed).with_max_modules(max_modules),
                waker.clone(),
            ),
            captures: Captures::new(home.join(FOLDER), waker.clone()),
            reader: Worker::new(waker.clone()),
            plot: PlotDialog::new(waker.clone()),
            branch: Branch::default(),
            brush: None,
            grid: Grid::new(waker.clone()),
            clock: time
                .or(shot.generation)
                .map_or(Clock::playing(), Clock::paused_at),
            phase: Phase {
                now: phase.unwrap_or(shot.phase).rem_euclid(1.0) % 1.0,
                is_paused: time.or(shot.generation).or(phase).is_some(),
            },
            pushed_from: None,
            view: shot.view,
            size: Size::DEFAULT,
            shown: None,
            revision: 0,
            history: Vec::new(),
            problems: Vec::new(),
            is_stopped: false,
            notice: None,
            home,
            start: std::env::current_dir().ok(),
            max_modules,
            watch: Watch::new({
                let waker = waker.clone();
                move || waker.wake()
            }),
            shape_files: Vec::new(),
            waker,
            unrecorded: 0.0,
            lagging_since: None,
        };
        sketch.captures.record_as = record_as;
        sketch.follow_files();
        sketch.note_problems(system.warnings());
        sketch
    }

    /// The last system that was sound.
    pub(super) fn system(&self) -> &System {
        &self.grower.growth.system
    }

    pub(super) fn seed(&self) -> u64 {
        self.grower.growth.seed
    }

    pub(super) fn last(&self) -> u32 {
        self.grower
            .growth
            .last
            .or(self.shown.as_ref().and_then(|(growth, _)| growth.last))
            .unwrap_or(0)
    }

    pub(super) fn title(&self) -> String {
        let name = console::one_line(self.system().name());
        format!(
            "fiddlehead · {name} · generation {} · seed {}",
            self.clock.generation(),
            self.seed()
        )
    }

    /// What is on show, as a capture would have it.
    pub(super) fn capture(&self) -> Option<Capture> {
        self.shown.clone().map(|(growth, time)| Capture {
            growth,
            time,
            view: self.view,
            size: self.size,
        })
    }

    pub(super) fn shown(&self) -> Option<(&Plant, f64)> {
        self.shown.as_ref().map(|(growth, time)| (growth, *time))
    }

    /// A fault at some phase stops the motion there, and shows over the last picture.
    pub(super) fn picture(&mut self) -> Option<Picture> {
        let capture = self.capture()?;
        match capture
            .growth
            .picture(capture.time, capture.view, capture.size)?
        {
            Ok(mut picture) => {
                self.branch.show(&capture, &mut picture);
                if let Some(brush) = &self.brush {
                    brush.show(&Painting::of(&self.system().draft), &mut picture);
                }
                Some(picture)
            }
            Err(error) => {
                self.phase.is_paused = true;
                self.note_problems(error.diagnostics());
                None
            }
        }
    }

    /// Everything that is wrong now, errors first.
    pub(super) fn diagnostics(&self) -> Vec<&Diagnostic> {
        let ceiling = self
            .grower
            .ceiling
            .iter()
            .filter(|_| self.is_stopped)
            .flat_map(|ceiling| ceiling.error.diagnostics());
        let mut all: Vec<&Diagnostic> = self.problems.iter().chain(ceiling).collect();
        all.sort_by_key(|diagnostic| !diagnostic.is_error());
        all
    }

    /// Whether the picture on show lags behind what was asked for.
    pub(super) fn is_working(&self) -> bool {
        let is_current = |(growth, time): (&Plant, f64)| {
            growth.is_same(&self.grower.growth) && time == self.clock.time
        };
        !self.shown().is_some_and(is_current) && self.grower.allows(self.clock.time)
    }

    pub(super) fn tell(&mut self, news: Result<String>) {
        let notice = Notice::new(news);
        console::say(&notice);
        self.notice = Some(notice);
    }

    /// Unlike [`Self::tell`], it leaves the terminal out.
    pub(super) fn mention(&mut self, text: String) {
        self.notice = Some(Notice::new(Ok(text)));
    }

    pub(super) fn follow_files(&mut self) {
        self.shape_files = self.systems.draft().files();
        self.watch
            .follow(&[&self.systems.paths[..], &self.shape_files].concat());
    }

    /// Makes the chosen system the plant, if it is sound, and says whether it is.
    /// `seed` is given the one in use.
    pub(super) fn rebuild(&mut self, seed: impl FnOnce(&System, u64) -> u64) -> bool {
        self.grid.is_stale = true;
        let draft = self.systems.draft();
        if draft.files() != self.shape_files {
            self.follow_files();
        }

        let built = draft.build();
        match &built {
            Ok(system) => {
                self.note_problems(system.warnings());
                self.plant(system, seed(system, self.seed()));
            }
            Err(error) => self.note_problems(error.diagnostics()),
        }
        built.is_ok()
    }

    pub(super) fn plant(&mut self, system: &System, seed: u64) {
        let plant = Plant::new(system, seed).with_max_modules(self.max_modules);
        self.grower
            .replace(plant.with_words_of(&self.grower.growth));
        self.clock = self.pushed_from.take().map_or(self.clock, Clock::paused_at);
        self.branch = Branch::default();
        self.is_stopped = false;
        self.match_brush();
        self.grid.is_stale = true;
    }

    pub(super) fn note_problems(&mut self, own: &[Diagnostic]) {
        let mut report = Report::default();
        report.extend(own.iter().chain(self.systems.file_errors()).cloned());
        self.problems = report.into_sorted();
    }

    /// Waits for every write, and keeps a copy of any edits that were not saved. False if a write failed.
    pub(super) fn finish(&mut self) -> bool {
        self.captures.stop_recording();
        let rescued = self
            .systems
            .rescue(self.seed(), &self.captures.folder)
            .into_iter();
        let rescued = rescued
            .map(|path| path.map(|path| format!("Unsaved edits are kept in {}", path.display())));
        let news: Vec<_> = self
            .captures
            .news(true)
            .into_iter()
            .chain(rescued)
            .collect();
        let is_well = news.iter().all(Result::is_ok);
        news.into_iter().for_each(|news| self.tell(news));
        is_well
    }
}

//! The sketch window.
//!
//! [`sketch::Sketch`] is the model, and [`ui`] shows it with egui; neither needs a display. Only [`app`]
//! and [`screen`] talk to nannou.

mod app;
mod captures;
mod clock;
mod commands;
mod grower;
mod reroll;
mod screen;
mod shelf;
mod sketch;
mod stopwatch;
#[cfg(test)]
mod tests;
mod ui;
mod wake;
mod watch;
mod worker;

use std::convert::Infallible;
use std::path::PathBuf;

pub(crate) use app::open;

use crate::diagnostic::{Diagnostic, Error};
use crate::limits::DEFAULT_MAX_MODULES;
use crate::preset::{Presets, System};
use crate::view::Size;

/// What the window opens with.
#[derive(Debug)]
pub(crate) struct Launch {
    pub(crate) presets: Presets,
    /// Where they were read from, to be watched.
    pub(crate) path: Option<PathBuf>,
    pub(crate) index: usize,
    pub(crate) overrides: Vec<(String, String)>,
    /// The chosen one, overrides and all.
    pub(crate) system: System,
    /// To open paused at.
    pub(crate) time: Option<f64>,
    pub(crate) max_modules: u64,
    pub(crate) size: Option<Size>,
    pub(crate) time_frames: Option<u32>,
}

impl Launch {
    fn of(system: &System) -> Self {
        Self {
            presets: Presets::new(vec![system.draft.clone()], None),
            path: None,
            index: 0,
            overrides: Vec::new(),
            system: system.clone(),
            time: None,
            max_modules: DEFAULT_MAX_MODULES,
            size: None,
            time_frames: None,
        }
    }
}

pub(crate) fn has_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")
}

impl System {
    /// Opens the full sketch window on this system: keys, panel, captures and all.
    ///
    /// Call it from the main thread. It returns only if no window can be opened; when the window
    /// closes, the program ends. It needs the `window` feature.
    pub fn sketch(&self) -> Result<Infallible, Error> {
        if !has_display() {
            return Err(Diagnostic::error("there is no display").help("`Growth::save` needs none").into());
        }
        open(Launch::of(self))
    }
}

//! The sketch window.
//!
//! [`sketch::Sketch`] is the model, which needs no display. Only `ui` talks to nannou and egui.

#![cfg_attr(
    not(feature = "window"),
    allow(dead_code, unused, reason = "nothing shows the model")
)]

mod brush;
mod captures;
mod clock;
mod commands;
mod door;
mod editing;
mod effect;
mod grid;
mod grower;
mod history;
mod launch;
mod looks;
mod motion;
mod notice;
mod open_systems;
mod pasting;
mod playback;
mod plotting;
mod reload;
mod reroll;
mod saving;
mod sketch;
mod stopwatch;
#[cfg(test)]
mod tests;
#[cfg(feature = "window")]
mod ui;
mod viewing;
mod wake;
mod wearing;
mod worker;

pub(crate) use door::{obstacle, open};
pub(crate) use launch::{Launch, Timed};

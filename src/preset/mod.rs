//! Reads systems from presets, Fractint files and captures, and writes them back.

mod check;
mod decode;
mod draft;
#[cfg(feature = "window")]
mod edit;
pub(crate) mod embedded;
mod fractint;
mod key;
mod library;
mod recipe;
mod repair;
#[cfg(feature = "window")]
mod save;
mod settings;
mod system;
mod template;
mod toml_file;
mod toml_text;
mod value;
mod write;

pub(crate) use draft::Draft;

pub use library::Presets;
pub(crate) use library::has_extension;
#[cfg(feature = "window")]
pub(crate) use library::{EXTENSIONS, files_in};
pub(crate) use recipe::{Shot, to_recipe};
pub(crate) use settings::{Camera, ColorBy, Fit, Motion, Style};
pub use system::{System, SystemBuilder};
#[cfg(feature = "window")]
pub(crate) use {edit::Edits, key::Key, key::Place};

mod alphabet;
mod cli;
mod color;
mod degrees;
mod diagnostic;
mod export;
mod grammar;
mod growth;
mod limits;
mod named;
mod paint;
mod plot;
mod preset;
mod turtle;
mod view;
#[cfg(feature = "window")]
mod window;
mod words;
mod xml;

pub use cli::run_command_line;
pub use diagnostic::{Diagnostic, Error};
pub use grammar::{Match, Rule};
pub use growth::{Growth, Layer, Stroke};
pub use paint::Image;
pub use preset::{Presets, System, SystemBuilder};

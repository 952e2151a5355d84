mod alphabet;
mod color;
mod degrees;
mod diagnostic;
mod grammar;
mod growth;
mod limits;
mod named;
mod plot;
mod preset;
mod turtle;
mod view;
mod words;
mod xml;

pub use diagnostic::{Diagnostic, Error};
pub use grammar::{Match, Rule};
pub use growth::{Growth, Layer, Stroke};
pub use preset::{Presets, System, SystemBuilder};

mod alphabet;
mod color;
mod degrees;
mod diagnostic;
mod grammar;
mod limits;
mod named;
mod plot;
mod preset;
mod view;
mod words;
mod xml;

pub use diagnostic::{Diagnostic, Error};
pub use grammar::{Match, Rule};
pub use preset::{Presets, System, SystemBuilder};

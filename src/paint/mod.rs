//! Pictures to pixels.

mod backdrop;
mod band;
mod bins;
mod blocks;
mod clip;
mod content;
mod coverage;
mod detail;
mod filler;
mod glow;
mod image;
mod layer;
mod line;
mod marks;
mod painter;
mod project;
mod relief;
mod solid;
mod specks;
mod text;

pub(crate) use backdrop::Backdrop;
pub(crate) use clip::clip;
pub(crate) use glow::{BLURS, GAIN};
pub(crate) use line::Line;
pub(crate) use marks::{Mark, Marks};
pub(crate) use painter::Painter;
pub(crate) use relief::{LIGHT, limb_light};
pub(crate) use text::ADVANCE;

pub use image::Image;

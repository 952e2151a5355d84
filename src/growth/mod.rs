//! Time: generations, the growth between them, layers and the frame.

mod align;
mod deriving;
mod dressing;
mod flow;
mod frame;
mod framing;
mod ground;
mod idle;
mod interpreting;
mod layers;
mod meshing;
mod moment;
mod morph;
mod picture;
mod plant;
mod prepare;
mod projection;
mod sensing;
mod stage;
mod stroke;
mod widening;

pub(crate) use flow::{Flow, IDLE, Ramps, is_eased};
pub(crate) use frame::Frame;
pub(crate) use picture::{Content, Picture};
pub(crate) use plant::Plant;
pub(crate) use projection::{Depth, Projection};
pub(crate) use stroke::Pending;

pub use stroke::{Layer, Stroke};

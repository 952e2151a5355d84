//! Strokes packed for the painter.

mod blocks;
mod builder;
mod draft;
mod stretch;

pub(crate) use blocks::{BLOCK, Block, LEVELS, Mesh, Polygon};
pub(crate) use builder::MeshBuilder;
pub(crate) use stretch::Stretch;

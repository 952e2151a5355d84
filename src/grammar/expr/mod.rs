//! Arithmetic on parameters.

pub(crate) mod eval;
pub(crate) mod functions;
pub(crate) mod parse;

pub(crate) use parse::parse;
mod lifespan;

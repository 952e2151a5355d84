//! Text to rules.

pub(crate) mod borrowed;
pub(crate) mod chances;
pub(crate) mod compile;
mod compiler;
pub(crate) mod foreign;
pub(crate) mod guess;
pub(crate) mod kinds;
pub(crate) mod lint;
pub(crate) mod modules;
pub(crate) mod planting;
pub(crate) mod queries;
pub(crate) mod syntax;
pub(crate) mod text;

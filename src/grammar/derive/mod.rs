//! Rules to words.

pub(crate) mod allowance;
pub(crate) mod context;
mod forecast;
pub(crate) mod history;
pub(crate) mod interpret;
pub(crate) mod origin;
pub(crate) mod predict;
pub(crate) mod pruned;
pub(crate) mod rewrite;
mod stamps;
mod step;

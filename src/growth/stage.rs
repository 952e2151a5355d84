//! One generation: its word, and what has been worked out from it so far.

use std::sync::{Arc, OnceLock};

use super::frame::Frame;
use super::mesh::Mesh;
use crate::grammar::{Allowance, Grammar, Interpreted, Modules, Word};
use crate::turtle::Reach;

#[derive(Debug)]
pub(super) struct Stage {
    pub(super) word: Word,
    /// For each module of the generation before, the production that it took.
    pub(super) productions: Vec<u16>,
    pub(super) interpreted: Option<Interpreted>,
    /// What is left of the limit after this generation.
    pub(super) allowance: Allowance,
    pub(super) reach: OnceLock<Reach>,
    pub(super) mesh: OnceLock<Arc<Mesh>>,
    /// None if there is nothing to frame.
    pub(super) frame: OnceLock<Option<Frame>>,
}

impl Stage {
    pub(super) fn new(
        word: Word,
        productions: Vec<u16>,
        interpreted: Option<Interpreted>,
        allowance: Allowance,
    ) -> Self {
        let (reach, mesh, frame) = Default::default();
        Self { word, productions, interpreted, allowance, reach, mesh, frame }
    }

    /// The word that the turtle reads.
    pub(super) fn drawn<'a>(&'a self, grammar: &'a Grammar) -> Modules<'a> {
        self.interpreted.as_ref().map_or(&self.word, |interpreted| &interpreted.word).modules(&grammar.kinds)
    }
}

//! One generation: its word, and what has been worked out from it so far.

use std::sync::{Arc, OnceLock};

use super::frame::Frame;
use super::mesh::Mesh;
use crate::grammar::{Allowance, Derived, Grammar, Interpreted, Modules, Score};
use crate::turtle::Reach;

#[derive(Debug)]
pub(super) struct Stage {
    pub(super) derived: Arc<Derived>,
    /// What is left of the limit after this generation's word.
    pub(super) allowance: Allowance,
    /// The rest is made only for generations that show. This is set before any of it.
    pub(super) interpretation: OnceLock<Option<Interpreted>>,
    pub(super) reach: OnceLock<Reach>,
    pub(super) mesh: OnceLock<Arc<Mesh>>,
    /// None if there is nothing to frame.
    pub(super) frame: OnceLock<Option<Frame>>,
}

impl Stage {
    pub(super) fn new(derived: Arc<Derived>, allowance: Allowance) -> Arc<Self> {
        let (interpretation, reach, mesh, frame) = Default::default();
        Arc::new(Self { derived, allowance, interpretation, reach, mesh, frame })
    }

    pub(super) fn interpreted(&self) -> Option<&Interpreted> {
        self.interpretation.get()?.as_ref()
    }

    /// The word that the turtle reads.
    pub(super) fn drawn<'a>(&'a self, grammar: &'a Grammar) -> Modules<'a> {
        self.interpreted().map_or(&self.derived.word, |interpreted| &interpreted.word).modules(&grammar.kinds)
    }

    /// The same, without what cannot show.
    pub(super) fn score<'a>(&'a self, grammar: &'a Grammar) -> Score<'a> {
        match self.interpreted() {
            Some(interpreted) => grammar.score(&interpreted.word),
            None if self.derived.productions.is_empty() => grammar.score(&self.derived.word),
            None => grammar.pruned_score(&self.derived),
        }
    }

    /// The modules that interpretation has made, and the size of the mesh.
    pub(super) fn cost(&self) -> [u64; 2] {
        [self.interpreted().map_or(0, |it| it.work), self.mesh.get().map_or(0, |mesh| mesh.size as u64)]
    }
}

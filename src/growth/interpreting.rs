//! Applies `interpretation` to a plant's generations.

use std::sync::Arc;

use super::plant::Plant;
use crate::base::diagnostic::Result;
use crate::grammar::{Dice, Interpreted};

impl Plant {
    /// Makes the word that the turtle reads, for a generation that has been derived.
    pub(crate) fn interpret(&self, generation: u32) -> Result<()> {
        let stage = &self.stages[generation as usize];
        if stage.interpretation.get().is_none() {
            let phase = if self.at_rest.is_some() {
                self.phase
            } else {
                0.0
            };
            let interpreted = self.interpretation(generation, phase)?;
            stage
                .interpretation
                .get_or_init(|| interpreted.map(Arc::new));
        }
        Ok(())
    }

    /// Looks for a phase at which `interpretation` fails. The last generation is tried most closely.
    pub(crate) fn check_every_phase(&self, last: u32) -> Result<()> {
        for generation in (0..=last).filter(|_| self.system.grammar.interprets_phase()) {
            let phases: &[u32] = if generation == last { &[100, 48] } else { &[4] };
            for (step, count) in phases
                .iter()
                .flat_map(|&count| (1..count).map(move |step| (step, count)))
            {
                self.interpretation(generation, f64::from(step) / f64::from(count))?;
            }
        }
        Ok(())
    }

    /// The same at any phase, but it is given and not kept.
    pub(crate) fn interpretation(
        &self,
        generation: u32,
        phase: f64,
    ) -> Result<Option<Interpreted>> {
        self.check_cancelled()?;
        let grammar = &self.system.grammar;
        if !grammar.has_interpretation() {
            return Ok(None);
        }
        let interpreted = grammar.interpret(
            &self.derivation(generation).word,
            generation,
            phase,
            Dice::new(self.seed),
            self.stages[generation as usize].allowance,
        );
        Ok(interpreted.map_err(|fault| {
            if grammar.interprets_phase() {
                fault.at_phase(phase)
            } else {
                fault
            }
        })?)
    }
}

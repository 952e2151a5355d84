//! A system growing from one seed. Its picture is a pure function of time, a fractional generation.

#[cfg(feature = "window")]
mod bud;
mod classic;
mod draw;
mod family;
mod frame;
mod mesh;
mod morph;
#[cfg(feature = "window")]
mod nearest;
mod picture;
mod pieces;
mod polygons;
mod sink;
mod stage;
mod stroke;
mod trace;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

#[cfg(feature = "window")]
pub(crate) use bud::{Bud, Regrowth};
pub(crate) use frame::Projection;
pub(crate) use mesh::{BLOCK, Block, Bounds, LEVELS, Mesh, Polygon};
pub(crate) use picture::{Content, Picture};
use stage::Stage;
pub(crate) use stroke::Pending;
pub use stroke::{Layer, Stroke};

use crate::diagnostic::{Error, Result};
use crate::grammar::{Allowance, Derived, Dice, Interpreted, Modules};
use crate::limits::{DEFAULT_MAX_MODULES, HIGHEST_MAX_MODULES, MAX_GENERATION, too_late};
use crate::preset::System;
use crate::turtle::Palette;

/// Unless a system says how far it grows, it stops at this generation, or before this many strokes.
const CHOSEN_GENERATIONS: u32 = 12;
const CHOSEN_STROKES: usize = 50_000;

/// A [`System`] with a seed, and the generations derived from it so far.
///
/// The same system, seed and time give the same words, strokes and picture, by whatever route and on
/// any number of threads. Cloning is cheap, and clones share what has been derived.
///
/// ```
/// use fiddlehead::{Growth, System};
///
/// let algae = System::builder("A").rule("A -> AB").rule("B -> A").build()?;
/// assert_eq!(Growth::new(&algae, 1).word(4)?, "ABAABABA");
/// # Ok::<(), fiddlehead::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Growth {
    pub(crate) system: Arc<System>,
    pub(crate) seed: u64,
    palette: Arc<Palette>,
    max_modules: u64,
    stages: Vec<Arc<Stage>>,
    /// The growth from a generation to the next, for the last few that were asked for.
    morphs: Vec<(u32, Arc<Mesh>)>,
    /// How far it grows, once that is known.
    pub(crate) last: Option<u32>,
    /// Once this is set, work stops with an error at the next generation.
    pub(crate) cancelled: Arc<AtomicBool>,
}

impl Growth {
    /// Nothing is derived until it is asked for. `seed` replaces any that the system names.
    pub fn new(system: &System, seed: u64) -> Self {
        Self {
            system: Arc::new(system.clone()),
            seed,
            palette: Arc::new(Palette::new(&system.style)),
            max_modules: DEFAULT_MAX_MODULES,
            stages: Vec::new(),
            morphs: Vec::new(),
            last: system.generations,
            cancelled: Arc::default(),
        }
    }

    /// Sets the limit on modules, summed over all generations. It is 50 million at first, and goes no
    /// higher than 1,000 million.
    #[must_use]
    pub fn with_max_modules(self, limit: u64) -> Self {
        Self { max_modules: limit.min(HIGHEST_MAX_MODULES), ..Self::new(&self.system, self.seed) }
    }

    /// How far the system grows: its `generations`, or else the last generation up to 12 that has at
    /// most 50,000 strokes.
    pub fn generations(&mut self) -> std::result::Result<u32, Error> {
        if let Some(last) = self.last {
            return Ok(last);
        }
        self.grow_to(0)?;
        let (mut last, kept) = (0, self.stages.len());
        while last < CHOSEN_GENERATIONS {
            let strokes =
                |growth: &Self| growth.drawn(last + 1).filter(|module| module.kind.action.marks()).count();
            match self.grow_to(last + 1).and_then(|()| self.interpret(last + 1)) {
                Ok(()) if strokes(self) <= CHOSEN_STROKES => last += 1,
                // The limit only ends the search, but a fault in a rule has a line and must be told.
                Err(error) if self.is_cancelled() || error.diagnostics()[0].line().is_some() => {
                    return Err(error);
                }
                _ => break,
            }
        }
        self.stages.truncate(kept.max(last as usize + 1));
        Ok(*self.last.insert(last))
    }

    /// The word of a generation, as `fiddlehead expand` prints it.
    pub fn word(&mut self, generation: u32) -> std::result::Result<String, Error> {
        use std::fmt::Write;
        self.grow_to(generation)?;
        let mut text = String::new();
        self.modules(generation)
            .try_for_each(|module| write!(text, "{module}"))
            .map_err(|error| Error::new(error.to_string()))?;
        Ok(text)
    }

    /// How many modules the word of a generation has.
    pub fn word_length(&mut self, generation: u32) -> std::result::Result<usize, Error> {
        self.grow_to(generation).map(|()| self.modules(generation).kinds.len())
    }

    /// The word of a generation that has been derived.
    pub(crate) fn modules(&self, generation: u32) -> Modules<'_> {
        self.stages[generation as usize].derived.word.modules(&self.system.grammar.kinds)
    }

    fn drawn(&self, generation: u32) -> Modules<'_> {
        self.stages[generation as usize].drawn(&self.system.grammar)
    }

    /// Whether one is a clone of the other.
    #[cfg(feature = "window")]
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.system, &other.system)
    }

    /// How many generations have words so far.
    #[cfg(feature = "window")]
    pub(crate) fn derived(&self) -> u32 {
        self.stages.len() as u32
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    fn check_cancelled(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::new("the work was cancelled")) } else { Ok(()) }
    }

    /// Refuses a generation past a limit, where that takes no deriving.
    pub(crate) fn foresee(&self, generation: u32) -> Result<()> {
        if generation > MAX_GENERATION {
            return Err(too_late(generation.into()).into());
        }
        Ok(self.system.grammar.foresee(generation, Allowance::new(self.max_modules))?)
    }

    /// Derives the words up to a generation.
    pub(crate) fn grow_to(&mut self, generation: u32) -> Result<()> {
        if generation as usize >= self.stages.len() {
            self.foresee(generation)?;
        }
        let (grammar, dice) = (&self.system.grammar, Dice::new(self.seed));
        let wanted = generation;
        for generation in self.stages.len() as u32..=wanted {
            self.check_cancelled()?;
            let allowance =
                self.stages.last().map_or(Allowance::new(self.max_modules), |stage| stage.allowance);
            let derived = match self.stages.last() {
                Some(parent) => {
                    grammar.foresee_from(generation - 1, parent.derived.word.len(), wanted, allowance)?;
                    grammar.derive(&parent.derived.word, generation, dice, &self.system.rerolls, allowance)?
                }
                None => Derived { word: grammar.axiom(dice, allowance)?, productions: Vec::new() },
            };
            let allowance = allowance.less(derived.word.len(), derived.word.data.len());
            self.stages.push(Stage::new(Arc::new(derived), allowance));
        }
        Ok(())
    }

    /// Makes the word that the turtle reads, for a generation that has been derived.
    pub(crate) fn interpret(&self, generation: u32) -> Result<()> {
        let stage = &self.stages[generation as usize];
        if stage.interpretation.get().is_none() {
            let interpreted = self.interpretation(generation)?;
            stage.interpretation.get_or_init(|| interpreted);
        }
        Ok(())
    }

    /// The same, but it is given and not kept.
    pub(crate) fn interpretation(&self, generation: u32) -> Result<Option<Interpreted>> {
        self.check_cancelled()?;
        let Stage { derived, allowance, .. } = &*self.stages[generation as usize];
        Ok(self.system.grammar.interpret(&derived.word, generation, Dice::new(self.seed), *allowance)?)
    }
}

impl System {
    /// Its own seed, or else a fresh one. Where the seed changes nothing it is 1, so that the same command
    /// gives the same file.
    pub(crate) fn first_seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| if self.is_random() { fresh_seed() } else { 1 })
    }
}

/// A random seed that is short enough to read off the screen and type again.
pub(crate) fn fresh_seed() -> u64 {
    rand::random_range(1..1_000_000)
}

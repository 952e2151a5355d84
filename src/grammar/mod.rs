//! The language of rules, and the words that they derive.

mod compile;
mod context;
mod derive;
mod expr;
mod foresight;
mod habits;
mod hook;
mod interpret;
mod kinds;
mod lineage;
mod lint;

mod rule;
mod scan;
mod score;
mod syntax;
mod word;
mod written;

use std::collections::HashMap;

pub(crate) use compile::is_name;
pub(crate) use derive::Derived;
pub(crate) use hook::Hooks;
pub use hook::{Match, Rule};
pub(crate) use interpret::Interpreted;
pub(crate) use lineage::{Dice, Id};
use rule::{Production, RuleSet};
pub(crate) use scan::{is_blank, plain};
pub(crate) use score::Score;
use score::Script;
pub(crate) use word::{Kind, Module, Modules};

use crate::alphabet::{Action, Actions};
use crate::diagnostic::{Diagnostic, Report, Text};
use crate::limits::too_many;

/// The production of a module that `%` removed.
pub(crate) const CUT: u16 = 0;
/// The production of each module but the first of a long predecessor.
pub(crate) const JOINED: u16 = 1;
/// From here on, each kind has a production that leaves it as it is. Those of rules follow.
pub(crate) const FIRST_UNCHANGED: u16 = 2;

/// One rule or more, a line each.
#[derive(Clone, Debug)]
pub(crate) struct RuleText {
    pub(crate) text: Text,
    pub(crate) hooks: Hooks,
}

/// All that a grammar is made from.
#[derive(Debug)]
pub(crate) struct GrammarText<'a> {
    pub(crate) axiom: &'a Text,
    pub(crate) rules: &'a [RuleText],
    pub(crate) interpretation: &'a [RuleText],
    pub(crate) ignore: Option<&'a Text>,
    pub(crate) constants: &'a HashMap<String, f64>,
    pub(crate) actions: &'a Actions,
    pub(crate) angles_jitter: bool,
    pub(crate) steps_jitter: bool,
}

/// A module that grows from a different roll than the seed gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reroll {
    pub(crate) bud: Id,
    /// The last generation that is as it was.
    pub(crate) generation: u32,
    pub(crate) roll: u32,
}

/// What is left of the limit on modules.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    pub(crate) limit: u64,
    modules: u64,
    slots: u64,
}

impl Allowance {
    /// Parameters and identities may average this many to a module.
    const SLOTS: u64 = 4;

    pub(crate) fn new(limit: u64) -> Self {
        Self { limit, modules: limit, slots: limit * Self::SLOTS }
    }

    fn check(self, modules: usize, slots: usize, generation: u32) -> Result<(), Diagnostic> {
        if modules as u64 > self.modules {
            Err(too_many("modules", generation, self.limit))
        } else if slots as u64 > self.slots {
            Err(too_many("parameters", generation, self.limit * Self::SLOTS))
        } else {
            Ok(())
        }
    }

    pub(crate) fn less(self, modules: usize, slots: usize) -> Self {
        let (modules, slots) =
            (self.modules.saturating_sub(modules as u64), self.slots.saturating_sub(slots as u64));
        Self { modules, slots, ..self }
    }
}

/// An axiom and rules that are known to be valid. Brackets balance in every word it derives.
#[derive(Debug)]
pub(crate) struct Grammar {
    pub(crate) kinds: Vec<Kind>,
    pub(crate) productions: Vec<Production>,
    /// One for each production.
    scripts: Vec<Script>,
    axiom: Production,
    rules: RuleSet,
    interpretation: RuleSet,
    /// Whether a rewriting can remove a module that no rule of its own matched.
    removes: bool,
    /// For each kind, whether it may appear in a word, and in an interpreted word.
    in_words: Vec<bool>,
    in_drawings: Vec<bool>,
}

impl Grammar {
    /// Nothing, if `report` was given an error.
    pub(crate) fn compile(text: &GrammarText<'_>, report: &mut Report) -> Option<Self> {
        let grammar = compile::compile(text, report)?;
        // Beside an error, a warning is often only its echo.
        if report.errors() == 0 {
            grammar.lint(text, report);
        }
        Some(grammar)
    }

    fn new(
        kinds: Vec<Kind>,
        axiom: Production,
        productions: Vec<Production>,
        rules: RuleSet,
        interpretation: RuleSet,
    ) -> Self {
        let removes = kinds.iter().any(|kind| kind.action == Action::Cut)
            || rules.choices.iter().any(|choice| choice.predecessor.len() > 1);
        let mut start = vec![false; kinds.len()];
        axiom.kinds.iter().for_each(|&kind| start[usize::from(kind)] = true);
        let has_polygons = kinds.iter().any(|kind| kind.action == Action::BeginPolygon);
        let scripts =
            productions.iter().map(|production| Script::new(production, &kinds, has_polygons)).collect();
        let (in_words, in_drawings) = Default::default();
        let mut grammar = Self {
            kinds,
            productions,
            scripts,
            axiom,
            rules,
            interpretation,
            removes,
            in_words,
            in_drawings,
        };
        grammar.in_words = grammar.spread(start, &grammar.rules);
        grammar.in_drawings = grammar.spread(grammar.in_words.clone(), &grammar.interpretation);
        grammar
    }

    /// The kinds that the turtle may meet.
    pub(crate) fn drawn(&self) -> impl Iterator<Item = &Kind> {
        self.kinds.iter().zip(&self.in_drawings).filter(|(_, drawn)| **drawn).map(|(kind, _)| kind)
    }

    pub(crate) fn uses(&self, test: impl Fn(Action) -> bool) -> bool {
        self.drawn().any(|kind| test(kind.action))
    }

    #[cfg(feature = "window")]
    pub(crate) fn interprets_by_chance(&self) -> bool {
        let mut alternatives = self.interpretation.choices.iter().flat_map(|choice| &choice.alternatives);
        alternatives.any(|alternative| self.productions[usize::from(alternative.production)].is_random)
    }

    /// Whether the seed has a say in the words, or in their interpretation.
    pub(crate) fn is_random(&self) -> bool {
        self.axiom.is_random || self.productions.iter().any(|production| production.is_random)
    }
}

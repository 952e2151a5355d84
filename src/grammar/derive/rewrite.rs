//! One rewriting: from the word of a generation to the word of the next.
//!
//! Lineage makes the order of rewriting free, so a word is split into chunks for all cores. The first
//! pass chooses a production for each module. That gives the size of the result, which is checked
//! against the limit before any of it is allocated. The second pass writes it.

use std::borrow::Cow;

use rayon::prelude::*;

use super::allowance::Allowance;
use super::context::Context;
use crate::base::diagnostic::Diagnostic;
use crate::grammar::alphabet::Action;
use crate::grammar::compiled::{CUT, FIRST_UNCHANGED, Grammar, JOINED};
use crate::grammar::expr::eval::Scope;
use crate::grammar::lineage::{Dice, Id, Reroll};
use crate::grammar::rule::{Choice, Fault};
use crate::grammar::senses::Senses;
use crate::grammar::word::{Module, Modules, Word};

/// Modules to a chunk. One that senses costs as much as a hundred others.
const CHUNK: usize = 1 << 14;
const SENSING_CHUNK: usize = 1 << 7;
/// In place of a production: choosing met a fault, which counts only if the module is not removed.
const FAULT: u16 = u16::MAX;

/// A word, and how it came from the one before.
#[derive(Debug, Default)]
pub(crate) struct Derived {
    pub(crate) word: Word,
    /// For each module of the word before, the production that it took.
    pub(crate) productions: Vec<u16>,
}

/// Some modules, the first of which is at `start`.
pub(crate) struct Chunk<'a> {
    pub(crate) start: usize,
    pub(crate) modules: Modules<'a>,
}

impl Grammar {
    pub(crate) fn axiom(&self, dice: Dice, allowance: Allowance) -> Result<Word, Diagnostic> {
        allowance.check(self.axiom.kinds.len(), self.axiom.slots.len(), 0)?;
        let scope = Scope {
            values: &[],
            dice,
            id: Id::default(),
            generation: 0,
            now: 0,
            phase: 0.0,
            place: None,
        };
        let mut data = vec![0; self.axiom.slots.len()];
        let new = |place| Id::of_axiom(place as usize);
        self.axiom
            .fill(&scope, new, &mut data)
            .map_err(|fault| fault.in_generation(0))?;
        Ok(Word {
            kinds: self.axiom.kinds.clone(),
            data,
        })
    }

    /// Makes `generation` from the word before it.
    pub(crate) fn derive(
        &self,
        parent: &Word,
        generation: u32,
        dice: Dice,
        rerolls: &[Reroll],
        allowance: Allowance,
        senses: Option<&dyn Senses>,
    ) -> Result<Derived, Diagnostic> {
        let parent = &*self.rerolled(parent, generation - 1, rerolls);
        let choices = &self.rules.choices;
        let context = choices
            .iter()
            .any(Choice::has_context)
            .then(|| Context::new(&self.kinds, parent, choices));
        let step = Step {
            grammar: self,
            parent,
            context,
            dice,
            generation,
            senses,
        };
        let length = match self.needs.minds_obstacles {
            true => (parent.len() / 64).clamp(SENSING_CHUNK, CHUNK),
            false => CHUNK,
        };
        let chunks = self.chunks(parent, length);

        let mut productions = vec![0; parent.len()];
        productions
            .par_chunks_mut(length)
            .zip(&chunks)
            .for_each(|(out, chunk)| step.choose_all(chunk, out));
        if self.removes {
            self.mark_removed(parent, &mut productions);
        }
        let sizes: Vec<_> = productions
            .par_chunks(length)
            .zip(&chunks)
            .map(|(taken, chunk)| step.size(chunk, taken))
            .collect();
        let sizes = sizes
            .into_iter()
            .collect::<Result<Vec<_>, _>>()
            .map_err(|fault| fault.in_generation(generation))?;
        let (modules, slots) = sizes
            .iter()
            .fold((0, 0), |sum, size| (sum.0 + size.0, sum.1 + size.1));
        allowance.check(modules, slots, generation)?;

        let mut word = Word {
            kinds: vec![0; modules],
            data: vec![0; slots],
        };
        let mut kinds = &mut word.kinds[..];
        let mut data = &mut word.data[..];
        let outputs: Vec<_> = sizes
            .iter()
            .map(|size| (take(&mut kinds, size.0), take(&mut data, size.1)))
            .collect();
        let work = outputs
            .into_par_iter()
            .zip(productions.par_chunks(length))
            .zip(&chunks);
        match work.find_map_first(|(((kinds, data), taken), chunk)| {
            step.write(chunk, taken, kinds, data).err()
        }) {
            Some(fault) => Err(fault.in_generation(generation)),
            None => Ok(Derived { word, productions }),
        }
    }

    pub(crate) fn chunks<'a>(&'a self, word: &'a Word, length: usize) -> Vec<Chunk<'a>> {
        let slots = |kinds: &[u16]| {
            kinds
                .iter()
                .map(|&kind| self.kinds[usize::from(kind)].slots)
                .sum::<usize>()
        };
        let sizes: Vec<usize> = word.kinds.par_chunks(length).map(slots).collect();
        let mut offset = 0;
        let chunk = |(index, (kinds, size))| {
            offset += size;
            Chunk {
                start: index * length,
                modules: Modules::new(&self.kinds, kinds, &word.data[offset - size..]),
            }
        };
        word.kinds
            .chunks(length)
            .zip(sizes)
            .enumerate()
            .map(chunk)
            .collect()
    }

    /// The word of `generation`, with its re-rolled buds under their new identities.
    fn rerolled<'a>(&self, word: &'a Word, generation: u32, rerolls: &[Reroll]) -> Cow<'a, Word> {
        let due = rerolls
            .iter()
            .filter(|reroll| reroll.generation == generation);
        let rolls: std::collections::HashMap<Id, u32> =
            due.map(|reroll| (reroll.bud, reroll.roll)).collect();
        let mut result = Cow::Borrowed(word);
        for module in word.modules(&self.kinds).take_while(|_| !rolls.is_empty()) {
            if let Some(&roll) = rolls.get(&module.id()).filter(|_| module.kind.has_id) {
                result.to_mut().data[word.data.len() - module.data.len()] =
                    module.id().rerolled(roll).0;
            }
        }
        result
    }

    /// Marks what is cut, and the later modules of each long predecessor. This pass alone needs an order.
    fn mark_removed(&self, parent: &Word, productions: &mut [u16]) {
        let action = |index: usize| self.kinds[usize::from(parent.kinds[index])].action;
        let mut index = 0;
        while index < parent.len() {
            if action(index) == Action::Cut {
                let mut depth = 0;
                while index < parent.len() && (depth > 0 || action(index) != Action::Restore) {
                    depth += i32::from(action(index) == Action::Save)
                        - i32::from(action(index) == Action::Restore);
                    productions[index] = CUT;
                    index += 1;
                }
            } else {
                let choice = self
                    .productions
                    .get(usize::from(productions[index]))
                    .and_then(|it| it.choice);
                let length =
                    choice.map_or(1, |choice| self.rules.choices[choice].predecessor.len());
                productions[index + 1..index + length].fill(JOINED);
                index += length;
            }
        }
    }
}

#[inline]
fn take<'a, T>(slice: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (front, rest) = std::mem::take(slice).split_at_mut(count);
    *slice = rest;
    front
}

struct Step<'a> {
    grammar: &'a Grammar,
    parent: &'a Word,
    context: Option<Context<'a>>,
    dice: Dice,
    generation: u32,
    senses: Option<&'a dyn Senses>,
}

impl<'a> Step<'a> {
    fn choose_all(&self, chunk: &Chunk<'_>, out: &mut [u16]) {
        let certain = &self.grammar.rules.certain;
        let mut values = Vec::new();
        let Modules {
            table,
            kinds,
            mut data,
        } = chunk.modules;
        if certain.iter().all(Option::is_some) {
            out.iter_mut()
                .zip(kinds)
                .for_each(|(out, &kind)| *out = certain[usize::from(kind)].unwrap_or(FAULT));
            return;
        }
        for ((at, &index), out) in (chunk.start..).zip(kinds).zip(out) {
            let module = Module {
                index,
                kind: &table[usize::from(index)],
                data,
            };
            *out = match certain[usize::from(index)] {
                Some(production) => production,
                None => self.choose(at, module, &mut values).unwrap_or(FAULT),
            };
            data = &data[module.kind.slots..];
        }
    }

    #[inline]
    fn choose(
        &self,
        index: usize,
        module: Module<'_>,
        values: &mut Vec<u64>,
    ) -> Result<u16, Fault<'a>> {
        let rules = &self.grammar.rules;
        for choice in rules.by_kind[usize::from(module.index)]
            .iter()
            .map(|&choice| &rules.choices[choice])
        {
            if (choice.predecessor.len() == 1
                || self.parent.kinds[index..].starts_with(&choice.predecessor))
                && let Some(scope) = self.scope(choice, index, module, values)
                && let Some(production) = choice.pick(&scope)?
            {
                return Ok(production);
            }
        }
        Ok(FIRST_UNCHANGED + module.index)
    }

    /// What the choice's expressions see, if its context matches.
    #[inline(always)]
    fn scope<'s>(
        &self,
        choice: &Choice,
        index: usize,
        module: Module<'s>,
        values: &'s mut Vec<u64>,
    ) -> Option<Scope<'s>>
    where
        'a: 's,
    {
        let values = match &self.context {
            Some(context) if choice.has_context() => {
                context.bind(choice, index, values).map(|()| &values[..])?
            }
            _ => module.data,
        };
        Some(Scope {
            values,
            dice: self.dice,
            id: module.id(),
            generation: self.generation,
            now: self.generation - 1,
            phase: 0.0,
            place: self.senses.map(|senses| (senses, index)),
        })
    }

    /// How many modules and how much data a chunk becomes.
    fn size(&self, chunk: &Chunk<'_>, taken: &[u16]) -> Result<(usize, usize), Fault<'a>> {
        let mut size = (0, 0);
        for (at, &production) in taken.iter().enumerate() {
            if let Some(production) = self.grammar.productions.get(usize::from(production)) {
                size = (
                    size.0 + production.kinds.len(),
                    size.1 + production.slots.len(),
                );
            } else if let Some(module) = chunk.modules.clone().nth(at) {
                self.choose(chunk.start + at, module, &mut Vec::new())?;
            }
        }
        Ok(size)
    }

    fn write(
        &self,
        chunk: &Chunk<'_>,
        taken: &[u16],
        mut kinds: &mut [u16],
        mut data: &mut [u64],
    ) -> Result<(), Fault<'a>> {
        let mut values = Vec::new();
        let Modules {
            table,
            kinds: parents,
            data: mut rest,
        } = chunk.modules;
        for ((at, &index), &taken) in (chunk.start..).zip(parents).zip(taken) {
            let module = Module {
                index,
                kind: &table[usize::from(index)],
                data: rest,
            };
            rest = &rest[module.kind.slots..];
            if taken == FIRST_UNCHANGED + index {
                take(&mut kinds, 1)[0] = index;
                match take(&mut data, module.kind.slots) {
                    [] => {}
                    [only] => *only = module.data[0],
                    all => all.copy_from_slice(&module.data[..all.len()]),
                }
            } else if let Some(production) = self.grammar.productions.get(usize::from(taken))
                && let Some(choice) = production.choice
                && let Some(scope) =
                    self.scope(&self.grammar.rules.choices[choice], at, module, &mut values)
            {
                // A call of `memcpy` would cost more than the commonest successors take to copy.
                match (
                    take(&mut kinds, production.kinds.len()),
                    &production.kinds[..],
                ) {
                    ([a], &[first]) => *a = first,
                    ([a, b], &[first, second]) => (*a, *b) = (first, second),
                    (out, all) => out.copy_from_slice(all),
                }
                let new = |place| scope.id.child(self.generation, place);
                production.fill(&scope, new, take(&mut data, production.slots.len()))?;
            }
        }
        Ok(())
    }
}

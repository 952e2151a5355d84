//! Tells early that an `interpretation` will pass the limit, by counting like modules once.

use std::collections::HashMap;

use crate::base::limits::MAX_NESTING;
use crate::grammar::compiled::Grammar;
use crate::grammar::expr::eval::Scope;
use crate::grammar::rule::{Production, Slot};
use crate::grammar::word::{Module, Modules};

/// After so many different modules, it settles for what it has counted.
const MOST_KNOWN: usize = 20_000;

/// Interpreting `module` makes at least this many, unless it meets a fault. `scope` is the module's own.
pub(super) fn least_work(grammar: &Grammar, module: Module<'_>, scope: Scope<'_>) -> u64 {
    let mut forecast = Forecast {
        grammar,
        scope,
        known: HashMap::new(),
    };
    forecast.count(module, 0)
}

struct Forecast<'a> {
    grammar: &'a Grammar,
    scope: Scope<'a>,
    /// By kind and parameters. Whatever chance has a say in is left uncounted, so identity does not matter.
    known: HashMap<(u16, Vec<u64>), u64>,
}

impl<'a> Forecast<'a> {
    fn count(&mut self, module: Module<'_>, depth: usize) -> u64 {
        let key = (
            module.index,
            module.parameters().map(f64::to_bits).collect(),
        );
        if let Some(&count) = self.known.get(&key) {
            return count;
        } else if depth == MAX_NESTING || self.known.len() >= MOST_KNOWN {
            return 0;
        }
        let count = self.count_successor(module, depth).unwrap_or(0);
        self.known.insert(key, count);
        count
    }

    fn count_successor(&mut self, module: Module<'_>, depth: usize) -> Option<u64> {
        let scope = Scope {
            values: module.data,
            ..self.scope
        };
        let production = self.sure_production(module, &scope)?;
        let mut data = vec![0; production.slots.len()];
        production.fill(&scope, |_| scope.id, &mut data).ok()?;

        let is_random = |slot: &Slot| matches!(slot, Slot::Value(it) if it.expr.is_random());
        let mut count = production.kinds.len() as u64;
        for part in Modules::new(&self.grammar.kinds, &production.kinds, &data) {
            let slots = &production.slots[data.len() - part.data.len()..][..part.kind.slots];
            if !slots.iter().any(is_random) {
                count = count.saturating_add(self.count(part, depth + 1));
            }
        }
        Some(count)
    }

    /// The one that a module takes whatever its luck.
    fn sure_production(&self, module: Module<'_>, scope: &Scope<'_>) -> Option<&'a Production> {
        let rules = &self.grammar.interpretation;
        for &choice in &rules.by_kind[usize::from(module.index)] {
            let choice = &rules.choices[choice];
            let is_random = choice.condition.iter().any(|it| it.expr.is_random());
            if is_random || choice.alternatives.len() > 1 || choice.totals.is_none() {
                return None;
            } else if let Some(production) = choice.pick(scope).ok()? {
                return Some(&self.grammar.productions[usize::from(production)]);
            }
        }
        None
    }
}

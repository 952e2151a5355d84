//! A word as the turtle plays it: one successor at a time, without the modules that cannot show.
//!
//! Half of a plant's word is often buds, and the turns and brackets around them. Each production is
//! pruned of those once, and a word is then read through the productions that made it.

use super::rule::Production;
use super::word::{Kind, Module, Word};
use super::{Derived, FIRST_UNCHANGED, Grammar};
use crate::alphabet::Action;

/// What the turtle needs of one production.
#[derive(Debug)]
pub(super) struct Script {
    /// Each module's kind, and where its data starts within the successor's.
    steps: Box<[(u16, u32)]>,
    slots: usize,
    /// 1 for a lone `[`, -1 for a lone `]`, and otherwise 0, since successors balance.
    depth: i8,
}

impl Script {
    pub(super) fn new(production: &Production, table: &[Kind], has_polygons: bool) -> Self {
        let (mut steps, mut offset, mut depth) = (Vec::new(), production.slots.len(), 0);
        // Going backward: whether anything shows before this branch ends, and the same for outer ones.
        let (mut is_live, mut outer) = (true, Vec::new());
        for &index in production.kinds.iter().rev() {
            let Kind { action, slots, .. } = table[usize::from(index)];
            offset -= slots;
            match action {
                Action::Save | Action::Restore if production.kinds.len() == 1 => {
                    depth = if action == Action::Save { 1 } else { -1 }
                }
                Action::Restore => outer.push((std::mem::take(&mut is_live), steps.len())),
                Action::Save => {
                    if let Some((was_live, length)) = outer.pop().filter(|_| !is_live) {
                        steps.truncate(length);
                        is_live = was_live;
                        continue;
                    }
                }
                Action::Corner | Action::EndPolygon => is_live = true,
                _ => is_live |= action.marks() || has_polygons && action.moves(),
            }
            if action == Action::Restore || is_live && action != Action::None {
                steps.push((index, offset as u32));
            }
        }
        Self { steps: steps.into_iter().rev().collect(), slots: production.slots.len(), depth }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Score<'a> {
    table: &'a [Kind],
    scripts: &'a [Script],
    /// Indices into `scripts`.
    entries: &'a [u16],
    /// Theirs, and no more.
    data: &'a [u64],
}

impl Grammar {
    /// For any word. Each module is read as its own successor.
    pub(crate) fn score<'a>(&'a self, word: &'a Word) -> Score<'a> {
        Score {
            table: &self.kinds,
            scripts: &self.scripts[FIRST_UNCHANGED.into()..],
            entries: &word.kinds,
            data: &word.data,
        }
    }

    /// For a word that was derived from another.
    pub(crate) fn pruned_score<'a>(&'a self, derived: &'a Derived) -> Score<'a> {
        Score {
            table: &self.kinds,
            scripts: &self.scripts,
            entries: &derived.productions,
            data: &derived.word.data,
        }
    }
}

impl<'a> Score<'a> {
    pub(crate) fn len(self) -> usize {
        self.entries.len()
    }

    /// Stops if `visit` gives false.
    #[inline(always)]
    pub(crate) fn play(self, mut visit: impl FnMut(&Module<'a>) -> bool) {
        let mut data = self.data;
        for &entry in self.entries {
            let script = &self.scripts[usize::from(entry)];
            for &(index, offset) in &script.steps {
                if !visit(&Module {
                    index,
                    kind: &self.table[usize::from(index)],
                    data: &data[offset as usize..],
                }) {
                    return;
                }
            }
            data = &data[script.slots..];
        }
    }

    /// Takes the first `count` entries off.
    pub(crate) fn split_off(&mut self, count: usize) -> Self {
        let (entries, rest) = self.entries.split_at(count);
        let (data, more) =
            self.data.split_at(entries.iter().map(|&entry| self.scripts[usize::from(entry)].slots).sum());
        (self.entries, self.data) = (rest, more);
        Self { entries, data, ..*self }
    }

    /// The short way to the turtle that playing it all would leave: how many earlier branches to close,
    /// and then the stretches that lie outside its own closed branches.
    pub(crate) fn path(self) -> (usize, impl Iterator<Item = Self>) {
        // Going backward, `closed` counts the branches that end later, and `count` the entries since the last.
        let (mut stretches, mut closed, mut count, mut offset) = (Vec::new(), 0, 0, self.data.len());
        for (index, &entry) in self.entries.iter().enumerate().rev() {
            let Script { slots, depth, .. } = self.scripts[usize::from(entry)];
            if closed == 0 && depth < 0 {
                let entries = &self.entries[index + 1..][..std::mem::take(&mut count)];
                stretches.push(Self { entries, data: &self.data[offset..], ..self });
            }
            offset -= slots;
            count += usize::from(closed == 0 && depth >= 0);
            closed = (closed - isize::from(depth)).max(0);
        }
        stretches.push(Self { entries: &self.entries[..count], ..self });
        (closed as usize, stretches.into_iter().rev())
    }
}

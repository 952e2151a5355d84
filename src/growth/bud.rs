//! Finds the bud that a stroke grew from, and shows its branch apart from the rest.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::Growth;
use super::frame::{Frame, Projection};
use super::mesh::Mesh;
use super::nearest::Nearest;
use super::picture::{Content, Picture};
use super::sink::{Sink, Tag};
use crate::alphabet::Action;
use crate::color::Rgba;
use crate::grammar::Id;
use crate::turtle::Ink;
use crate::view::View;

/// The search runs the turtle at each move of the mouse, so larger words are left alone.
const MOST_MODULES: usize = 2_000_000;

/// A module of some generation, and so all that grows from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bud {
    pub(crate) id: Id,
    pub(crate) generation: u32,
    index: usize,
}

impl Growth {
    /// The bud of the stroke of `generation` that is nearest to `point`, if one is within `reach`
    /// pixels. That is the stroke's oldest ancestor within its own branch, or failing that, the
    /// youngest one that chance has a say in.
    pub(crate) fn bud_at(
        &self,
        generation: u32,
        projection: Projection,
        point: DVec2,
        reach: f64,
    ) -> Option<Bud> {
        let mut nearest = Nearest { projection, point, distance: reach, id: None };
        (self.drawn(generation).kinds.len() <= MOST_MODULES).then(|| self.trace(generation, &mut nearest))?;
        self.bud_of(generation, nearest.id?)
    }

    pub(crate) fn bud_of(&self, generation: u32, stroke: Id) -> Option<Bud> {
        let drawn = self.drawn(generation).position(|module| module.kind.has_id && module.id() == stroke)?;
        let index = match self.stages[generation as usize].interpreted() {
            Some(interpreted) => owner(interpreted.sizes.iter().map(|&size| size as usize), drawn)?,
            None => drawn,
        };
        let opening = self.unmatched(generation, Action::Save, (0..index).rev());
        let closing =
            self.unmatched(generation, Action::Restore, index + 1..self.modules(generation).kinds.len());
        let mut places = [Some(index), opening, closing];
        // From the youngest to the oldest, each with whether it is still inside the branch.
        let mut line = Vec::new();
        for parent in (0..generation).rev() {
            places = places.map(|place| owner(self.broods(parent), place?));
            line.push((parent, places[0]?, !places[1..].contains(&places[0])));
        }
        let inside = line.iter().take_while(|(_, _, is_inside)| *is_inside).count();
        line[inside.saturating_sub(1)..].iter().find_map(|&(born, index, _)| {
            let module = self.modules(born).nth(index).filter(|module| module.kind.has_id)?;
            Some(Bud { id: module.id(), generation: born, index })
                .filter(|&bud| self.descendants(bud, generation).1)
        })
    }

    pub(crate) fn has(&self, bud: Bud) -> bool {
        bud.generation < self.derived()
            && self.modules(bud.generation).nth(bud.index).is_some_and(|it| it.id() == bud.id)
    }

    /// The first `bracket` along `indices` that has no partner before it.
    fn unmatched(
        &self,
        generation: u32,
        bracket: Action,
        mut indices: impl Iterator<Item = usize>,
    ) -> Option<usize> {
        let (kinds, mut depth) = (self.modules(generation).kinds, 0);
        indices.find(|&index| {
            let action = self.system.grammar.kinds[usize::from(kinds[index])].action;
            depth += if action == bracket {
                -1
            } else {
                i32::from(matches!(action, Action::Save | Action::Restore))
            };
            depth < 0
        })
    }

    /// How many modules each one of `generation` becomes.
    fn broods(&self, generation: u32) -> impl Iterator<Item = usize> {
        let productions = &self.stages[generation as usize + 1].derived.productions;
        productions.iter().map(|&taken| self.system.grammar.productions[usize::from(taken)].kinds.len())
    }

    /// Where a bud's descendants are in the word of `generation`, and whether chance shaped them.
    fn descendants(&self, bud: Bud, generation: u32) -> (Range<usize>, bool) {
        let grammar = &self.system.grammar;
        let (mut range, mut has_chance) =
            (bud.index..bud.index + 1, self.system.jitters() || grammar.interprets_by_chance());
        for parent in bud.generation..generation {
            let taken = &self.stages[parent as usize + 1].derived.productions[range.clone()];
            has_chance |= taken.iter().any(|&taken| grammar.productions[usize::from(taken)].is_random);
            range = spread(self.broods(parent), range);
        }
        (range, has_chance)
    }

    /// The identities of the strokes that a bud has grown into.
    pub(crate) fn strokes_of(&self, bud: Bud, generation: u32) -> HashSet<Id> {
        let mut range = self.descendants(bud, generation).0;
        if let Some(interpreted) = self.stages[generation as usize].interpreted() {
            range = spread(interpreted.sizes.iter().map(|&size| size as usize), range);
        }
        let modules = self.drawn(generation).take(range.end).skip(range.start);
        modules.filter(|module| module.kind.action.marks()).map(|module| module.id()).collect()
    }

    /// A bud's strokes alone, in one colour.
    pub(crate) fn highlight(&self, bud: Bud, generation: u32, color: Rgba) -> Option<Arc<Mesh>> {
        let ids = self.strokes_of(bud, generation);
        let restyle = |tag: Tag, ink: Ink| {
            ids.contains(&tag.id).then_some(([Ink { color, width: ink.width + 0.8 }], [false]))
        };
        self.build(generation, |sink| {
            self.trace(generation, &mut Recast { sink, base: None, recast: restyle })
        })
        .ok()
    }

    /// The change from `old`, in which the bud had another roll: its branch withers as the new one grows.
    pub(crate) fn regrowth(&self, old: &Self, bud: Bud, generation: u32) -> Option<Regrowth> {
        let [before, after] = [old, self].map(|growth| growth.strokes_of(bud, generation));
        let withers =
            |tag: Tag, ink: Ink| before.contains(&tag.id).then_some(([ink, ink.absent()], [false, true]));
        let grows = |tag: Tag, ink: Ink| {
            Some(if after.contains(&tag.id) {
                ([ink.absent(), ink], [true, false])
            } else {
                ([ink; 2], [false; 2])
            })
        };
        let mesh = self.build(generation, |sink| {
            old.trace(generation, &mut Recast { sink, base: None, recast: withers });
            self.trace(generation, &mut Recast { sink, base: None, recast: grows });
        });
        let [[from, _], [to, _]] =
            [old.frames(generation, generation)?, self.frames(generation, generation)?];
        Some(Regrowth { mesh: mesh.ok()?, frames: [from, to] })
    }
}

/// The index of the run that holds `index`.
fn owner(mut lengths: impl Iterator<Item = usize>, index: usize) -> Option<usize> {
    let mut end = 0;
    lengths.position(|length| {
        end += length;
        index < end
    })
}

/// Where some runs lie when all are laid end to end.
fn spread(mut lengths: impl Iterator<Item = usize>, runs: Range<usize>) -> Range<usize> {
    let start: usize = lengths.by_ref().take(runs.start).sum();
    start..start + lengths.take(runs.len()).sum::<usize>()
}

#[derive(Clone, Debug)]
pub(crate) struct Regrowth {
    mesh: Arc<Mesh>,
    frames: [Frame; 2],
}

impl Regrowth {
    /// Turns the picture of the new plant into that of the change, `weight` of the way through.
    pub(crate) fn show(&self, picture: &mut Picture, weight: f64, turn: glam::DMat3, view: View) {
        let between = self.frames[0].lerp(&self.frames[1], weight).project(turn, view, picture.size);
        for (content, _) in &mut picture.layers {
            if let Content::Strokes { projection, .. } = content {
                *projection = between;
            }
        }
        if let Some((top, _)) = picture.layers.last_mut() {
            *top = Content::Strokes { mesh: self.mesh.clone(), weight, projection: between };
        }
    }
}

/// Passes strokes on with new inks, or drops them. On the sides that `recast` marks, a stroke is folded
/// into the first point of the first such stroke.
struct Recast<'a, S, F, const N: usize> {
    sink: &'a mut S,
    base: Option<DVec3>,
    recast: F,
}

impl<S, F, const N: usize> Recast<'_, S, F, N> {
    fn sides(&mut self, points: &[[DVec3; 1]], folded: [bool; N]) -> Vec<[DVec3; N]> {
        points
            .iter()
            .map(|&[point]| folded.map(|folded| if folded { *self.base.get_or_insert(point) } else { point }))
            .collect()
    }
}

impl<const N: usize, S: Sink<N>, F: Fn(Tag, Ink) -> Option<([Ink; N], [bool; N])>> Sink<1>
    for Recast<'_, S, F, N>
{
    fn curve(&mut self, tag: Tag, points: &[[DVec3; 1]], [ink]: [Ink; 1]) {
        if let Some((ink, folded)) = (self.recast)(tag, ink) {
            let points = self.sides(points, folded);
            self.sink.curve(tag, &points, ink);
        }
    }

    fn polygon(&mut self, tag: Tag, corners: &[[DVec3; 1]], [ink]: [Ink; 1]) {
        if let Some((ink, folded)) = (self.recast)(tag, ink) {
            let corners = self.sides(corners, folded);
            self.sink.polygon(tag, &corners, ink);
        }
    }
}

//! Sets turtles going on a plant's words, and makes meshes of what they draw.

use std::sync::Arc;

use super::classic::Classic;
use super::family::Families;
use super::mesh::{Mesh, MeshBuilder};
use super::pieces::{self, Tracer};
use super::sink::Sink;
use super::{Growth, morph, trace};
use crate::alphabet::Action;
use crate::diagnostic::{Diagnostic, Result};
use crate::grammar::{Dice, Score};
use crate::limits::{DEFAULT_MAX_MODULES, too_many};
use crate::preset::System;
use crate::turtle::{Flat, Reach, Setting, Spatial, Turtle, least_segments};

impl Growth {
    fn score(&self, generation: u32) -> Score<'_> {
        self.stages[generation as usize].score(&self.system.grammar)
    }

    fn setting(&self, generation: u32) -> Setting<'_> {
        let System { motion, style, .. } = &*self.system;
        let (palette, dice) = (&self.palette, Dice::new(self.seed));
        let mut setting = Setting { motion, style, palette, dice, generation, reach: Reach::default() };
        if palette.needs_reach() {
            let measure =
                if self.system.is_spatial() { trace::reach::<Spatial> } else { trace::reach::<Flat> };
            setting.reach = *self.stages[generation as usize]
                .reach
                .get_or_init(|| measure(self.score(generation), setting));
        }
        setting
    }

    /// Runs the turtle over a generation that has been derived.
    pub(super) fn trace<S: Sink<1>>(&self, generation: u32, sink: &mut S) {
        let (score, setting) = (self.score(generation), self.setting(generation));
        if self.system.is_spatial() {
            Turtle::<Spatial>::new(setting).trace(score, sink);
        } else {
            Turtle::<Flat>::new(setting).trace(score, sink);
        }
    }

    /// Runs two turtles over the growth from `generation` to the next.
    pub(super) fn morph<S: Sink<2>>(&self, generation: u32, sink: &mut S) {
        let [parent, child] =
            [generation, generation + 1].map(|generation| &*self.stages[generation as usize]);
        let morph =
            if self.system.is_spatial() { morph::morph::<Spatial, S> } else { morph::morph::<Flat, S> };
        morph(
            Families::new(&self.system.grammar, parent, child),
            [generation, generation + 1].map(|it| self.setting(it)),
            sink,
        );
    }

    /// Of a mesh. A curve is many segments, so the limit on modules does not bound them.
    pub(super) fn max_segments(&self) -> u64 {
        self.max_modules.max(DEFAULT_MAX_MODULES)
    }

    /// `draw` fills the mesh, which belongs to `generation`.
    pub(super) fn build<const N: usize>(
        &self,
        generation: u32,
        draw: impl FnOnce(&mut MeshBuilder<N>),
    ) -> Result<Arc<Mesh>> {
        self.check_cancelled()?;
        let mut builder = MeshBuilder::new(self.system.is_spatial(), N * self.max_segments() as usize);
        draw(&mut builder);
        self.checked(builder.finish(), generation)
    }

    /// The mesh of a whole generation.
    pub(super) fn build_whole(&self, generation: u32) -> Result<Arc<Mesh>> {
        self.interpret(generation)?;
        // Counting is much quicker than drawing up to the limit.
        let segments =
            || self.drawn(generation).map(|module| least_segments(&module, &self.system.motion)).sum::<f64>();
        let is_curve = |action| matches!(action, Action::ArcLeft | Action::ArcRight | Action::Circle);
        let is_foreseeable =
            !self.system.grammar.uses(|it| matches!(it, Action::Cut | Action::AngleUp | Action::AngleDown));
        if self.system.grammar.uses(is_curve) && is_foreseeable && segments() > self.max_segments() as f64 {
            return Err(too_many("line segments", generation, self.max_segments()).into());
        }
        let is_line = |action| matches!(action, Action::Draw | Action::SecondDraw);
        if self.system.grammar.uses(|action| action.marks() && !is_line(action)) {
            return self.build(generation, |builder| self.trace(generation, builder));
        }
        self.check_cancelled()?;
        let is_spatial = self.system.is_spatial();
        let new_builder = || MeshBuilder::new(is_spatial, usize::MAX);
        let (score, setting) = (self.score(generation), self.setting(generation));
        let pieces = match Classic::new(&self.system.grammar, setting) {
            Some(classic) => pieces::trace(classic, score, new_builder),
            None if is_spatial => pieces::trace(Turtle::<Spatial>::new(setting), score, new_builder),
            None => pieces::trace(Turtle::<Flat>::new(setting), score, new_builder),
        };
        self.checked(
            pieces.into_iter().map(MeshBuilder::finish).fold(new_builder().finish(), Mesh::append),
            generation,
        )
    }

    fn checked(&self, mesh: Mesh, generation: u32) -> Result<Arc<Mesh>> {
        if mesh.size > mesh.sides * self.max_segments() as usize {
            Err(too_many("line segments", generation, self.max_segments()).into())
        } else if mesh.is_finite
            && (mesh.bounds.is_empty() || (mesh.bounds.high - mesh.bounds.low).is_finite())
        {
            Ok(Arc::new(mesh))
        } else {
            Err(Diagnostic::error(format!(
                "in generation {generation} the turtle goes further than a number can hold"
            ))
            .at(self.system.draft.span.clone())
            .help("look for a step, or a factor of it, that is too large")
            .in_generation(generation)
            .into())
        }
    }
}

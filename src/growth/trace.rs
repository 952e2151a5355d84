//! The strokes of one whole generation.

use rayon::prelude::*;

use super::polygons::{Polygons, Source};
use super::sink::{Sink, Tag};
use crate::grammar::Modules;
use crate::turtle::{Event, Pose, Reach, Setting, Turtle};

/// A long word is cut into up to this many pieces, none of them shorter than `SHORTEST_PIECE`.
const PIECES: usize = 16;
const SHORTEST_PIECE: usize = 1 << 16;

pub(super) fn trace<P: Pose, S: Sink<1>>(modules: Modules<'_>, setting: Setting<'_>, sink: &mut S) {
    trace_from(Turtle::<P>::new(setting), modules, sink);
}

/// Traces a word with no polygons on all cores, into a sink for each piece. A scout goes ahead to find
/// the turtle that each piece starts with. The pieces depend on the word alone, and the scout does the
/// same arithmetic as the turtle, so the result does not depend on the number of threads.
pub(super) fn trace_in_pieces<P: Pose, S: Sink<1> + Send>(
    mut modules: Modules<'_>,
    setting: Setting<'_>,
    new_sink: &(dyn Fn() -> S + Sync),
) -> Vec<S> {
    let (mut scout, length) =
        (Turtle::<P>::new(setting), modules.kinds.len().div_ceil(PIECES).max(SHORTEST_PIECE));
    let pieces = std::iter::from_fn(|| {
        // A turtle that is very deep in brackets would be costly to copy.
        let count = modules.kinds.len().min(if scout.depth() > SHORTEST_PIECE { usize::MAX } else { length });
        let (turtle, piece) = (scout.clone(), modules.split_off(count));
        if !modules.kinds.is_empty() {
            scout.pass_over(piece.clone());
        }
        (count > 0).then_some((turtle, piece))
    });
    let trace = |(index, (turtle, piece))| {
        let mut sink = new_sink();
        trace_from(turtle, piece, &mut sink);
        (index, sink)
    };
    let mut sinks: Vec<(usize, S)> = pieces.enumerate().par_bridge().map(trace).collect();
    sinks.sort_unstable_by_key(|(index, _)| *index);
    sinks.into_iter().map(|(_, sink)| sink).collect()
}

fn trace_from<P: Pose>(mut turtle: Turtle<'_, P>, modules: Modules<'_>, sink: &mut impl Sink<1>) {
    let mut polygons = Polygons::new();
    for module in modules {
        let from = [turtle.position()];
        let event = turtle.act(&module);
        let (tag, to) = (|| Tag::of(&module), [turtle.position()]);
        match event {
            Event::Line => sink.line(tag(), [from, to], [turtle.ink(&module)]),
            Event::Curve if sink.is_full() => return,
            Event::Curve => sink.curve(tag(), turtle.curve.as_chunks().0, [turtle.ink(&module)]),
            Event::Open => polygons.open(tag(), to, [turtle.ink(&module)], [true]),
            Event::Corner => polygons.corner(to, [Some(Source::Dot)]),
            Event::Close => polygons.close(0, sink),
            Event::Nothing | Event::Move | Event::Save | Event::Restore => {}
        }
        if matches!(event, Event::Line | Event::Move | Event::Curve) && polygons.any_open() {
            let points = if event == Event::Curve { turtle.curve.as_chunks().0 } else { &[from, to][..] };
            points.iter().for_each(|&at| polygons.corner(at, [Some(Source::of_move(module.kind.symbol))]));
        }
    }
    polygons.finish(sink);
}

pub(super) fn reach<P: Pose>(modules: Modules<'_>, setting: Setting<'_>) -> Reach {
    let (mut turtle, mut reach) = (Turtle::<P>::new(setting), Reach::default());
    for module in modules {
        if matches!(turtle.act(&module), Event::Line | Event::Curve | Event::Open) {
            turtle.measure(&mut reach);
        }
    }
    reach
}

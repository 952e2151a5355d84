//! The strokes of one whole generation.

use super::polygons::{Polygons, Source};
use super::sink::{Sink, Tag};
use crate::grammar::Modules;
use crate::turtle::{Event, Pose, Reach, Setting, Turtle};

pub(super) fn trace<P: Pose, S: Sink<1>>(modules: Modules<'_>, setting: Setting<'_>, sink: &mut S) {
    let (mut turtle, mut polygons) = (Turtle::<P>::new(setting), Polygons::new());
    for module in modules {
        let from = [turtle.position()];
        let event = turtle.act(&module);
        let (tag, to) = (|| Tag::of(&module), [turtle.position()]);
        match event {
            Event::Line => sink.line(tag(), [from, to], [turtle.ink(&module)]),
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

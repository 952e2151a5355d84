//! The strokes of one whole generation.

use super::pieces::Tracer;
use super::polygons::{Polygons, Source};
use super::sink::{Sink, Tag};
use crate::grammar::Score;
use crate::turtle::{Event, Pose, Reach, Setting, Turtle};

impl<P: Pose> Tracer for Turtle<'_, P> {
    fn trace(&mut self, score: Score<'_>, sink: &mut impl Sink<1>) {
        let (mut polygons, keeps_course, mut last) = (Polygons::new(), self.keeps_course(), None);
        score.play(
            #[inline(always)]
            |module| {
                let from = [self.position()];
                let event = self.act(module);
                let (tag, to) = (|| Tag::of(module), [self.position()]);
                let is_repeat = last.replace(module.index) == Some(module.index) && module.kind.arity == 0;
                match event {
                    Event::Line if is_repeat && keeps_course && sink.extend(to) => {}
                    Event::Line => sink.line(tag(), [from, to], [self.ink(module)]),
                    Event::Curve if sink.is_full() => return false,
                    Event::Curve => sink.curve(tag(), self.curve.as_chunks().0, [self.ink(module)]),
                    Event::Open => polygons.open(tag(), to, [self.ink(module)], [true]),
                    Event::Corner => polygons.corner(to, [Some(Source::Dot)]),
                    Event::Close => polygons.close(0, sink),
                    Event::Nothing | Event::Move | Event::Save | Event::Restore => {}
                }
                if matches!(event, Event::Line | Event::Move | Event::Curve) && polygons.any_open() {
                    let points =
                        if event == Event::Curve { self.curve.as_chunks().0 } else { &[from, to][..] };
                    points
                        .iter()
                        .for_each(|&at| polygons.corner(at, [Some(Source::of_move(module.kind.symbol))]));
                }
                true
            },
        );
        polygons.finish(sink);
    }

    fn depth(&self) -> usize {
        Turtle::depth(self)
    }

    fn close_branch(&mut self) {
        Turtle::close_branch(self);
    }
}

pub(super) fn reach<P: Pose>(score: Score<'_>, setting: Setting<'_>) -> Reach {
    let (mut turtle, mut reach) = (Turtle::<P>::new(setting), Reach::default());
    score.play(
        #[inline(always)]
        |module| {
            if matches!(turtle.act(module), Event::Line | Event::Curve | Event::Open) {
                turtle.measure(&mut reach);
            }
            true
        },
    );
    reach
}

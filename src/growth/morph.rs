//! Gives every stroke of a generation the place that it comes from in the generation before.
//!
//! Two turtles walk the two words in step, one family at a time, so a frame needs no turtle: it only
//! interpolates points. Within a family:
//!
//! - A lone line is shared out, in order and by length, among its successor's lines outside brackets.
//! - Otherwise strokes pair up by identity, so an heir starts as its parent's shape.
//! - Any other stroke starts, or ends, as a point at the spot where it is attached.
//!
//! Strokes that are joined on both sides therefore stay joined throughout.

use std::collections::HashMap;
use std::ops::Range;

use glam::DVec3;

use super::family::Families;
use super::polygons::{Polygons, Source};
use super::sink::{Sink, Tag};
use crate::grammar::{Id, Module};
use crate::turtle::{Event, Ink, Pose, Setting, Turtle};

const BEFORE: usize = 0;
const AFTER: usize = 1;

/// Something that a module did, on one side.
#[derive(Clone, Debug)]
struct Deed {
    event: Event,
    tag: Tag,
    ink: Ink,
    from: DVec3,
    to: DVec3,
    /// Those of a curve, in the family's list.
    points: Range<u32>,
    /// Whether it is inside brackets that the family opened.
    is_aside: bool,
}

impl Deed {
    fn is_stroke(&self) -> bool {
        matches!(self.event, Event::Line | Event::Curve)
    }

    fn is_bracket(&self) -> bool {
        matches!(self.event, Event::Save | Event::Restore)
    }

    fn has_id(&self) -> bool {
        self.is_stroke() || self.event == Event::Open
    }

    /// A piece of a line, or a point.
    fn part(&self, from: DVec3, to: DVec3) -> Self {
        Self { from, to, points: 0..0, ..self.clone() }
    }
}

pub(super) fn morph<P: Pose, S: Sink<2>>(
    mut families: Families<'_>,
    settings: [Setting<'_>; 2],
    sink: &mut S,
) {
    let mut turtles = settings.map(Turtle::<P>::new);
    let mut out = Output { sink, polygons: Polygons::new(), points: Vec::new(), zipped: Vec::new() };
    let (mut deeds, mut stacks) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
    while let Some(counts) = families.next().filter(|_| !out.sink.is_full()) {
        let starts = turtles.each_ref().map(Turtle::position);
        for side in [BEFORE, AFTER] {
            let mut depth = 0;
            deeds[side].clear();
            for module in families.side(side).take(counts[side]) {
                act(&mut turtles[side], &module, &mut depth, &mut deeds[side], &mut out.points);
            }
        }
        if !deeds.iter().flatten().all(Deed::is_bracket) {
            if !out.share(&deeds, starts) {
                out.pair_up(&deeds, Cursors { at: starts, stacks: &mut stacks });
            }
            out.points.clear();
        }
    }
    out.polygons.finish(out.sink);
}

#[inline(always)]
fn act<P: Pose>(
    turtle: &mut Turtle<'_, P>,
    module: &Module<'_>,
    depth: &mut u32,
    deeds: &mut Vec<Deed>,
    points: &mut Vec<DVec3>,
) {
    let (from, start) = (turtle.position(), points.len() as u32);
    let event = turtle.act(module);
    match event {
        Event::Nothing => return,
        Event::Save => *depth += 1,
        Event::Restore => *depth = depth.saturating_sub(1),
        Event::Curve => points.extend(&turtle.curve),
        _ => {}
    }
    let (tag, ink, to) = (Tag::of(module), turtle.ink(module), turtle.position());
    deeds.push(Deed { event, tag, ink, from, to, points: start..points.len() as u32, is_aside: *depth > 0 });
}

/// For each side, the spot at which a stroke that only the other side has is attached.
struct Cursors<'a> {
    at: [DVec3; 2],
    /// For each side's open brackets, the other side's spot.
    stacks: &'a mut [Vec<DVec3>; 2],
}

struct Output<'a, S> {
    sink: &'a mut S,
    polygons: Polygons<2>,
    /// Of this family's curves.
    points: Vec<DVec3>,
    zipped: Vec<[DVec3; 2]>,
}

impl<S: Sink<2>> Output<'_, S> {
    /// Shares out a lone line or move, if the family has one and something to share it among.
    fn share(&mut self, [before, after]: &[Vec<Deed>; 2], starts: [DVec3; 2]) -> bool {
        let [parent @ Deed { event: Event::Line | Event::Move, .. }] = &before[..] else { return false };
        let among = |event| after.iter().any(|deed| deed.event == event && !deed.is_aside).then_some(event);
        let curves = || among(Event::Curve).filter(|_| parent.event == Event::Line);
        let Some(event) = among(parent.event).or_else(curves) else { return false };
        let shares = |deed: &&Deed| deed.event == event && !deed.is_aside;
        let length = |deed: &Deed| deed.from.distance(deed.to);
        let (mut left, mut remaining) =
            (after.iter().filter(shares).count(), after.iter().filter(shares).map(length).sum::<f64>());
        let mut spot = starts[BEFORE];
        for deed in after {
            if shares(&deed) {
                let share = length(deed) / remaining;
                let share = if (0.0..=1.0).contains(&share) { share } else { 1.0 / left as f64 };
                let end = if left == 1 { parent.to } else { spot + (parent.to - spot) * share };
                self.emit([&parent.part(spot, end), deed], [true; 2]);
                (spot, left, remaining) = (end, left - 1, remaining - length(deed));
            } else {
                self.emit_alone(deed, AFTER, spot);
            }
        }
        true
    }

    fn pair_up(&mut self, [before, after]: &[Vec<Deed>; 2], mut cursors: Cursors<'_>) {
        cursors.stacks.iter_mut().for_each(Vec::clear);
        let (mut next, mut by_id) = (0, None);
        for deed in after {
            match partner(before, next, deed, &mut by_id) {
                Some(index) => {
                    before[next..index].iter().for_each(|deed| self.pass(deed, BEFORE, &mut cursors));
                    self.emit([&before[index], deed], [true; 2]);
                    (cursors.at, next) = ([before[index].to, deed.to], index + 1);
                }
                None => self.pass(deed, AFTER, &mut cursors),
            }
        }
        before[next..].iter().for_each(|deed| self.pass(deed, BEFORE, &mut cursors));
    }

    /// Deals with a deed that has no partner.
    #[inline]
    fn pass(&mut self, deed: &Deed, side: usize, cursors: &mut Cursors<'_>) {
        let other = 1 - side;
        match deed.event {
            Event::Save => cursors.stacks[side].push(cursors.at[other]),
            Event::Restore => cursors.at[other] = cursors.stacks[side].pop().unwrap_or(cursors.at[other]),
            _ => self.emit_alone(deed, side, cursors.at[other]),
        }
        if !deed.is_aside {
            cursors.at[side] = deed.to;
        }
    }

    #[inline]
    fn emit_alone(&mut self, deed: &Deed, side: usize, spot: DVec3) {
        if !deed.is_bracket() {
            let point = Deed {
                ink: if deed.is_stroke() { deed.ink.absent() } else { deed.ink },
                ..deed.part(spot, spot)
            };
            self.emit(
                if side == BEFORE { [deed, &point] } else { [&point, deed] },
                [side == BEFORE, side == AFTER],
            );
        }
    }

    /// `real` says which sides have the deed; on another it is a point.
    #[inline]
    fn emit(&mut self, deeds: [&Deed; 2], real: [bool; 2]) {
        let (tag, ink) = (deeds[AFTER].tag, deeds.map(|deed| deed.ink));
        let ends = [deeds.map(|deed| deed.from), deeds.map(|deed| deed.to)];
        let is_curve = deeds.iter().any(|deed| !deed.points.is_empty());
        let sources = |source: fn(char) -> Source| {
            [BEFORE, AFTER].map(|side| real[side].then(|| source(deeds[side].tag.symbol)))
        };
        match deeds[AFTER].event {
            _ if is_curve => {
                self.zip(deeds);
                self.sink.curve(tag, &self.zipped, ink);
            }
            Event::Line => self.sink.line(tag, ends, ink),
            Event::Open => return self.polygons.open(tag, ends[1], ink, real),
            Event::Corner => return self.polygons.corner(ends[1], sources(|_| Source::Dot)),
            Event::Close => {
                return (0..2)
                    .filter(|&side| real[side])
                    .for_each(|side| self.polygons.close(side, self.sink));
            }
            _ => {}
        }
        if self.polygons.any_open() {
            let points = if is_curve { &self.zipped[..] } else { &ends };
            points.iter().for_each(|&at| self.polygons.corner(at, sources(Source::of_move)));
        }
    }

    /// Puts a point wherever either side has one, so that each keeps its exact shape.
    fn zip(&mut self, deeds: [&Deed; 2]) {
        let ends = deeds.map(|deed| [deed.from, deed.to]);
        let sides = [BEFORE, AFTER].map(|side| match deeds[side].points.clone() {
            range if range.is_empty() => &ends[side][..],
            range => &self.points[range.start as usize..range.end as usize],
        });
        // Places along the stroke are counted in steps that both sides' pieces are whole numbers of.
        let strides = [sides[AFTER].len() - 1, sides[BEFORE].len() - 1];
        let mut place = 0;
        self.zipped.clear();
        while place <= strides[0] * strides[1] {
            self.zipped.push([BEFORE, AFTER].map(|side| {
                match (place / strides[side], place % strides[side]) {
                    (index, 0) => sides[side][index],
                    (index, rest) => {
                        sides[side][index].lerp(sides[side][index + 1], rest as f64 / strides[side] as f64)
                    }
                }
            }));
            place += (strides[0] - place % strides[0]).min(strides[1] - place % strides[1]);
        }
    }
}

/// The index of the deed from `next` on that became this one. Moves and corners have no identity, so
/// they pair with the next of their kind, if no stroke is in between.
#[inline]
fn partner(
    before: &[Deed],
    next: usize,
    deed: &Deed,
    by_id: &mut Option<HashMap<Id, usize>>,
) -> Option<usize> {
    const NEAR: usize = 16;
    let mut near = (next..before.len()).take(NEAR);
    if deed.is_bracket() {
        None
    } else if !deed.has_id() {
        near.take_while(|&index| !before[index].has_id()).find(|&index| before[index].event == deed.event)
    } else {
        let with_ids = || {
            before.iter().zip(0..).filter(|(deed, _)| deed.has_id()).map(|(deed, index)| (deed.tag.id, index))
        };
        let mut far = || by_id.get_or_insert_with(|| with_ids().collect()).get(&deed.tag.id).copied();
        let found = near.find(|&index| before[index].has_id() && before[index].tag.id == deed.tag.id);
        let found = if found.is_none() && next + NEAR < before.len() { far() } else { found };
        found.filter(|&index| index >= next && before[index].is_stroke() == deed.is_stroke())
    }
}

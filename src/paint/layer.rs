//! One layer of a picture, sorted into the bands of rows that it touches.
//!
//! Where the order of strokes needs no thought, that is done by whole blocks, which go from the mesh to
//! pixels with no list in between. Otherwise it is done by [`Marks`], a stretch of the mesh to a core.

use fearless_simd::Simd;
use rayon::prelude::*;

use super::band::Band;
use super::bins::Bins;
use super::marks::{Mark, Marks, is_on_screen};
use super::project::{Along, Projected};
use crate::base::color::Rgba;
use crate::base::view::Size;
use crate::growth::Content;
use crate::mesh::{Block, Stretch};
use crate::system::Blend;

/// A part of a layer.
enum Sheet<'a> {
    Blocks(Projected<'a>),
    Marks(Marks),
}

pub(super) struct Layer<'a> {
    /// In the order they are drawn.
    sheets: Vec<(Sheet<'a>, Bins)>,
    /// That of everything, if only coverage need be kept.
    color: Option<Rgba>,
    opacity: f32,
    /// Whether the marks of all its sheets are painted from back to front.
    has_depth: bool,
    is_solid: bool,
}

impl<'a> Layer<'a> {
    /// `size` is `factor` times that of the picture.
    pub(super) fn of((content, opacity): &'a (Content, f32), size: Size, factor: u32) -> Self {
        let Content::Strokes {
            mesh,
            weight,
            projection,
            tint,
        } = content
        else {
            return Self::of_marks(Marks::of(content, size), *opacity, size);
        };
        let projected = Projected {
            mesh,
            weight: *weight,
            projection: projection.scaled(factor.into()),
            tint: *tint,
        };

        let is_solid = projection.depth.is_solid();
        let is_unordered =
            mesh.polygons.is_empty() && (!projected.has_depth() || projected.color().is_some());
        let by_blocks = !is_solid && (is_unordered || has_lines_together(projected));
        let tolerance = projected.tolerance(*opacity);
        let sheets = if by_blocks {
            sheets_around_blocks(projected, size)
        } else {
            sheets_of(projected, mesh.stretches(), size, tolerance)
        };
        Self {
            sheets,
            color: projected.color().filter(|_| by_blocks && is_unordered),
            opacity: *opacity,
            has_depth: !by_blocks && projected.has_depth(),
            is_solid,
        }
    }

    pub(super) fn of_marks(marks: Marks, opacity: f32, size: Size) -> Self {
        Self {
            sheets: vec![binned(marks, size)],
            color: None,
            opacity,
            has_depth: false,
            is_solid: false,
        }
    }

    /// Lays it over what the band holds. `number` is the band's.
    #[inline(always)]
    pub(super) fn paint<S: Simd>(&self, simd: S, band: &mut Band, number: usize, blend: Blend) {
        let items = self.items(number);
        if items.is_empty() {
            return;
        }
        if self.is_solid {
            band.clear_depth();
        }
        let mut room = [Along::NEW; 2];
        for (place, &Item { sheet, index, .. }) in items.iter().enumerate() {
            match &self.sheets[sheet as usize].0 {
                Sheet::Marks(marks) => paint_mark(simd, band, marks, index),
                Sheet::Blocks(projected) => {
                    let blocks = &projected.mesh.blocks;
                    let block = &blocks[index as usize];
                    // A large mesh outgrows the cache, and waiting for it took longer than painting it.
                    if let Some(next) = items.get(place + 1).filter(|it| it.sheet == sheet) {
                        blocks[next.index as usize].prefetch();
                    }
                    if self.color.is_some() {
                        band.block::<S, false>(simd, *projected, block, &mut room);
                    } else {
                        band.block::<S, true>(simd, *projected, block, &mut room);
                    }
                }
            }
        }
        band.blend(simd, self.opacity, self.color, blend);
    }

    /// All that may touch a band, in the order it is painted.
    fn items(&self, band: usize) -> Vec<Item> {
        let count = self.sheets.iter().map(|(_, bins)| bins.of(band).len());
        let mut items = Vec::with_capacity(count.sum());
        for (sheet, (content, bins)) in (0..).zip(&self.sheets) {
            items.extend(bins.of(band).iter().map(|&index| {
                let rank = match content {
                    Sheet::Marks(marks) if self.has_depth => marks.rank(index),
                    _ => 0,
                };
                Item { rank, sheet, index }
            }));
        }
        if self.has_depth {
            items.sort_by_key(|item| item.rank);
        }
        items
    }
}

/// A block or a mark.
#[derive(Clone, Copy)]
struct Item {
    rank: i32,
    sheet: u32,
    index: u32,
}

/// Whether it is flat, with each polygon either behind all its lines or in front of them, as foliage is.
fn has_lines_together(projected: Projected<'_>) -> bool {
    let mesh = projected.mesh;
    let mut afters = mesh.polygons.iter().map(|polygon| polygon.after);
    !projected.has_depth() && afters.all(|after| after == 0 || after == mesh.segments())
}

fn sheets_of(
    projected: Projected<'_>,
    parts: Vec<Stretch>,
    size: Size,
    tolerance: f32,
) -> Vec<(Sheet<'_>, Bins)> {
    let sheet = |part| binned(Marks::of_stretch(projected, part, size, tolerance), size);
    parts.into_par_iter().map(sheet).collect()
}

/// The polygons behind, all the blocks, and the polygons in front.
fn sheets_around_blocks(projected: Projected<'_>, size: Size) -> Vec<(Sheet<'_>, Bins)> {
    let mesh = projected.mesh;
    let behind = mesh.polygons.partition_point(|polygon| polygon.after == 0);
    let mut parts = Vec::new();
    for Stretch { polygons, .. } in mesh.stretches() {
        let cut = behind.clamp(polygons.start, polygons.end);
        let halves = [polygons.start..cut, cut..polygons.end].into_iter();
        parts.extend(halves.filter(|it| !it.is_empty()).map(|polygons| Stretch {
            segments: 0..0,
            polygons,
        }));
    }
    let place = parts.partition_point(|part| part.polygons.start < behind);

    let reach = |block: &Block| {
        let reach = projected.reach(block);
        is_on_screen(reach, size).then_some([reach.low.y as f32, reach.high.y as f32])
    };
    let bins = Bins::new(mesh.blocks.iter().map(reach), size);
    let mut sheets = sheets_of(projected, parts, size, 0.0);
    sheets.insert(place, (Sheet::Blocks(projected), bins));
    sheets
}

fn binned<'a>(marks: Marks, size: Size) -> (Sheet<'a>, Bins) {
    let bins = Bins::new(marks.iter().map(|mark| Some(marks.reach(mark))), size);
    (Sheet::Marks(marks), bins)
}

#[inline(always)]
fn paint_mark<S: Simd>(simd: S, band: &mut Band, marks: &Marks, index: u32) {
    match (marks.get(index), marks.slope(index)) {
        (Mark::Line(line), None) => band.line::<S, true>(simd, *line),
        (Mark::Line(line), Some(slope)) => band.solid_line(simd, *line, slope, marks.shading),
        (Mark::Fill(range, color), None) => band.fill(simd, marks.corners(range), *color),
        (Mark::Fill(range, color), Some(slope)) => {
            band.solid_fill(simd, marks.corners(range), *color, slope)
        }
    }
}

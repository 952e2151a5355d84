//! Turns a drawing into paths for a laser or a pen, at true size and with no line drawn twice.
//!
//! The [`Artwork`] is fitted to the page and its colours are reduced to [`pens`]. Repeats are removed
//! in [`overlap`]. Each pen's lines become a [`graph`], which is covered with the fewest [`trails`],
//! and those are put in [`order`]. Cuts ([`outline`], [`border`]) come last. From the fitting on,
//! everything is in millimetres with y up, and the same input always gives the same bytes.

mod artwork;
mod border;
mod dxf;
mod graph;
mod kdtree;
mod line;
mod matching;
mod options;
mod order;
mod outline;
mod overlap;
mod path;
mod pdf;
mod pens;
mod quadtree;
mod simplify;
mod svg;
#[cfg(test)]
mod tests;
mod tolerance;
mod tour;
mod trails;

use std::io::{self, BufWriter, Write};

use glam::DVec2;

use crate::named::named;
use crate::words::{Decimal, counted};
pub(crate) use artwork::{Artwork, bounds};
use graph::Graph;
use line::Line;
pub(crate) use options::PlotOptions;
use path::{Path, Totals};
use pens::{CUT_COLOR, Pens, Rgb};
use tolerance::Tolerance;

/// Three thousandths of an inch, rounded down.
const HAIRLINE: f64 = 0.076;

named! {
    pub(crate) enum PlotFormat {
        Svg = "svg",
        Pdf = "pdf",
        Dxf = "dxf",
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum PlotError {
    #[error("there is nothing to plot: this generation draws no lines")]
    Empty,
    #[error("a margin of {} mm leaves no room on a page of {}", Decimal(*.margin, 2), dimensions(*.page))]
    MarginTooWide { margin: f64, page: DVec2 },
    #[error(
        "an outline of {} mm leaves no room for the drawing in the {} available",
        Decimal(*.outline, 2),
        dimensions(*.room)
    )]
    OutlineTooWide { outline: f64, room: DVec2 },
    #[error("the outline is too intricate to trace; raise --outline or --tolerance")]
    OutlineTooIntricate,
}

/// What one pen draws, or what the laser cuts.
#[derive(Debug)]
struct Layer {
    color: Rgb,
    width: f64,
    is_cut: bool,
    paths: Vec<Path>,
}

impl Layer {
    fn hex(&self) -> String {
        let [red, green, blue] = self.color;
        format!("{red:02x}{green:02x}{blue:02x}")
    }

    fn name(&self) -> String {
        if self.is_cut { "cut".into() } else { format!("pen-{}", self.hex()) }
    }
}

/// A drawing ready for the machine.
#[derive(Debug)]
pub(crate) struct Plot {
    page: DVec2,
    tolerance: Tolerance,
    /// In plotting order. None is empty.
    layers: Vec<Layer>,
    before: Totals,
    warnings: Vec<String>,
}

impl Plot {
    pub(crate) fn new(artwork: &Artwork, options: &PlotOptions) -> Result<Self, PlotError> {
        let (page, tolerance) = (options.page, Tolerance(options.tolerance));
        let room = room(options)?;
        if artwork.is_empty() {
            return Err(PlotError::Empty);
        }
        let fitted = artwork.fitted(page / 2.0, room);
        let pens = Pens::choose(&fitted, options.pens, options.border || options.outline.is_some());
        let lines = fitted.lines(|color| pens.of(color), tolerance.noise());
        let mut plot =
            Self { page, tolerance, layers: Vec::new(), before: fitted.totals(), warnings: Vec::new() };
        drop(fitted);
        if artwork.skipped > 0 {
            let count = counted(artwork.skipped, "line");
            plot.warnings.push(format!("left out {count} with coordinates that are not finite"));
        }

        let mut lines = overlap::remove(lines, page, tolerance);
        lines.sort_by_key(|line| line.pen);
        for lines in lines.chunk_by(|a, b| a.pen == b.pen) {
            plot.draw(lines, pens.colors[usize::from(lines[0].pen)], options.pen_width.unwrap_or(HAIRLINE));
        }
        plot.cut(&lines, options)?;
        Ok(plot)
    }

    /// `recipe` is a ready `<metadata>` element, which only SVG carries.
    pub(crate) fn write(
        &self,
        format: PlotFormat,
        title: &str,
        recipe: Option<&str>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        match format {
            PlotFormat::Svg => svg::write(self, title, recipe, &mut out)?,
            PlotFormat::Pdf => pdf::write(self, title, &mut out)?,
            PlotFormat::Dxf => dxf::write(self, title, &mut out)?,
        }
        out.flush()
    }

    /// A few lines on the size of the plot and on what it saves, with no final newline.
    pub(crate) fn summary(&self) -> String {
        let (low, high) = bounds(self.paths(false).flatten().copied());
        let row = |name: &str, totals: Totals, ink: &str| {
            let (paths, length, travel) =
                (counted(totals.paths, "path"), far(totals.ink), far(totals.travel));
            format!("\n{name:<7} {paths}, {length} of {ink}, {travel} of travel")
        };
        let mut text = format!(
            "size:   {} on a page of {}, {}, tolerance {} mm",
            dimensions(high - low),
            dimensions(self.page),
            counted(self.layers.iter().filter(|layer| !layer.is_cut).count(), "pen"),
            Decimal(self.tolerance.0, 4),
        );
        text += &row("before:", self.before, "ink");
        text += &row("after:", Totals::of(self.paths(false)), "ink");
        if self.paths(true).next().is_some() {
            text += &row("cut:", Totals::of(self.paths(true)), "cutting");
        }
        text
    }

    pub(crate) fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The paths that are cut, or else those that are drawn.
    fn paths(&self, cut: bool) -> impl Iterator<Item = &[DVec2]> {
        let layers = self.layers.iter().filter(move |layer| layer.is_cut == cut);
        layers.flat_map(|layer| &layer.paths).map(Vec::as_slice)
    }

    /// Where the layers so far leave the pen. It starts at the top left of the page.
    fn pen(&self) -> DVec2 {
        let last = self.layers.last().and_then(|layer| layer.paths.last());
        last.map_or(self.page.with_x(0.0), |path| path::ends(path)[1])
    }

    fn draw(&mut self, lines: &[Line], color: Rgb, width: f64) {
        let trails = trails::find(Graph::new(lines, self.page, self.tolerance.noise()), self.tolerance);
        let mut paths = order::arrange(trails, self.pen(), self.tolerance.gap());
        paths.iter_mut().for_each(|path| simplify::simplify(path, self.tolerance.simplify()));
        self.layers.push(Layer { color, width, is_cut: false, paths: path::split_long(paths) });
    }

    /// A piece may shift once it is free, so each contour is cut before any around it.
    fn cut(&mut self, lines: &[Line], options: &PlotOptions) -> Result<(), PlotError> {
        let mut paths: Vec<Path> = Vec::new();
        if let Some(distance) = options.outline {
            let levels = outline::trace(lines, distance, self.page, self.tolerance)?;
            if let pieces @ 2.. = levels.iter().step_by(2).map(Vec::len).sum::<usize>() {
                self.warnings
                    .push(format!("the outline falls into {pieces} pieces; a wider --outline joins them"));
            }
            for level in levels.into_iter().rev() {
                let pen = paths.last().map_or(self.pen(), |path| path[0]);
                paths.extend(order::arrange_contours(level, pen));
            }
        }
        if options.border {
            paths.push(border::path(self.page / 2.0, self.page - 2.0 * options.margin, self.tolerance));
        }
        if !paths.is_empty() {
            let width = options.pen_width.map_or(HAIRLINE, |width| width.min(HAIRLINE));
            self.layers.push(Layer { color: CUT_COLOR, width, is_cut: true, paths: path::split_long(paths) });
        }
        Ok(())
    }
}

/// The space left for the drawing once the cuts, too, are inside the margin.
fn room(options: &PlotOptions) -> Result<DVec2, PlotError> {
    let &PlotOptions { page, margin, .. } = options;
    let mut room = page - 2.0 * margin;
    if room.min_element() <= 0.0 {
        return Err(PlotError::MarginTooWide { margin, page });
    }
    if options.border {
        room -= 2.0 * border::radius(room);
    }
    let outline = options.outline.unwrap_or(0.0);
    if room.min_element() <= 2.0 * outline {
        return Err(PlotError::OutlineTooWide { outline, room });
    }
    Ok(room - 2.0 * outline)
}

fn dimensions(size: DVec2) -> String {
    format!("{} x {} mm", Decimal(size.x, 1), Decimal(size.y, 1))
}

fn far(mm: f64) -> String {
    if mm < 1000.0 { format!("{} mm", Decimal(mm, 1)) } else { format!("{:.2} m", mm / 1000.0) }
}

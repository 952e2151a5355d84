//! Writes stills, recordings, sheets and plots, each with the recipe that makes it again.

mod apng;
mod atomic;
mod gif;
mod json;
mod mp4;
mod png;
mod quantize;
pub(crate) mod record;
mod schedule;
mod sheet;
mod svg;

use std::path::Path;

pub(crate) use atomic::{Target, abandon_and_exit};
use glam::DVec3;
#[cfg(feature = "window")]
pub(crate) use schedule::Easing;
pub(crate) use schedule::{Schedule, Timing};
pub(crate) use sheet::Sheet;

use self::png::Png;
use crate::diagnostic::{Error, Result};
use crate::growth::{Growth, Picture};
use crate::named::named;
use crate::plot::{Artwork, Plot, PlotFormat, PlotOptions};
use crate::preset::{Draft, Shot, embedded, has_extension, to_recipe};
use crate::view::{Size, View};
use crate::words::Decimal;

/// Where captures go unless they are given a name.
pub(crate) const FOLDER: &str = "captures";

named! {
    pub(crate) enum Still {
        Png = "png",
        Svg = "svg",
        Json = "json",
    }
}

/// One moment of one plant, seen one way.
#[derive(Clone, Debug)]
pub(crate) struct Capture {
    pub(crate) growth: Growth,
    pub(crate) time: f64,
    pub(crate) view: View,
    pub(crate) size: Size,
}

impl Capture {
    pub(crate) fn picture(&mut self) -> Result<Picture> {
        self.growth.develop(self.time, self.view, self.size)
    }

    /// A new name made of the system, the generation and the seed. `kind` ends it, if it is not empty.
    pub(crate) fn fresh_target(&self, folder: &Path, kind: &str, extension: &str) -> Target {
        let name: String = self.growth.system.name().chars().take(48).collect();
        Target::fresh(
            folder,
            &format!("{name}-g{}-s{}-{kind}", Decimal(self.time, 2), self.growth.seed),
            extension,
        )
    }

    pub(crate) fn recipe(&self) -> Option<String> {
        self.recipe_at(self.time)
    }

    fn recipe_at(&self, time: f64) -> Option<String> {
        let shot = Shot { generation: Some(time), size: Some(self.size), view: self.view, seeds: None };
        to_recipe(&[self.growth.draft()], &shot)
    }

    pub(crate) fn write_still(&mut self, format: Still, target: &Target) -> Result<()> {
        target.check()?;
        let (name, seed, recipe) = (self.growth.system.name().to_owned(), self.growth.seed, self.recipe());
        if format == Still::Json {
            let layers = self.growth.pending_layers(self.time)?;
            return target.write(|out| json::write(&name, self.time, seed, &layers, out));
        }
        let picture = self.picture()?;
        target.write(|out| match format {
            Still::Svg => svg::write(&picture, &name, recipe.as_deref(), out),
            _ => Png::of(&picture, recipe.as_deref(), false).write_picture(&picture, out),
        })
    }

    /// Plots the newest layer as the camera sees it. Zoom and pan have no say: the page is filled.
    pub(crate) fn write_plot(
        &mut self,
        format: PlotFormat,
        options: &PlotOptions,
        target: &Target,
    ) -> Result<Plot> {
        target.check()?;
        let (turn, mut artwork, mut points) =
            (self.growth.turn(self.time, self.view), Artwork::default(), Vec::new());
        self.growth.newest_layer(self.time)?.for_each(|stroke| {
            let closing = stroke.points.first().filter(|_| stroke.filled);
            points.clear();
            points.extend(
                stroke.points.iter().chain(closing).map(|&point| (turn * DVec3::from(point)).truncate()),
            );
            points.dedup();
            // What the picture does not show is not plotted.
            if let [red, green, blue, 1..=255] = stroke.color
                && (stroke.filled || stroke.width > 0.0)
            {
                artwork.add(&points, [red, green, blue]);
            }
        });
        let plot = Plot::new(&artwork, options).map_err(|error| Error::new(error.to_string()))?;
        let recipe = self.recipe().map(|recipe| embedded::svg_element(&recipe));
        target.write(|out| plot.write(format, self.growth.system.name(), recipe.as_deref(), out))?;
        Ok(plot)
    }
}

impl Growth {
    /// Its system, with its seed.
    pub(crate) fn draft(&self) -> Draft {
        let mut draft = self.system.draft.clone();
        draft.set_seed(self.seed);
        draft
    }

    /// Saves the picture at `time` with its recipe, as SVG if `path` ends in `.svg` and as PNG if it
    /// ends in `.png`. A file that exists is not replaced. A system with closures has no recipe.
    pub fn save(
        &mut self,
        path: impl AsRef<Path>,
        time: f64,
        width: u32,
        height: u32,
    ) -> std::result::Result<(), Error> {
        let target = Target { path: path.as_ref().to_owned(), replace: false };
        let format = match [&["png"], &["svg"]].map(|extension| has_extension(&target.path, extension)) {
            [true, _] => Still::Png,
            [_, true] => Still::Svg,
            _ => return Err(Error::new(format!("{} must end in .png or .svg", target.path.display()))),
        };
        let size = Size::new(width.into(), height.into())?;
        self.prepare(time)?;
        Capture { growth: self.clone(), time, view: View::default(), size }.write_still(format, &target)
    }
}

//! A system growing from one seed.

use std::path::Path;

use super::meshing::MeshOptions;
use super::plotting::PlotOptions;
use super::recording::RecordOptions;
use super::system::System;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::named::Named;
use crate::base::view::{Size, View};
use crate::export::{Capture, Film, Recording, Schedule, Still, Target};
use crate::growth::{Layer, Plant};
use crate::paint::{Backdrop, Image, Painter};
use crate::plot::PlotFormat;
use crate::solid::MeshFormat;

/// A [`System`] with a seed, and the generations derived from it so far.
///
/// The same system, seed and time give the same words, strokes and picture, by whatever route and on
/// any number of threads. Time is a generation, and may have a fraction. Cloning is cheap, and clones
/// share what has been derived.
///
/// ```
/// use fiddlehead::{Growth, System};
///
/// let algae = System::builder("A").rule("A -> AB").rule("B -> A").build()?;
/// assert_eq!(Growth::new(&algae, 1).word(4)?, "ABAABABA");
/// # Ok::<(), fiddlehead::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Growth {
    plant: Plant,
    backdrop: Backdrop,
}

impl Growth {
    /// Nothing is derived until it is asked for. `seed` replaces any that the system names.
    pub fn new(system: &System, seed: u64) -> Self {
        Self {
            plant: Plant::new(&system.0, seed),
            backdrop: Backdrop::default(),
        }
    }

    /// Sets the limit on modules, summed over all generations. It is 50 million at first, and goes no
    /// higher than 1,000 million.
    #[must_use]
    pub fn with_max_modules(self, limit: u64) -> Self {
        Self {
            plant: self.plant.with_max_modules(limit),
            ..self
        }
    }

    /// Sets the second clock, which wind and expressions in `phase` follow, for all that is asked for from
    /// now on. It runs from 0 to 1 and round again, and is 0 at first. No word is derived again.
    pub fn set_phase(&mut self, phase: f64) -> Result<(), Error> {
        if !phase.is_finite() {
            return Err(Error::new(format!("there is no phase {phase}")));
        }
        self.plant = self.plant.clone().with_phase(phase);
        Ok(())
    }

    /// How far the system grows: its `generations`, or else the last generation up to 12 that has at
    /// most 50,000 strokes.
    pub fn generations(&mut self) -> Result<u32, Error> {
        self.plant.generations()
    }

    /// The word of a generation, as `fiddlehead expand` prints it.
    pub fn word(&mut self, generation: u32) -> Result<String, Error> {
        self.plant.word(generation)
    }

    /// How many modules the word of a generation has.
    pub fn word_length(&mut self, generation: u32) -> Result<usize, Error> {
        self.plant.grow_to(generation)?;
        Ok(self.plant.length(generation))
    }

    /// The layers of the picture at `time`, oldest first. Hidden ones are left out. At a whole
    /// generation, each drawing module is one stroke.
    pub fn layers(&mut self, time: f64) -> Result<Vec<Layer>, Error> {
        self.plant.layers(time)
    }

    /// Derives the words and strokes that the picture at `time` needs, so that painting it is quick.
    /// [`paint`](Self::paint) does this itself where it has not been done.
    pub fn prepare(&mut self, time: f64) -> Result<(), Error> {
        self.plant.prepare(time)
    }

    /// The picture at `time`.
    pub fn paint(&mut self, time: f64, width: u32, height: u32) -> Result<Image, Error> {
        let picture = self.capture(time, [width, height])?.picture()?;
        Ok(Painter::image_over(&mut self.backdrop, &picture))
    }

    /// Saves the picture at `time` with its recipe, as SVG if `path` ends in `.svg` and as PNG if it
    /// ends in `.png`. A file that exists is not replaced. A system with closures has no recipe.
    pub fn save(
        &mut self,
        path: impl AsRef<Path>,
        time: f64,
        width: u32,
        height: u32,
    ) -> Result<(), Error> {
        let target = new_file(path.as_ref());
        let format = target.format_among(&[Still::Png, Still::Svg])?;
        self.capture(time, [width, height])?
            .write_still(format, &target)
    }

    /// Records the growth from the axiom to `time`, as `fiddlehead record` does. `path` ends in `.gif`,
    /// `.apng` or `.mp4`, or else is a folder for PNG frames. A file that exists is not replaced.
    pub fn record(
        &mut self,
        path: impl AsRef<Path>,
        time: f64,
        options: &RecordOptions,
    ) -> Result<(), Error> {
        let target = new_file(path.as_ref());
        let film = Film::of_path(&target.path)?;
        let mut capture = self.capture(time, options.size)?;
        let schedule = Schedule::new(&capture.growth, time, options.timing(film)?)?;
        let frames = 0..schedule.frames;
        Recording {
            capture: &mut capture,
            schedule,
            take: None,
            progress: &|_| (),
        }
        .write(film, &target, u8::MAX, frames)
    }

    /// Writes the figure at `time` for a laser or a pen, as `fiddlehead plot` does. `path` ends in
    /// `.svg`, `.pdf` or `.dxf`, or in `.png` for a preview. A file that exists is not replaced. It gives any warnings.
    pub fn plot(
        &mut self,
        path: impl AsRef<Path>,
        time: f64,
        options: &PlotOptions,
    ) -> Result<Vec<Diagnostic>, Error> {
        let target = new_file(path.as_ref());
        let format = target.format_among(PlotFormat::ALL)?;
        let mut capture = self.capture(time, [Size::DEFAULT.width, Size::DEFAULT.height])?;
        let plot = capture.write_plot(format, &options.checked()?, &target)?;
        Ok(plot.warnings().iter().map(Diagnostic::warning).collect())
    }

    /// Writes the figure at `time` as a solid model, as `fiddlehead mesh` does. `path` ends in `.glb`,
    /// `.obj` or `.stl`. A file that exists is not replaced. It gives any warnings.
    pub fn mesh(
        &mut self,
        path: impl AsRef<Path>,
        time: f64,
        options: &MeshOptions,
    ) -> Result<Vec<Diagnostic>, Error> {
        let target = new_file(path.as_ref());
        let format = target.format_among(MeshFormat::ALL)?;
        let mut capture = self.capture(time, [Size::DEFAULT.width, Size::DEFAULT.height])?;
        let model = capture.write_mesh(format, &options.flags(), &target)?;
        Ok(model.warnings())
    }

    fn capture(&mut self, time: f64, [width, height]: [u32; 2]) -> Result<Capture, Error> {
        let size = Size::new(width.into(), height.into())?;
        self.plant.prepare(time)?;
        Ok(Capture {
            growth: self.plant.clone(),
            time,
            view: View::default(),
            size,
        })
    }
}

fn new_file(path: &Path) -> Target {
    Target {
        path: path.to_owned(),
        replace: false,
    }
}

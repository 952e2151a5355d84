//! Records growth. Frames are painted and encoded a few at a time on all cores, so memory does not grow
//! with a recording's length.

use std::ops::Range;
use std::path::Path;

use rayon::prelude::*;

use super::atomic::Target;
use super::capture::Capture;
use super::png::Png;
use super::schedule::Schedule;
use super::take::Take;
use crate::base::diagnostic::Result;
use crate::growth::Picture;
use crate::paint::{Backdrop, Image, Painter};

/// Of the frames in hand at once, unless one is larger.
const BATCH_BYTES: usize = 128 << 20;

pub(crate) struct Recording<'a> {
    /// Its time is the end of the growth.
    pub(crate) capture: &'a mut Capture,
    pub(crate) schedule: Schedule,
    /// What to show in place of the capture's growth.
    pub(crate) take: Option<&'a mut Take>,
    /// Told how many more frames are done.
    pub(crate) progress: &'a dyn Fn(u64),
}

impl Recording<'_> {
    pub(super) fn picture(&mut self, frame: u64) -> Result<Picture> {
        if let Some(take) = &mut self.take {
            return take.picture(frame, self.capture.size);
        }
        let Capture {
            growth, view, size, ..
        } = self.capture;
        let own = std::mem::replace(&mut growth.phase, self.schedule.phase(frame));
        let picture = growth.develop(self.schedule.time(frame), *view, *size);
        growth.phase = own;
        picture
    }

    /// Hands over some frames in batches, with the number of each batch's first. They are painted one after
    /// another, so that each can start from the still layers of the one before.
    fn batches(
        &mut self,
        frames: Range<u64>,
        mut take: impl FnMut(&Self, u64, Vec<Image>) -> Result<()>,
    ) -> Result<()> {
        let length = (BATCH_BYTES / (self.capture.size.pixels() * 4))
            .clamp(1, 4 * rayon::current_num_threads());
        let mut backdrop = Backdrop::default();
        for first in frames.clone().step_by(length) {
            let paint = |frame| Ok(Painter::image_over(&mut backdrop, &self.picture(frame)?));
            let batch = (first..frames.end)
                .take(length)
                .map(paint)
                .collect::<Result<Vec<_>>>()?;
            let count = batch.len() as u64;
            take(self, first, batch)?;
            (self.progress)(count);
        }
        Ok(())
    }

    /// Makes a film: `convert` gives a frame its format's pixels, `encode` packs them, given the frame
    /// before, and `write` gets each result in order.
    pub(super) fn film<F: Send + Sync, E: Send>(
        &mut self,
        convert: impl Fn(Image) -> F + Sync,
        encode: impl Fn(Option<&F>, &F) -> E + Sync,
        mut write: impl FnMut(u64, &F, E) -> Result<()>,
    ) -> Result<()> {
        let mut previous = None;
        self.batches(0..self.schedule.frames, |_, first, images| {
            let mut frames: Vec<F> = images.into_par_iter().map(&convert).collect();
            let before = |index: usize| {
                index
                    .checked_sub(1)
                    .map(|index| &frames[index])
                    .or(previous.as_ref())
            };
            let encoded: Vec<E> = frames
                .par_iter()
                .enumerate()
                .map(|(index, frame)| encode(before(index), frame))
                .collect();
            (first..)
                .zip(&frames)
                .zip(encoded)
                .try_for_each(|((number, frame), encoded)| write(number, frame, encoded))?;
            previous = frames.pop();
            Ok(())
        })
    }

    /// Writes some of the frames as numbered PNG files, each with its own recipe.
    pub(crate) fn write_frames(&mut self, folder: &Target, frames: Range<u64>) -> Result<()> {
        let count = self.schedule.frames;
        let target = |frame| Target {
            path: folder.path.join(frame_name(frame, count)),
            ..*folder
        };
        frames.clone().try_for_each(|frame| target(frame).check())?;
        self.batches(frames, |recording, first, images| {
            let capture = &*recording.capture;
            let schedule = &recording.schedule;
            images
                .par_iter()
                .enumerate()
                .try_for_each(|(index, image)| {
                    let frame = first + index as u64;
                    let recipe = capture.recipe_at(schedule.time(frame), schedule.phase(frame));
                    let format = Png {
                        size: image.size,
                        is_opaque: capture.growth.system.style.background.alpha() == 255,
                        compression: png::DeflateCompression::FdeflateUltraFast,
                        recipe: recipe.as_deref(),
                    };
                    let file = target(frame).begin()?;
                    file.write(|out| format.write_image(image, out))?;
                    file.finish(false)
                })
        })
    }
}

/// The names of a recording of `count` frames sort in their order.
pub(crate) fn frame_name(frame: u64, count: u64) -> impl AsRef<Path> {
    format!(
        "frame-{frame:0digits$}.png",
        digits = count.saturating_sub(1).to_string().len().max(5)
    )
}

pub(crate) fn write_frame(picture: &Picture, recipe: Option<&str>, target: &Target) -> Result<()> {
    let file = target.begin()?;
    file.write(|out| Png::of(picture, recipe, true).write_picture(picture, out))?;
    file.finish(false)
}

/// The left, top, width and height of the box around the pixels that differ. It is never empty.
pub(super) fn changed<T: PartialEq>(before: Option<&[T]>, after: &[T], width: usize) -> [usize; 4] {
    let Some(before) = before else {
        return [0, 0, width, after.len() / width];
    };
    let mut left = width;
    let mut right = 0;
    let mut rows = None;
    for (row, (old, new)) in before
        .chunks(width)
        .zip(after.chunks(width))
        .enumerate()
        .filter(|(_, (old, new))| old != new)
    {
        left = (0..left).find(|&x| old[x] != new[x]).unwrap_or(left);
        right = (right..width).rfind(|&x| old[x] != new[x]).unwrap_or(right);
        rows = Some((rows.map_or(row, |(top, _)| top), row));
    }
    rows.map_or([0, 0, 1, 1], |(top, bottom)| {
        [left, top, right + 1 - left, bottom + 1 - top]
    })
}

/// The pixels of a box, row by row.
pub(super) fn crop<T>(
    pixels: &[T],
    width: usize,
    [left, top, columns, rows]: [usize; 4],
) -> impl Iterator<Item = &T> {
    pixels
        .chunks(width)
        .skip(top)
        .take(rows)
        .flat_map(move |row| &row[left..left + columns])
}

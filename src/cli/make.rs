//! The commands that make a picture or a film: `render`, `plot` and `record`.

use super::args::{Output, Plot, Record, Render};
use super::{Failure, Outcome, console};
use crate::diagnostic::{Diagnostic, Error};
use crate::export::record::{Recording, frame_name};
use crate::export::{Schedule, Still, Target, Timing};
use crate::named::{Named, named};
use crate::plot::PlotFormat;
use crate::words::counted;

named! {
    enum Film {
        Gif = "gif",
        Apng = "apng",
        Mp4 = "mp4",
    }
}

/// The result of a command that writes a file is that file's name.
pub(super) fn announce(target: &Target) -> Outcome {
    console::print(|out| writeln!(out, "{}", target.path.display()))
}

pub(super) fn render(Render { selection, output, size }: &Render) -> Outcome {
    let format: Still = output.format()?;
    let mut capture = selection.capture(*size)?;
    let target = output.target(|folder| capture.fresh_target(folder, "", format.name()));
    let spinner = console::spinner("rendering");
    capture.write_still(format, &target)?;
    drop(spinner);
    announce(&target)
}

pub(super) fn plot(Plot { selection, output, options }: &Plot) -> Outcome {
    let format: PlotFormat = output.format()?;
    let mut capture = selection.capture(None)?;
    let target = output.target(|folder| capture.fresh_target(folder, "plot", format.name()));
    let spinner = console::spinner("plotting");
    let plot = capture.write_plot(format, options, &target)?;
    drop(spinner);
    plot.warnings().iter().for_each(|warning| console::report([&Diagnostic::warning(warning)]));
    console::say(plot.summary());
    announce(&target)
}

/// None is a folder of frames.
fn film(output: &Output) -> Result<Option<Film>, Failure> {
    let Some(path) = &output.output else { return Ok(None) };
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let looks_like_file = (2..=4).contains(&extension.len()) && extension.starts_with(char::is_alphabetic);
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) || !looks_like_file {
        return Ok(None);
    }
    let unknown = || {
        Failure::Usage(format!(
            "{} must end in .gif, .apng or .mp4, or in / for a folder of frames",
            path.display()
        ))
    };
    Film::from_name(&extension).map(Some).ok_or_else(unknown)
}

pub(super) fn record(Record { render: Render { selection, output, size }, timing }: &Record) -> Outcome {
    let film = film(output)?;
    if timing.colors.is_some() && film != Some(Film::Gif) {
        return Err(Failure::Usage("`--colors` is for a .gif".into()));
    }
    if timing.frames.is_some() {
        let presets = selection.open()?;
        let system = selection.build(&presets.drafts[presets.find(selection.system.as_deref())?])?;
        if film.is_some() {
            return Err(Failure::Usage("`--frames` needs a folder to write to".into()));
        } else if system.is_random() && system.seed().is_none() {
            return Err(Failure::Usage(
                "`--frames` needs `--seed` here, or each slice would show a different plant".into(),
            ));
        }
    }
    let mut capture = selection.capture(*size)?;
    // A fault in the last generation is better met now than after all the frames before it.
    capture.growth.prepare(capture.time)?;
    let fps = timing.fps.unwrap_or(if film == Some(Film::Gif) { 25.0 } else { 30.0 });
    let plan = Timing { fps, seconds: timing.seconds, hold: timing.hold, returns: timing.returns };
    let schedule = Schedule::new(&capture.growth.system, capture.time, plan)?;
    let total = counted(schedule.frames as usize, "frame");
    let frames = timing
        .frames
        .clone()
        .map_or(0..schedule.frames, |frames| frames.start..frames.end.min(schedule.frames));
    if frames.is_empty() {
        return Err(Error::new(format!(
            "there is no frame {}: the recording has {total}, counted from 0",
            frames.start
        ))
        .into());
    }

    let target = output.target(|folder| capture.fresh_target(folder, "", ""));
    let bar = console::progress(frames.end - frames.start, "frames");
    let mut recording = Recording { capture: &mut capture, schedule, progress: &|done| bar.inc(done) };
    match film {
        Some(Film::Gif) => recording.write_gif(&target, timing.colors.unwrap_or(u8::MAX)),
        Some(Film::Apng) => recording.write_apng(&target),
        Some(Film::Mp4) => recording.write_mp4(&target),
        None => recording.write_frames(&target, frames.clone()),
    }?;
    drop(bar);
    if film.is_none() && target.path.join(frame_name(schedule.frames, schedule.frames)).exists() {
        console::report([&Diagnostic::warning(
            "the folder also holds later frames, from a longer recording",
        )]);
    }
    let part = if frames.end - frames.start < schedule.frames {
        format!("{} of ", frames.end - frames.start)
    } else {
        String::new()
    };
    console::say(format_args!("recorded {part}{total} at {fps} a second"));
    announce(&target)
}

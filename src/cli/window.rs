//! The call with no command: the window, or a recording where there can be none.

use super::args::{Output, Record, Render, Timing, Window};
use super::{Outcome, console, make};
use crate::diagnostic::Error;

pub(super) fn window(args: Window) -> Outcome {
    #[cfg(feature = "window")]
    if crate::window::has_display() {
        return open(args);
    }
    let reason =
        if cfg!(feature = "window") { "there is no display" } else { "this build has no `window` feature" };
    let Window { selection, size, time_frames } = args;
    if time_frames.is_some() {
        return Err(Error::new(format!("`--time-frames` needs a window, but {reason}")).into());
    }
    selection.open()?;
    console::say(format_args!("{reason}, so the growth is recorded into captures/ instead"));
    super::clean_up_on_interrupt();
    make::record(&Record {
        render: Render { selection, output: Output::default(), size },
        timing: Timing::default(),
    })
}

#[cfg(feature = "window")]
fn open(Window { selection, size, time_frames }: Window) -> Outcome {
    use crate::preset::Presets;

    let presets = selection.open()?;
    let (index, system) = (presets.find(selection.system.as_deref())?, selection.system(&presets)?);
    let size = size.map(|(width, height)| crate::view::Size::new(width, height)).transpose()?;
    let mut time = selection.generation;
    if time_frames.is_some() {
        let last = selection.time(&presets, &mut selection.growth(&system, system.seed().unwrap_or(1)))?;
        time = Some(last.max(1.0));
    }
    if let Some(time) = time.filter(|&time| time > crate::limits::MAX_GENERATION.into()) {
        return Err(Error::from(crate::limits::too_late(time)).into());
    }
    let (path, max_modules) = (selection.file.or_else(Presets::default_folder), selection.max_modules);
    let overrides = selection
        .set
        .into_iter()
        .chain(selection.seed.map(|seed| ("seed".into(), seed.to_string())))
        .collect();
    let launch = crate::window::Launch {
        presets,
        path,
        index,
        overrides,
        system,
        time,
        max_modules,
        size,
        time_frames,
    };
    match crate::window::open(launch)? {}
}

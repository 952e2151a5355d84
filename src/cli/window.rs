//! The call with no command: the window, or a recording where there can be none.

use super::args::{Output, Record, Render, Timing, Window};
use super::{Outcome, console, make};
use crate::diagnostic::Error;

pub(super) fn window(args: Window) -> Outcome {
    let reason = "there is no display";
    let Window { selection, size, time_frames } = args;
    if time_frames.is_some() {
        return Err(Error::new(format!("`--time-frames` needs a window, but {reason}")).into());
    }
    console::say(format_args!("{reason}, so the growth is recorded into captures/ instead"));
    super::clean_up_on_interrupt();
    make::record(&Record {
        render: Render { selection, output: Output::default(), size },
        timing: Timing::default(),
    })
}

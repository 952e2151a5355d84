//! The shortcuts.

use nannou_egui::egui::{Event, Key, Rect};

use super::{Ui, overlay};
use crate::window::commands::Command;
use crate::window::sketch::Sketch;

pub(super) const HELP: &[(&str, &str)] = &[
    ("Right, Left", "Grow or shrink one generation"),
    ("Space", "Play or pause"),
    ("Home", "Back to the axiom"),
    ("R", "New seed"),
    ("Click a branch", "Grow it from a new roll"),
    ("Backspace", "Previous seed, or undo a re-roll"),
    ("Down, Up", "Next or previous system"),
    ("Wheel, drag", "Zoom, pan; right-drag orbits in 3D"),
    ("F", "Fit the view"),
    ("S", "Save a PNG"),
    ("V", "Start or stop recording frames"),
    ("E", "Export a plot SVG"),
    ("Tab", "Show or hide the panel"),
    ("Ctrl+S", "Save the panel's edits"),
    ("H", "Show or hide this help"),
    ("Esc", "Quit"),
];

fn command(key: Key) -> Option<Command> {
    Some(match key {
        Key::ArrowRight => Command::Grow,
        Key::ArrowLeft => Command::Shrink,
        Key::Space => Command::PlayOrPause,
        Key::Home => Command::Rewind,
        Key::R => Command::Reseed,
        Key::Backspace => Command::Undo,
        Key::ArrowDown => Command::NextSystem,
        Key::ArrowUp => Command::PreviousSystem,
        Key::S => Command::Still,
        Key::V => Command::Record,
        Key::E => Command::Plot,
        Key::F => Command::Fit,
        _ => return None,
    })
}

impl Ui {
    pub(super) fn press_keys(&mut self, sketch: &mut Sketch, is_typing: bool) {
        for event in self.context.input(|input| input.events.clone()) {
            let Event::Key { key, pressed: true, repeat, modifiers } = event else { continue };
            // Only the arrows go on while they are held.
            if repeat && !matches!(key, Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown) {
                continue;
            }
            match key {
                Key::S if modifiers.command => sketch.run(Command::Save),
                _ if is_typing || modifiers.command || modifiers.ctrl || modifiers.alt => {}
                Key::H => self.shows_help ^= true,
                Key::Escape if self.is_leaving || sketch.shelf.edited_names().next().is_none() => {
                    self.has_quit = true
                }
                Key::Escape => self.is_leaving = true,
                _ => {
                    sketch.hover(None);
                    command(key).into_iter().for_each(|command| sketch.run(command));
                }
            }
        }
    }

    pub(super) fn ask_about_edits(&mut self, area: Rect, sketch: &mut Sketch) {
        let names = sketch.shelf.edited_names().collect::<Vec<_>>().join(", ");
        overlay::dialog(&self.context.clone(), "leaving", area, |ui| {
            ui.heading("Quit with unsaved edits?");
            ui.label(format!("Edited: {names}"));
            ui.weak("Press Esc again to quit, and keep a copy of them in captures/.");
            ui.add_space(4.0);
            ui.horizontal(|ui| {
                if ui
                    .add_enabled(
                        sketch.shelf.edits().is_some(),
                        nannou_egui::egui::Button::new("Save and quit"),
                    )
                    .clicked()
                {
                    sketch.run(Command::Save);
                    self.has_quit = sketch.shelf.edited_names().next().is_none();
                }
                if ui.button("Discard and quit").clicked() {
                    sketch.shelf.discard_all();
                    self.has_quit = true;
                }
                self.is_leaving = !ui.button("Stay").clicked();
            });
        });
    }
}

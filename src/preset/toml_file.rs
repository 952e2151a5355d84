//! The systems of a TOML preset.

use std::sync::Arc;

use super::draft::{Draft, Table};
use super::key::{FORMAT, Key};
use super::toml_text;
use super::value::{Data, Entry, Value};
use crate::diagnostic::{Diagnostic, Report, Source};
use crate::named::Named;

/// At least one draft. `stem` names a system whose keys are all at the top.
pub(super) fn read(source: &Arc<Source>, stem: &str, mut report: Report) -> Vec<Draft> {
    let entries = toml_text::document(source, &mut report);
    let format =
        entries.iter().find(|entry| Key::from_name(&entry.name) == Some(Key::Format) && !is_system(entry));
    if let Some(Err(error)) = format.map(|entry| check_format(&entry.value)) {
        // The keys of a later format would only add noise.
        return vec![Draft { file_faults: [error].into(), ..Draft::named(stem) }];
    }
    let (systems, top): (Vec<Entry>, Vec<Entry>) = entries.into_iter().partition(is_system);
    let mut defaults = Draft { span: Some(source.span(0..0)), ..Draft::named(stem) };
    defaults.extend(top);
    report.extend(defaults.faults.drain(..));
    defaults.file_faults = report.into_sorted().into();
    defaults.origin.table = Some(Table::Top);
    if systems.is_empty() {
        vec![defaults]
    } else {
        systems.into_iter().map(|entry| system(entry, &defaults)).collect()
    }
}

pub(super) fn system(Entry { name, span, value }: Entry, defaults: &Draft) -> Draft {
    let mut draft = Draft { name: name.clone(), span: Some(span), ..defaults.clone() };
    draft.origin.table = Some(Table::Named(name));
    if let Data::Table(entries) = value.data {
        draft.extend(entries);
    }
    draft
}

/// `[camera]` is a default for the file, unless it has an axiom.
fn is_system(entry: &Entry) -> bool {
    let Data::Table(entries) = &entry.value.data else { return false };
    let is_key = matches!(Key::from_name(&entry.name), Some(key) if key.merges() || key == Key::Rules);
    !is_key || entries.iter().any(|entry| Key::from_name(&entry.name) == Some(Key::Axiom))
}

pub(super) fn check_format(value: &Value) -> Result<(), Diagnostic> {
    match value.whole(u32::MAX.into())? {
        0 => Err(value.error("formats are numbered from 1")),
        1..=FORMAT => Ok(()),
        later => Err(value
            .error(format!("this is format {later}, and this release reads up to format {FORMAT}"))
            .help("update Fiddlehead to open it")),
    }
}

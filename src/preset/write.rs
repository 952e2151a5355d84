//! Writes values and drafts as TOML that reads back the same, and that XML can hold.

use std::fmt::{self, Display, Formatter, Write};

use super::draft::Draft;
use super::key::Key;
use super::value::{Data, Value};
use crate::named::Named;

/// A TOML string, in the plainest spelling that can hold it.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = self.0;
        let is_odd = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        if !text.contains(is_odd) && !text.contains(['"', '\\']) {
            write!(f, "\"{text}\"")
        } else if !text.contains(is_odd) && !text.contains('\'') {
            write!(f, "'{text}'")
        } else if text.contains('\n') && !text.contains(|c| is_odd(c) && c != '\n') && !text.contains("'''") {
            write!(f, "'''\n{text}'''")
        } else {
            f.write_char('"')?;
            for c in text.chars() {
                match c {
                    '"' | '\\' => write!(f, "\\{c}")?,
                    _ if is_odd(c) => write!(f, "\\u{:04X}", u32::from(c))?,
                    _ => f.write_char(c)?,
                }
            }
            f.write_char('"')
        }
    }
}

/// A TOML key, in quotes if it needs them.
pub(crate) fn key(name: &str) -> String {
    if !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_')) {
        name.to_owned()
    } else if name.contains('\n') {
        // A key cannot span lines.
        Quoted(&format!("\0{name}")).to_string().replacen("\\u0000", "", 1)
    } else {
        Quoted(name).to_string()
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.data {
            Data::Text(text, _) => Quoted(&text.string.replace("\r\n", "\n")).fmt(f),
            // Other TOML readers refuse a larger integer.
            Data::Integer(integer) if i64::try_from(*integer).is_err() => write!(f, "\"{integer}\""),
            Data::Integer(integer) => integer.fmt(f),
            Data::Float(float) => crate::words::Shortest(*float).fmt(f),
            Data::List(items) => {
                let items: Vec<String> = items.iter().map(Self::to_string).collect();
                match items.iter().map(String::len).sum::<usize>() {
                    ..80 => write!(f, "[{}]", items.join(", ")),
                    _ => write!(f, "[\n  {},\n]", items.join(",\n  ")),
                }
            }
            Data::Table(entries) if entries.is_empty() => f.write_str("{}"),
            Data::Table(entries) => {
                let entries: Vec<String> =
                    entries.iter().map(|it| format!("{} = {}", key(&it.name), it.value)).collect();
                write!(f, "{{ {} }}", entries.join(", "))
            }
            Data::Other => f.write_str(self.span.text()),
        }
    }
}

impl Draft {
    /// A line or more for each key, with no table header.
    pub(crate) fn to_toml(&self) -> String {
        let values = self.values.iter().filter(|(key, _)| **key != Key::Format);
        values.map(|(key, value)| format!("{} = {value}\n", key.name())).collect()
    }
}

//! Lengths as flags give them, such as `3mm` or `0.25in`.

/// In millimetres. `m` comes after those that end in it.
const UNITS: [(&str, f64); 4] = [("mm", 1.0), ("cm", 10.0), ("m", 1000.0), ("in", 25.4)];

/// A bare number counts in `usual` millimetres.
pub(crate) fn millimetres(text: &str, usual: f64) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let (number, unit) = split(&text).unwrap_or((&text, usual));
    Some(number.trim().parse::<f64>().ok()? * unit)
}

/// The unit that a length in lower case ends in, if any.
pub(crate) fn unit_of(text: &str) -> Option<f64> {
    split(text.trim()).map(|(_, unit)| unit)
}

fn split(text: &str) -> Option<(&str, f64)> {
    let without = |(name, unit)| Some((text.strip_suffix(name)?, unit));
    UNITS.into_iter().find_map(without)
}

//! Numbers as all three file formats take them: no exponent, and no trailing zeros.

use std::fmt;

/// A value, and the most decimal places to show.
pub(super) struct Decimal(pub(super) f64, pub(super) u32);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let &Self(value, mut places) = self;
        let mut digits = (value.abs() * f64::from(10u32.pow(places))).round() as u64;
        while places > 0 && digits.is_multiple_of(10) {
            digits /= 10;
            places -= 1;
        }
        let sign = if value < 0.0 && digits > 0 { "-" } else { "" };
        let unit = 10u64.pow(places);
        match places as usize {
            0 => write!(f, "{sign}{digits}"),
            width => write!(f, "{sign}{}.{:0width$}", digits / unit, digits % unit),
        }
    }
}

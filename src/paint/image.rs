//! A painted picture.

use super::Painter;
use crate::diagnostic::Error;
use crate::growth::Growth;
use crate::view::{Size, View};

/// Pixels, as [`Growth::paint`] makes them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    pub(crate) size: Size,
    pub(crate) pixels: Vec<u8>,
}

impl Image {
    /// In pixels.
    pub fn width(&self) -> u32 {
        self.size.width
    }

    /// In pixels.
    pub fn height(&self) -> u32 {
        self.size.height
    }

    /// Red, green, blue and alpha for each pixel, in sRGB and not premultiplied, from the top left.
    pub fn pixels(&self) -> &[u8] {
        &self.pixels
    }
}

impl Growth {
    /// The picture at `time`, which is a generation and may have a fraction.
    pub fn paint(&mut self, time: f64, width: u32, height: u32) -> Result<Image, Error> {
        let picture = self.develop(time, View::default(), Size::new(width.into(), height.into())?)?;
        Ok(Painter::new(&picture).image())
    }
}

//! The flags of `mesh`, in millimetres.

use std::ops::RangeInclusive;

use super::format::MeshFormat;
use crate::base::diagnostic::{Error, Result};
use crate::base::lengths::millimetres;

const HEIGHTS: RangeInclusive<f64> = 1.0..=1_000_000.0;

/// Two lines from a common nozzle.
const PRINTABLE: f64 = 0.8;

/// How large a model is.
#[derive(clap::Args, Clone, Copy, Debug)]
pub(crate) struct MeshOptions {
    /// The model's height, in mm, cm, m or in
    #[arg(long, value_name = "LENGTH", default_value = "100mm", value_parser = length)]
    #[arg(allow_hyphen_values = true)]
    pub(crate) height: f64,

    /// No limb or leaf is thinner than this [default: 0.8mm in STL, and otherwise 0]
    #[arg(long, value_name = "LENGTH", value_parser = length, allow_hyphen_values = true)]
    pub(crate) min_thickness: Option<f64>,
}

impl MeshOptions {
    pub(super) fn thickness(&self, format: MeshFormat) -> f64 {
        let usual = match format {
            MeshFormat::Stl => PRINTABLE,
            MeshFormat::Glb | MeshFormat::Obj => 0.0,
        };
        self.min_thickness.unwrap_or(usual)
    }

    pub(crate) fn check(&self, format: MeshFormat) -> Result<()> {
        if !HEIGHTS.contains(&self.height) {
            return Err(Error::new(format!(
                "`--height` must be from 1mm to 1000m, not {}mm",
                self.height
            )));
        }

        let thickness = self.thickness(format);
        let most = self.height / 4.0;
        if !(0.0..=most).contains(&thickness) {
            return Err(Error::new(format!(
                "`--min-thickness` must be from 0 to {most}mm, a quarter of the height, not {thickness}mm"
            )));
        }
        Ok(())
    }
}

fn length(text: &str) -> std::result::Result<f64, &'static str> {
    millimetres(text, 1.0).ok_or("expected a length such as 80mm, 12cm, 2m or 4in")
}

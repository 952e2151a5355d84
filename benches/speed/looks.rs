//! A look on a large plant, painted through the library at 900x900.

use std::time::Instant;

use fiddlehead::{Growth, System};

use crate::support::{Result, heading, median, milliseconds};

/// The median time of a frame over a few in a row. `moment` gives each one's time and phase.
fn frame(growth: &mut Growth, moment: impl Fn(f64) -> [f64; 2]) -> Result<f64> {
    let mut step = 0.0;
    median(9, || {
        step += 0.1;
        let [time, phase] = moment(step);
        growth.set_phase(phase)?;
        growth.prepare(time)?;
        let start = Instant::now();
        growth.paint(time, 900, 900)?;
        Ok(start.elapsed().as_secs_f64() * 1000.0)
    })
}

pub fn looks() -> Result<()> {
    heading(&[
        "`autumn` on a plant",
        "Words to strokes and leaves",
        "A frame in the wind",
    ]);
    let plant = || {
        System::builder("[+F]F[-F]")
            .rule("F -> F[+F]F[-F]F")
            .set("angle", 25)
            .set("look", "autumn")
    };
    for (generation, strokes) in [(6, "46,875"), (7, "234,375"), (8, "1,171,875")] {
        let still = plant().build()?;
        let making = milliseconds(3, || {
            let mut growth = Growth::new(&still, 1);
            growth.prepare(generation.into())?;
            Ok(growth)
        })?;
        let mut windy = Growth::new(&plant().set("wind", 0.5).build()?, 1);
        let swaying = frame(&mut windy, |step| [generation.into(), step / 6.0])?;
        println!("| {strokes} strokes | {making:.0} ms | {swaying:.1} ms |");
    }
    Ok(())
}

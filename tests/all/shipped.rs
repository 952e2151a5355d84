//! The presets that are built in.

use fiddlehead::{Growth, Presets};

use crate::support::project;

#[test]
fn every_preset_is_built_in_credited_and_sound() {
    let presets = Presets::builtin();
    assert!(
        presets
            .names()
            .eq(Presets::open(project("presets")).unwrap().names())
    );
    for name in presets.names() {
        let system = presets.system(name).unwrap();
        assert!(
            system.warnings().is_empty() && !system.about().is_empty(),
            "{name}"
        );
        let mut growth = Growth::new(&system, system.seed().unwrap_or(1));
        let time = f64::from(growth.generations().unwrap()) - 0.5;
        let image = growth.paint(time, 140, 140).unwrap();
        assert!(
            image
                .pixels()
                .chunks(4)
                .filter(|pixel| **pixel != image.pixels()[..4])
                .count()
                > 140,
            "{name}"
        );
    }
}

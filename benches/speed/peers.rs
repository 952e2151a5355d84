//! The library beside other crates, in one process.

use fiddlehead::{Growth, Presets};
use lindenmayer::LSystem;
use vello_cpu::color::AlphaColor;
use vello_cpu::kurbo::{BezPath, Rect, Stroke};
use vello_cpu::{Pixmap, RenderContext, RenderSettings, Resources};

use crate::support::{
    Result, SYSTEMS, VERSUS, first_painting, growth, heading, in_turn, milliseconds, plain_lines,
    versus,
};

const RUNS: usize = 15;
const SIDE: u16 = 1080;

pub fn run() -> Result<()> {
    heading(VERSUS);
    let plant = LSystem::new("X".into(), &[('X', "F+[[X]-X]-F[-FX]+X"), ('F', "FF")]);
    let layers = || {
        (1..=10)
            .map(|generation| plain_lines(&plant, generation, 25.0))
            .collect::<Vec<_>>()
    };
    let system = Presets::open(SYSTEMS)?.system("plant")?;
    let prepared = || {
        let mut growth = Growth::new(&system, 1);
        growth.prepare(10.0)?;
        Ok(growth)
    };
    let (peer, own) = in_turn(
        RUNS,
        || milliseconds(1, || Ok(layers())),
        || milliseconds(1, prepared),
    )?;
    versus("Words and strokes, `plant` 1 to 10", peer, own);

    let derived = || {
        let mut growth = growth("row-of-trees")?;
        Ok((growth.word_length(10)?, growth))
    };
    assert_eq!(symbios()?.state.len(), derived()?.0);
    let (peer, own) = in_turn(
        RUNS,
        || milliseconds(1, symbios),
        || milliseconds(1, derived),
    )?;
    versus("Deriving `row-of-trees` to 10", peer, own);

    let layers = layers();
    let mut context = RenderContext::new_with(
        SIDE,
        SIDE,
        RenderSettings {
            num_threads: 2,
            ..Default::default()
        },
    );
    let (peer, own) = in_turn(
        RUNS,
        || milliseconds(1, || Ok(vello(&mut context, &layers))),
        || first_painting(1, prepared, 10.0),
    )?;
    versus("Painting `plant` 1 to 10 at 1080x1080", peer, own);
    Ok(())
}

fn symbios() -> Result<symbios::System> {
    let mut system = symbios::System::new();
    (system.max_capacity, system.state.max_capacity) = (10_000_000, 10_000_000);
    system.add_directive("#define p 0.3")?;
    system.add_directive("#define q 0.7")?;
    system.add_rule("F(x) -> F(x*p) + F(x*(p*q)^0.5) - - F(x*(p*q)^0.5) + F(x*q)")?;
    system.set_axiom("F(1)")?;
    system.derive(10)?;
    Ok(system)
}

/// Every line, in paths of 512, with an opacity layer for each generation. The scale is Fiddlehead's.
fn vello(context: &mut RenderContext, layers: &[Vec<[f32; 4]>]) -> Pixmap {
    let side = f64::from(SIDE);
    let height = layers
        .iter()
        .flatten()
        .fold(0.0, |height, line| line[3].max(height));
    let place = |x: f32, y: f32| {
        (
            side * (0.4 + 0.88 * f64::from(x / height)),
            side * (0.94 - 0.88 * f64::from(y / height)),
        )
    };
    context.reset();
    context.set_paint(AlphaColor::from_rgb8(0xf6, 0xf2, 0xe8));
    context.fill_rect(&Rect::new(0.0, 0.0, side, side));
    context.set_paint(AlphaColor::from_rgb8(0x24, 0x49, 0x3a));
    context.set_stroke(Stroke::new(1.5 * side / 1000.0).with_caps(vello_cpu::kurbo::Cap::Butt));
    for (index, lines) in layers.iter().enumerate() {
        context.push_opacity_layer(if index + 1 == layers.len() { 1.0 } else { 0.25 });
        for lines in lines.chunks(512) {
            let mut path = BezPath::with_capacity(1024);
            for &[x, y, next_x, next_y] in lines {
                path.move_to(place(x, y));
                path.line_to(place(next_x, next_y));
            }
            context.stroke_path(&path);
        }
        context.pop_layer();
    }
    let mut pixmap = Pixmap::new(SIDE, SIDE);
    context.flush();
    context.render(&mut pixmap, &mut Resources::default());
    pixmap
}

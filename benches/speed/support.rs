//! What the parts of the benchmark share.

use std::hint::black_box;
use std::time::Instant;

use fiddlehead::{Growth, Presets};
use lindenmayer::LSystem;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub const SYSTEMS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed/systems.toml");

pub fn growth(name: &str) -> Result<Growth> {
    Ok(Growth::new(&Presets::open(SYSTEMS)?.system(name)?, 1))
}

pub fn median(runs: usize, mut measure: impl FnMut() -> Result<f64>) -> Result<f64> {
    let figures = (0..runs).map(|_| measure()).collect::<Result<Vec<f64>>>()?;
    Ok(middle(figures))
}

/// The median of some figures.
pub fn middle(figures: impl IntoIterator<Item = f64>) -> f64 {
    let mut figures: Vec<f64> = figures.into_iter().collect();
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}

/// The medians of two that take turns, so that a machine whose speed drifts treats both alike.
pub fn in_turn(
    runs: usize,
    mut peer: impl FnMut() -> Result<f64>,
    mut own: impl FnMut() -> Result<f64>,
) -> Result<(f64, f64)> {
    let rounds = (0..runs).map(|_| Ok((peer()?, own()?)));
    let (peers, owns): (Vec<f64>, Vec<f64>) = rounds.collect::<Result<_>>()?;
    Ok((middle(peers), middle(owns)))
}

/// The time that it takes to make a result, but not to drop it.
pub fn milliseconds<T>(runs: usize, mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    median(runs, || {
        let start = Instant::now();
        let _result = black_box(work()?);
        Ok(start.elapsed().as_secs_f64() * 1000.0)
    })
}

/// At 1080x1080. A plant that has been painted before is quicker, since its levels of detail are known.
pub fn first_painting(
    runs: usize,
    prepared: impl Fn() -> Result<Growth>,
    time: f64,
) -> Result<f64> {
    median(runs, || {
        let mut growth = prepared()?;
        milliseconds(1, || Ok(growth.paint(time, 1080, 1080)?))
    })
}

pub fn heading(names: &[&str]) {
    println!("| {} |\n|{}", names.join(" | "), "---|".repeat(names.len()));
}

pub fn versus(work: &str, peer: f64, own: f64) {
    println!(
        "| {work} | {peer:.0} ms | {own:.1} ms | {:.2} |",
        peer / own
    );
}

pub const VERSUS: &[&str] = &["Work", "Peer", "Fiddlehead", "Times as fast"];

/// The plain way: the crate's builder, and a turtle that turns by sine and cosine at each step.
pub fn plain_lines(system: &LSystem, generation: usize, degrees: f32) -> Vec<[f32; 4]> {
    let (mut lines, mut stack) = (Vec::new(), Vec::new());
    let (mut x, mut y, mut heading) = (0.0, 0.0, 90f32.to_radians());
    for symbol in system.builder(generation) {
        match symbol {
            'F' | 'G' => {
                let (sin, cos) = heading.sin_cos();
                lines.push([x, y, x + cos, y + sin]);
                (x, y) = (x + cos, y + sin);
            }
            '+' => heading += degrees.to_radians(),
            '-' => heading -= degrees.to_radians(),
            '[' => stack.push((x, y, heading)),
            ']' => (x, y, heading) = stack.pop().unwrap_or_default(),
            _ => {}
        }
    }
    lines
}

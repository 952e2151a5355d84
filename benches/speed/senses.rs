//! How long a word in vines takes to grow, and to paint as it does.

use fiddlehead::{Growth, System};

use crate::support::{Result, heading, middle, milliseconds};

const WORD: &str = "Fiddlehead";
/// Each one's name, lines of text and height.
const SHAPES: [(&str, usize, u32); 3] = [
    ("Ten letters", 1, 112),
    ("Ten such lines", 10, 1440),
    ("Ten letters, larger", 1, 358),
];
const ROUNDS: usize = 5;

fn vine(lines: usize, height: u32) -> Result<Growth> {
    let text = format!("'''{}'''", vec![WORD; lines].join("\n"));
    let system = System::builder("A")
        .rule("A : space() > 0 -> +(toward()) F [A] A")
        .set("shape.text", text)
        .set("shape.height", height)
        .set("look", "autumn")
        .set("fit", "final")
        .build()?;
    Ok(Growth::new(&system, 1))
}

/// The last generation, and its word.
fn grown(lines: usize, height: u32) -> Result<(u32, String)> {
    let mut growth = vine(lines, height)?;
    let last = growth.generations()?;
    Ok((last, growth.word(last)?))
}

pub fn run() -> Result<()> {
    heading(&[
        "Shape",
        "Strokes",
        "Generations",
        "Fully grown",
        "Times the first",
    ]);
    // The shapes take turns, so that a machine whose speed drifts treats them alike.
    let mut times = SHAPES.map(|_| Vec::new());
    for _ in 0..ROUNDS {
        for (times, (_, lines, height)) in times.iter_mut().zip(SHAPES) {
            times.push(milliseconds(1, || grown(lines, height))?);
        }
    }
    let mut first = None;
    for (times, (name, lines, height)) in times.into_iter().zip(SHAPES) {
        let time = middle(times);
        let (last, word) = grown(lines, height)?;
        let strokes = word.matches('F').count();
        let ratio = time / *first.get_or_insert(time);
        println!("| {name} | {strokes} | {last} | {time:.0} ms | {ratio:.1} |");
    }

    // A generation lasts for a frame and a half, so most frames also prepare one.
    let mut growth = vine(1, 112)?;
    let frames = growth.generations()? * 3 / 2;
    let all = milliseconds(1, || {
        for frame in 0..frames {
            growth.paint(f64::from(frame) / 1.5, 900, 900)?;
        }
        Ok(())
    })?;
    println!(
        "\nPlaying the first at 900x900 takes {:.1} ms a frame.",
        all / f64::from(frames)
    );
    Ok(())
}

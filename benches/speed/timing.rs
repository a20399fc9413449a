//! Times commands, and takes medians over alternating runs.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

/// Makes an edit, and returns the time from then to the verdict.
pub type Trial<'a> = &'a mut dyn FnMut() -> Result<Duration>;

/// A command that fails has no time, so every figure is that of a pass.
pub fn time(command: &mut Command) -> Result<Duration> {
    let start = Instant::now();
    let output = command.stdin(Stdio::null()).output().with_context(|| format!("cannot run {command:?}"))?;
    let elapsed = start.elapsed();
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    ensure!(output.status.success(), "{command:?} failed:\n{stdout}{stderr}");
    Ok(elapsed)
}

/// Medians: the first two in milliseconds, and the last over each round's own ratio.
pub struct Comparison {
    pub ours: f64,
    pub theirs: f64,
    pub ratio: f64,
}

/// A first round warms the caches of both, and is not counted.
pub fn alternate(rounds: usize, ours: Trial, theirs: Trial) -> Result<Comparison> {
    let mut pairs = Vec::new();
    for _ in 0..=rounds {
        pairs.push([ours()?, theirs()?].map(|time| time.as_secs_f64() * 1000.0));
    }
    let median = |figure: fn(&[f64; 2]) -> f64| {
        let mut figures: Vec<f64> = pairs[1..].iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    };
    Ok(Comparison {
        ours: median(|[ours, _]| *ours),
        theirs: median(|[_, theirs]| *theirs),
        ratio: median(|[ours, theirs]| ours / theirs),
    })
}

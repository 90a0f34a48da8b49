//! Clocks and averages.

use anyhow::Result;
use cpu_time::ThreadTime;
use std::{hint::black_box, time::Instant};

/// The seconds that this thread spends running `work`. Other programs' turns do not count.
pub fn cpu_seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = ThreadTime::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// The seconds that a user waits for `work`.
pub fn wall_seconds<T>(work: impl FnOnce() -> Result<T>) -> Result<f64> {
    let start = Instant::now();
    work()?;
    Ok(start.elapsed().as_secs_f64())
}

/// The median of five samples, or of fewer once they have taken half a minute.
pub fn sampled(mut seconds: impl FnMut() -> Result<f64>) -> Result<f64> {
    let mut samples = Vec::new();
    while samples.len() < 5 && samples.iter().sum::<f64>() < 30.0 {
        samples.push(seconds()?);
    }
    Ok(median(samples))
}

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[(samples.len() - 1) / 2].midpoint(samples[samples.len() / 2])
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn averages() {
        assert_eq!(median(vec![9.0, 1.0, 2.0]), 2.0);
        assert_eq!(median(vec![9.0, 1.0, 2.0, 4.0]), 3.0);
        assert!((geometric_mean(&[1.0, 4.0, 16.0]) - 4.0).abs() < 1e-9);
    }
}

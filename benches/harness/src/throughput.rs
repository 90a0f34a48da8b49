//! Checks that the contenders agree, then times them in turn.

use crate::debug_build::MOST_BYTES;
use crate::inputs::Input;
use crate::timing::{cpu_seconds, median};
use anyhow::{Context, Result, bail, ensure};
use lexgen_bench_peers::callers::Caller;
use lexgen_bench_peers::{Contender, Engine, Lexed, Text};
use std::collections::BTreeMap;
use std::hint::black_box;

const SHORT_BYTES: usize = 50;
const MOST_SLICES: usize = 20_000;

/// What is timed on an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Task {
    Whole(Caller),
    /// The loop, with a new lexer for each slice of 50 bytes.
    Short,
    /// The loop, in a debug build.
    Debug,
}

impl Task {
    /// What logos does in its place.
    pub fn of_logos(self) -> Task {
        match self {
            Task::Whole(Caller::FillWithoutLanes) => Task::Whole(Caller::Fill),
            Task::Whole(Caller::Lookahead) => Task::Whole(Caller::Peekable),
            same => same,
        }
    }
}

/// An input and those who lex it.
pub struct Heat {
    pub input: &'static Input,
    pub whole: Text,
    pub tokens: usize,
    slices: Vec<Text>,
    contenders: Vec<Contender>,
    /// The MB/s of each, once they are measured.
    pub speeds: BTreeMap<(Engine, Task), f64>,
}

impl Heat {
    /// Cuts the short slices, and fails unless every contender gives the tokens that logos gives.
    pub fn new(input: &'static Input, text: String, all: &[Contender]) -> Result<Heat> {
        let mut contenders = all.to_vec();
        contenders.retain(|contender| contender.grammar == input.grammar);
        let logos = contenders.iter().find(|contender| contender.engine == Engine::Logos);
        let (logos, mut whole) = (logos.context("logos lacks the grammar")?, Text::new(text));
        let tokens = (logos.tokens)(&whole);
        if let Some(last) =
            tokens.iter().find(|token| cfg!(debug_assertions) && token.span.end > MOST_BYTES)
        {
            whole = Text::new(whole.as_str()[..last.span.end].into());
        }
        let slices = if cfg!(debug_assertions) {
            Vec::new()
        } else {
            slices(logos, whole.as_str(), &tokens)
        };
        for text in slices.iter().step_by(10).chain([&whole]) {
            agree(logos, &contenders, text).with_context(|| format!("on {}", input.name))?;
        }
        Ok(Heat { input, whole, tokens: tokens.len(), slices, contenders, speeds: BTreeMap::new() })
    }

    /// Throughput ÷ logos's.
    pub fn ratio(&self, engine: Engine, task: Task) -> Option<f64> {
        Some(
            self.speeds.get(&(engine, task))?
                / self.speeds.get(&(Engine::Logos, task.of_logos()))?,
        )
    }

    /// `None` if the contender lacks the caller.
    fn speed(&self, contender: &Contender, task: Task) -> Option<f64> {
        let (caller, texts) = match task {
            Task::Whole(caller) => (caller, std::slice::from_ref(&self.whole)),
            Task::Short => (Caller::Loop, &self.slices[..]),
            Task::Debug => (Caller::Loop, std::slice::from_ref(&self.whole)),
        };
        let call = contender.callers.get(&caller)?;
        // Every contender starts with its text and its vectors as near as the caches can hold them.
        let is_padded = matches!(contender.engine, Engine::Re2rust | Engine::Flex);
        for text in texts.iter().filter(|_| !cfg!(debug_assertions)) {
            let sum = |bytes: &[u8]| black_box(bytes.iter().copied().fold(0, u8::wrapping_add));
            if is_padded {
                sum(&text.padded())
            } else {
                sum(text.as_str().as_bytes())
            };
        }
        if matches!(caller, Caller::Fill | Caller::FillWithoutLanes) {
            self.whole.with_columns(|columns| {
                columns.kinds.resize(self.tokens, 0);
                columns.starts.resize(self.tokens, 0);
                columns.ends.resize(self.tokens, 0);
            });
        }
        let bytes: usize = texts.iter().map(|text| text.as_str().len()).sum();
        Some(
            bytes as f64
                / cpu_seconds(|| texts.iter().map(call).fold(0, usize::wrapping_add))
                / 1e6,
        )
    }
}

/// Slices from all over `text` that start at a token and do not overlap. Those cut inside a string
/// or the like are left out, since each generator recovers from an error in a way of its own.
fn slices(logos: &Contender, text: &str, tokens: &[Lexed]) -> Vec<Text> {
    let stride = SHORT_BYTES.max(text.len() / MOST_SLICES);
    let (mut slices, mut next) = (Vec::new(), 0);
    for start in tokens.iter().map(|token| token.span.start) {
        if start >= next
            && let Some(slice) = text.get(start..start + SHORT_BYTES)
        {
            let slice = Text::new(slice.into());
            if (logos.tokens)(&slice).iter().all(|token| token.kind != Lexed::ERROR) {
                slices.push(slice);
                next = start + stride;
            }
        }
    }
    slices
}

/// Compares kinds, spans and payloads, and then what each caller makes of them.
fn agree(logos: &Contender, contenders: &[Contender], text: &Text) -> Result<()> {
    let expected = (logos.tokens)(text);
    for contender in contenders.iter().filter(|contender| contender.engine != Engine::Logos) {
        let (name, tokens) = (contender.engine, (contender.tokens)(text));
        if tokens != expected {
            let at = tokens.iter().zip(&expected).take_while(|(ours, its)| ours == its).count();
            let start = at.checked_sub(1).map_or(0, |last| expected[last].span.end);
            let near: String = text.as_str()[start..].chars().take(80).collect();
            bail!(
                "{name:?} gives {:?} and logos {:?}, at {near:?}",
                tokens.get(at),
                expected.get(at)
            );
        }
        for (&caller, call) in contender.callers.iter().filter(|_| !cfg!(debug_assertions)) {
            let Task::Whole(like) = Task::Whole(caller).of_logos() else { continue };
            let [ours, its] =
                [call, &logos.callers[&like]].map(|call| (call(text), text.take_columns()));
            ensure!(ours == its, "{name:?} and logos disagree when called as {caller:?}");
        }
    }
    Ok(())
}

/// A round runs everything once, so a spell of noise falls on all contenders alike, and the branch
/// predictor forgets an input before it comes again.
pub fn measure(heats: &mut [Heat], tasks: &[Task], rounds: u16) {
    let mut samples = vec![BTreeMap::<_, Vec<f64>>::new(); heats.len()];
    for _ in 0..rounds {
        for &task in tasks {
            for (heat, samples) in heats.iter_mut().zip(&mut samples) {
                for contender in &heat.contenders {
                    let own =
                        if contender.engine == Engine::Logos { task.of_logos() } else { task };
                    if let Some(speed) = heat.speed(contender, own) {
                        samples.entry((contender.engine, own)).or_default().push(speed);
                    }
                }
                heat.contenders.rotate_left(1);
            }
        }
    }
    for (heat, samples) in heats.iter_mut().zip(samples) {
        heat.speeds.extend(samples.into_iter().map(|(key, all)| (key, median(all))));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lexgen_bench_peers::contender;

    #[test]
    fn a_difference_in_kind_span_or_count_is_refused() {
        let logos =
            contender!("", Engine::Logos, |_text| [Lexed::new(1, 0..2)].into_iter(), |it| it
                .clone());
        let text = &Text::new("ab".into());
        let same = Contender { engine: Engine::Lexgen, ..logos.clone() };
        assert!(agree(&logos, &[same], text).is_ok());
        for other in [
            contender!("", Engine::Lexgen, |_text| [Lexed::new(2, 0..2)].into_iter(), |it| it
                .clone()),
            contender!("", Engine::Lexgen, |_text| [Lexed::new(1, 1..1)].into_iter(), |it| it
                .clone()),
            contender!("", Engine::Lexgen, |_text| std::iter::empty::<Lexed>(), |it| it.clone()),
        ] {
            assert!(agree(&logos, &[other], text).is_err());
        }
    }
}

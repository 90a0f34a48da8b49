//! The project's targets for building, size and memory, and whether this run met them.

use crate::report::table;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    Rebuild100,
    Rebuild500,
    Cold,
    ColdByPath,
    ColdDropIn,
    SizeOfC,
    SizeOfRust,
    GeneratorTime,
    GeneratorMemory,
    Pipe,
}

#[derive(Clone, Copy)]
enum Bound {
    AtLeast(f64),
    AtMost(f64),
    Under(f64),
}

impl Target {
    fn terms(self) -> (&'static str, Bound) {
        use Bound::{AtLeast, AtMost, Under};
        match self {
            Self::Rebuild100 => ("Debug rebuild, 100 keywords: logos ÷ lexgen", AtLeast(10.0)),
            Self::Rebuild500 => ("Debug rebuild, 500 keywords: logos ÷ lexgen", AtLeast(25.0)),
            Self::Cold => ("Cold debug build, compiled as by git: lexgen ÷ logos", AtMost(1.0)),
            Self::ColdByPath => ("Cold debug build, by path: lexgen ÷ logos", AtMost(1.0)),
            Self::ColdDropIn => {
                ("Cold debug build, compiled as by git: lexgen-logos ÷ logos", AtMost(1.0))
            }
            Self::SizeOfC => ("Code and tables of the C lexer ÷ logos", AtMost(1.0)),
            Self::SizeOfRust => ("Code and tables of the Rust lexer ÷ logos", AtMost(1.0)),
            Self::GeneratorTime => ("Generator time, 10,000 ÷ 1,000 keywords", AtMost(15.0)),
            Self::GeneratorMemory => ("Generator memory, 10,000 ÷ 1,000 keywords", AtMost(15.0)),
            Self::Pipe => ("Peak memory of `tokenize` on 1 GB from a pipe, MB", Under(32.0)),
        }
    }
}

/// Each measured value, and where it was found if it is the worst of several.
#[derive(Default)]
pub struct Targets(BTreeMap<Target, (f64, Option<String>)>);

impl Targets {
    pub fn record(&mut self, target: Target, value: f64, place: Option<String>) {
        self.0.insert(target, (value, place));
    }

    pub fn table(&self) -> String {
        let rows = self.0.iter().map(|(target, (value, place))| {
            let (what, bound) = target.terms();
            let (goal, met) = match bound {
                Bound::AtLeast(bound) => (format!("at least {bound}"), *value >= bound),
                Bound::AtMost(bound) => (format!("at most {bound}"), *value <= bound),
                Bound::Under(bound) => (format!("under {bound}"), *value < bound),
            };
            let place = place.as_ref().map(|place| format!(" ({place})")).unwrap_or_default();
            let verdict = if met { "met" } else { "**missed**" };
            vec![what.into(), goal, format!("{value:.2}{place}"), verdict.into()]
        });
        table(&["What", "Target", "Measured", "Result"], 4, &rows.collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_verdict_follows_the_direction_of_the_bound() {
        for (target, value, met) in [
            (Target::Rebuild100, 10.0, true),
            (Target::Rebuild100, 9.999, false),
            (Target::Cold, 1.0, true),
            (Target::Cold, 1.001, false),
            (Target::Pipe, 31.0, true),
            (Target::Pipe, 32.0, false),
            (Target::Rebuild500, f64::NAN, false),
        ] {
            let mut targets = Targets::default();
            targets.record(target, value, None);
            assert_eq!(!targets.table().contains("missed"), met, "{value}");
        }
    }
}

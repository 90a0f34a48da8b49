//! `lexgen regex`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Subcommand, ValueEnum};
use lexgen_core::tools::{self, Facts, Language};

use super::picture::PictureFormat;
use crate::files::{self, Rules};
use crate::outcome::{Failure, Outcome, Status};
use crate::render::{self, quote};

/// Answer questions about single patterns
#[derive(clap::Args)]
#[command(after_help = "\
A pattern is written as in a rule, with no context. `-` reads one from standard input.

Example:
  lexgen regex equal '[0-9]+' 'regex(r\"\\d+\")'")]
pub struct Arguments {
    #[command(subcommand)]
    question: Question,
    /// The patterns are over bytes, as with `#![bytes]`
    #[arg(long, global = true)]
    bytes: bool,
}

#[derive(Subcommand)]
enum Question {
    /// Prove that two patterns match the same texts, or show a shortest that only one does
    #[command(after_help = "Example:\n  lexgen regex equal '[a]+' '[a] [a]*'")]
    Equal(Pair),
    /// Prove that the second pattern matches all that the first does, or show a shortest exception
    #[command(after_help = "Example:\n  lexgen regex subset '\"if\"' '[a-z]+'")]
    Subset(Pair),
    /// Tell how large a pattern's language and automaton are, with examples
    #[command(after_help = "Example:\n  lexgen regex info '[a-z]* \"eau\"'")]
    Info(One),
    /// Print the pattern of what may follow a word
    #[command(after_help = "Example:\n  lexgen regex derive '\"ab\"*' a")]
    Derive {
        #[command(flatten)]
        pattern: One,
        /// The word itself, not quoted as a pattern is
        #[arg(allow_hyphen_values = true)]
        word: OsString,
    },
    /// Draw an automaton of a pattern
    #[command(
        after_help = "Example:\n  lexgen regex graph '[ab]* \"ab\"' --construction thompson --steps determinize,minimize"
    )]
    Graph {
        #[command(flatten)]
        pattern: One,
        /// How to build the automaton
        #[arg(long, value_enum, default_value = "brzozowski")]
        construction: Construction,
        /// What to do to it then, in order and separated by commas
        #[arg(long, value_enum, value_delimiter = ',')]
        steps: Vec<Step>,
        /// What to print
        #[arg(long, value_enum, default_value_t)]
        format: PictureFormat,
    },
    /// Rewrite a pattern without `&`, `-`, `!` and `until`
    #[command(after_help = "Example:\n  lexgen regex plain '\"/*\" until(\"*/\")' --syntax regex")]
    Plain {
        #[command(flatten)]
        pattern: One,
        /// How to get from the minimal automaton to a pattern
        #[arg(long, value_enum, default_value = "elimination")]
        method: Method,
        /// How to write the result
        #[arg(long, value_enum, default_value = "lexgen")]
        syntax: Syntax,
    },
    /// Print the right-linear grammar of a pattern, or a pattern for such a grammar
    #[command(
        after_help = "Example:\n  lexgen regex grammar '\"ab\"*' | lexgen regex grammar --from -"
    )]
    Grammar {
        /// The pattern
        #[arg(required_unless_present = "from")]
        pattern: Option<String>,
        /// Read a grammar from this file instead, and print its pattern
        #[arg(long, value_name = "FILE", conflicts_with = "pattern")]
        from: Option<PathBuf>,
    },
}

#[derive(clap::Args)]
struct One {
    /// The pattern
    pattern: String,
}

#[derive(clap::Args)]
struct Pair {
    /// The first pattern
    first: String,
    /// The second pattern
    second: String,
}

/// Declares the command line's copy of an enum of `tools`.
macro_rules! choices {
    ($name:ident { $($(#[$attribute:meta])* $variant:ident,)* }) => {
        #[derive(Clone, Copy, ValueEnum)]
        enum $name { $($(#[$attribute])* $variant,)* }

        impl From<$name> for tools::$name {
            fn from(choice: $name) -> Self {
                match choice { $($name::$variant => Self::$variant,)* }
            }
        }
    };
}

choices!(Construction {
    /// A state for each derivative; the only one that takes `&`, `!` and `until`
    Brzozowski,
    /// A state for each partial derivative
    Antimirov,
    /// A state for each character or class in the pattern, and a start
    Glushkov,
    /// A few states for each operator, joined by ε-transitions
    Thompson,
});

choices!(Step {
    /// Replace the ε-transitions
    RemoveEpsilon,
    /// Apply the subset construction
    #[value(alias = "determinise")]
    Determinize,
    /// Add a dead state for the characters that have no edge
    Complete,
    /// Determinise, merge the states that accept alike, and drop the dead state
    #[value(alias = "minimise")]
    Minimize,
});

choices!(Method {
    /// State elimination
    Elimination,
    /// Arden's equations
    Arden,
    /// McNaughton and Yamada's paths
    Paths,
});

choices!(Syntax {
    /// As in a rule
    Lexgen,
    /// For the `regex` crate
    Regex,
});

impl Arguments {
    pub fn run(self) -> Outcome {
        let one = |pattern: &str| self.read("<pattern>", pattern);
        let answer = match &self.question {
            Question::Equal(pair) => return self.compare(pair, true),
            Question::Subset(pair) => return self.compare(pair, false),
            Question::Info(One { pattern }) => info(&one(pattern)?.facts()?, self.bytes),
            Question::Derive { pattern, word } => {
                let derivative = one(&pattern.pattern)?.derivative(word.as_encoded_bytes())?;
                derivative.unwrap_or_else(|| "!any*".into())
            }
            Question::Graph { pattern, construction, steps, format } => {
                let steps: Vec<_> = steps.iter().map(|&step| step.into()).collect();
                return format
                    .print(&one(&pattern.pattern)?.diagram((*construction).into(), &steps)?);
            }
            Question::Plain { pattern, method, syntax } => {
                one(&pattern.pattern)?.plain((*method).into(), (*syntax).into())?
            }
            Question::Grammar { from: Some(_), .. } if self.bytes => {
                return Err(Failure::new(
                    "a grammar over bytes starts with `#![bytes]`, and takes no `--bytes`",
                ));
            }
            Question::Grammar { from: Some(path), .. } => {
                let grammar = Rules::read(path)?;
                reported(&grammar, tools::pattern_of_grammar(&grammar.text))?
            }
            Question::Grammar { pattern, .. } => {
                one(pattern.as_deref().unwrap_or_default())?.right_linear_grammar()?
            }
        };
        files::print(&format!("{}\n", answer.trim_end_matches('\n')))?;
        Ok(Status::Fine)
    }

    fn read(&self, name: &str, pattern: &str) -> Result<Language, Failure> {
        let source = match pattern {
            "-" => Rules::read(Path::new(pattern))?,
            _ => Rules { name: name.into(), text: pattern.into(), is_logos: false },
        };
        let parse = if self.bytes { Language::parse_bytes } else { Language::parse };
        reported(&source, parse(&source.text)).inspect_err(|_| {
            render::note(r#"a pattern is in the rule language, with no fragments or context; the usual notation goes in 'regex("(a|b)*")'"#);
        })
    }

    fn compare(&self, pair: &Pair, is_mutual: bool) -> Outcome {
        if pair.first == "-" && pair.second == "-" {
            return Err(Failure::new("the two patterns cannot both be standard input"));
        }
        let (first, second) =
            (self.read("<first>", &pair.first)?, self.read("<second>", &pair.second)?);
        let mut exceptions = Vec::from_iter(first.example_outside(&second)?.zip(Some("first")));
        if is_mutual {
            exceptions.extend(second.example_outside(&first)?.zip(Some("second")));
        }
        let length =
            |text: &[u8]| text.iter().filter(|&&byte| self.bytes || byte & 0xc0 != 0x80).count();
        let (yes, no) = if is_mutual { ("equal", "different") } else { ("subset", "not a subset") };
        files::print(&match exceptions.iter().min_by_key(|(text, _)| length(text)) {
            None => format!("{yes}\n"),
            Some((text, side)) => {
                format!("{no}: only the {side} matches {}\n", quote(text, self.bytes))
            }
        })?;
        Ok(Status::found_if(!exceptions.is_empty()))
    }
}

fn reported<T>(source: &Rules, result: Result<T, lexgen_core::Error>) -> Result<T, Failure> {
    result.map_err(|error| {
        render::diagnostics(source, error.diagnostics());
        Failure::Reported
    })
}

fn info(facts: &Facts, is_bytes: bool) -> String {
    let size = match (&facts.pumping, &facts.examples[..]) {
        (Some(_), _) => "infinite",
        (None, []) => "empty",
        (None, _) => "finite",
    };
    let examples: Vec<_> = facts.examples.iter().map(|text| quote(text, is_bytes)).collect();
    let pumping = facts.pumping.as_ref().map(|parts| {
        let [u, v, w] = parts.each_ref().map(|text| quote(text, is_bytes));
        format!("u = {u}, v = {v}, w = {w}")
    });
    let lines = [
        ("language", Some(size.into())),
        (
            "matches the empty text",
            Some(if facts.matches_empty_text { "yes" } else { "no" }.into()),
        ),
        ("minimal states", Some(facts.states.to_string())),
        ("first characters", facts.first.clone()),
        ("last characters", facts.last.clone()),
        ("shortest examples", (!examples.is_empty()).then(|| examples.join(", "))),
        ("every u v* w matches", pumping),
    ];
    lines.into_iter().filter_map(|(key, value)| Some(format!("{key}: {}\n", value?))).collect()
}

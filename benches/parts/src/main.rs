//! Prints the throughput of captures and of unmatched text, beside that of their alternatives.

mod inputs;

use std::hint::black_box;
use std::time::Instant;

use logos::Logos;
use regex::bytes::Regex;

mod access_log {
    include!(concat!(env!("OUT_DIR"), "/access_log.rs"));
}

mod template {
    include!(concat!(env!("OUT_DIR"), "/template.rs"));
}

#[cfg(has_re2rust)]
#[allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks)]
mod tags {
    include!(concat!(env!("OUT_DIR"), "/tags.rs"));
}

const ROUNDS: usize = 101;

#[derive(Logos)]
enum Log {
    #[regex(r#"[0-9.]+ - [^ "\n]+ \[[^\]\n]+\] "[A-Z]+ [^ "\n]+ HTTP/1\.[01]" [0-9]{3} [0-9]+ "[^"\n]*" "[^"\n]*"\n"#)]
    Line,
}

const FIELDS: &str = r#"(?-u)^([0-9.]+) - ([^ "\n]+) \[([^\]\n]+)\] "([A-Z]+) ([^ "\n]+) HTTP/1\.[01]" ([0-9]{3}) ([0-9]+) "[^"\n]*" "([^"\n]*)"\n"#;

/// A name, and a run that gives a checksum.
type Contender<'a> = (&'a str, &'a dyn Fn() -> usize);

/// Depends on where each field is and how long, as a real consumer would.
fn add(sum: usize, fields: [&str; 8]) -> usize {
    let first = |field: &str| usize::from(field.bytes().next().unwrap_or(0));
    fields.iter().fold(sum, |sum, field| sum.rotate_left(5) ^ (first(field) + field.len()))
}

fn by_lexgen(text: &str) -> usize {
    access_log::Lexer::new(text).flatten().fold(0, |sum, lexeme| {
        let access_log::Token::Line(fields) = lexeme.token;
        add(sum, fields.into())
    })
}

fn by_logos(text: &str, regex: &Regex) -> usize {
    let (mut lexer, mut places, mut sum) = (Log::lexer(text), regex.capture_locations(), 0);
    while let Some(Ok(Log::Line)) = lexer.next() {
        let line = lexer.slice();
        regex.captures_read(&mut places, line.as_bytes());
        let field = |index| places.get(index + 1).map_or("", |(start, end)| &line[start..end]);
        sum = add(sum, std::array::from_fn(field));
    }
    sum
}

/// Prints a row for each contender: its median throughput, and the first's divided by that.
fn race(input: &str, bytes: usize, contenders: &[Contender<'_>]) {
    let mut samples = vec![Vec::new(); contenders.len()];
    for _ in 0..ROUNDS {
        for ((_, run), samples) in contenders.iter().zip(&mut samples) {
            let start = Instant::now();
            black_box(run());
            samples.push(bytes as f64 / start.elapsed().as_secs_f64() / 1e6);
        }
    }
    samples.iter_mut().for_each(|samples| samples.sort_by(f64::total_cmp));
    for ((name, _), own) in contenders.iter().zip(&samples) {
        let [ours, own] = [&samples[0], own].map(|samples| samples[ROUNDS / 2]);
        println!("| {input} | {name} | {own:.0} | {:.2} |", ours / own);
    }
}

fn main() {
    println!("| Input | Parser | MB/s | lexgen ÷ this |\n|---|---|--:|--:|");
    let (log, regex) = (inputs::access_log(), Regex::new(FIELDS).expect("the regex is valid"));
    #[cfg(has_re2rust)]
    let ended = format!("{log}\0");
    let contenders: &[Contender<'_>] = &[
        ("lexgen", &|| by_lexgen(black_box(&log))),
        ("logos and `regex`", &|| by_logos(black_box(&log), &regex)),
        #[cfg(has_re2rust)]
        ("re2rust with tags", &|| tags::sum(black_box(&ended))),
    ];
    assert!(contenders.iter().all(|(_, run)| run() == by_lexgen(&log)), "the parsers disagree");
    race("An access log", log.len(), contenders);

    for spacing in [200, 2_000, 20_000] {
        let text = inputs::template(spacing);
        let lex = || template::Lexer::new(black_box(&text)).flatten();
        let is_tag = |lexeme: &template::Lexeme<'_>| lexeme.token != template::Token::Text;
        let tags = text.matches("{{").count() + text.matches("{%").count();
        assert_eq!(lex().filter(is_tag).count(), tags, "a tag was missed");
        let length = |lexeme: template::Lexeme<'_>| match lexeme.token {
            template::Token::Value(name) | template::Token::Block(name) => name.len(),
            template::Token::Text => lexeme.text.len(),
        };
        let braces = || memchr::memchr_iter(b'{', black_box(text.as_bytes())).sum();
        let contenders: [Contender<'_>; 2] =
            [("lexgen", &|| lex().map(length).sum()), ("`memchr` for `{`", &braces)];
        race(&format!("A tag every {spacing} bytes"), text.len(), &contenders);
    }
}

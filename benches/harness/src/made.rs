//! Inputs that are made, or changed, with seeded choices.

use std::fmt::Write;

/// Numbers that are the same on every run.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, options: &[&'a str]) -> &'a str {
        options[self.below(options.len())]
    }
}

/// `json` as Python's `json.dumps` writes what is not ASCII.
pub fn escaped(json: &str) -> String {
    let mut text = String::new();
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ ..0x80) => text.push(byte.into()),
            _ => _ = write!(text, "\\u{unit:04x}"),
        }
    }
    text
}

/// `code` with `@` for each character of one word in ten, apart from those with quotes.
pub fn with_errors(code: &str) -> String {
    let mut dice = Dice(1);
    let spoil = |piece: &str| {
        let word = piece.trim_end();
        let is_spoilt = dice.below(10) == 0 && word.is_ascii() && !word.contains(['"', '\'', '\\']);
        if is_spoilt { "@".repeat(word.len()) + &piece[word.len()..] } else { piece.into() }
    };
    code.split_inclusive(char::is_whitespace).map(spoil).collect()
}

/// A log whose lines have a date, a time, a level, some words and some fields.
pub fn log(lines: usize) -> String {
    const WORDS: [&str; 16] = [
        "request",
        "finished",
        "in",
        "cache",
        "miss",
        "for",
        "user",
        "connection",
        "closed",
        "by",
        "peer",
        "retrying",
        "job",
        "timeout",
        "on",
        "replica",
    ];
    let (mut dice, mut text, mut clock) = (Dice(2), String::new(), 0);
    for _ in 0..lines {
        clock += dice.below(90_000);
        let [day, hour, minute, second] =
            [(86_400_000, 28), (3_600_000, 24), (60_000, 60), (1000, 60)]
                .map(|(unit, count)| clock / unit % count);
        let level = dice.pick(&["DEBUG", "INFO", "INFO", "INFO", "WARN", "ERROR"]);
        text += &format!(
            "2025-02-{:02} {hour:02}:{minute:02}:{second:02}.{:03} {level}",
            day + 1,
            clock % 1000
        );
        text += &format!(" [worker_{}]", dice.below(40));
        (0..2 + dice.below(6)).for_each(|_| text.extend([" ", dice.pick(&WORDS)]));
        for _ in 0..dice.below(5) {
            text += &match dice.below(4) {
                0 => {
                    format!(" client=10.{}.{}.{}", dice.below(4), dice.below(256), dice.below(256))
                }
                1 => format!(" path=/api/v2/{}/{}", dice.pick(&WORDS), dice.below(100_000)),
                2 => format!(" reason=\"{} {}\"", dice.pick(&WORDS), dice.pick(&WORDS)),
                _ => format!(
                    " {}={}",
                    dice.pick(&["status", "bytes", "elapsed_ms"]),
                    dice.below(5000)
                ),
            };
        }
        text.push('\n');
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn characters_are_escaped_as_in_json() {
        assert_eq!(super::escaped("\"aé😀\""), r#""a\u00e9\ud83d\ude00""#);
    }
}

use std::ops::Range;

use super::tokens::Tokens;
use super::{LexKind, Lexer};

/// A text with its tokens.
struct Document(String, Tokens);

impl Document {
    fn new(text: &str) -> Self {
        Document(text.into(), Tokens::new(text))
    }

    /// How many items were lexed again.
    fn replace(&mut self, range: Range<usize>, new: &str) -> usize {
        self.0.replace_range(range.clone(), new);
        self.1.edit(&self.0, range.start..range.start + new.len()).len()
    }

    #[track_caller]
    fn assert_fresh(&self) {
        let whole = Lexer::new(&self.0).map(|item| match item {
            Ok(lexeme) => (Some(LexKind::from(&lexeme.token)), lexeme.span),
            Err(error) => (None, error.span()),
        });
        assert!(whole.eq((0..).map_while(|index| self.1.get(index))), "{:?}", self.0);
    }
}

#[test]
fn any_edits_leave_the_tokens_of_a_whole_pass() {
    let words: Vec<_> =
        "let|a|#|1|.|(|\\|/*|*/|/|*|\"|{|}| |    |\n|\r|é|\u{feff}".split('|').collect();
    for seed in 0..300 {
        let (mut random, mut document) = (fastrand::Rng::with_seed(seed), Document::new(""));
        for _ in 0..60 {
            let text = &document.0;
            let places: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
            let first = random.usize(..places.len());
            let last = (first + random.usize(..4)).min(places.len() - 1);
            let new: String =
                (0..random.usize(..4)).map(|_| words[random.usize(..words.len())]).collect();
            document.replace(places[first]..places[last], &new);
            document.assert_fresh();
        }
    }
}

#[test]
fn a_new_line_makes_a_directive() {
    let mut document = Document::new("aaaaaa;#if");
    document.replace(6..7, "\n");
    assert_eq!(document.1.get(1), Some((Some(LexKind::Directive), 7..10)));
}

#[test]
fn an_edit_in_ten_megabytes_costs_only_the_tokens_that_it_can_change() {
    let line = format!("let a = f(\"x {{ b }} y\", 1.5); /* {} */\n", "long ".repeat(200));
    let mut document = Document::new(&line.repeat(10_000_000 / line.len()));
    for number in [5000, 9000, 1] {
        let start = number * line.len();
        assert!(document.replace(start + 4..start + 5, "b") <= 4);
        assert!(document.replace(start + 500..start + 501, "!") <= 2);
        // The comment that this opens ends with the line.
        assert!(document.replace(start..start + 2, "/*") <= 3);
        assert!(document.replace(start..start + 2, "le") <= 20);
    }
    document.assert_fresh();
}

#[test]
fn the_end_of_a_comment_reaches_back_to_its_start() {
    let mut document = Document::new(&format!("a /* {}", "b ".repeat(1000)));
    assert!(document.replace(1500..1500, "*/") <= 4);
    assert_eq!(document.1.get(1), Some((Some(LexKind::Comment), 2..1502)));
    assert!(document.replace(1800..1801, "c") <= 5, "the failed attempt is forgotten");
    document.assert_fresh();
}

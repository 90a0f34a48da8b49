//! Any text as a rule file: it compiles, or is refused with diagnostics that point into it.

#![no_main]

use lexgen_core::{Diagnostic, Severity};

fn check_place(diagnostic: &Diagnostic, text: &str) {
    for span in diagnostic.related().map(|(span, _)| span).chain([diagnostic.span()]) {
        assert!(text.get(span).is_some(), "a span is not part of the text: {diagnostic:?}");
    }
    let line = text[..diagnostic.span().start].matches('\n').count() + 1;
    assert_eq!(diagnostic.line(), line, "{diagnostic:?}");
    assert!(diagnostic.column() >= 1 && !diagnostic.message().is_empty(), "{diagnostic:?}");
}

fn check(text: &str) {
    let is_error = |diagnostic: &Diagnostic| diagnostic.severity() == Severity::Error;
    let grammar = match lexgen_core::compile(text) {
        Ok(grammar) => grammar,
        Err(error) => {
            error.diagnostics().iter().for_each(|diagnostic| check_place(diagnostic, text));
            assert!(error.diagnostics().iter().any(is_error) && !error.to_string().is_empty());
            return;
        }
    };
    grammar.warnings().iter().for_each(|warning| check_place(warning, text));
    assert!(!grammar.warnings().iter().any(is_error));
    assert!(grammar.summary().rules > 0);
    assert!(grammar.generate().contains("pub struct Lexer"));

    // The rules are a handy input: they hold the text that they quote.
    let mut tokenizer = grammar.tokenizer();
    tokenizer.feed(text.as_bytes()).and_then(|()| tokenizer.finish()).expect("the text is UTF-8");
    while let Some(item) = tokenizer.next_item() {
        assert_eq!(item.text(), &text.as_bytes()[item.span()]);
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| check(text));

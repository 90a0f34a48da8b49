//! Every parser must give the same tree, and point at the same span.

use crate::PARSERS;
use crate::syntax::Value::{List, Number, String};

#[test]
fn builds_the_tree() {
    for (name, parse) in PARSERS {
        let list = List(vec![Number(-1), List(vec![]), List(vec![String("é")])]);
        let expected = vec![("a", Number(1)), ("b", list)];
        assert_eq!(parse("a = 1;\nb = [-1, [], [\"é\"]];"), Ok(expected), "{name}");
        assert_eq!(parse(" "), Ok(vec![]), "{name}");
    }
}

#[test]
fn reports_the_errors_of_the_lexer() {
    let deep = format!("a = {}", "[".repeat(100_000));
    for (source, span, message) in [
        ("a = é;", 4..6, "unexpected character `é`"),
        ("a = 99999999999999999999;", 4..24, "invalid NUMBER"),
        ("a = \"b;", 4..5, "unfinished STRING"),
        (&deep, 36..37, "lists are nested too deeply"),
    ] {
        for (name, parse) in PARSERS {
            let error = parse(source).unwrap_err();
            assert_eq!(error.span, span, "{name}");
            assert!(error.message.contains(message), "{name}: {}", error.message);
        }
    }
}

#[test]
fn reports_the_errors_of_the_parser() {
    for (source, span, expected) in [
        ("a = [1 22];", 7..9, "COMMA"),
        ("a = 1; 22", 7..9, "NAME"),
        ("abc \"d\"", 4..7, "EQUALS"),
        ("a = 1 \n", 5..5, "SEMICOLON"),
    ] {
        for (name, parse) in PARSERS {
            let error = parse(source).unwrap_err();
            assert_eq!(error.span, span, "{name}: {source}");
            assert!(error.message.contains(expected), "{name}: {}", error.message);
        }
    }
}

#[test]
fn the_parsers_agree_on_every_short_value() {
    let words = ["[", "]", ",", "1", ";", "b"];
    for number in 0..words.len().pow(5) {
        let word = |place| words[number / words.len().pow(place) % words.len()];
        let source = format!("a = {}", (0..5).map(word).collect::<Vec<_>>().join(" "));
        let [first, second, third] =
            PARSERS.map(|(_, parse)| parse(&source).map_err(|error| error.span));
        assert_eq!((&first, &first), (&second, &third), "{source}");
    }
}

#[test]
fn draws_carets_under_the_span() {
    let source = "a = 1;\nb = \"é\" 22;";
    let error = crate::with_winnow::parse(source).unwrap_err();
    assert_eq!(error.render(source), "error: expected SEMICOLON\n  b = \"é\" 22;\n          ^^");
}

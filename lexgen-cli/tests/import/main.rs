//! `lexgen import`, without flex. `import_flex` compares the same translations with flex itself.

mod actions;

use std::fs;
use std::process::{Command, Output};

use lexgen_core::flex::{Import, import};
use tempfile::TempDir;

fn lexgen(folder: &TempDir, arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_lexgen")).args(arguments).current_dir(folder).output().unwrap()
}

/// Imports a scanner, and makes sure that the result is a valid rule file.
fn imported(scanner: impl AsRef<[u8]>) -> Import {
    let import = import(scanner.as_ref()).unwrap();
    lexgen_core::compile(import.rules()).unwrap();
    import
}

/// The items of the translation on one line, without comments and without a default rule.
fn items(declarations: &str, rules: &str) -> String {
    let import = imported(format!("%option nodefault\n{declarations}\n%%\n{rules}\n"));
    let lines = import.rules().lines().map(str::trim);
    lines.filter(|line| !line.is_empty() && !line.starts_with("//")).collect::<Vec<_>>().join(" ")
}

fn notes(scanner: &str) -> String {
    imported(scanner).notes().iter().map(|note| format!("{note}\n")).collect()
}

#[test]
fn patterns() {
    for (flex, expected) in [
        (r#"abc+"d e"*"#, r#""ab" 'c'+ "d e"*"#),
        (r"\n\t\a\b\f\v\0\101\x41\q", r#""\n\t\x07\x08\x0c\x0b\0AAq""#),
        ("ab{2}c{2,}d{0,3}", "'a' 'b'{2} 'c'{2,} 'd'{0,3}"),
        ("a+?b*?c", "('a'+)? ('b'*)? 'c'"),
        ("a|b(c|d)", "'a' | 'b' ('c' | 'd')"),
        (r#"""a"#, "'a'"),
        ("a^b$c<]", r#""a^b$c<]""#),
        ("^a|b$", r"^ ('a' | 'b') / '\n'"),
        ("^^a", r#"^ "^a""#),
        ("a+/b|c", "'a'+ / ('b' | 'c')"),
        ("[0-9eE_a-c]", r#"[a-c0-9_ "Ee"]"#),
        ("[]a-]", r#"["-]a"]"#),
        (r#"[ \t#"'\\/*]"#, r##"["\t \"#'*/\\"]"##),
        (r"[\0-\x1f]", r"['\0'-'\x1f']"),
        ("[^a-z]+", "[^a-z]+"),
        ("[^]]+", "[^ ']']+"),
        ("[[:alpha:][:digit:]]", "[a-zA-Z0-9]"),
        ("[[:^digit:]]+", "[^0-9]+"),
        ("[a-z]{-}[d-w]{+}[0-3]", "[a-cx-z0-3]"),
        ("a|[a]{-}[a]", "'a' | (any - any)"),
        ("(?i:a-b[c-e])f", r#"nocase("a-b") [c-eC-E] 'f'"#),
        ("(?i:a(?-i:b))", "nocase('a') 'b'"),
        ("(?i:[@-C])", "[A-C '@']"),
        ("(?s:.)+", "any+"),
        ("(?x: a \" \" /* b */\n  | [ ] \\  )", r#""a " | [' '] ' '"#),
        ("a(?# b )+", "'a'+"),
        ("(?x: [a-f] {-} [ae] /* c */ {+} [0] )", r#"[b-d "0f"]"#),
        (r"\X41\Xg\xg\541", r#""XXg\0ga""#),
        ("(?#c)^a", r#""^a""#),
        ("(?#c)\na[", r#""a[""#),
        ("<<eof>>", "eof"),
        ("a %{ /* %} */\nb %}", "'a'"),
    ] {
        assert_eq!(items("", flex), format!("skip {expected};"), "{flex}");
    }
}

#[test]
fn options_change_patterns() {
    assert_eq!(items("%option caseless", "if[a-c]"), r#"skip nocase("if") [a-cA-C];"#);
    assert_eq!(items("%option caseless nocaseless", "if"), r#"skip "if";"#);
    for option in ["%option lex-compat", "%option posix-compat"] {
        assert_eq!(items(option, "ab{2}c|d{3}"), r#"skip "ab"{2} 'c' | 'd'{3};"#);
    }
}

#[test]
fn definitions() {
    for (declarations, rules, expected) in [
        ("A {B}x\nB b|c", "{A}+", "let B = 'b' | 'c'; let A = B 'x'; skip A+;"),
        ("a-b x\na_b y", "{a-b}{a_b}", "let a_b_2 = 'x'; let a_b = 'y'; skip a_b_2 a_b;"),
        ("any x\nskip y", "{any}{skip}", "let any_ = 'x'; let skip_ = 'y'; skip any_ skip_;"),
        ("W w", "{W}(?i:{W})", "let W = 'w'; let W_i = nocase('w'); skip W W_i;"),
        ("D [0-9]", "{D}(?i:{D})", "let D = [0-9]; skip D D;"),
        ("UNUSED x\nBROKEN (", "y", "let UNUSED = 'x'; skip 'y';"),
        // The cases in which flex puts no parentheses around the text.
        ("A ^a\nB b$", "{A}x{B}", r#"skip ^ "axb" / '\n';"#),
        ("A a|\\$", "x{A}y", r#"skip "xa" | "$y";"#),
        ("A a|b", "x/y{A}", r#"let A = 'a' | 'b'; skip 'x' / ("ya" | 'b');"#),
        ("A a|b", "x/{A}", "let A = 'a' | 'b'; skip 'x' / A;"),
        ("%option lex-compat\nA ab", "{A}{A}+", r#"let A = "ab"; skip A 'a' 'b'+;"#),
        ("%option lex-compat\nD [0-9]", "{D}+", "let D = [0-9]; skip D+;"),
    ] {
        assert_eq!(items(declarations, rules), expected, "{declarations}");
    }
}

#[test]
fn start_conditions() {
    for (rules, expected) in [
        ("a\n<*>b", "mode INITIAL, S { skip 'a'; } mode INITIAL, S, X { skip 'b'; }"),
        ("<X,S>a\n<INITIAL>b", "mode S, X { skip 'a'; } skip 'b';"),
        (
            "<X>{\n a\n <S>{ /* } */\n  b\n }\n <INITIAL>c\n}",
            "mode X { skip 'a'; } mode S, X { skip 'b'; } mode INITIAL, X { skip 'c'; }",
        ),
        ("<S,\n X>\n{\na\n}\n<INITIAL>b", "mode S, X { skip 'a'; } skip 'b';"),
        ("<INITIAL>a", "skip 'a'; mode S, X {}"),
        (
            "<S><<EOF>> return A;\n<<EOF>> yyterminate();\n<*>a",
            "mode S { A = eof; } mode INITIAL, X { skip eof; } mode INITIAL, S, X { skip 'a'; }",
        ),
    ] {
        assert_eq!(items("%s S\n%x X", rules), expected, "{rules}");
    }
}

#[test]
fn token_names_stay_distinct() {
    let rules = "a return '+';\nb return PLUS;\nc return Plus;\nd return SELF;\ne return _1;\n\
                 f return g();\nh return LINE_9;\ni return '+';";
    let expected = "PLUS_3 = 'a'; PLUS = 'b'; Plus_2 = 'c'; SELF = 'd'; _1 = 'e'; LINE_9_2 = 'f'; \
                    LINE_9 = 'h'; PLUS_3 = 'i';";
    assert_eq!(items("", rules), expected);
    let rules = "a return skip;\nb return more;\nc return 'A';\nd return 'a';";
    assert_eq!(items("", rules), "r#skip = 'a'; r#more = 'b'; CHAR_A = 'c'; LOWER_A = 'd';");
    let long = "N".repeat(2000);
    let rules = format!("a return {long};\nb return {long}2;");
    assert_eq!(items("", &rules), format!("{0} = 'a'; {0}_2 = 'b';", &long[..980]));
}

#[test]
fn bytes_only_where_they_matter() {
    let takes_bytes = |rules| items("", rules).starts_with("#![bytes]");
    for rules in
        [r"[\200-\377]", "é", r"[^\xff]+", "'.'", ".{2,}", "a/[^b]", ".+.+", "(?i:k)", ".\n.+"]
    {
        assert!(takes_bytes(rules), "{rules}");
    }
    for rules in [r#"\"([^"\\]|\\.)*\""#, "#.*\n.", "[^a][^b]*", r".|\n", "(?i:a)", "(?i:[k])"] {
        assert!(!takes_bytes(rules), "{rules}");
    }
    assert!(notes("%%\na\n'.'").starts_with("line 3: this pattern can tell a character from its"));
    assert_eq!(items("", r"\xe9[\x80-\xbf]"), r"#![bytes] skip b'\xe9' [b'\x80'-b'\xbf'];");
}

#[test]
fn the_default_rule_is_spelled_out_where_it_can_match() {
    let rules = |scanner: &str| imported(scanner).rules().to_owned();
    assert!(rules("%%").ends_with("\nDEFAULT_ECHO = any;\n"));
    assert!(rules("%x X\n%%\n.|\\n\n<X>.\n").ends_with("\n    DEFAULT_ECHO = any;\n}\n"));
    assert!(rules("%%\n.\n^\\n\n").contains("DEFAULT_ECHO"));
    assert!(!rules("%%\n[^a]+\nb?a\n").contains("DEFAULT_ECHO"));
    assert!(rules("%%\na |\n").starts_with("// C: ECHO;\nskip 'a';\n"));
    assert!(!rules("%option nodefault\n%%\na\n").contains("DEFAULT_ECHO"));
}

#[test]
fn every_difference_is_noted() {
    insta::assert_snapshot!(notes(
        "%top{\n#define YY_USER_ACTION n++;\n}\n%x X\nregex r\nEND e$\n%%\n  int n;\n\
         a*/b\n[^a]{+}[b]+\nc if (n) BEGIN(X);\n. return C;\n<X><<EOF>> BEGIN(0);\n<X><<EOF>>\n\
         <X>d yymore(); yy_push_state(INITIAL);\n%%\nint f();\n"
    ), @r"
    line 1: the C code on lines 1-3 is left out; its YY_USER_ACTION runs before every action
    line 5: the definition `regex` is now `regex_`, as its name is reserved, taken or too long
    line 6: `END` is not a pattern on its own: it stays as a comment, and is written out in any rule that uses it
    line 8: the C code on line 8 is left out
    line 9: flex can match the empty text before this trailing context; here no token is empty
    line 10: `{+}` is translated as the union that flex's manual describes; flex 2.6.4 itself overlooks the `^` of a negated operand
    line 11: TODO: C code changes the start condition; use `lex.begin`, `push` or `pop` (the action `if (n) BEGIN(X);` stays as a comment)
    line 12: this rule now takes a whole character where flex took one byte of it; add `#![bytes]` to have bytes
    line 14: `X` already has an `<<EOF>>` rule, and keeps that one
    line 14: this `<<EOF>>` rule has no start condition left, and stays as a comment
    line 15: flex's default rule, which echoes unmatched text, is the token DEFAULT_ECHO
    line 15: it is now an error if the input ends in a pushed mode with no `eof` rule
    line 15: it is now an error if the input ends right after a `more` rule
    line 16: the C code on lines 16-17 is left out
    ");
}

#[test]
fn comments_are_kept_and_stay_comments() {
    let import = imported(
        "/* One\n * two */\n%{\n// Licence\nint n;\n%}\n /*/ three */\nD (?#four)d\n%%\n\
         {D} { /* five */ }\n  /* six \u{202e}\r*/\nb | // seven\nc f(); /* /* */\n%%\n/*! eight */",
    );
    insta::assert_snapshot!(import.rules(), @r"
    // One
    // two
    // Licence
    // Not translated: the C code on lines 3-6.
    // / three
    // four
    let D = 'd';

    // five
    skip D;
    // six \u{202e}
    // seven
    // C: f(); /* /* */
    skip 'b';
    // C: as above.
    skip 'c';

    // TODO: flex's default rule, which copies unmatched text to the output.
    // Without this rule, such text is an error.
    DEFAULT_ECHO = any;

    // ! eight
    ");
}

#[test]
fn latin_1_crlf_and_a_byte_order_mark() {
    let rules = imported(b"/* caf\xe9 */\r\nE \xe9\r\n%%\r\n{E}$\r\n").rules().to_owned();
    assert!(rules.contains("// caf\u{e9}\nlet E = b'\\xe9';\n"), "{rules}");
    assert!(rules.contains("skip E / '\\n';\n"), "{rules}");
    assert_eq!(imported("\u{feff}%%\na").rules(), imported("%%\na\n").rules());
}

#[test]
fn a_malformed_scanner_gets_an_error_with_its_line() {
    for (scanner, line, message) in [
        ("", 1, "ends before the `%%`"),
        ("A a\nB b\n", 2, "ends before the `%%`"),
        ("\n%{\nint n;\n%%\n", 2, "no closing `%}`"),
        ("%top{\n%%\n", 1, "no closing `}`"),
        ("\n/* a\n%%\n", 2, "no closing `*/`"),
        ("%token A\n%%\n", 1, "unknown directive `%token A`"),
        ("%option caseles\n%%\n", 1, "unknown option `caseles`"),
        ("%option nodefault\n%%\n", 2, "no rules"),
        ("%x\n%%\n", 1, "name of a start condition"),
        ("%x A\n%s A\n%%\n", 2, "declared twice"),
        ("A a\nA b\n%%\n", 2, "already defined on line 1"),
        ("A\n%%\n", 1, "has no pattern"),
        ("A a /* b */\n%%\n{A}\n", 1, "no comment may follow"),
        ("A {B}\nB {A}\n%%\n{A}\n", 1, "in terms of itself"),
        ("%option lex-compat\nA a{A}\n%%\n{A}\n", 4, "in terms of itself"),
        ("A ^a\n%%\nb{A}\n", 3, "can only begin a rule"),
        ("%%\na\n{A}\n", 3, "`{A}` is not defined"),
        ("%%\n<A>a\n", 2, "`A` is not declared"),
        ("%%\n<INITIAL> a\n", 2, "no space may stand"),
        ("%%\n<*>{\na\n%%\n", 2, "no closing `}`"),
        ("%%\na\n}\n", 3, "closes nothing"),
        ("%%\na {\n\nb\n", 2, "never closed"),
        ("%%\na\n{\n  f();\n}\n", 4, "must begin on its pattern's line"),
        ("%%\na\n/* b */\n", 3, "must be an indented"),
        ("%%\n\"a\n", 2, "no closing `\"`"),
        ("%%\n[a\n", 2, "no closing `]`"),
        ("%%\n[z-a]\n", 2, "runs backwards"),
        ("%%\n[a-z-_]\n", 2, "write `\\-`"),
        ("%%\n[[:word:]]\n", 2, "unknown class"),
        ("%%\n(a b)\n", 2, "still open"),
        ("%%\n(?x:a\nb", 2, "still open"),
        ("%%\n(?x:\n", 2, "still open"),
        ("%%\na)\n", 2, "closes nothing"),
        ("%%\n(a|)\n", 2, "a pattern before `)`"),
        ("%%\n*a\n", 2, "nothing here to repeat"),
        ("%%\na{3,2}\n", 2, "wrong order"),
        ("%%\na{99999999999}\n", 2, "from 1 to 10000"),
        ("%%\na/b$\n", 2, "one trailing context"),
        ("%%\n(a/b)\n", 2, "outside parentheses"),
        ("%%\n(?u:a)\n", 2, "after `(?`"),
        ("%%\na %{ /* %}\n", 2, "no closing `*/`"),
    ] {
        let error = import(scanner.as_bytes()).expect_err(scanner);
        assert!(error.line() == line && error.message().contains(message), "{scanner}: {error}");
    }
}

#[test]
fn outsize_scanners_are_refused() {
    let chain = |count: usize, body: &str| -> String {
        let link = |i: usize| format!("D{} {}\n", i + 1, body.replace('@', &format!("{{D{i}}}")));
        format!("D0 a\n{}%%\n{{D{count}}}\n", (0..count).map(link).collect::<String>())
    };
    for (scanner, message) in [
        (format!("%%\n{}a\n", "(".repeat(100_000)), "nests more than"),
        (format!("%%\na{}\n", "*".repeat(100_000)), "nests more than"),
        (chain(5_000, "@a"), "nests more than"),
        (chain(30, "@@"), "too large"),
        ("%option lex-compat\n".to_owned() + &chain(30, "@@"), "too large"),
        ("%%\n(a{10000}){10000}\n".to_owned(), "too large"),
        ((0..300).map(|i| format!("%x S{i}\n")).collect(), "start conditions"),
    ] {
        let error = import(scanner.as_bytes()).unwrap_err();
        assert!(error.message().contains(message), "{error}");
    }
}

#[test]
#[ignore = "slow"]
fn rules_that_the_compiler_would_refuse_are_not_written() {
    let error = import(b"%%\na\n[ab]*a[ab]{40}\n").unwrap_err();
    assert!(error.line() == 3 && error.message().contains("than the limit"), "{error}");
}

#[test]
fn the_command_writes_rules_and_a_summary() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.l"), "%%\n[0-9]+ return NUM;\nx f();\n").unwrap();
    let printed = lexgen(&folder, &["import", "a.l"]);
    assert_eq!(printed.status.code(), Some(0));
    assert!(printed.stdout.starts_with(b"NUM = [0-9]+;\n"));
    let summary = String::from_utf8(printed.stderr).unwrap();
    assert!(summary.contains("a.l:3: the action `f();`"), "{summary}");
    assert!(summary.contains("DEFAULT_ECHO"), "{summary}");

    let written = lexgen(&folder, &["import", "a.l", "-o", "a.lex"]);
    assert!(written.status.success() && written.stdout.is_empty());
    assert_eq!(fs::read(folder.path().join("a.lex")).unwrap(), printed.stdout);
}

#[test]
fn a_failed_import_leaves_files_alone() {
    let folder = TempDir::new().unwrap();
    let files = [("bad.l", "%%\na\n[b\n"), ("good.l", "%%\na\n"), ("old.lex", "A = 'a';\n")];
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    for (scanner, output, message) in [
        ("bad.l", "old.lex", "bad.l:3"),
        ("missing.l", "old.lex", "missing.l"),
        ("good.l", "./good.l", "good.l"),
    ] {
        let failed = lexgen(&folder, &["import", scanner, "-o", output]);
        let error = String::from_utf8(failed.stderr).unwrap();
        assert!(failed.status.code() == Some(2) && error.contains(message), "{error}");
    }
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
}

//! Rules and input, as people save them.

use crate::support::{Folder, RULES, lexgen};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn utf32(text: &str) -> Vec<u8> {
    text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut savings = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", text.replace('\n', line_end));
            savings.extend([utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)]);
            savings.push(text.into_bytes());
        }
    }
    savings
}

#[test]
fn rules_give_the_same_lexer_however_saved() {
    let rules = "// Größe\n/// Two\n/// lines.\nA = \"é\n𝄞\" r\"\n\" => |_| drop(\"a\nb\");\n";
    let expected = lexgen(&["generate", "-"], rules);
    assert_eq!(expected.status, 0);
    for saved in savings(rules) {
        assert!(lexgen(&["generate", "-"], &saved) == expected, "{}", saved.escape_ascii());
    }
}

#[test]
fn errors_keep_their_place_however_saved() {
    for saved in savings("É = b;\n\nB = 'é' c;\n") {
        let run = lexgen(&["check", "-"], saved);
        run.assert_fails(2, "<stdin>:1:5");
        run.assert_fails(2, "<stdin>:3:9");
    }
}

#[test]
fn rules_in_another_encoding_are_refused_with_the_cause() {
    let check = |bytes: Vec<u8>| lexgen(&["check", "-"], bytes);
    check(latin1(RULES)).assert_fails(2, "line 2 is not valid UTF-8 (byte 0xE9)");
    check(utf32(RULES)).assert_fails(2, "UTF-32");
    check(utf32(&format!("\u{feff}{RULES}"))).assert_fails(2, "UTF-32");
    for broken_end in [&[0x41][..], &[0x00, 0xd8]] {
        let bytes = [&utf16(RULES, u16::to_le_bytes), broken_end].concat();
        check(bytes).assert_fails(2, "line 4 is not valid UTF-16");
    }
}

#[test]
fn input_gives_the_same_tokens_however_saved() {
    let folder = Folder::with_rules(RULES);
    let tokenize = |bytes: &[u8]| folder.run_with(&["tokenize", "r.lex"], bytes, &[]);
    // Long enough that a character lies across two reads.
    let text = format!("a{}\n12 x\n", "é".repeat(70_000));
    let expected = tokenize(text.as_bytes());
    assert!(expected.status == 0 && expected.stdout.ends_with("2:1 NUM \"12\"\n2:4 ID \"x\"\n"));
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    for saved in [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), marked.into()]
    {
        assert!(tokenize(&saved) == expected);
    }
}

#[test]
fn input_in_another_encoding_is_named() {
    let folder = Folder::with_rules(RULES);
    let tokenize = |bytes: Vec<u8>| folder.run_with(&["tokenize", "r.lex"], bytes, &[]);
    tokenize(latin1("1\ncafé 2")).assert_fails(2, "line 2, column 4 is not valid UTF-8 (byte 0xE9");
    tokenize(latin1("café")).assert_fails(2, "Latin-1");
    tokenize(utf32("\u{feff}1")).assert_fails(2, "UTF-32");
    tokenize(utf16("12 34", u16::to_le_bytes)).assert_fails(1, "looks like UTF-16");
    tokenize(vec![0xff, 0xfe, 0x31]).assert_fails(2, "line 1 is not valid UTF-16");
}

#[test]
fn the_tokens_before_a_fault_are_printed_and_a_mark_overrides_the_label() {
    let folder = Folder::with_rules(RULES);
    for label in ["utf-8", "sjis"] {
        let run =
            |bytes: &[u8]| folder.run_with(&["tokenize", "r.lex", "--encoding", label], bytes, &[]);
        let broken = run(b"12 a\x83 ");
        assert_eq!((broken.status, &*broken.stdout), (2, "1:1 NUM \"12\"\n"));
        assert_eq!(run(b"\xff\xfe1\0").stdout, "1:1 NUM \"1\"\n");
    }
}

#[test]
fn a_legacy_encoding_is_read_by_its_label() {
    let folder = Folder::with_rules("WORD = any+;");
    let run = |bytes: &[u8], options: &[&str]| {
        std::fs::write(folder.path("input"), bytes).unwrap();
        folder.run(&[&["tokenize", "r.lex", "input", "--format=json"], options].concat())
    };
    for (label, bytes, text) in [
        ("Windows-1252", &b"\x80"[..], "€"),
        ("gbk", b"\xd6\xd0", "中"),
        ("shift_jis", b"\x83\x5c", "ソ"),
    ] {
        run(bytes, &[]).assert_fails(2, "--encoding");
        // After the `a`, a character of two bytes is split between two reads.
        let long = [&b"a"[..], &bytes.repeat(70_000)].concat();
        assert_eq!(
            run(&long, &["--encoding", label]).json()[0]["text"],
            format!("a{}", text.repeat(70_000))
        );
    }
    run(b"\n\x83", &["--encoding", "sjis"]).assert_fails(2, "line 2 is not valid Shift_JIS");
    run(b"a", &["--encoding", "klingon"]).assert_fails(2, "no encoding has this label");
}

//! The lexer against rustc's own.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use ra_ap_rustc_lexer::{Base, FrontmatterAllowed, LiteralKind, TokenKind};

use crate::lexer::{LexErrorKind, Lexer, Token};

/// Our name for one of rustc's tokens, or `None` if it is malformed.
fn translate(kind: TokenKind, text: &str) -> Option<Token> {
    use TokenKind::*;
    Some(match kind {
        Whitespace => Token::Whitespace,
        LineComment { doc_style: Some(_) } => Token::DocComment,
        LineComment { doc_style: None } => Token::LineComment,
        BlockComment { terminated: true, .. } => Token::BlockComment,
        Ident | UnknownPrefix => Token::Ident,
        RawIdent => Token::RawIdent,
        Lifetime { starts_with_number: false } | RawLifetime => Token::Lifetime,
        Literal { kind, suffix_start } => translate_literal(kind, &text[..suffix_start as usize])?,
        GuardedStrPrefix => Token::Reserved,
        Semi | Comma | Dot | OpenParen | CloseParen | OpenBrace | CloseBrace | OpenBracket
        | CloseBracket | At | Pound | Tilde | Question | Colon | Dollar | Eq | Bang | Lt | Gt
        | Minus | And | Or | Plus | Star | Slash | Caret | Percent => Token::Punctuation,
        _ => return None,
    })
}

fn translate_literal(kind: LiteralKind, text: &str) -> Option<Token> {
    use LiteralKind::*;
    // rustc's lexer leaves `'ab'` for a later stage to reject.
    let is_one_character = |quoted: &str| {
        let inside = &quoted[1..quoted.len() - 1];
        inside.starts_with('\\') || (inside.chars().count() == 1 && !["'", "\n"].contains(&inside))
    };
    Some(match kind {
        Int { empty_int: false, .. } => Token::Integer,
        Float { base: Base::Decimal, empty_exponent: false } => Token::Float,
        Char { terminated: true } if is_one_character(text) => Token::Char,
        Byte { terminated: true } if is_one_character(&text[1..]) => Token::Byte,
        Str { terminated: true } | ByteStr { terminated: true } | CStr { terminated: true } => {
            Token::String
        }
        RawStr { n_hashes: Some(_) }
        | RawByteStr { n_hashes: Some(_) }
        | RawCStr { n_hashes: Some(_) } => Token::RawString,
        _ => return None,
    })
}

/// The number of tokens, all of which agree with rustc's; or the span of the first that rustc
/// finds malformed, all before which agree.
fn compare(source: &str, origin: &str) -> Result<usize, Range<usize>> {
    let mut ours = Lexer::new(source).triples();
    let (mut start, mut count) = (0, 0);
    for theirs in ra_ap_rustc_lexer::tokenize(source, FrontmatterAllowed::No) {
        let end = start + theirs.len as usize;
        let expected = translate(theirs.kind, &source[start..end]).ok_or(start..end)?;
        let found = match ours.next() {
            // rustc finds keywords at a later stage.
            Some(Ok((start, Token::Keyword, end))) => Some(Ok((start, Token::Ident, end))),
            other => other,
        };
        assert_eq!(found, Some(Ok((start, expected, end))), "in {origin:?}");
        (start, count) = (end, count + 1);
    }
    assert_eq!(ours.next(), None, "in {origin:?}");
    Ok(count)
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The folders of the workspace's dependencies, on every platform. Cargo fetches any it lacks.
fn all_dependencies() -> Vec<PathBuf> {
    let arguments = ["metadata", "--format-version=1", "--all-features"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    packages
        .filter(|package| !package["source"].is_null())
        .map(|package| Path::new(package["manifest_path"].as_str().unwrap()).with_file_name(""))
        .collect()
}

fn compare_folders(folders: &[PathBuf]) {
    let files: Vec<_> = folders.iter().flat_map(|folder| rust_files(folder)).collect();
    let mut tokens = 0;
    for path in &files {
        let source = std::fs::read_to_string(path).unwrap();
        // rustc drops a byte order mark before it lexes.
        let source = source.strip_prefix('\u{feff}').unwrap_or(&source);
        tokens += compare(source, &path.to_string_lossy())
            .unwrap_or_else(|span| panic!("{} is malformed at {span:?}", path.display()));
    }
    println!("{tokens} tokens agree, in {} files of {} packages", files.len(), folders.len());
    assert!(tokens > 10_000);
}

#[test]
fn agrees_with_rustc_on_lexgen_itself() {
    compare_folders(&["lexgen-core/src".into(), "lexgen-cli/src".into()]);
}

#[test]
#[ignore = "fetches and reads every dependency of the workspace"]
fn agrees_with_rustc_on_every_dependency() {
    compare_folders(&all_dependencies());
}

#[test]
fn agrees_with_rustc_on_random_pieces() {
    let pieces = r##"/* */ // / ! * . .. 0 1 0x 0b1 0o7 e E3 + - _ f32 a é 変 b c r r# fn # " "\"" ' 'a
        'a' '\'' '\u{e9}' r#" "# r"\" "##;
    let pieces: Vec<_> = pieces.split_whitespace().chain([" ", "\n", "\r\n", "\u{2028}"]).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut well_formed = 0;
    for _ in 0..30_000 {
        let source: String =
            (0..random.usize(1..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        well_formed += usize::from(compare(&source, &source).is_ok());
    }
    assert!(well_formed > 10_000, "only {well_formed} were compared to their end");
}

#[test]
fn cuts_the_hard_cases() {
    let source = r###"/*/**/*/ fn größe 'a 'a' 1..2 1. 1.max r##"a"#"##x"###;
    assert!(compare(source, source).is_ok());
    let lexemes = Lexer::new(source).map(Result::unwrap).filter(|lexeme| lexeme.text != " ");
    let found: Vec<_> = lexemes.map(|it| format!("{} {}", it.token.name(), it.text)).collect();
    let expected = "BLOCK_COMMENT /*/**/*/, KEYWORD fn, IDENT größe, LIFETIME 'a, CHAR 'a', \
        INTEGER 1, PUNCTUATION ., PUNCTUATION ., INTEGER 2, FLOAT 1., \
        INTEGER 1, PUNCTUATION ., IDENT max, RAW_STRING r##\"a\"#\"##x";
    assert_eq!(found.join(", "), expected);
}

#[test]
fn reports_what_is_left_open() {
    for (source, kind, span) in [
        ("a /* /* */", LexErrorKind::EndAfterMore, 2..10),
        ("a r#\"b\"", LexErrorKind::Action, 2..7),
        ("a \"b", LexErrorKind::UnfinishedToken, 2..3),
    ] {
        let error = Lexer::new(source).find_map(Result::err).unwrap();
        assert_eq!((error.kind(), error.span()), (kind, span), "{source}");
    }
}

//! The messages of `include_lexer!`.

use crate::tools::Folder;

/// Not among the cases of `trybuild`, since those are compiled as a crate of another folder.
#[test]
fn include_lexer_names_the_file_and_the_line() {
    let folder = Folder::new();
    folder.write("broken.lex", "A = 'a';\nB = [ \\t];\nC = c;");
    folder.write("hidden.lex", "A = 'a';\nB = 'a';");
    std::fs::write(folder.path("latin1.lex"), b"A = '\xe9';").unwrap();
    let modules = ["broken", "hidden", "latin1", "missing"].map(|name| {
        format!("pub mod {name} {{ lexgen_macro::include_lexer!(\"{name}.lex\"); }}\n")
    });
    folder.write(
        "lib.rs",
        &format!("{}pub const B: broken::Token = broken::Token::B;", modules.concat()),
    );
    let printed =
        folder.errors_with_macros("--edition 2024 --crate-type lib --emit metadata lib.rs");
    for expected in [
        "error: broken.lex:2:5: Rust cannot read this class",
        r"help: write `[' ' '\t']`",
        "error: broken.lex:3:5: unknown fragment `c`",
        "hidden.lex:2:1: `B` can never win",
        "latin1.lex: line 1 is not valid UTF-8",
        "relative to the crate's `Cargo.toml`",
        "due to 4 previous errors; 1 warning emitted",
    ] {
        assert!(printed.contains(expected), "{expected}\n{printed}");
    }
}

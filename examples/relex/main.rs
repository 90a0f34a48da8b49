//! Keeps the tokens of a text up to date while it is edited, as an editor must.
//!
//! `cargo run --example relex` types a comment, and shows what each key has lexed again.

#[cfg(test)]
mod tests;
mod tokens;

lexgen_macro::include_lexer!("examples/relex/script.lex");

fn main() {
    let mut text = String::from("let a = 1.5; b = f(a); c = \"x\";");
    let mut tokens = tokens::Tokens::new(&text);
    for (offset, key) in [(13, '/'), (14, '*'), (24, '*'), (25, '/')] {
        text.insert(offset, key);
        let fresh = tokens.edit(&text, offset..offset + key.len_utf8());
        println!("{text}");
        for (kind, span) in fresh.filter_map(|index| tokens.get(index)) {
            println!("    {} {:?}", kind.map_or("error", LexKind::name), &text[span]);
        }
    }
}

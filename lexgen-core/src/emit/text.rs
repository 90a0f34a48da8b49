//! Lays out generated code, and keeps the user's text from becoming code.

/// The width that generated lines keep to where they can.
pub const WIDTH: usize = 100;

/// Indents our own code by one level. A user's may hold literals that this would change.
pub fn indented(code: &str) -> String {
    let mut text = String::new();
    for line in code.lines() {
        text += if line.is_empty() { "" } else { "    " };
        text += line;
        text.push('\n');
    }
    text
}

/// `[a, b]`; or, if that is longer than `room`, the same with full lines between the brackets.
pub fn list(elements: &[String], room: usize) -> String {
    let whole = elements.join(", ");
    if whole.len() <= room && !whole.contains('\n') {
        return format!("[{whole}]");
    }
    let (mut text, mut column) = (String::from("["), WIDTH);
    for element in elements {
        // The list may end up three levels deep.
        if column + element.len() > WIDTH - 14 {
            text += "\n   ";
            column = 0;
        }
        text.extend([" ", element, ","]);
        column += element.len() + 2;
    }
    text + "\n]"
}

/// Whether rustc refuses `c` in a comment, or it would end the line.
pub fn is_unfit_for_comments(c: char) -> bool {
    c.is_control() && c != '\t' || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, fit for a comment.
pub fn commented(text: &str) -> String {
    let mut line = String::new();
    for c in text.chars() {
        if is_unfit_for_comments(c) { line.extend(c.escape_default()) } else { line.push(c) }
    }
    line
}

/// `text` as a span of code in a doc comment.
pub fn code_span(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (ticks, space) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{ticks}{space}{}{space}{ticks}", commented(text))
}

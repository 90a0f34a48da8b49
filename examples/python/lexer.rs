//! The rules in `python.lex`, and the actions that turn indentation into INDENT and DEDENT.

lexgen_macro::include_lexer!("examples/python/python.lex");

#[derive(Default)]
pub struct Layout {
    /// The columns of the open blocks, increasing.
    blocks: Vec<usize>,
    /// Where the next statement starts.
    column: usize,
}

impl Layout {
    fn block_column(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

/// The indentation of a statement is a token only if it opens a block.
fn indent(lex: &mut LexAction<'_, '_>) -> Result<(), &'static str> {
    // Tabs stop at every eighth column, and a form feed starts again.
    let column = lex.text().bytes().fold(0, |column, byte| match byte {
        b'\t' => column / 8 * 8 + 8,
        b'\x0c' => 0,
        _ => column + 1,
    });
    lex.state.column = column;
    if column > lex.state.block_column() {
        lex.state.blocks.push(column);
    } else if column == 0 || lex.state.blocks.contains(&column) {
        lex.skip();
    } else {
        return Err("no enclosing block has this indentation");
    }
    Ok(())
}

/// Runs before a statement once for each block that it closes, and once more to begin it.
fn dedent(lex: &mut LexAction<'_, '_>) {
    if lex.state.column < lex.state.block_column() {
        close_block(lex);
    } else {
        lex.state.column = 0;
    }
}

/// Likewise at the end of the source, which closes every block.
fn end(lex: &mut LexAction<'_, '_>) {
    if !lex.state.blocks.is_empty() {
        close_block(lex);
    }
}

fn close_block(lex: &mut LexAction<'_, '_>) {
    lex.state.blocks.pop();
    lex.emit(Token::Dedent);
    lex.begin(LexMode::Initial);
}

//! The `lexgen` binary, as its users meet it.

mod cases;
mod commands;
mod diagnostics;
mod encodings;
mod limits;
mod lsp;
mod output;
mod rust_files;
mod support;

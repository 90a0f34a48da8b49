//! Generates the lexer and the LALRPOP parser.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lexgen_core::build("src/tokens.lex")?;
    lalrpop::Configuration::new().use_cargo_dir_conventions().emit_rerun_directives(true).process()
}

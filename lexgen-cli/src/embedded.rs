//! Lexers that stand in a Rust file: a call of `lexer!`, or an enum that derives `Logos`.

use lexgen_core::__private::{EmbeddedLexer, RustFile};

use crate::outcome::Failure;

#[derive(clap::Args)]
pub struct Choice {
    /// Which lexer of a Rust file: the name of its enum or its module
    #[arg(long, value_name = "NAME")]
    lexer: Option<String>,
}

impl Choice {
    /// The chosen lexer of `file`, which messages call `name`. `None` if it is no Rust file.
    pub fn find<'f>(
        &self,
        file: &'f RustFile<'_>,
        name: &str,
    ) -> Result<Option<EmbeddedLexer<'f>>, Failure> {
        let mut lexers = file.lexers();
        if lexers.is_empty() {
            let message = format!(
                "{name} has no `lexer!` and no enum that derives `Logos`; \
                 for `include_lexer!`, name its rule file"
            );
            return if name.ends_with(".rs") { Err(Failure::new(message)) } else { Ok(None) };
        }
        let names = lexers.iter().map(EmbeddedLexer::name).collect::<Vec<_>>();
        match &self.lexer {
            Some(wanted) if names.contains(wanted) => lexers.retain(|it| it.name() == *wanted),
            Some(wanted) => lexers.retain(|it| it.answers_to(wanted)),
            None => {}
        }
        let problem = match (&self.lexer, lexers.len()) {
            (_, 1) => return Ok(lexers.pop()),
            (Some(wanted), 0) => format!("no lexer `{wanted}`"),
            _ => "several lexers".into(),
        };
        let names = names.join(", ");
        Err(Failure::new(format!("{name} has {problem}; with `--lexer`, choose one of {names}")))
    }
}

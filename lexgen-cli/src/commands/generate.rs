//! `lexgen generate`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::files::{self, Rules};
use crate::outcome::{Failure, Outcome, Status};
use crate::output::{self, Output};
use crate::render;

/// Write the lexer as a Rust file, for `mod` or `include!`
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen generate tokens.lex -o src/lexer.rs")]
pub struct Arguments {
    /// The rule file
    rules: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Put what all lexers share into this second file, which the first loads
    #[arg(long, value_name = "FILE")]
    runtime: Option<PathBuf>,
    /// Write nothing; exit with status 1 if a file is missing or stale
    #[arg(long, requires = "output")]
    check: bool,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        if self.check && self.output.as_deref().is_some_and(files::is_standard) {
            return Err(Failure::new("`--check` compares a file, and `-o -` names none"));
        }
        let lexer = self.output.as_deref().unwrap_or(Path::new("-"));
        let rules = Rules::read(&self.rules)?;
        let grammar = rules.report(lexgen_core::compile(&rules.text))?;
        let files = match self.runtime.as_deref() {
            None => vec![(lexer, grammar.generate())],
            Some(runtime) => {
                let code = grammar.generate_beside(&path_from(lexer, runtime, self.check)?);
                vec![(runtime, grammar.generate_runtime()), (lexer, code)]
            }
        };
        if self.check {
            let verdicts: Result<Vec<_>, _> =
                files.iter().map(|(path, code)| is_fresh(path, code)).collect();
            return Ok(Status::found_if(verdicts?.contains(&false)));
        }
        let outputs =
            files.iter().map(|(path, code)| Output::prepare(Some(path), code, &self.rules));
        outputs.collect::<Result<Vec<_>, _>>()?.into_iter().try_for_each(Output::finish)?;
        Ok(Status::Fine)
    }
}

/// How the file `lexer` names the file `runtime`. With `may_be_missing`, their folders need not exist.
fn path_from(lexer: &Path, runtime: &Path, may_be_missing: bool) -> Result<String, Failure> {
    if files::is_standard(runtime) {
        return Err(Failure::new("`--runtime` needs a file, which the lexer can name"));
    }
    let real = |path: &Path, found: std::io::Result<PathBuf>| match found {
        Err(_) if may_be_missing => Ok(path.to_path_buf()),
        found => found.map_err(|error| output::cannot_write(path, &error)),
    };
    let target = real(runtime, output::real_place(runtime))?;
    if target == real(lexer, output::real_place(lexer))? {
        return Err(Failure::new(format!(
            "{} cannot be both the lexer and the runtime",
            runtime.display()
        )));
    }
    let [from, to] =
        [lexer, runtime].map(|path| real(path, output::folder_of(path).canonicalize()));
    let to = to?.join(runtime.file_name().unwrap_or_default());
    let relative = pathdiff::diff_paths(&to, from?).unwrap_or(to);
    let text = relative.to_str().ok_or_else(|| {
        Failure::new(format!("the path {} is not UTF-8, so Rust cannot name it", runtime.display()))
    })?;
    Ok(text.replace(std::path::MAIN_SEPARATOR, "/"))
}

/// Says what is wrong with a file that does not hold `code`.
fn is_fresh(path: &Path, code: &str) -> Result<bool, Failure> {
    let problem = match std::fs::read(path) {
        // Git may have checked the file out with other line ends.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == code => return Ok(true),
        Ok(_) => "stale",
        Err(error) if error.kind() == ErrorKind::NotFound => "missing",
        Err(error) => return Err(files::cannot_read(path, error)),
    };
    render::error(&format!(
        "{} is {problem}; run this command without `--check` to write it",
        path.display()
    ));
    Ok(false)
}

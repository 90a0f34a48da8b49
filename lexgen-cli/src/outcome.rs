//! How a command ends.

use std::io;
use std::process::ExitCode;

use crate::render;

pub type Outcome = Result<Status, Failure>;

/// The job ran.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Fine,
    /// Input that does not lex, a stale file, a difference, or a denied warning.
    Found,
}

impl Status {
    pub fn found_if(found: bool) -> Self {
        if found { Status::Found } else { Status::Fine }
    }
}

/// The job could not be done.
#[derive(Debug)]
pub enum Failure {
    Message(String),
    /// The reasons have been printed.
    Reported,
    /// Whoever read the output wants no more, which is no error.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Failure::Message(message.into())
    }
}

impl From<lexgen_core::tools::Refusal> for Failure {
    fn from(refusal: lexgen_core::tools::Refusal) -> Self {
        Failure::new(refusal.to_string())
    }
}

/// For writes to standard output. Other I/O errors are given their file's name where they arise.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::new(format!("cannot write the output: {error}")),
        }
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    ExitCode::from(match outcome {
        Ok(Status::Fine) | Err(Failure::ClosedPipe) => 0,
        Ok(Status::Found) => 1,
        Err(Failure::Reported) => 2,
        Err(Failure::Message(message)) => {
            render::error(&message);
            2
        }
    })
}

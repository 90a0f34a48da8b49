//! `lexgen completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::files;
use crate::outcome::{Outcome, Status};

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen"
)]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut crate::Arguments::command(),
            "lexgen",
            &mut script,
        );
        files::print(&String::from_utf8_lossy(&script)).map(|()| Status::Fine)
    }
}

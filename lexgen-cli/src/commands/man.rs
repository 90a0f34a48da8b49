//! `lexgen man`.

use std::path::PathBuf;

use clap::CommandFactory;

use crate::files;
use crate::outcome::{Failure, Outcome, Status};

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen man --dir ~/.local/share/man/man1")]
pub struct Arguments {
    /// Write it into this folder instead, with a page for each command
    #[arg(long)]
    dir: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let command = crate::Arguments::command();
        if let Some(folder) = self.dir {
            let written = std::fs::create_dir_all(&folder)
                .and_then(|()| clap_mangen::generate_to(command, &folder));
            written.map_err(|error| {
                Failure::new(format!("cannot write to {}: {error}", folder.display()))
            })?;
        } else {
            let mut page = Vec::new();
            clap_mangen::Man::new(command).render(&mut page)?;
            files::print(&String::from_utf8_lossy(&page))?;
        }
        Ok(Status::Fine)
    }
}

//! The output of `lexgen graph` and `lexgen regex graph`.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use clap::ValueEnum;
use lexgen_core::tools::Diagram;

use crate::files;
use crate::outcome::{Failure, Outcome, Status};

/// Graphviz takes minutes over larger pictures, and nobody could read them.
const MOST_DRAWN: usize = 2000;
const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum PictureFormat {
    /// Source for Graphviz
    #[default]
    Dot,
    /// Source for Mermaid
    Mermaid,
    /// Plain text
    Table,
    /// A picture, drawn by Graphviz's `dot`, which must be installed
    Svg,
}

impl PictureFormat {
    pub fn print(self, diagram: &Diagram) -> Outcome {
        files::print(&match self {
            PictureFormat::Dot => diagram.to_dot(),
            PictureFormat::Mermaid => diagram.to_mermaid(),
            PictureFormat::Table => diagram.to_table(),
            PictureFormat::Svg => svg(diagram)?,
        })?;
        Ok(Status::Fine)
    }
}

fn svg(diagram: &Diagram) -> Result<String, Failure> {
    let failure = |cause: &str| {
        Failure::new(format!("{cause}; `--format dot`, `mermaid` and `table` do without Graphviz"))
    };
    if diagram.states() + diagram.edges() > MOST_DRAWN {
        return Err(failure(&format!(
            "the picture is over the limit of {MOST_DRAWN} states and edges for SVG"
        )));
    }
    let dot = Command::new("dot").arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut dot = dot.map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => failure("SVG needs Graphviz, and its `dot` is not on the PATH"),
        _ => failure(&format!("cannot run Graphviz's `dot`: {error}")),
    })?;
    let (input, output, source) = (dot.stdin.take(), dot.stdout.take(), diagram.to_dot());
    let (sender, receiver) = mpsc::channel();
    // If `dot` stops reading, its exit status tells.
    thread::spawn(move || input.map(|mut input| input.write_all(source.as_bytes())));
    thread::spawn(move || {
        let mut picture = String::new();
        let read = output.map(|mut output| output.read_to_string(&mut picture));
        sender.send(read.transpose().map(|_| picture))
    });
    let Ok(picture) = receiver.recv_timeout(PATIENCE) else {
        // It may have ended just now.
        let _ = dot.kill().and_then(|()| dot.wait());
        let limit = PATIENCE.as_secs();
        return Err(failure(&format!("Graphviz took longer than the limit of {limit} seconds")));
    };
    match dot.wait().and_then(|status| Ok((status, picture?))) {
        Ok((status, picture)) if status.success() => Ok(picture),
        Ok((status, _)) => Err(failure(&format!("Graphviz's `dot` failed ({status})"))),
        Err(error) => Err(failure(&format!("cannot read from Graphviz's `dot`: {error}"))),
    }
}

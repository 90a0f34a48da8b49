//! `lexgen lsp`: the protocol around lexgen-core's `editor`.

mod answers;
mod client;
mod file;
mod names;
mod positions;
mod server;

use std::io;
use std::sync::mpsc;
use std::thread;

use lsp_server::Message;

use self::server::{Event, Server};
use crate::outcome::Outcome;

/// Serve rule files to an editor, on standard input and output
#[derive(clap::Args)]
#[command(after_help = "\
Exit status: 0 after `shutdown`; 1 the editor left without it; 2 a message could not be read.

Example, as the command that an editor starts:
  lexgen lsp")]
pub struct Arguments {
    /// Has no effect; some editors pass it
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let (sender, events) = mpsc::channel();
        let server = Server::new(sender.clone());
        thread::spawn(move || {
            let mut input = io::stdin().lock();
            let end = loop {
                match Message::read(&mut input) {
                    Ok(Some(message)) => _ = sender.send(Event::Message(message)),
                    end => break end.map(drop),
                }
            };
            sender.send(Event::Closed(end))
        });
        server.run(&events)
    }
}

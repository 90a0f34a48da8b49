//! The loop: it answers quick requests itself, and leaves all that compiles to other threads.
//!
//! A compilation cannot be stopped. So only the newest version of a file is ever started, and
//! what was begun for an older one is dropped when it ends.

use std::collections::HashMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};

use super::answers::{self, Answer, Handler, failure, field};
use super::client::Client;
use super::file::File;
use crate::outcome::{Failure, Outcome, Status};
use crate::render;

/// Compilations of one file at a time. The second lets a correction overtake rules that explode.
const MOST_RUNNING: usize = 2;

/// How long work may go on after the last message: a script sends them all without waiting.
const GRACE: Duration = Duration::from_secs(2);

pub enum Event {
    Message(Message),
    /// The input has ended, or cannot be read.
    Closed(io::Result<()>),
    /// With the parameters of `publishDiagnostics`.
    Compiled(Arc<File>, Answer),
    Answered(RequestId, Answer),
}

#[derive(PartialEq, Eq)]
enum Progress {
    Queued,
    Running,
    Compiled,
}

struct Open {
    file: Arc<File>,
    progress: Progress,
    /// The slow requests that have no answer yet, with what is needed to start them.
    waiting: Vec<(RequestId, Option<(Handler, Value)>)>,
}

pub struct Server {
    events: Sender<Event>,
    /// `None` before `initialize`.
    client: Option<Client>,
    is_shut_down: bool,
    /// When `exit` or the end of the input came.
    ended: Option<Instant>,
    files: HashMap<String, Open>,
    /// The versions that are being compiled.
    running: Vec<Arc<File>>,
}

impl Server {
    pub fn new(events: Sender<Event>) -> Self {
        let (files, running) = Default::default();
        Server { events, client: None, is_shut_down: false, ended: None, files, running }
    }

    pub fn run(mut self, events: &Receiver<Event>) -> Outcome {
        while let Some(first) = self.next_event(events) {
            // All that has arrived is read before work starts, so a burst of edits is compiled once.
            for event in std::iter::once(first).chain(events.try_iter()) {
                self.event(event)?;
            }
            self.start_work()?;
        }
        Ok(Status::found_if(!self.is_shut_down))
    }

    fn next_event(&self, events: &Receiver<Event>) -> Option<Event> {
        let Some(end) = self.ended else { return events.recv().ok() };
        let is_owed = |open: &Open| open.progress != Progress::Compiled || !open.waiting.is_empty();
        let left = GRACE.checked_sub(end.elapsed()).filter(|_| self.files.values().any(is_owed))?;
        events.recv_timeout(left).ok()
    }

    fn event(&mut self, event: Event) -> Result<(), Failure> {
        match event {
            Event::Compiled(file, diagnostics) => self.compiled(&file, diagnostics)?,
            Event::Answered(id, answer) => self.settle(&id, answer)?,
            _ if self.ended.is_some() => {}
            Event::Message(Message::Request(request)) => self.request(request)?,
            Event::Message(Message::Response(_)) => {}
            Event::Message(Message::Notification(it)) if it.method != "exit" => {
                self.notification(&it)?;
            }
            Event::Message(_) | Event::Closed(Ok(())) => self.ended = Some(Instant::now()),
            Event::Closed(Err(error)) => {
                return Err(Failure::new(format!("cannot read a message: {error}")));
            }
        }
        Ok(())
    }

    fn request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let answer = match (method.as_str(), self.client) {
            _ if self.is_shut_down => Err(failure(ErrorCode::InvalidRequest, "after `shutdown`")),
            ("initialize", None) => Ok(self.client.insert(Client::new(&params)).offer()),
            ("initialize", _) => Err(failure(ErrorCode::InvalidRequest, "already initialized")),
            (_, None) => Err(failure(ErrorCode::ServerNotInitialized, "before `initialize`")),
            ("shutdown", _) => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            _ => match (answers::handler(&method), self.open(&params)) {
                (None, _) => Err(failure(ErrorCode::MethodNotFound, format!("no `{method}`"))),
                (_, Err(error)) => Err(error),
                (Some(handler), Ok(open)) if handler.is_slow => {
                    open.waiting.push((id, Some((handler, params))));
                    return Ok(());
                }
                (Some(handler), Ok(open)) => guarded(|| (handler.answer)(&open.file, &params)),
            },
        };
        respond(id, answer)
    }

    fn open(&mut self, parameters: &Value) -> Answer<&mut Open> {
        let uri: String = field(&parameters["textDocument"], "uri")?;
        let is_not_open = || failure(ErrorCode::InvalidParams, format!("{uri} is not open"));
        self.files.get_mut(&uri).ok_or_else(is_not_open)
    }

    fn notification(&mut self, Notification { method, params }: &Notification) -> io::Result<()> {
        let (Some(client), document) = (self.client, &params["textDocument"]) else {
            return Ok(());
        };
        let version = document["version"].as_i64().unwrap_or_default();
        let sent = match method.as_str() {
            "textDocument/didOpen" => field(document, "uri").and_then(|uri| {
                Ok(self.update(File::new(uri, version, field(document, "text")?, client)))
            }),
            "textDocument/didChange" => field(params, "contentChanges")
                .and_then(|changes| Ok(self.open(params)?.file.changed(version, changes)))
                .map(|file| self.update(file)),
            "textDocument/didClose" => field(document, "uri").map(|uri: String| {
                self.forget(&uri).and_then(|()| publish(json!({"uri": uri, "diagnostics": []})))
            }),
            "$/cancelRequest" => field(params, "id")
                .map(|id| self.settle(&id, Err(failure(ErrorCode::RequestCanceled, "cancelled")))),
            _ => return Ok(()),
        };
        // A notification has no response to carry an error.
        sent.unwrap_or_else(|error| {
            render::warning(&format!("{method} is ignored: {}", error.message));
            Ok(())
        })
    }

    fn update(&mut self, file: File) -> io::Result<()> {
        self.forget(&file.uri)?;
        let open = Open { file: Arc::new(file), progress: Progress::Queued, waiting: Vec::new() };
        self.files.insert(open.file.uri.clone(), open);
        Ok(())
    }

    fn forget(&mut self, uri: &str) -> io::Result<()> {
        let stale = || Err(failure(ErrorCode::ContentModified, "the file has changed"));
        let mut waiting = self.files.remove(uri).into_iter().flat_map(|open| open.waiting);
        waiting.try_for_each(|(id, _)| respond(id, stale()))
    }

    /// Answers a slow request, unless that has been done.
    fn settle(&mut self, id: &RequestId, answer: Answer) -> io::Result<()> {
        let mut lists = self.files.values_mut().map(|open| &mut open.waiting);
        let found = lists.find_map(|list| list.extract_if(.., |(other, _)| other == id).next());
        found.map_or(Ok(()), |(id, _)| respond(id, answer))
    }

    fn compiled(&mut self, file: &Arc<File>, diagnostics: Answer) -> io::Result<()> {
        self.running.retain(|other| !Arc::ptr_eq(other, file));
        let current = self.files.get_mut(&file.uri).filter(|it| Arc::ptr_eq(&it.file, file));
        let Some(open) = current else { return Ok(()) };
        open.progress = Progress::Compiled;
        diagnostics.map_or(Ok(()), publish)
    }

    fn start_work(&mut self) -> Result<(), Failure> {
        for (uri, open) in &mut self.files {
            let running = self.running.iter().filter(|file| file.uri == *uri).count();
            if open.progress == Progress::Queued && running < MOST_RUNNING {
                open.progress = Progress::Running;
                self.running.push(open.file.clone());
                let file = open.file.clone();
                spawn(&self.events, move || {
                    let diagnostics = guarded(|| Ok(answers::diagnostics(&file)));
                    Event::Compiled(file, diagnostics)
                })?;
            }
            if open.progress != Progress::Compiled {
                continue;
            }
            for (id, job) in &mut open.waiting {
                let Some((handler, parameters)) = job.take() else { continue };
                let (id, file) = (id.clone(), open.file.clone());
                spawn(&self.events, move || {
                    Event::Answered(id, guarded(|| (handler.answer)(&file, &parameters)))
                })?;
            }
        }
        Ok(())
    }
}

fn spawn(
    events: &Sender<Event>,
    work: impl FnOnce() -> Event + Send + 'static,
) -> Result<(), Failure> {
    let events = events.clone();
    crate::spawn(move || events.send(work())).map(drop)
}

/// A fault in one answer must not end the editor's session.
fn guarded(work: impl FnOnce() -> Answer) -> Answer {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(failure(ErrorCode::InternalError, "lexgen has a fault; see its log"))
    })
}

fn respond(id: RequestId, answer: Answer) -> io::Result<()> {
    Message::from(Response { id, response_result: answer }).write(&mut io::stdout().lock())
}

fn publish(diagnostics: Value) -> io::Result<()> {
    let notification = Notification::new("textDocument/publishDiagnostics".into(), diagnostics);
    Message::from(notification).write(&mut io::stdout().lock())
}

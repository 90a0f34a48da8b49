//! lexgen-core for the playground's worker. `../../src/protocol.ts` has the types of the messages.
//!
//! The worker writes a request as JSON where [`reserve`] says, calls [`answer`], and reads the JSON
//! that is then in the buffer.

mod offsets;
mod rules;
mod text;

use std::cell::RefCell;
use std::rc::Rc;

use lexgen_core::__private::editor::{self, Document, Outline};
use serde_json::{Value, json};

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    /// The last rules that compiled. Each request names its rules, so a new worker can take over.
    static COMPILED: RefCell<Option<Rc<Document>>> = const { RefCell::new(None) };
}

type Answer<T = Value> = Result<T, Box<dyn std::error::Error>>;

/// Makes the buffer `length` bytes long, and gives its address.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the request in the buffer by its answer, and gives the length of that.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        let answer = match dispatch(buffer) {
            Ok(value) => format!(r#"{{"value":{value}}}"#),
            Err(error) => json!({"error": error.to_string()}).to_string(),
        };
        *buffer = answer.into_bytes();
        buffer.len()
    })
}

fn dispatch(request: &[u8]) -> Answer {
    let request: Value = serde_json::from_slice(request)?;
    let field = |name: &str| request[name].as_str().ok_or(format!("the request has no `{name}`"));
    let kind = field("kind")?;
    match kind {
        "import" => return import(field("source")?),
        "colours" => return Ok(rules::colours(&Outline::new(field("rules")?.into()))),
        "complete" => return Ok(rules::complete(&Outline::new(field("rules")?.into()), &request)),
        _ => {}
    }
    let document = compile(field("rules")?);
    let grammar = || document.grammar().ok_or("the rules have errors");
    match kind {
        "check" => Ok(rules::check(&document)),
        "hover" => Ok(rules::hover(&document, &request)),
        "generate" => Ok(grammar()?.generate().into()),
        "tokenize" => text::tokenize(grammar()?, field("text")?),
        "explain" => text::explain(grammar()?, field("rules")?, field("text")?, &request),
        "draw" => text::draw(grammar()?, field("text")?, &request),
        _ => Err(format!("unknown request `{kind}`").into()),
    }
}

fn compile(rules: &str) -> Rc<Document> {
    COMPILED.with_borrow_mut(|compiled| {
        let known = compiled.clone().filter(|known| known.outline().text() == rules);
        let document = known.unwrap_or_else(|| Rc::new(Document::new(rules.into())));
        if document.grammar().is_some() {
            *compiled = Some(document.clone());
        }
        document
    })
}

fn import(source: &str) -> Answer {
    let lexers = editor::import(source)?.into_iter();
    Ok(lexers.map(|it| json!({"name": it.name, "rules": it.rules, "notes": it.notes})).collect())
}

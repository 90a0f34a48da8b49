//! One version of an open file, and the messages that change it.

use std::ops;

use lexgen_core::__private::editor::{Document, Edit, Outline};
use serde::Deserialize;
use serde_json::{Value, json};

use super::client::Client;
use super::positions::{Lines, Range};

#[derive(Deserialize)]
pub struct Change {
    /// `None` for the whole text.
    range: Option<Range>,
    text: String,
}

pub struct File {
    pub uri: String,
    pub version: i64,
    pub client: Client,
    pub document: Document,
    pub lines: Lines,
}

impl File {
    pub fn new(uri: String, version: i64, text: String, client: Client) -> Self {
        let lines = Lines::new(&text, client.encoding);
        File { uri, version, client, document: Document::new(text), lines }
    }

    pub fn changed(&self, version: i64, changes: Vec<Change>) -> Self {
        let mut text = self.outline().text().to_string();
        for change in changes {
            let span = |range| Lines::new(&text, self.client.encoding).span(range);
            text.replace_range(change.range.map_or(0..text.len(), span), &change.text);
        }
        File::new(self.uri.clone(), version, text, self.client)
    }

    pub fn outline(&self) -> &Outline {
        self.document.outline()
    }

    pub fn location(&self, span: &ops::Range<usize>) -> Value {
        json!({"uri": self.uri, "range": self.lines.range(span)})
    }

    pub fn workspace_edit(&self, edits: &[Edit]) -> Value {
        let edit =
            |edit: &Edit| json!({"range": self.lines.range(&edit.span), "newText": edit.text});
        json!({"changes": {&self.uri: edits.iter().map(edit).collect::<Value>()}})
    }
}

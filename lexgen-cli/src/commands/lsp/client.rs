//! What the client can take, and what the server offers it.

use serde::Deserialize;
use serde_json::{Value, json};

use super::answers::TOKEN_TYPES;
use super::positions::Encoding;

#[derive(Clone, Copy)]
pub struct Client {
    pub encoding: Encoding,
    pub has_markdown: bool,
    pub has_nested_symbols: bool,
}

impl Client {
    /// Reads the parameters of `initialize`.
    pub fn new(parameters: &Value) -> Self {
        let capabilities = &parameters["capabilities"];
        let encodings = capabilities["general"]["positionEncodings"].as_array();
        let document = &capabilities["textDocument"];
        Client {
            encoding: (encodings.into_iter().flatten())
                .find_map(|name| Encoding::deserialize(name).ok())
                .unwrap_or_default(),
            has_markdown: document["hover"]["contentFormat"][0] == "markdown",
            has_nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
                == true,
        }
    }

    /// The result of `initialize`.
    pub fn offer(self) -> Value {
        const INCREMENTAL: u8 = 2;
        json!({
            "serverInfo": {"name": "lexgen", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": self.encoding,
                "textDocumentSync": {"openClose": true, "change": INCREMENTAL},
                "codeActionProvider": {"codeActionKinds": ["quickfix"]},
                "completionProvider": {"triggerCharacters": ["(", "[", ":"]},
                "definitionProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": {"prepareProvider": true},
                "semanticTokensProvider": {
                    "legend": {"tokenTypes": TOKEN_TYPES, "tokenModifiers": ["declaration"]},
                    "full": true,
                },
            },
        })
    }
}

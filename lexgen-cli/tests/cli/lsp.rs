//! `lexgen lsp`, through its standard streams.

use std::io::{BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::Message;
use serde_json::{Value, json};

use crate::support::lexgen;

const URI: &str = "file:///a%20b/rules.lex";

/// With CRLF, and characters outside the BMP before the names.
const RULES: &str = "let digit = [0-9];\r\n\
    A = '😀' digit -> push(M);\r\n\
    /* 😀\r\n */ mode M { B = \"é😀\" digit+ -> pop; }\r\n";

struct Session {
    server: Child,
    output: BufReader<ChildStdout>,
    /// What has arrived and has not been asked for.
    unread: Vec<Value>,
    capabilities: Value,
    last_id: i32,
}

impl Session {
    fn new(capabilities: Value, rules: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let (unread, last_id) = (Vec::new(), 0);
        let mut session = Session { server, output, unread, capabilities: Value::Null, last_id };
        let offer = session.ask("initialize", json!({"capabilities": capabilities}));
        session.capabilities = offer["result"]["capabilities"].clone();
        let document = json!({"uri": URI, "languageId": "lexgen", "version": 1, "text": rules});
        session.tell("textDocument/didOpen", json!({"textDocument": document}));
        session
    }

    fn send(&mut self, message: &Value) {
        self.server.stdin.as_ref().unwrap().write_all(framed(message).as_bytes()).unwrap();
    }

    fn tell(&mut self, method: &str, parameters: Value) {
        self.send(&json!({"method": method, "params": parameters}));
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index);
            }
            self.unread.push(json!(Message::read(&mut self.output).unwrap().unwrap()));
        }
    }

    fn begin(&mut self, method: &str, mut parameters: Value) -> i32 {
        self.last_id += 1;
        parameters["textDocument"] = json!({"uri": URI});
        self.send(&json!({"id": self.last_id, "method": method, "params": parameters}));
        self.last_id
    }

    /// The whole response.
    fn ask(&mut self, method: &str, parameters: Value) -> Value {
        let id = self.begin(method, parameters);
        self.wait_for(|message| message["id"] == id)
    }

    fn result(&mut self, method: &str, parameters: Value) -> Value {
        let response = self.ask(&format!("textDocument/{method}"), parameters);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    fn change(&mut self, version: i32, changes: Value) {
        let document = json!({"uri": URI, "version": version});
        let parameters = json!({"textDocument": document, "contentChanges": changes});
        self.tell("textDocument/didChange", parameters);
    }

    /// The parameters of the next `publishDiagnostics`.
    fn published(&mut self) -> Value {
        self.wait_for(|it| it["method"] == "textDocument/publishDiagnostics")["params"].take()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        self.server.wait().unwrap();
    }
}

fn framed(message: &Value) -> String {
    let mut message = message.clone();
    message["jsonrpc"] = "2.0".into();
    format!("Content-Length: {}\r\n\r\n{message}", message.to_string().len())
}

fn at(line: usize, character: usize) -> Value {
    json!({"position": {"line": line, "character": character}})
}

fn range(line: usize, start: usize, end: usize) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|element| element[key].clone()).collect()
}

#[test]
fn positions_count_as_the_client_asks() {
    for (asked, agreed, first, second) in [
        (json!(null), "utf-16", 9, 23),
        (json!(["utf-8", "utf-16"]), "utf-8", 11, 26),
        (json!(["latin-1", "utf-32"]), "utf-32", 8, 22),
    ] {
        let mut session = Session::new(json!({"general": {"positionEncodings": asked}}), RULES);
        assert_eq!(session.capabilities["positionEncoding"], agreed);
        let definition = session.result("definition", at(3, second + 5));
        assert_eq!(definition, json!([{"uri": URI, "range": range(0, 4, 9)}]));
        let uses = [range(1, first, first + 5), range(3, second, second + 5)];
        assert_eq!(each(&session.result("references", at(0, 4)), "range"), json!(uses));
        assert_eq!(session.result("definition", at(1, first - 1)), Value::Null);

        assert_eq!(session.published()["diagnostics"], json!([]));
        session.change(2, json!([{"range": range(1, first + 3, first + 4), "text": ""}]));
        let problem = &session.published()["diagnostics"][0];
        assert_eq!(problem["range"], range(1, first, first + 4));
        assert_eq!(problem["message"], "unknown fragment `digt`\nhelp: did you mean `digit`?");
    }
}

#[test]
fn a_quick_fix_ends_its_diagnostic() {
    let mut session = Session::new(json!({}), "ID = [a-z]+;\r\nIF = \"if\";\r\n");
    let warning = session.published()["diagnostics"][0].take();
    assert_eq!((&warning["severity"], &warning["code"]), (&json!(2), &json!("hidden_rule")));
    assert_eq!(warning["relatedInformation"][0]["location"]["range"], range(0, 0, 2));
    assert_eq!(session.result("codeAction", json!({"range": range(0, 0, 0)})), json!([]));
    let actions = session.result("codeAction", json!({"range": range(1, 7, 7)}));
    let titles = ["Move `IF` before `ID`", "Remove `IF`", "Allow `hidden_rule` here"];
    assert_eq!(each(&actions, "title"), json!(titles));

    let edits = actions[0]["edit"]["changes"][URI].as_array().unwrap().iter().rev();
    session
        .change(2, edits.map(|it| json!({"range": it["range"], "text": it["newText"]})).collect());
    assert_eq!(session.published(), json!({"uri": URI, "version": 2, "diagnostics": []}));
    assert_eq!(each(&session.result("documentSymbol", json!({})), "name"), json!(["IF", "ID"]));
}

#[test]
fn a_file_with_errors_is_still_served() {
    let mut session = Session::new(json!({}), &format!("{RULES}C = ) digit -> begin("));
    assert_eq!(session.published()["diagnostics"][0]["severity"], 1);
    assert_eq!(each(&session.result("completion", at(4, 21)), "label"), json!(["INITIAL", "M"]));
    assert_eq!(session.result("prepareRename", at(4, 8)), range(4, 6, 11));
    let mut rename = at(4, 8);
    rename["newName"] = "d".into();
    let edits = &session.result("rename", rename.clone())["changes"][URI];
    let places = [range(0, 4, 9), range(1, 9, 14), range(3, 23, 28), range(4, 6, 11)];
    assert_eq!(each(edits, "range"), json!(places));
    assert_eq!(each(&session.result("documentHighlight", at(4, 8)), "range"), json!(places));
    rename["newName"] = "any".into();
    let refusal = session.ask("textDocument/rename", rename);
    assert_eq!(refusal["error"]["message"], "`any` is a word of the rule language");
    let hover = session.result("hover", at(1, 0))["contents"]["value"].take();
    assert!(hover.as_str().unwrap().starts_with("Shortest matches of A: \"😀0\""), "{hover}");
}

#[test]
fn the_outline_nests_if_the_client_can_take_that() {
    let nested = json!({"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}});
    let symbols =
        Session::new(json!({"textDocument": nested}), RULES).result("documentSymbol", json!({}));
    assert_eq!(each(&symbols, "name"), json!(["digit", "A", "M"]));
    assert_eq!(symbols[2]["children"][0]["range"], range(3, 13, 37));
    let flat = Session::new(json!({}), RULES).result("documentSymbol", json!({}));
    assert_eq!(each(&flat, "name"), json!(["digit", "A", "M", "B"]));
}

#[test]
fn colours_are_split_at_line_ends() {
    let mut session = Session::new(json!({}), "/* 😀\r\n\r\n*/ A = '😀' any;");
    let legend = session.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
    let data = session.result("semanticTokens/full", json!({}))["data"].take();
    let token =
        |n: &[Value]| json!([n[0], n[1], n[2], legend[n[3].as_u64().unwrap() as usize], n[4]]);
    let expected = json!([
        [0, 0, 5, "comment", 0],
        [2, 0, 2, "comment", 0],
        [0, 3, 1, "enumMember", 1],
        [0, 4, 4, "string", 0],
        [0, 5, 3, "keyword", 0],
    ]);
    assert_eq!(data.as_array().unwrap().chunks(5).map(token).collect::<Value>(), expected);
}

#[test]
fn markdown_in_rules_stays_text() {
    let markdown = json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}});
    let hover = Session::new(markdown, "A = \"```<b>\";").result("hover", at(0, 0));
    let text = "Shortest matches of A: \"```<b>\"\nNo other rule matches the same text.";
    assert_eq!(hover["contents"]["value"], format!("````text\n{text}\n````"));
}

#[test]
fn stale_work_is_dropped() {
    // These rules run to the highest limit, so the server must go on without them.
    let mut session = Session::new(json!({}), "#![max_states(10000000)] A = [ab]* 'a' [ab]{30};");
    let [cancelled, outdated] = [(); 2].map(|()| session.begin("textDocument/hover", at(0, 25)));
    assert_eq!(each(&session.result("documentSymbol", json!({})), "name"), json!(["A"]));
    session.tell("$/cancelRequest", json!({"id": cancelled}));
    assert_eq!(session.wait_for(|it| it["id"] == cancelled)["error"]["code"], -32800);
    session.change(2, json!([{"text": "A = 'a';"}]));
    assert_eq!(session.wait_for(|it| it["id"] == outdated)["error"]["code"], -32801);
    assert_eq!(session.published()["version"], 2);

    session.tell("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    assert_eq!(session.published(), json!({"uri": URI, "diagnostics": []}));
    assert_eq!(session.ask("textDocument/hover", at(0, 0))["error"]["code"], -32602);
}

#[test]
fn a_script_that_does_not_wait_gets_its_answers() {
    let document = json!({"textDocument": {"uri": URI, "text": "A = b;"}});
    let script = [
        json!({"id": 1, "method": "initialize", "params": {}}),
        json!({"method": "textDocument/didOpen", "params": document}),
        json!({"id": 2, "method": "shutdown"}),
        json!({"method": "exit"}),
    ];
    let run = lexgen(&["lsp"], script.iter().map(framed).collect::<String>());
    assert!(run.status == 0 && run.stdout.contains("unknown fragment `b`"), "{}", run.stdout);
}

#[test]
fn wrong_requests_get_errors_and_the_session_ends_well() {
    let mut session = Session::new(json!({}), RULES);
    assert_eq!(session.ask("textDocument/formatting", json!({}))["error"]["code"], -32601);
    assert_eq!(session.ask("textDocument/definition", json!({}))["error"]["code"], -32602);
    assert_eq!(session.result("definition", at(99, usize::MAX)), Value::Null);
    assert_eq!(session.ask("shutdown", json!({})).get("result"), Some(&Value::Null));
    assert_eq!(session.ask("textDocument/hover", at(0, 0))["error"]["code"], -32600);
    session.tell("exit", Value::Null);
    assert_eq!(session.server.wait().unwrap().code(), Some(0));

    let early = lexgen(&["lsp"], framed(&json!({"id": 1, "method": "shutdown"})));
    assert!(early.status == 1 && early.stdout.contains("-32002"), "{}", early.stdout);
    let garbled = lexgen(&["lsp", "--stdio"], "hello\n");
    assert!(garbled.status == 2 && garbled.stderr.contains("cannot read a message"));
}

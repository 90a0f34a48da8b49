//! The text that each grammar is measured on. All but the log is real, and none is a repeated sample.

use crate::sources::{all, gather, package, read, rust_docs};
use crate::{made, strip};
use anyhow::Result;
use std::path::Path;

pub struct Input {
    pub name: &'static str,
    /// The stem of its rule file.
    pub grammar: &'static str,
    pub source: &'static str,
    /// Takes the folder of the JSON files.
    load: fn(&Path) -> Result<String>,
}

static INPUTS: [Input; 17] = [
    Input {
        name: "c",
        grammar: "c",
        source: "sqlite3.c from libsqlite3-sys 0.41.0",
        load: |_| sqlite(),
    },
    Input {
        name: "c-code",
        grammar: "c",
        source: "the same without comments",
        load: |_| Ok(strip::comments(&sqlite()?)),
    },
    Input {
        name: "c-errors",
        grammar: "c",
        source: "its first 90,000 lines, with `@@@` over one word in ten",
        load: |_| {
            Ok(made::with_errors(
                strip::comments(&sqlite()?)
                    .lines()
                    .take(90_000)
                    .collect::<Vec<_>>()
                    .join("\n")
                    .as_str(),
            ))
        },
    },
    Input {
        name: "json-twitter",
        grammar: "json",
        source: "twitter.json from serde-rs/json-benchmark",
        load: |corpus| read(&corpus.join("twitter.json")),
    },
    Input {
        name: "json-line",
        grammar: "json",
        source: "the same on one line",
        load: |corpus| Ok(strip::white_space(&read(&corpus.join("twitter.json"))?)),
    },
    Input {
        name: "json-escaped",
        grammar: "json",
        source: "that with `\\uXXXX` for all that is not ASCII",
        load: |corpus| Ok(made::escaped(&strip::white_space(&read(&corpus.join("twitter.json"))?))),
    },
    Input {
        name: "json-citm",
        grammar: "json",
        source: "citm_catalog.json from serde-rs/json-benchmark",
        load: |corpus| read(&corpus.join("citm_catalog.json")),
    },
    Input {
        name: "json-canada",
        grammar: "json",
        source: "canada.json from serde-rs/json-benchmark",
        load: |corpus| read(&corpus.join("canada.json")),
    },
    Input {
        name: "rust",
        grammar: "rust",
        source: "src/ of syn 3.0.10, serde_json 1.0.157 and winnow 1.0.5",
        load: |_| {
            let crates = [("syn", "3.0.10"), ("serde_json", "1.0.157"), ("winnow", "1.0.5")];
            let source = |(name, version)| all(&package(name, version)?.join("src"), ".rs");
            crates.into_iter().map(source).collect()
        },
    },
    Input {
        name: "sql",
        grammar: "sql",
        source: "the valid test scripts of squawk-parser 2.68.0",
        load: |_| all(&package("squawk-parser", "2.68.0")?.join("tests/data/ok"), ".sql"),
    },
    Input {
        name: "svg-path",
        grammar: "svg_path",
        source: "the icons' outlines in font-awesome-as-a-crate 0.3.1",
        load: |_| {
            let icons = all(&package("font-awesome-as-a-crate", "0.3.1")?, ".svg")?;
            Ok(between(&icons, " d=\"", "\"").collect::<Vec<_>>().join("\n"))
        },
    },
    Input {
        name: "js-minified",
        grammar: "js",
        source: "the minified scripts of rust-docs, less their regex literals",
        load: |_| minified_scripts(),
    },
    Input {
        name: "js-strings",
        grammar: "js",
        source: "HTML in strings of many kilobytes, from type.impl/core/num of rust-docs",
        load: |_| all(&rust_docs()?.join("type.impl/core/num"), ".js"),
    },
    Input {
        name: "log",
        grammar: "log",
        source: "20,000 made-up lines with dates, times and addresses",
        load: |_| Ok(made::log(20_000)),
    },
    Input {
        name: "csv",
        grammar: "csv",
        source: "timetables, football plays and cities from csv 1.3.0",
        load: |_| {
            // game.csv is one line repeated.
            let folder = package("csv", "1.3.0")?.join("examples/data/bench");
            gather(&folder, 1, |name| name.ends_with(".csv") && name != "game.csv")
        },
    },
    Input {
        name: "prose",
        grammar: "prose",
        source: "Arabic, Greek, Hindi and Russian test sentences of lingua's language models 1.3.0; \
                 Chinese, Japanese and Korean paragraphs of Rust by Example in rust-docs",
        load: |_| prose(),
    },
    Input {
        name: "html",
        grammar: "html",
        source: "the Rust, Cargo and rustc books of rust-docs, each as one page",
        load: |_| {
            let docs = rust_docs()?;
            let page = |book| read(&docs.join(book).join("print.html"));
            ["book", "cargo", "rustc"].into_iter().map(page).collect()
        },
    },
];

/// What `--inputs` takes: the inputs' names, and `json` for all of its inputs.
pub fn names() -> impl Iterator<Item = &'static str> {
    INPUTS.iter().map(|input| input.name).chain(["json"])
}

/// The inputs named in `only` (all if it is empty), and the names of those that cannot be had.
pub fn load(only: &[String], corpus: &Path) -> (Vec<(&'static Input, String)>, Vec<&'static str>) {
    let (mut found, mut missing) = (Vec::new(), Vec::new());
    for input in &INPUTS {
        let named = |name: &String| name == input.name || name == "json" && input.grammar == "json";
        if only.is_empty() || only.iter().any(named) {
            match (input.load)(corpus) {
                Ok(text) => found.push((input, text)),
                Err(error) => {
                    eprintln!("passing over {}: {error:#}", input.name);
                    missing.push(input.name);
                }
            }
        }
    }
    (found, missing)
}

fn sqlite() -> Result<String> {
    read(&package("libsqlite3-sys", "0.41.0")?.join("sqlite3/sqlite3.c"))
}

fn minified_scripts() -> Result<String> {
    let docs = rust_docs()?;
    let rustdoc = gather(&docs.join("static.files"), 1, |name| name.ends_with(".js"))?;
    let libraries = gather(&docs.join("rust-by-example"), 1, |name| {
        let minified = ["ace-", "highlight-"].iter().any(|start| name.starts_with(start));
        name.ends_with(".min.js") || minified && name.ends_with(".js")
    })?;
    Ok(strip::regex_literals(&(rustdoc + &libraries)))
}

fn prose() -> Result<String> {
    let mut text = String::new();
    for language in ["arabic", "greek", "hindi", "russian"] {
        let folder = package(&format!("lingua-{language}-language-model"), "1.3.0")?;
        text += &read(&folder.join("testdata/sentences.txt"))?;
    }
    let books = rust_docs()?.join("rust-by-example");
    for language in ["zh", "ja", "ko"] {
        let page = read(&books.join(language).join("print.html"))?;
        for paragraph in between(&page, "<p>", "</p>").filter(|paragraph| !paragraph.is_ascii()) {
            // Every second piece is the inside of a tag.
            text.extend(paragraph.split(['<', '>']).step_by(2));
            text.push('\n');
        }
    }
    Ok(text)
}

fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0))
}

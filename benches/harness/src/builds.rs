//! What a user's crate costs to build, and how large its lexer is, beside logos.

use crate::report::{Report, grouped, table};
use crate::scale::{keyword_rules, keywords};
use crate::scratch::{Scratch, output};
use crate::targets::Target;
use crate::timing::{median, sampled, wall_seconds};
use crate::{root, sources::read};
use anyhow::{Context, Result};
use std::{env::consts::EXE_SUFFIX, process::Command};

#[derive(Clone, Copy, Debug)]
enum Side {
    Lexgen,
    /// lexgen-logos.
    DropIn,
    Logos,
}

/// A program that lexes its standard input. Its module `lexer` is given later.
struct UserCrate {
    side: Side,
    scratch: Scratch,
    edits: usize,
}

impl UserCrate {
    fn new(side: Side) -> Result<Self> {
        let scratch = Scratch::open(&format!("user-{side:?}").to_lowercase())?;
        scratch.package(&match side {
            Side::Lexgen => format!("lexgen-macro.path = {:?}", root().join("lexgen-macro")),
            Side::DropIn => format!("lexgen-logos.path = {:?}", root().join("lexgen-logos")),
            Side::Logos => "logos = \"0.16\"".into(),
        })?;
        Ok(Self { side, scratch, edits: 0 })
    }

    /// Takes lexgen's rules, or logos's enum.
    fn set_lexer(&mut self, lexer: &str) -> Result<()> {
        let module = match self.side {
            Side::Lexgen => format!("lexgen_macro::lexer! {{\n{lexer}\n}}\n"),
            Side::DropIn | Side::Logos => lexer.into(),
        };
        self.scratch.write("src/lexer.rs", &module)?;
        self.edit()
    }

    /// Changes a number in `main` and leaves the rules alone, as most edits do.
    fn edit(&mut self) -> Result<()> {
        self.edits += 1;
        let items = match self.side {
            Side::Lexgen => {
                "lexer::Lexer::new(&text).flatten().map(|it| it.token as usize + it.span.start + it.span.end)"
            }
            Side::DropIn | Side::Logos => {
                "logos::Lexer::<lexer::Token>::new(&text).spanned()\
                 .filter_map(|(token, span)| Some(token.ok()? as usize + span.start + span.end))"
            }
        };
        self.scratch.write("src/main.rs", &format!("mod lexer;\n{}", program(items, self.edits)))
    }

    fn build_seconds(&self) -> Result<f64> {
        wall_seconds(|| output(&mut self.scratch.cargo("build")))
    }

    /// The bytes that the release program loads: code, tables, relocations and unwinding data.
    fn loaded_bytes(&self) -> Result<usize> {
        output(self.scratch.cargo("build").arg("--release"))?;
        let program = self.scratch.path(&format!("target/release/scratch{EXE_SUFFIX}"));
        let listing = output(Command::new("size").arg(program))?;
        // The second line starts with the sizes of text and data.
        let columns = listing.lines().nth(1).context("`size` printed no sizes")?.split_whitespace();
        columns.take(2).map(|column| Ok(column.parse::<usize>()?)).sum()
    }
}

fn program(items: &str, edits: usize) -> String {
    format!(
        "fn main() {{\n    let text = std::io::read_to_string(std::io::stdin()).unwrap();\n    \
         println!(\"{{}}\", {items}.sum::<usize>() + {edits});\n}}\n"
    )
}

const ARITHMETIC_RULES: &str = r#"
NUM = [0-9]+;
ID = [a-zA-Z_][a-zA-Z0-9_]*;
PLUS = '+';
TIMES = '*';
skip [" \t\r\n"]+;
"#;

const ARITHMETIC_ENUM: &str = r#"
#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex("[0-9]+")] Num,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Id,
    #[token("+")] Plus,
    #[token("*")] Times,
}
"#;

pub fn cold(report: &mut Report) -> Result<()> {
    let mut users = [
        UserCrate::new(Side::Lexgen)?,
        UserCrate::new(Side::Logos)?,
        UserCrate::new(Side::DropIn)?,
    ];
    for (user, lexer) in users.iter_mut().zip([ARITHMETIC_RULES, ARITHMETIC_ENUM, ARITHMETIC_ENUM])
    {
        user.set_lexer(lexer)?;
        output(&mut user.scratch.cargo("fetch"))?;
    }
    // Cargo compiles a dependency by path incrementally, which makes its first build slower, and
    // one by git or from a registry not.
    let as_by_git = ["--config", r#"profile.dev.package."*".incremental=false"#];
    let builds = [
        (&users[0], &as_by_git[..]),
        (&users[0], &[]),
        (&users[2], &as_by_git[..]),
        (&users[1], &[]),
    ];
    let mut samples = builds.map(|_| Vec::new());
    for _ in 0..3 {
        for ((user, arguments), samples) in builds.iter().zip(&mut samples) {
            output(user.scratch.cargo("clean").arg("--profile=dev"))?;
            samples.push(wall_seconds(|| output(user.scratch.cargo("build").args(*arguments)))?);
        }
    }
    let seconds @ [by_git, by_path, drop_in, logos] = samples.map(median);
    report.targets.record(Target::Cold, by_git / logos, None);
    report.targets.record(Target::ColdByPath, by_path / logos, None);
    report.targets.record(Target::ColdDropIn, drop_in / logos, None);
    let caption = "Seconds for a cold debug build of 5 ASCII rules, dependencies included, median of 3.\n\
        Cargo compiles a dependency by path incrementally, and one by git or from a registry not.";
    let header =
        ["lexgen, not incremental", "lexgen by path", "lexgen-logos, not incremental", "logos"];
    let row = seconds.map(|seconds| format!("{seconds:.2}")).to_vec();
    report.show("cold", format!("{caption}\n\n{}", table(&header, 0, &[row])));
    Ok(())
}

pub fn rebuild(report: &mut Report) -> Result<()> {
    let seconds = |side, lexer: String| {
        let mut user = UserCrate::new(side)?;
        user.set_lexer(&lexer)?;
        user.build_seconds()?;
        sampled(|| {
            user.edit()?;
            user.build_seconds()
        })
    };
    let mut rows = Vec::new();
    for (count, target) in [(100, Target::Rebuild100), (500, Target::Rebuild500)] {
        let lexgen = seconds(Side::Lexgen, keyword_rules(count))?;
        let drop_in = seconds(Side::DropIn, keyword_enum(count))?;
        let logos = seconds(Side::Logos, keyword_enum(count))?;
        report.targets.record(target, logos / lexgen, None);
        rows.push(vec![
            count.to_string(),
            format!("{lexgen:.2}"),
            format!("{drop_in:.2}"),
            format!("{logos:.2}"),
        ]);
    }
    let caption = "Seconds for a debug rebuild after an edit, with a Unicode identifier and \
                   case-insensitive keywords.";
    let table = table(&["Keywords", "lexgen", "lexgen-logos", "logos"], 0, &rows);
    report.show("rebuild", format!("{caption}\n\n{table}"));
    Ok(())
}

/// [`keyword_rules`] for logos.
fn keyword_enum(count: usize) -> String {
    let variant = |word| format!("    #[token({word:?}, ignore(case))] Kw{word},\n");
    let variants: String = keywords(count).into_iter().map(variant).collect();
    format!(
        "#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]\n\
         #[logos(skip r\"[ \\t\\r\\n]+\")]\n\
         pub enum Token {{\n{variants}    \
         #[regex(r\"\\p{{XID_Start}}\\p{{XID_Continue}}*\")] Id,\n}}\n"
    )
}

pub fn size(report: &mut Report) -> Result<()> {
    let added_bytes = |side, file: String| -> Result<usize> {
        let mut user = UserCrate::new(side)?;
        user.scratch.write("src/main.rs", &program("[text.len()].iter()", 1))?;
        let without = user.loaded_bytes()?;
        user.set_lexer(&read(&root().join(file))?)?;
        Ok(user.loaded_bytes()? - without)
    };
    let mut rows = Vec::new();
    for (grammar, target) in [("c", Target::SizeOfC), ("rust", Target::SizeOfRust)] {
        let lexgen = added_bytes(Side::Lexgen, format!("benches/grammars/{grammar}.lex"))?;
        let logos = added_bytes(Side::Logos, format!("benches/peers/src/logos/{grammar}.rs"))?;
        report.targets.record(target, lexgen as f64 / logos as f64, None);
        rows.push(vec![format!("`{grammar}.lex`"), grouped(lexgen), grouped(logos)]);
    }
    let caption = "Bytes of code and data that the lexer adds to a release program built with LTO.";
    report.show("size", format!("{caption}\n\n{}", table(&["Rules", "lexgen", "logos"], 1, &rows)));
    Ok(())
}

//! Makes the lexers of re2rust and flex, where those tools are installed.
//!
//! Both read the files in `rules/`. A line there is a token's name, or `skip`, and a pattern over
//! bytes in the syntax that the tools share; `'word'` is a keyword in any case. The variables
//! `RE2RUST` and `FLEX` name the programs if they are not on the path.

use std::{env, error::Error, fmt::Write, fs, path::Path, process::Command};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

const GRAMMARS: [&str; 6] = ["c", "json", "sql", "svg_path", "js", "csv"];

struct Rule {
    /// `None` for a skip.
    kind: Option<usize>,
    pattern: String,
}

fn main() -> Result {
    println!("cargo::rerun-if-changed=rules");
    println!("cargo::rerun-if-changed=templates");
    let out = env::var("OUT_DIR")?;
    let out = Path::new(&out);
    let (re2rust, flex) = (find("re2rust", "RE2RUST"), find("flex", "FLEX"));

    let (mut items, mut contenders) = (String::new(), String::new());
    let mut c_files = Vec::new();
    for grammar in GRAMMARS {
        let rules = read_rules(grammar)?;
        if let Some(program) = &re2rust {
            let module = format!("re2rust_{grammar}");
            let (source, made) =
                (out.join(format!("{module}.re")), out.join(format!("{module}.rs")));
            fs::write(&source, re2rust_source(&rules)?)?;
            run(Command::new(program).arg("--no-version").arg("-o").arg(&made).arg(source))?;
            writeln!(items, "#[allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks)]")?;
            writeln!(items, "#[path = {made:?}] mod {module};")?;
            let tokens = format!("|text| {module}::tokens(text)");
            write!(
                contenders,
                "contender!(@loop {grammar:?}, Engine::Re2rust, {tokens}, |it| it.clone()),"
            )?;
        }
        if let Some(program) = &flex {
            let symbol = format!("FLEX_{}", grammar.to_uppercase());
            let (source, made) =
                (out.join(format!("{grammar}.l")), out.join(format!("{grammar}.c")));
            fs::write(&source, flex_source(&rules, &symbol)?)?;
            run(Command::new(program).args(["-Cf", "-P", &symbol, "-o"]).arg(&made).arg(source))?;
            c_files.push(made);
            writeln!(items, "unsafe extern \"C\" {{ safe static {symbol}: flex::Scanner; }}")?;
            let tokens = format!("|text| {symbol}.tokens(text)");
            write!(
                contenders,
                "contender!(@loop {grammar:?}, Engine::Flex, {tokens}, |it| it.clone()),"
            )?;
        }
    }
    if !c_files.is_empty() {
        let mut build = cc::Build::new();
        build.files(c_files).warnings(false).try_compile("flex_scanners")?;
        if let Some(version) = version(&mut Command::new(build.get_compiler().path())) {
            println!("cargo::rustc-env=CC_VERSION={version}");
        }
    }
    writeln!(items, "fn tool_contenders() -> Vec<Contender> {{ vec![{contenders}] }}")?;
    Ok(fs::write(out.join("tools.rs"), items)?)
}

/// The program, if it runs. Its version goes to the crate as `<variable>_VERSION`.
fn find(name: &str, variable: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={variable}");
    let program = env::var(variable).unwrap_or_else(|_| name.to_owned());
    let version = version(&mut Command::new(&program))?;
    let number = version.split(' ').nth(1)?;
    // The template is in the syntax that came with re2c 4.
    if name == "re2rust" && number.split('.').next()?.parse::<u32>().ok()? < 4 {
        return None;
    }
    println!("cargo::rustc-env={variable}_VERSION={number}");
    Some(program)
}

fn version(command: &mut Command) -> Option<String> {
    let output = command.arg("--version").output().ok()?;
    Some(String::from_utf8(output.stdout).ok()?.lines().next()?.to_owned())
}

fn run(command: &mut Command) -> Result {
    if command.status()?.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}

/// Kinds are numbered in order of first appearance, as lexgen numbers them.
fn read_rules(grammar: &str) -> Result<Vec<Rule>> {
    let text = fs::read_to_string(format!("rules/{grammar}.txt"))?;
    let (mut names, mut rules) = (Vec::new(), Vec::new());
    for line in text.lines() {
        let (name, pattern) = line.split_once(' ').ok_or_else(|| format!("no pattern: {line}"))?;
        if name != "skip" && !names.contains(&name) {
            names.push(name);
        }
        let kind = names.iter().position(|known| *known == name);
        rules.push(Rule { kind, pattern: pattern.to_owned() });
    }
    Ok(rules)
}

fn re2rust_source(rules: &[Rule]) -> Result<String> {
    let mut lines = String::new();
    for Rule { kind, pattern } in rules {
        match kind {
            Some(kind) => writeln!(lines, "{pattern} {{ break 'token {kind}; }}")?,
            None => writeln!(lines, "{pattern} {{ continue 'token; }}")?,
        }
    }
    Ok(include_str!("templates/re2rust.re").replace("@RULES@", &lines))
}

fn flex_source(rules: &[Rule], symbol: &str) -> Result<String> {
    let mut lines = String::new();
    for Rule { kind, pattern } in rules {
        match pattern.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
            Some(keyword) => write!(lines, "(?i:{keyword})")?,
            None => lines.push_str(pattern),
        }
        match kind {
            Some(kind) => writeln!(lines, " TOKEN({kind})")?,
            None => writeln!(lines, " ;")?,
        }
    }
    Ok(include_str!("templates/flex.l").replace("@SYMBOL@", symbol).replace("@RULES@", &lines))
}

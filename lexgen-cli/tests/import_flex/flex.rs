//! Builds and runs a scanner with flex and the C compiler.

use std::fs::{self, File};
use std::process::Command;

use tempfile::TempDir;

use crate::{Match, output, parse_match, sections};

/// The options that bear on matching. The others shape the interface, which the driver decides.
const MATCHING_OPTIONS: [&str; 7] = [
    "caseless",
    "case-insensitive",
    "caseful",
    "case-sensitive",
    "lex-compat",
    "posix-compat",
    "default",
];

pub struct FlexScanner {
    folder: TempDir,
    /// In the order of their numbers.
    conditions: Vec<String>,
}

impl FlexScanner {
    /// The scanner as it is. Its tokens are positive numbers, or negative for `<<EOF>>`.
    pub fn whole(scanner: &str) -> Self {
        Self::build(scanner.as_bytes(), str::to_owned)
    }

    /// The scanner without its C code, and with each rule returning its number. The code is cut
    /// from flex's output, so that flex alone decides where a pattern ends.
    pub fn without_actions(scanner: &[u8]) -> Self {
        Self::build(scanner, replace_actions)
    }

    fn build(scanner: &[u8], edit: fn(&str) -> String) -> Self {
        let folder = TempDir::new().unwrap();
        let path = |name| folder.path().join(name);
        let (declarations, rules) = sections(scanner);
        let mut plain = b"%option stack noyywrap\n".to_vec();
        plain.extend(declarations.split_inclusive(|&byte| byte == b'\n').flat_map(plain_options));
        fs::write(path("scanner.l"), [&plain, rules].concat()).unwrap();
        output(Command::new("flex").arg("scanner.l").current_dir(&folder), &[0]);

        let generated = String::from_utf8_lossy(&fs::read(path("lex.yy.c")).unwrap()).into_owned();
        fs::write(path("scanner.c"), edit(&generated) + include_str!("driver.c")).unwrap();
        let arguments = ["-w", "-o", "scanner", "scanner.c"];
        output(Command::new("cc").args(arguments).current_dir(&folder), &[0]);
        Self { conditions: conditions(&generated), folder }
    }

    pub fn conditions(&self) -> &[String] {
        &self.conditions
    }

    /// After an empty match the scanner goes on with the next of `guide`, if there is one.
    pub fn run(&self, condition: &str, input: &[u8], guide: Option<&[Match]>) -> Vec<Match> {
        let number = self.conditions.iter().position(|name| name == condition).unwrap();
        let input_path = self.folder.path().join("input");
        fs::write(&input_path, input).unwrap();
        let mut command = Command::new(self.folder.path().join("scanner"));
        command.arg(number.to_string()).stdin(File::open(input_path).unwrap());
        if let Some(matches) = guide {
            let mut starts = vec![b'0'; input.len() + 1];
            matches.iter().for_each(|(_, span)| starts[span.start] = b'1');
            fs::write(self.folder.path().join("starts"), starts).unwrap();
            command.arg(self.folder.path().join("starts"));
        }
        // Status 2 is flex's fatal error, for a `pop` too many.
        output(&mut command, &[0, 2]).lines().map(parse_match).collect()
    }
}

/// A line of the first section, without the options that change the generated interface.
fn plain_options(line: &[u8]) -> Vec<u8> {
    let text = String::from_utf8_lossy(line).to_ascii_lowercase();
    let Some(options) = text.strip_prefix("%option") else { return line.to_vec() };
    let matters = |word: &&str| MATCHING_OPTIONS.contains(&word.trim_start_matches("no"));
    let kept: Vec<&str> = options.split_whitespace().filter(matters).collect();
    format!("%option {}\n", kept.join(" ")).into_bytes()
}

/// flex defines the start conditions as 0, 1, 2 and so on, on consecutive lines.
fn conditions(generated: &str) -> Vec<String> {
    let lines = generated.lines().skip_while(|&line| line != "#define INITIAL 0");
    let name = |(number, line): (usize, &str)| {
        Some(line.strip_prefix("#define ")?.strip_suffix(&format!(" {number}"))?.to_owned())
    };
    lines.enumerate().map_while(name).collect()
}

/// Keeps flex's own lines, which `#line` directives tell from the user's, and writes the cases of
/// the action switch anew.
fn replace_actions(generated: &str) -> String {
    let (before, rest) = generated.split_once("{ /* beginning of action switch */\n").unwrap();
    let (cases, after) = rest.split_once("\tcase YY_END_OF_BUFFER:").unwrap();
    // The last cases are of the start conditions without an `<<EOF>>` rule.
    let (cases, plain_ends) = cases.rsplit_once("\"lex.yy.c\"\n").unwrap();
    // `%top` code has no directive of its own, and comes before this first line of flex's.
    let before = &before[before.find("#define  YY_INT_ALIGNED").unwrap()..];

    let mut code = own_lines(before) + "{\n";
    if cases.trim_start().starts_with("case 0:") {
        code.extend(cases.split_inclusive("goto yy_find_action;\n").take(1));
    }
    let mut lines = cases.lines();
    let (mut rules, mut eof_rules) = (0, 0);
    while let Some(line) = lines.next() {
        if line == format!("case {}:", rules + 1) {
            rules += 1;
            // The lines before the action give back a trailing context. YY_RULE_SETUP records the
            // start of a line, and is missing among them where the action is `|`.
            let setup: Vec<_> =
                lines.by_ref().take_while(|line| !line.starts_with("#line")).collect();
            code += &format!("{line}\n{}\nYY_RULE_SETUP return {rules};\n", setup.join("\n"));
        } else if line.starts_with("case YY_STATE_EOF(") {
            eof_rules += 1;
            let more = lines.by_ref().take_while(|line| !line.starts_with("#line"));
            let labels: String = more.filter(|line| line.starts_with("case")).collect();
            code += &format!("{line}{labels} return -{eof_rules};\n");
        }
    }
    code = code + plain_ends + "case YY_END_OF_BUFFER:" + &own_lines(after);
    // As macros, start conditions such as `size` would clash with the driver's variables.
    for (number, name) in conditions(generated).iter().enumerate().skip(1) {
        code = (code.replace(&format!("\n#define {name} {number}\n"), "\n"))
            .replace(&format!("YY_STATE_EOF({name})"), &format!("YY_STATE_EOF({number})"));
    }
    code
}

fn own_lines(generated: &str) -> String {
    let mut is_own = true;
    let keep = |line: &&str| {
        if line.starts_with("#line ") {
            is_own = line.ends_with("\"lex.yy.c\"\n");
        }
        is_own
    };
    generated.split_inclusive('\n').filter(keep).collect()
}

//! `lexgen graph`, `explain`, `diff` and `regex`, as a user runs them.

mod diff;
mod explain;
mod graph;
mod regex;

use std::process::Command;

struct Run {
    status: i32,
    output: String,
    errors: String,
}

/// Runs `lexgen` where `rules` are in `0.lex`, `1.lex` and so on, after `prepare`.
fn run_with(rules: &[&str], arguments: &[&str], prepare: impl Fn(&mut Command)) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (index, text) in rules.iter().enumerate() {
        std::fs::write(folder.path().join(format!("{index}.lex")), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    prepare(command.args(arguments).current_dir(&folder));
    let result = command.output().unwrap();
    let [output, errors] =
        [result.stdout, result.stderr].map(|text| String::from_utf8(text).unwrap());
    Run { status: result.status.code().unwrap(), output, errors }
}

fn run(rules: &[&str], arguments: &[&str]) -> Run {
    run_with(rules, arguments, |_| {})
}

impl Run {
    #[track_caller]
    fn ends(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}{}", self.output, self.errors);
        self.output
    }

    #[track_caller]
    fn refuses(self, cause: &str) {
        assert!(self.errors.contains(cause), "{}", self.errors);
        assert_eq!(self.ends(2), "");
    }
}

#[test]
fn the_example_in_each_help_is_accepted() {
    let questions = ["equal", "subset", "info", "derive", "graph", "plain", "grammar"];
    let commands = ["graph", "explain", "diff", "regex"].map(|command| vec![command]);
    for command in commands.into_iter().chain(questions.map(|question| vec!["regex", question])) {
        let help = run(&[], &[&command[..], &["--help"]].concat()).ends(0);
        let example = help.split_once("Example:").unwrap().1.trim();
        assert!(example.contains(&format!("lexgen {} ", command.join(" "))), "{help}");
        if cfg!(unix) && command[0] == "regex" {
            let script = example.replace("lexgen ", "\"$0\" ");
            let result = Command::new("sh")
                .args(["-c", &script, env!("CARGO_BIN_EXE_lexgen")])
                .output()
                .unwrap();
            assert!(result.stderr.is_empty() && !result.stdout.is_empty(), "{example}");
        }
    }
}

//! Exit statuses, output formats and help.

use std::io::Write;

use serde_json::json;

use crate::support::{Folder, RULES, lexgen};

#[test]
fn a_job_that_cannot_be_done_has_status_2_and_no_output() {
    let folder = Folder::with_rules(RULES);
    for (arguments, message) in [
        (&[][..], "Usage"),
        (&["generat"], "generate"),
        (&["check"], "<RULES>"),
        (&["check", "none.lex"], "cannot read none.lex"),
        (&["check", "."], "cannot read ."),
        (&["check", "r.lex", "--format", "xml"], "text, json"),
        (&["generate", "-"], "there are no rules"),
        (&["generate", "r.lex", "--check"], "--output"),
        (&["generate", "r.lex", "--check", "-o", "-"], "names none"),
        (&["generate", "r.lex", "-o", "none/l.rs"], "cannot write none/l.rs"),
        (&["generate", "r.lex", "-o", "."], "cannot write ."),
        (&["tokenize", "r.lex", "none.txt"], "cannot read none.txt"),
        (&["tokenize", "-", "-"], "cannot both"),
        (&["tokenize", "r.lex", "--mode", "M"], "unknown mode `M`; the modes are INITIAL"),
    ] {
        let run = folder.run(arguments);
        run.assert_fails(2, message);
        assert_eq!(run.stdout, "", "{arguments:?}");
    }
}

#[test]
fn tokenize_prints_a_line_for_each_item() {
    let run = |format| {
        Folder::with_rules(RULES).run_with(
            &["tokenize", "r.lex", "--format", format],
            "12$\né",
            &[],
        )
    };
    let text = run("text");
    assert_eq!((text.status, text.stderr.as_str()), (1, ""));
    assert_eq!(
        text.stdout,
        "1:1 NUM \"12\"\n1:3 error \"$\": unexpected character `$`\n2:1 ID \"é\"\n"
    );
    assert_eq!(
        run("json").stdout,
        r#"{"kind":"NUM","start":0,"end":2,"line":1,"column":1,"text":"12"}
{"kind":null,"start":2,"end":3,"line":1,"column":3,"text":"$","error":"unexpected character `$`"}
{"kind":"ID","start":4,"end":6,"line":2,"column":1,"text":"é"}
"#
    );
}

#[test]
fn tokenize_starts_in_a_mode_and_says_that_it_runs_no_action() {
    let folder =
        Folder::with_rules("A = 'a' => |_| panic!(); mode M { B = 'a' -> begin(INITIAL); }");
    let run = folder.run_with(&["tokenize", "r.lex", "--mode", "M"], "aa", &[]);
    assert_eq!((run.status, run.stdout.as_str()), (0, "1:1 B \"a\"\n1:2 A \"a\"\n"));
    assert!(run.stderr.contains("does not run"), "{run:?}");
}

#[test]
fn json_keeps_every_byte() {
    let arguments = ["tokenize", "r.lex", "--format=json"];
    let text = "\"\\\n\0\u{1b}\u{2028}";
    let run = Folder::with_rules("A = any+;").run_with(&arguments, text, &[]);
    assert_eq!(run.json()[0]["text"], text);
    let run = Folder::with_rules("#![bytes] A = any+;").run_with(&arguments, b"\xff\xfea", &[]);
    assert_eq!(run.json()[0]["bytes"], json!([255, 254, 97]));
}

#[test]
fn check_prints_one_object() {
    let run = lexgen(&["check", "-", "--format=json"], "ID = [a-z]+;\n  IF = \"if\";");
    let [report] = &run.json()[..] else { panic!("{run:?}") };
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    assert_eq!((&report["rules"], &report["states"]), (&json!(2), &json!(2)));
    let warning = &report["diagnostics"][0];
    let fields = ["severity", "lint", "line", "column", "end_line", "end_column"];
    assert_eq!(
        json!(fields.map(|key| &warning[key])),
        json!(["warning", "hidden_rule", 2, 3, 2, 5])
    );
    assert!(warning["message"].is_string() && warning["help"].is_string());

    let run = lexgen(&["check", "-", "--format=json"], "É = b;");
    let report = &run.json()[0];
    assert_eq!((run.status, &report["states"]), (2, &json!(null)));
    let error = &report["diagnostics"][0];
    assert_eq!(json!(fields.map(|key| &error[key])), json!(["error", null, 1, 5, 1, 6]));
}

#[test]
fn a_warning_fails_only_when_denied() {
    let rules = "A = 'a'; B = 'a';";
    lexgen(&["check", "-"], rules).assert_fails(0, "warning");
    lexgen(&["generate", "-"], rules).assert_fails(0, "warning");
    lexgen(&["check", "-", "--deny-warnings"], rules).assert_fails(1, "warning");
    assert_eq!(lexgen(&["check", "-", "--deny-warnings"], RULES).status, 0);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with_rules(RULES);
    for (arguments, input, status) in [
        (&["tokenize", "r.lex"][..], "1 2 3", 0),
        (&["generate", "-"], RULES, 0),
        (&["check", "-"], RULES, 0),
        (&["check", "-", "--format=json"], "A = b;", 2),
    ] {
        let mut child = folder.command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), vec![]), "{arguments:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::with_rules(RULES);
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = folder.command(&["generate", "r.lex"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the output"));
}

/// The commands that the help of `parent` lists, with their own in turn.
fn commands(parent: &[String]) -> Vec<Vec<String>> {
    let listed = help(parent);
    let lines = listed.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = lines.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let names =
        names.filter_map(|line| line.split_whitespace().next()).filter(|&name| name != "help");
    let paths = names.map(|name| [parent, &[name.into()]].concat());
    paths.flat_map(|path| [vec![path.clone()], commands(&path)].concat()).collect()
}

fn help(command: &[String]) -> String {
    let arguments: Vec<_> = command.iter().map(String::as_str).chain(["--help"]).collect();
    let run = lexgen(&arguments, "");
    assert_eq!(run.status, 0, "{run:?}");
    run.stdout
}

#[test]
fn every_command_has_an_example_a_completion_and_a_manual_page() {
    let (commands, folder) = (commands(&[]), Folder::with(&[]));
    assert!(commands.len() >= 5);
    assert_eq!(folder.run(&["man", "--dir", "man"]).status, 0);
    let scripts =
        ["bash", "zsh", "fish", "powershell"].map(|shell| lexgen(&["completions", shell], ""));
    let overview = lexgen(&["man"], "").stdout;
    for command in commands {
        let help = help(&command);
        let example = help.split_once("Example").map_or("", |(_, example)| example);
        assert!(example.contains(&format!("lexgen {}", command.join(" "))), "{help}");
        assert!(scripts.iter().all(|script| script.stdout.contains(command.last().unwrap())));
        assert!(overview.contains(&command[0]));
        assert!(folder.read(&format!("man/lexgen-{}.1", command.join("-"))).contains(".TH"));
    }
}

#[test]
fn check_lists_each_overlap_with_its_winner() {
    let rules = "A = 'a'; B = [ab];\nC = [abc] -> push(M); mode M { D = 'a' -> pop; }";
    let run = Folder::with_rules(rules).run(&["check", "r.lex", "--overlaps", "--format=json"]);
    let overlap = |rules: [&str; 2], lines: [u8; 2]| serde_json::json!({"rules": rules, "lines": lines, "mode": "INITIAL", "text": "a", "winner": "A"});
    let expected =
        [overlap(["A", "B"], [1, 1]), overlap(["A", "C"], [1, 2]), overlap(["B", "C"], [1, 2])];
    assert_eq!(run.json()[0]["overlaps"], serde_json::json!(expected));
}

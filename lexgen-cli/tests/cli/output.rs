//! `generate`, its `-o` and its `--check`.

use std::fs::{self, File};
use std::time::SystemTime;

use crate::support::{Folder, RULES, lexgen};

const WRITE: [&str; 4] = ["generate", "r.lex", "-o", "l.rs"];

fn code() -> String {
    lexgen(&["generate", "-"], RULES).stdout
}

#[test]
fn the_same_rules_give_the_same_bytes_anywhere() {
    let rules = include_str!("../../../benches/grammars/js.lex");
    let variables = [("LANG", "tr_TR.UTF-8"), ("TZ", "Asia/Tokyo")];
    let from_file = Folder::with_rules(rules).run_with(&["generate", "r.lex"], "", &variables);
    assert!(from_file.stdout.starts_with("// @generated"));
    assert!(from_file == lexgen(&["generate", "-", "-o", "-"], rules));
}

#[test]
fn check_only_compares() {
    let folder = Folder::with_rules(RULES);
    let check = || folder.run(&["generate", "r.lex", "-o", "l.rs", "--check"]);
    check().assert_fails(1, "l.rs is missing");
    assert!(!folder.path("l.rs").exists());
    fs::write(folder.path("l.rs"), "old").unwrap();
    check().assert_fails(1, "l.rs is stale");
    assert_eq!(folder.read("l.rs"), "old");
    for fresh in [code(), code().replace('\n', "\r\n")] {
        fs::write(folder.path("l.rs"), fresh).unwrap();
        assert_eq!(check().status, 0);
    }
}

#[test]
fn an_unchanged_file_is_left_alone() {
    let folder = Folder::with(&[("r.lex", RULES.as_bytes()), ("l.rs", code().as_bytes())]);
    let file = File::options().write(true).open(folder.path("l.rs")).unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    assert_eq!(folder.run(&WRITE).status, 0);
    assert_eq!(folder.path("l.rs").metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
}

#[test]
fn a_failed_run_leaves_the_file() {
    let folder = Folder::with(&[("r.lex", b"A = b;"), ("l.rs", b"old")]);
    folder.run(&WRITE).assert_fails(2, "unknown fragment");
    assert_eq!(folder.read("l.rs"), "old");
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn the_file_is_replaced_whole_and_keeps_its_permissions() {
        let folder = Folder::with(&[("r.lex", RULES.as_bytes()), ("l.rs", b"old")]);
        fs::set_permissions(folder.path("l.rs"), fs::Permissions::from_mode(0o640)).unwrap();
        let reader = File::open(folder.path("l.rs")).unwrap();
        assert_eq!(folder.run(&WRITE).status, 0);
        assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
        assert_eq!(folder.read("l.rs"), code());
        assert_eq!(folder.path("l.rs").metadata().unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
    }

    #[test]
    fn a_link_is_followed_even_to_a_missing_file() {
        let folder = Folder::with_rules(RULES);
        fs::create_dir(folder.path("src")).unwrap();
        symlink("src/next", folder.path("l.rs")).unwrap();
        symlink("real.rs", folder.path("src/next")).unwrap();
        assert_eq!(folder.run(&WRITE).status, 0);
        assert!(folder.path("l.rs").is_symlink());
        assert_eq!(folder.read("src/real.rs"), code());
        symlink("loop", folder.path("loop")).unwrap();
        folder.run(&["generate", "r.lex", "-o", "loop"]).assert_fails(2, "symbolic links");
    }

    #[test]
    fn the_rules_are_never_overwritten() {
        let folder = Folder::with_rules(RULES);
        symlink("r.lex", folder.path("soft")).unwrap();
        fs::hard_link(folder.path("r.lex"), folder.path("hard")).unwrap();
        for output in ["r.lex", "./r.lex", "soft", "hard"] {
            folder.run(&["generate", "r.lex", "-o", output]).assert_fails(2, "is not overwritten");
        }
        let mut redirected = folder.command(&["generate", "-", "-o", "r.lex"]);
        redirected.stdin(File::open(folder.path("r.lex")).unwrap());
        assert_eq!(redirected.output().unwrap().status.code(), Some(2));
        assert_eq!(folder.read("r.lex"), RULES);
    }
}

#[test]
fn a_runtime_file_is_written_and_checked_with_its_lexer() {
    let folder = Folder::with_rules(RULES);
    fs::create_dir(folder.path("src")).unwrap();
    let write = ["generate", "r.lex", "-o", "src/l.rs", "--runtime", "rt.rs"];
    let check = || folder.run(&[&write[..], &["--check"]].concat());
    check().assert_fails(1, "rt.rs is missing");
    assert_eq!((folder.run(&write).status, check().status), (0, 0));
    assert!(folder.read("src/l.rs").contains("#[path = \"../rt.rs\"]"));
    for name in ["rt.rs", "src/l.rs"] {
        fs::write(folder.path(name), "old").unwrap();
        check().assert_fails(1, &format!("{name} is stale"));
        assert_eq!(folder.run(&write).status, 0);
    }
}

#[test]
fn neither_file_is_written_unless_both_can_be() {
    let folder = Folder::with(&[("r.lex", RULES.as_bytes()), ("l.rs", b"old"), ("rt.rs", b"old")]);
    for (lexer, runtime, message) in [
        ("l.rs", "none/rt.rs", "cannot write none/rt.rs"),
        (".", "rt.rs", "cannot write ."),
        ("r.lex", "rt.rs", "is the input"),
        ("l.rs", "r.lex", "is the input"),
        ("l.rs", "./l.rs", "cannot be both"),
        ("l.rs", "-", "needs a file"),
    ] {
        folder
            .run(&["generate", "r.lex", "-o", lexer, "--runtime", runtime])
            .assert_fails(2, message);
        assert_eq!([folder.read("l.rs"), folder.read("rt.rs")], ["old", "old"]);
    }
}

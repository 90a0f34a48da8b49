//! Any bytes as a flex scanner: they become a valid rule file, or an error on one of their lines.

#![no_main]

use lexgen_core::Severity;

fn check(scanner: &[u8]) {
    let lines = 1..=scanner.split(|&byte| byte == b'\n').count();
    let check_message = |line: usize, message: &str| {
        let is_one_line = !message.is_empty() && !message.contains(['\n', '\r']);
        assert!(lines.contains(&line) && is_one_line, "line {line}: {message}");
    };
    let import = match lexgen_core::flex::import(scanner) {
        Ok(import) => import,
        Err(error) => return check_message(error.line(), error.message()),
    };
    import.notes().iter().for_each(|note| check_message(note.line(), note.message()));

    // A valid scanner can still need too many states. The lowest limit stops compilation soon
    // after the rules have been checked, which leaves the time to the importer.
    let rules = format!("#![max_states(1)]\n{}", import.rules());
    let Err(error) = lexgen_core::compile(&rules) else { return };
    for diagnostic in error.diagnostics() {
        let is_too_large = diagnostic.message().starts_with("the automaton of");
        assert!(is_too_large || diagnostic.severity() != Severity::Error, "{diagnostic}\n{rules}");
    }
}

libfuzzer_sys::fuzz_target!(|scanner: &[u8]| check(scanner));

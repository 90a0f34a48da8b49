//! Any bytes as a flex scanner: they become a rule file that `check` accepts, or an error on one of their lines.

#![no_main]

fn check(scanner: &[u8]) {
    let lines = 1..=scanner.split(|&byte| byte == b'\n').count();
    let check_message = |line: usize, message: &str| {
        let is_one_line = !message.is_empty() && !message.contains(['\n', '\r']);
        assert!(lines.contains(&line) && is_one_line, "line {line}: {message}");
    };
    match lexgen_core::flex::import(scanner) {
        Ok(import) => {
            import.notes().iter().for_each(|note| check_message(note.line(), note.message()));
            if let Err(error) = lexgen_core::compile(import.rules()) {
                panic!("{error}\n{}", import.rules());
            }
        }
        Err(error) => {
            check_message(error.line(), error.message());
            // The importer refuses what the compiler does, but only a limit may be the cause.
            let cause = error.message().strip_prefix("lexgen cannot take these rules: ");
            assert!(cause.is_none_or(|message| message.contains("limit")), "{error}");
        }
    }
}

libfuzzer_sys::fuzz_target!(|scanner: &[u8]| check(scanner));

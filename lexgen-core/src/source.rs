//! Rule files as people save them.

use std::io::Read;
use std::path::Path;

use crate::diagnostic::{Diagnostic, Span};
use crate::limits;

/// Reads a rule file: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends.
///
/// # Errors
///
/// Those of `reader`, and [`std::io::ErrorKind::InvalidData`] for a file in another encoding or
/// over the size limit. The message names the cause, and the line where there is one.
pub fn read_rules(reader: impl Read) -> std::io::Result<String> {
    let invalid = |message| std::io::Error::new(std::io::ErrorKind::InvalidData, message);
    let mut bytes = Vec::new();
    reader.take(limits::FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limits::FILE_SIZE {
        return Err(invalid(too_large().message().to_string()));
    }
    let text = decode(bytes).map_err(invalid)?;
    let text = text.strip_prefix('\u{feff}').unwrap_or(&text);
    Ok(if text.contains('\n') { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") })
}

/// As [`read_rules`], with the path in the message.
pub(crate) fn read_file(path: &Path) -> Result<String, String> {
    let text = std::fs::File::open(path).and_then(read_rules);
    text.map_err(|error| format!("cannot read {}: {error}", path.display()))
}

pub(crate) fn too_large() -> Diagnostic {
    let limit = limits::FILE_SIZE >> 20;
    Diagnostic::error(
        Span::default(),
        format!("the rules are larger than the limit of {limit} MiB"),
    )
}

fn decode(bytes: Vec<u8>) -> Result<String, String> {
    // Rules start with an ASCII character, so its zero bytes tell the encoding without a mark.
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [_, 0, 0, 0, ..] | [0, 0, 0, _, ..] => {
            Err("the file is in UTF-32; save it as UTF-8".into())
        }
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => decode_utf16(&bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => decode_utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes).map_err(|error| {
            let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
            let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
            format!(
                "line {line} is not valid UTF-8 (byte 0x{:02X}); the file may be in a legacy \
                 encoding such as Latin-1 or Windows-1252, so save it as UTF-8",
                rest[0]
            )
        }),
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let mut text = String::new();
    let invalid = |text: &str| {
        format!(
            "line {} is not valid UTF-16; save the file as UTF-8",
            1 + text.matches('\n').count()
        )
    };
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(c.map_err(|_| invalid(&text))?);
    }
    if odd.is_empty() { Ok(text) } else { Err(invalid(&text)) }
}

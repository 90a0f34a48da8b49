//! The input of `tokenize`: a stream of bytes, or of text in UTF-8, UTF-16 or a legacy encoding.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

const PIECE_SIZE: usize = 64 << 10;

pub type Named = &'static encoding_rs::Encoding;

/// The encoding that the web's standard knows by `label`.
pub fn by_label(label: &str) -> Result<Named, &'static str> {
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("no encoding has this label; common ones are windows-1252, gbk, shift_jis, euc-kr and utf-16le")
}

fn name(encoding: Named) -> &'static str {
    if [UTF_16BE, UTF_16LE].contains(&encoding) { "UTF-16" } else { encoding.name() }
}

pub struct Input {
    reader: Box<dyn Read>,
    raw: Vec<u8>,
    encoding: Encoding,
    decoded: String,
}

enum Encoding {
    /// Text whose first bytes are yet to be seen.
    Unknown,
    /// Bytes, or UTF-8.
    Unchanged,
    /// With the number of lines so far.
    Decoded(Decoder, usize),
    /// The text so far is followed by bytes that do not decode, as this message says.
    Broken(String),
}

impl Input {
    pub fn new(reader: Box<dyn Read>, is_bytes: bool, named: Option<Named>) -> Self {
        let encoding = match named {
            Some(named) if named != UTF_8 => Encoding::Decoded(named.new_decoder(), 0),
            _ if is_bytes => Encoding::Unchanged,
            _ => Encoding::Unknown,
        };
        Input { reader, raw: vec![0; PIECE_SIZE], encoding, decoded: String::new() }
    }

    /// The next piece, with text as UTF-8; `None` at the end.
    pub fn next_piece(&mut self) -> io::Result<Option<&[u8]>> {
        if let Encoding::Broken(message) = &self.encoding {
            return Err(invalid(message.clone()));
        }
        let mut length = self.read(0)?;
        if let Encoding::Unknown = self.encoding {
            // Only what may be a byte-order mark is waited for, so that typed input is lexed at once.
            while (1..4).contains(&length) && matches!(self.raw[0], 0 | 0xfe | 0xff) {
                match self.read(length)? {
                    0 => break,
                    more => length += more,
                }
            }
            self.encoding = detect(&self.raw[..length])?;
        }
        let Encoding::Decoded(decoder, lines) = &mut self.encoding else {
            return Ok((length > 0).then(|| &self.raw[..length]));
        };
        self.decoded.clear();
        self.decoded.reserve(4 * PIECE_SIZE);
        let (result, _) = decoder.decode_to_string_without_replacement(
            &self.raw[..length],
            &mut self.decoded,
            length == 0,
        );
        *lines += self.decoded.matches('\n').count();
        if result == DecoderResult::InputEmpty {
            return Ok((length > 0).then_some(self.decoded.as_bytes()));
        }
        // The tokens before the fault come first, as they do in UTF-8.
        let message = format!("line {} is not valid {}", *lines + 1, name(decoder.encoding()));
        self.encoding = Encoding::Broken(message);
        Ok(Some(self.decoded.as_bytes()))
    }

    fn read(&mut self, offset: usize) -> io::Result<usize> {
        loop {
            match self.reader.read(&mut self.raw[offset..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }
}

fn detect(start: &[u8]) -> io::Result<Encoding> {
    // NUL is a character like any other, so only a long, regular pattern of them is telling.
    let zeros_at = |parity: usize| {
        let sample = &start[..start.len().min(64)];
        sample.len() >= 8
            && sample.iter().enumerate().all(|(index, &byte)| (byte == 0) == (index % 2 == parity))
    };
    match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Err(invalid("the text is in UTF-32; convert it to UTF-8".into()))
        }
        [0xff, 0xfe, ..] => Ok(Encoding::Decoded(UTF_16LE.new_decoder_with_bom_removal(), 0)),
        [0xfe, 0xff, ..] => Ok(Encoding::Decoded(UTF_16BE.new_decoder_with_bom_removal(), 0)),
        _ if zeros_at(0) || zeros_at(1) => {
            crate::render::warning(
                "the input looks like UTF-16 with no byte-order mark, and is read as UTF-8",
            );
            Ok(Encoding::Unchanged)
        }
        _ => Ok(Encoding::Unchanged),
    }
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

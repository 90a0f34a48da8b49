//! The input of `tokenize`: a stream of bytes, or of text in UTF-8 or UTF-16.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_16BE, UTF_16LE};

const PIECE_SIZE: usize = 64 << 10;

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
    Utf16(Decoder, usize),
}

impl Input {
    pub fn new(reader: Box<dyn Read>, is_bytes: bool) -> Self {
        let encoding = if is_bytes { Encoding::Unchanged } else { Encoding::Unknown };
        Input { reader, raw: vec![0; PIECE_SIZE], encoding, decoded: String::new() }
    }

    /// The next piece, with text as UTF-8; `None` at the end.
    pub fn next_piece(&mut self) -> io::Result<Option<&[u8]>> {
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
        let Encoding::Utf16(decoder, lines) = &mut self.encoding else {
            return Ok((length > 0).then(|| &self.raw[..length]));
        };
        self.decoded.clear();
        self.decoded.reserve(2 * PIECE_SIZE);
        let (result, _) = decoder.decode_to_string_without_replacement(
            &self.raw[..length],
            &mut self.decoded,
            length == 0,
        );
        *lines += self.decoded.matches('\n').count();
        match result {
            DecoderResult::InputEmpty => Ok((length > 0).then_some(self.decoded.as_bytes())),
            _ => Err(invalid(format!("line {} is not valid UTF-16", *lines + 1))),
        }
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
        [0xff, 0xfe, ..] => Ok(Encoding::Utf16(UTF_16LE.new_decoder_with_bom_removal(), 0)),
        [0xfe, 0xff, ..] => Ok(Encoding::Utf16(UTF_16BE.new_decoder_with_bom_removal(), 0)),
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

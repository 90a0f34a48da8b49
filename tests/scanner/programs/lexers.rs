//! Gives the generated lexers of a scratch program one type.

#![allow(dead_code)]

use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// As the reference names it.
    pub kind: String,
    pub span: Range<usize>,
    /// Of an error.
    pub message: String,
}

pub enum Step {
    Item(Item),
    NeedMore(usize),
    End,
}

/// A `PartialLexer`: takes its buffer, and whether that is the last.
pub type Partial = Box<dyn FnMut(&[u8], bool) -> Step>;

pub struct Subject {
    pub is_text: bool,
    /// Each item with its line and column.
    pub located: fn(&[u8]) -> Vec<(Item, usize, usize)>,
    /// The items after the checkpoint that follows this many items: by a new lexer, and by one that
    /// has been to the end.
    pub resumed: fn(&[u8], usize) -> [Vec<Item>; 2],
    pub partial: fn() -> Partial,
    /// The items by `fill`, with windows of this size if one is given, and with this many calls of
    /// `next` before each `fill`.
    pub filled: fn(&[u8], Option<usize>, usize) -> Vec<Item>,
    /// Lexes to the end, with a seeded detour before each item. Returns the items, with their places.
    pub peeking: fn(&[u8], usize) -> Vec<(Item, usize, usize)>,
    /// Edits each input into the next, and checks the relexed tokens against a whole pass.
    pub relex: fn(&[Vec<u8>]),
}

trait Input {
    const IS_TEXT: bool;
    fn view(bytes: &[u8]) -> &Self;
}

impl Input for str {
    const IS_TEXT: bool = true;
    fn view(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).unwrap()
    }
}

impl Input for [u8] {
    const IS_TEXT: bool = false;
    fn view(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

fn error(kind: &dyn std::fmt::Debug, span: Range<usize>, message: String) -> Item {
    let kind = format!("{kind:?}");
    let is_no_match = kind == "UnexpectedCharacter" || kind == "UnfinishedToken";
    Item { kind: if is_no_match { "NoMatch".into() } else { kind }, span, message }
}

/// The payload of a token with captures, as the reference shows them.
fn shown<T: AsRef<[u8]> + ?Sized>(captures: &[Option<&T>]) -> String {
    let show = |(name, text): (usize, &Option<&T>)| Some(format!(" c{name}={:?}", (*text)?.as_ref()));
    captures.iter().enumerate().filter_map(show).collect()
}

pub fn random(seed: &mut usize) -> usize {
    *seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
    *seed >> 16 & 0x7fff
}

/// The least of `new` that is not as in `old`.
fn inserted(old: &[u8], new: &[u8]) -> Range<usize> {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let ends = old[start..].iter().rev().zip(new[start..].iter().rev());
    start..new.len() - ends.take_while(|(old, new)| old == new).count()
}

macro_rules! subject {
    ($module:ident, $input:ty) => {{
        use $module::{LexError, LexKind, LexMode, LexStep, Lexeme, Lexer, PartialLexer};

        fn item(item: Result<Lexeme<'_>, LexError>) -> Item {
            match item {
                Ok(Lexeme { token, text, span }) => {
                    assert_eq!(text.len(), span.len());
                    let debugged = format!("{token:?}");
                    let captures = debugged.split('"').nth(1).filter(|_| debugged.starts_with("Capturing")).unwrap_or_default();
                    Item { kind: format!("{}{captures}", token.name()), span, message: String::new() }
                }
                Err(fault) => error(&fault.kind(), fault.span(), fault.to_string()),
            }
        }

        fn rest(lexer: &mut Lexer<'_>) -> Vec<Item> {
            let mut items = Vec::new();
            for found in lexer {
                items.push(item(found));
            }
            items
        }

        Subject {
            is_text: <$input>::IS_TEXT,
            located: |input| {
                let mut items = Vec::new();
                for (place, found) in Lexer::new(<$input>::view(input)).located() {
                    items.push((item(found), place.line, place.column));
                }
                items
            },
            resumed: |input, count| {
                let mut used = Lexer::new(<$input>::view(input));
                let mut new = used.clone();
                for _ in 0..count {
                    used.next();
                }
                let checkpoint = used.checkpoint();
                while used.next().is_some() {}
                assert!(new.resume(&checkpoint) && used.resume(&checkpoint));
                [rest(&mut new), rest(&mut used)]
            },
            filled: |input, window, pulls| {
                let (mut lexer, mut batch) = (Lexer::new(<$input>::view(input)), $module::LexBatch::new());
                #[allow(unused_imports)]
                use $crate::lexers::NoLanes;
                window.into_iter().for_each(|size| $module::LexBatch::__fix_window(&mut batch, size));
                let mut items = Vec::new();
                loop {
                    items.extend(lexer.by_ref().take(pulls).map(item));
                    if !lexer.fill(&mut batch) {
                        assert!(batch.is_empty() && lexer.next().is_none());
                        return items;
                    }
                    let mut errors = batch.errors();
                    for (kind, span) in batch.iter() {
                        items.push(match kind {
                            Some(kind) => Item { kind: kind.name().into(), span, message: String::new() },
                            None => item(Err(errors.next().filter(|error| error.span() == span).unwrap().clone())),
                        });
                    }
                    assert!(errors.next().is_none());
                }
            },
            peeking: |input, mut seed| {
                let (mut lexer, mut items) = (Lexer::new(<$input>::view(input)).located(), Vec::new());
                loop {
                    let (checkpoint, choice) = (lexer.get_ref().checkpoint(), random(&mut seed));
                    let ahead = random(&mut seed) % 5;
                    match choice % 6 {
                        0 => drop(lexer.clone().nth(ahead)),
                        1 => lexer = lexer.clone(),
                        2 => lexer.get_mut().begin(LexMode::Initial),
                        _ => {}
                    }
                    for _ in 0..ahead {
                        lexer.next();
                    }
                    assert!(lexer.get_mut().resume(&checkpoint));
                    let Some((place, found)) = lexer.next() else { return items };
                    items.push((item(found), place.line, place.column));
                }
            },
            relex: |inputs| {
                let mut tokens = $module::tokens::Tokens::new(<$input>::view(&[]));
                let mut old: &[u8] = &[];
                for new in inputs {
                    tokens.edit(<$input>::view(new), inserted(old, new));
                    for (index, found) in Lexer::new(<$input>::view(new)).map(Some).chain([None]).enumerate() {
                        let expected = found.map(|found| match found {
                            Ok(lexeme) => (Some(LexKind::from(&lexeme.token)), lexeme.span),
                            Err(error) => (None, error.span()),
                        });
                        assert!(tokens.get(index) == expected, "{} to {}", old.escape_ascii(), new.escape_ascii());
                    }
                    old = new;
                }
            },
            partial: || {
                let mut lexer = PartialLexer::new();
                Box::new(move |buffer, is_last| match lexer.next(<$input>::view(buffer), is_last) {
                    LexStep::Item(found) => Step::Item(item(found)),
                    LexStep::NeedMore { consumed } => Step::NeedMore(consumed),
                    LexStep::End => Step::End,
                })
            },
        }
    }};
}

macro_rules! lexers {
    ($($module:ident: $input:ty),*) => {
        $(pub mod $module {
            include!(concat!(stringify!($module), ".rs"));
            pub mod tokens {
                type Input = $input;
                include!("tokens.rs");
            }
        })*
        pub const LEXERS: &[Subject] = &[$(subject!($module, $input)),*];
    };
}

include!("list.rs");

impl Subject {
    /// Lexes `input` in pieces that end at `cuts`, save those inside a character. Each buffer is moved
    /// to the end of `page`, if there is one.
    pub fn in_pieces(
        &self,
        input: &[u8],
        cuts: &mut dyn Iterator<Item = usize>,
        mut page: Option<&mut [u8]>,
    ) -> Vec<Item> {
        let is_boundary =
            |&cut: &usize| !self.is_text || input.get(cut).is_none_or(|byte| byte & 0xc0 != 0x80);
        let (mut lexer, mut items, mut start) = ((self.partial)(), Vec::new(), 0);
        for cut in cuts.filter(is_boundary).map(Some).chain([None]) {
            let buffer = &input[start..cut.unwrap_or(input.len())];
            let buffer = page.as_mut().map_or(buffer, |page| copy_to_end(page, buffer));
            loop {
                match lexer(buffer, cut.is_none()) {
                    Step::Item(item) => items.push(item),
                    Step::NeedMore(consumed) => break start += consumed,
                    Step::End => return items,
                }
                assert!(items.len() <= 5000 * (input.len() + 1), "the lexer loops");
            }
        }
        panic!("the lexer needs more after the last piece");
    }
}

pub fn copy_to_end<'a>(page: &'a mut [u8], bytes: &[u8]) -> &'a [u8] {
    let start = page.len() - bytes.len();
    page[start..].copy_from_slice(bytes);
    &page[start..]
}

/// A multiple of the size of a page on every system.
const PAGE: usize = 256 << 10;

/// Memory between two pages that cannot be read.
pub fn fenced() -> &'static mut [u8] {
    let layout = std::alloc::Layout::from_size_align(3 * PAGE, PAGE).unwrap();
    // SAFETY: the three pages are ours and are never freed; only the middle one is handed out.
    unsafe {
        let pages = std::alloc::alloc_zeroed(layout);
        assert!(!pages.is_null());
        #[cfg(unix)]
        for fence in [pages, pages.add(2 * PAGE)] {
            extern "C" {
                fn mprotect(address: *mut u8, length: usize, protection: i32) -> i32;
            }
            assert_eq!(mprotect(fence, PAGE, 0), 0);
        }
        std::slice::from_raw_parts_mut(pages.add(PAGE), PAGE)
    }
}

/// Stands in for the method that only a batch with lanes has.
pub trait NoLanes {
    fn __fix_window(&mut self, _: usize) {}
}

impl<Batch> NoLanes for Batch {}

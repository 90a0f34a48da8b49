//! Prints a line of items for each file `input_L_N`, as lexer `L` finds them in one pass. Fails if
//! any other way to lex it finds other items, or if a lexer reads outside its input.

mod lexers;

use lexers::{Item, LEXERS, Subject, copy_to_end, fenced, random};

/// How many inputs of each lexer are cut at every byte, and resumed after every item.
const THOROUGH: usize = 4;

fn check(subject: &Subject, input: &[u8], is_thorough: bool, page: &mut [u8]) -> String {
    let located = (subject.located)(copy_to_end(page, input));
    page[..input.len()].copy_from_slice(input);
    assert_eq!((subject.located)(&page[..input.len()]), located, "at the start of a page");
    let items: Vec<Item> = located.iter().map(|(item, ..)| item.clone()).collect();

    // A batch has no payloads, and so no captures.
    let plain = |mut items: Vec<Item>| {
        items.iter_mut().for_each(|item| item.kind.truncate(item.kind.find(' ').unwrap_or(item.kind.len())));
        items
    };
    let expected = plain(items.clone());
    for (window, pulls) in [(0, 0), (40, 0), (100, 1), (1000, 0)] {
        let filled = (subject.filled)(copy_to_end(page, input), Some(window), pulls);
        assert_eq!(plain(filled), expected, "in windows of {window}");
    }
    page[..input.len()].copy_from_slice(input);
    let filled = (subject.filled)(&page[..input.len()], Some(1000), 0);
    assert_eq!(plain(filled), expected, "filled at the start of a page");
    for size in [1, 7, 70] {
        let found = subject.in_pieces(input, &mut (0..=input.len()).step_by(size), Some(page));
        assert_eq!(found, items, "in pieces of {size}");
    }
    for cut in (0..=input.len()).filter(|_| is_thorough) {
        assert_eq!(
            subject.in_pieces(input, &mut [cut].into_iter(), Some(page)),
            items,
            "cut at {cut}"
        );
    }
    for count in (0..=items.len()).filter(|count| is_thorough || *count == items.len() / 2) {
        for found in (subject.resumed)(input, count) {
            assert_eq!(found, items[count..], "resumed after {count} items");
        }
    }
    assert_eq!((subject.peeking)(input, input.len()), located, "with peeks");
    if is_thorough {
        (subject.relex)(&edits(subject, input));
    }
    let describe = |(item, line, column): &(Item, usize, usize)| {
        format!("{} {:?} {line}:{column};", item.kind, item.span)
    };
    located.iter().map(describe).collect()
}

/// `input`, and versions of it in which a little is replaced, each time, by some other part of it.
fn edits(subject: &Subject, input: &[u8]) -> Vec<Vec<u8>> {
    let (mut versions, mut seed) = (vec![input.to_vec()], input.len());
    let mut part = |text: &[u8]| {
        let start = random(&mut seed) % (text.len() + 1);
        start..text.len().min(start + random(&mut seed) % 5)
    };
    for _ in 0..40 {
        let mut text = versions[versions.len() - 1].clone();
        text.splice(part(&text), input[part(input)].iter().copied());
        if !subject.is_text || std::str::from_utf8(&text).is_ok() {
            versions.push(text);
        }
    }
    versions
}

fn main() {
    let page = fenced();
    for (lexer, subject) in LEXERS.iter().enumerate() {
        let inputs =
            (0..).map_while(|number| std::fs::read(format!("input_{lexer}_{number}")).ok());
        for (number, input) in inputs.enumerate() {
            println!("{}", check(subject, &input, number < THOROUGH, page));
        }
    }
}

//! Prints a line for each file `input_N` on which `fill` gives the items of `next`.

mod lexers;

use lexers::{LEXERS, copy_to_end, fenced};

fn main() {
    let (subject, page) = (&LEXERS[0], fenced());
    for input in (0..).map_while(|number| std::fs::read(format!("input_{number}")).ok()) {
        let items: Vec<_> = (subject.located)(&input).into_iter().map(|(item, ..)| item).collect();
        for (window, pulls) in [(None, 0), (None, 3), (Some(20_000), 0)] {
            let is_same = (subject.filled)(copy_to_end(page, &input), window, pulls) == items;
            assert!(is_same, "in windows of {window:?}, with {pulls} pulled");
        }
        page[..input.len()].copy_from_slice(&input);
        assert!((subject.filled)(&page[..input.len()], None, 0) == items, "at the start of a page");
        println!("{} items", items.len());
    }
}

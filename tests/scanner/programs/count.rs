//! Prints a line for each lexer: its steps on its two inputs, at once, in pieces, and by `fill`.

mod lexers;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static STEPS: AtomicUsize = AtomicUsize::new(0);

fn count(steps: usize) {
    STEPS.fetch_add(steps, Relaxed);
}

fn main() {
    for (lexer, subject) in lexers::LEXERS.iter().enumerate() {
        for piece in [None, Some(1), Some(37)] {
            for number in 0..2 {
                let input = std::fs::read(format!("input_{lexer}_{number}")).unwrap();
                match piece {
                    None => drop((subject.located)(&input)),
                    Some(size) => {
                        drop(subject.in_pieces(&input, &mut (0..input.len()).step_by(size), None))
                    }
                }
                print!("{} ", STEPS.swap(0, Relaxed));
            }
        }
        for number in 0..2 {
            (subject.filled)(&std::fs::read(format!("input_{lexer}_{number}")).unwrap(), Some(200), 0);
            print!("{} ", STEPS.swap(0, Relaxed));
        }
        println!();
    }
}

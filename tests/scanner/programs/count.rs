//! Prints a line for each lexer: its steps on its two inputs, at once, in pieces, by `fill`, with
//! peeks, and after going back a long way.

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
        let inputs = [0, 1].map(|number| std::fs::read(format!("input_{lexer}_{number}")).unwrap());
        for seed in 0..3 {
            for input in &inputs {
                (subject.peeking)(input, seed);
                print!("{} ", STEPS.swap(0, Relaxed));
            }
        }
        for input in &inputs {
            (subject.resumed)(input, 2);
            print!("{} ", STEPS.swap(0, Relaxed));
        }
        println!();
    }
}

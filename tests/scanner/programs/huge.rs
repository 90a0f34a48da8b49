//! Prints the items of each input that `inputs.rs` describes, on a stack of the size it gives.

mod lexers;

fn main() {
    let (stack, inputs) = include!("inputs.rs");
    for (start, motif, count, end) in inputs {
        let input = [start, &motif.repeat(count), end].concat();
        let lex = move || (lexers::LEXERS[0].located)(input.as_bytes());
        let thread = std::thread::Builder::new().stack_size(stack).spawn(lex).unwrap();
        for (item, ..) in thread.join().unwrap() {
            println!("{} {:?}", item.kind, item.span);
        }
    }
}

//! The command line of lexgen.

fn main() {}

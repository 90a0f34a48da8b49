//! The compiler behind lexgen.

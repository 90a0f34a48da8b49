//! Calls the scanners made from `templates/flex.l`. They are C, so this takes `unsafe`.
#![allow(dead_code, reason = "unused where flex is not installed")]

use crate::{Lexed, Text};
use std::cell::RefMut;
use std::ffi::{c_int, c_void};

/// The entry points of one scanner.
#[repr(C)]
pub struct Scanner {
    open: unsafe extern "C" fn(buffer: *mut u8, size: usize) -> *mut c_void,
    next: unsafe extern "C" fn(state: *mut c_void, bounds: *mut [usize; 2]) -> c_int,
    close: unsafe extern "C" fn(state: *mut c_void),
}

pub struct Tokens<'text> {
    scanner: &'static Scanner,
    state: *mut c_void,
    base: usize,
    padded: RefMut<'text, [u8]>,
}

impl Scanner {
    /// flex puts a NUL after each token and takes it away at the next call, so the caller reads to
    /// the end if it wants to use `text` again.
    #[inline]
    pub fn tokens<'text>(&'static self, text: &'text Text) -> Tokens<'text> {
        let mut padded = text.padded();
        let (size, buffer) = (padded.len(), padded.as_mut_ptr());
        // SAFETY: the buffer ends in two NULs, and stays borrowed for as long as the state lives.
        let state = unsafe { (self.open)(buffer, size) };
        Tokens { scanner: self, state, base: buffer.addr(), padded }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Lexed;

    #[inline]
    fn next(&mut self) -> Option<Lexed> {
        let mut bounds = [0; 2];
        // SAFETY: the state came from this scanner's `open`, and is not closed yet.
        let kind = unsafe { (self.scanner.next)(self.state, &raw mut bounds) };
        let kind = u8::try_from(kind).ok()?;
        Some(Lexed::new(kind, bounds[0] - self.base..bounds[1] - self.base))
    }
}

impl Drop for Tokens<'_> {
    fn drop(&mut self) {
        // SAFETY: the state came from this scanner's `open`, and is closed only here.
        unsafe { (self.scanner.close)(self.state) }
    }
}

//! Why a payload did not parse, as text that an error can hold without allocating.

/// The start of a message, and its length.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Reason([u8; 62], u8);

impl Reason {
    pub fn text(&self) -> &str {
        core::str::from_utf8(&self.0[..self.1.into()]).unwrap_or_default()
    }
}

impl core::fmt::Write for Reason {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        for character in text.chars() {
            let free = &mut self.0[self.1.into()..];
            let fits = character.len_utf8() + '…'.len_utf8() <= free.len();
            self.1 += if fits { character } else { '…' }.encode_utf8(free).len() as u8;
            fits.then_some(()).ok_or(core::fmt::Error)?;
        }
        Ok(())
    }
}

/// A call of `reason` follows `Deref` if the error has no `Display`.
pub struct Explained<E>(pub E);

pub struct Unexplained;

impl<E: core::fmt::Display> Explained<E> {
    #[cold]
    pub fn reason(&self) -> Option<Reason> {
        let mut reason = Reason([0; 62], 0);
        _ = core::fmt::write(&mut reason, core::format_args!("{}", self.0));
        (reason.1 > 0).then_some(reason)
    }
}

impl Unexplained {
    pub fn reason(&self) -> Option<Reason> {
        None
    }
}

impl<E> core::ops::Deref for Explained<E> {
    type Target = Unexplained;

    fn deref(&self) -> &Unexplained {
        &Unexplained
    }
}

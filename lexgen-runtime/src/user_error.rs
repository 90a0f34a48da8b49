//! Shows an action's error by `Display` where it has that, and otherwise by `Debug`.
//!
//! A method call looks for `show` on [`Shown`] first, and follows `Deref` if the bound fails.

pub struct Shown<'a, E>(pub Debugged<'a, E>);

pub struct Debugged<'a, E>(pub &'a E);

impl<E: core::fmt::Display> Shown<'_, E> {
    pub fn show(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.0.fmt(f)
    }
}

impl<E: core::fmt::Debug> Debugged<'_, E> {
    pub fn show(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}

impl<'a, E> core::ops::Deref for Shown<'a, E> {
    type Target = Debugged<'a, E>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

//! The mode stack.

use crate::fault::Fault;
use crate::ids::ModeId;

/// The current mode and those under it. Unused slots are zero, so equal stacks are equal values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Modes<Stack> {
    pub current: ModeId,
    pub depth: u16,
    /// Has a slot for each mode that may be pushed.
    pub stack: Stack,
}

//# more
impl<Stack> Modes<Stack> {
    /// The current mode, and how many are under it.
    #[inline(always)]
    pub fn top(&self) -> (ModeId, u16) {
        (self.current, self.depth)
    }
}

//# stack
impl<Stack: AsMut<[ModeId]>> Modes<Stack> {
    #[inline]
    pub fn push(&mut self, mode: ModeId) -> Result<(), Fault> {
        let slot = self.stack.as_mut().get_mut(usize::from(self.depth)).ok_or(Fault::FullStack)?;
        (*slot, self.current, self.depth) = (self.current, mode, self.depth + 1);
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Result<(), Fault> {
        self.depth = self.depth.checked_sub(1).ok_or(Fault::EmptyStack)?;
        self.current = core::mem::take(&mut self.stack.as_mut()[usize::from(self.depth)]);
        Ok(())
    }
}

//! The mode stack.

use super::fault::Fault;
use super::tables::{Rule, Tables};

/// The current mode and those under it. Unused slots are zero, so equal stacks are equal values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modes<Stack> {
    pub current: u8,
    pub depth: u16,
    stack: Stack,
}

impl<Stack: AsMut<[u8]>> Modes<Stack> {
    /// `stack` has a zero for each mode that may be pushed.
    #[inline]
    pub fn new(stack: Stack) -> Self {
        Modes { current: 0, depth: 0, stack }
    }

    #[inline]
    pub fn push(&mut self, mode: u8) -> Result<(), Fault> {
        *self.stack.as_mut().get_mut(usize::from(self.depth)).ok_or(Fault::FullStack)? =
            self.current;
        (self.current, self.depth) = (mode, self.depth + 1);
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Result<(), Fault> {
        self.depth = self.depth.checked_sub(1).ok_or(Fault::EmptyStack)?;
        self.current = core::mem::take(&mut self.stack.as_mut()[usize::from(self.depth)]);
        Ok(())
    }

    /// Runs the command of `rule` if it has only one, and that succeeds. Otherwise changes nothing.
    #[inline(always)]
    pub fn obey_if_simple(&mut self, tables: &Tables<'_>, rule: Rule) -> bool {
        let index = tables.command_lists.get(rule);
        tables.commands.get(index + 1) == 0 && self.run(tables.commands.get(index)).is_ok()
    }

    /// Runs the commands of `rule`, up to the first that fails.
    #[inline]
    pub fn obey(&mut self, tables: &Tables<'_>, rule: Rule) -> Result<(), Fault> {
        let commands = (tables.command_lists.get(rule)..).map(|index| tables.commands.get(index));
        commands.take_while(|&command| command != 0).try_for_each(|command| self.run(command))
    }

    #[inline(always)]
    fn run(&mut self, command: usize) -> Result<(), Fault> {
        match command {
            1 => return self.pop(),
            _ if command & 1 == 0 => return self.push((command / 2 - 1) as u8),
            _ => self.current = (command / 2 - 1) as u8,
        }
        Ok(())
    }
}

//! What follows `->` in a rule.

use crate::fault::Fault;
use crate::ids::ModeId;
use crate::modes::Modes;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Command<Mode = ModeId> {
    //# stack
    Push(Mode),
    //# stack
    Pop,
    Begin(Mode),
    //# again
    /// The last of a rule's commands.
    Again,
}

impl<Stack: AsMut<[ModeId]>> Modes<Stack> {
    /// Runs `commands`, up to the first that fails.
    #[inline(always)]
    pub fn obey(&mut self, commands: &[Command]) -> Result<(), Fault> {
        for command in commands {
            match *command {
                //# stack
                Command::Push(mode) => self.push(mode)?,
                //# stack
                Command::Pop => self.pop()?,
                Command::Begin(mode) => self.current = mode,
                //# again
                // Only the place can go back, and it knows whether it may.
                Command::Again => return Err(Fault::Loop),
            }
        }
        Ok(())
    }
}

//! What a search forgets. Whatever is forgotten may be anything, so any choice here is sound.

use super::lexer::Lexer;
use super::node::Node;

#[derive(Clone, Copy)]
pub struct Precision {
    /// The height of the shared stack is kept, and not only whether it is empty.
    pub has_depth: bool,
    forgetting: Forgetting,
}

/// When the claims are dropped, at a place where both lexers have ended a match.
#[derive(Clone, Copy)]
enum Forgetting {
    /// As `Closed`, and also where the two look to be in the same situation.
    ClosedOrAlike,
    /// Where no trailing context is open. Only those show that two guesses of different rules
    /// for one text cannot both be right.
    Closed,
    Never,
}

impl Precision {
    pub const EXACT: Precision = Precision { has_depth: true, forgetting: Forgetting::Never };

    pub const COARSEST_FIRST: [Precision; 4] = [
        Precision { has_depth: false, forgetting: Forgetting::ClosedOrAlike },
        Precision { has_depth: false, forgetting: Forgetting::Closed },
        Precision { has_depth: true, forgetting: Forgetting::Closed },
        Precision::EXACT,
    ];

    pub fn forgets_claims(self, lexers: &[Lexer<'_>; 2], node: &Node) -> bool {
        let is_closed = node.runs.iter().all(|run| run.claims.contexts.is_empty());
        let modes = |side: usize| {
            let (run, modes) = (&node.runs[side], &lexers[side].set.modes);
            run.stack.iter().chain([&run.mode]).map(|&mode| &modes[usize::from(mode)].name)
        };
        let is_alike = || node.runs[0].start == node.runs[1].start && modes(0).eq(modes(1));
        match self.forgetting {
            Forgetting::ClosedOrAlike => is_closed || is_alike(),
            Forgetting::Closed => is_closed,
            Forgetting::Never => false,
        }
    }
}

//! The states near the start of a token as comparisons and jumps.
//!
//! Nested blocks stand in for `goto`: leaving the block of a state arrives at its code. A state
//! that is returned to has a loop round its code, and round that of the rest of its cycle. The
//! blocks all open together and are not indented, so the states read from top to bottom:
//!
//! ```text
//! 'state_3: { 'state_2: {
//! match arm { 2 => break 'state_2, _ => break 'state_3 }
//! } // After "-"
//! match input[position] { b'0'..=b'9' => break 'state_3, … }
//! } // After "0"
//! ```

use lexgen_automata::analysis::direct::{Direct, DirectState, Ending, Jump};
use lexgen_automata::tables::{ScannerTables, number};
use lexgen_runtime::QuickWalk;

use super::constant::byte_literal;
use crate::automata::StateId;
use crate::emit::text::commented;
use crate::rules::RuleSet;

const SIGNATURE: &str = "direct(&self, arm: u8, input: &[u8], is_last: bool, start: usize, modes: &mut Modes<Stack>) -> Found";
const LABELS_IN_A_LINE: usize = 6;

pub fn method(set: &RuleSet, scanner: &ScannerTables) -> String {
    let direct = &scanner.direct;
    let unknown = if scanner.tables().quick_walk == QuickWalk::Off {
        "Found::Unknown"
    } else {
        "Found::NotBegun"
    };
    let Some((&(hot_state, hot), others)) = direct.arms.split_last() else {
        let code = format!("if arm == FirstBytes::STRAY {{ Found::Stray }} else {{ {unknown} }}");
        return super::method(SIGNATURE, &code);
    };
    let mut code =
        String::from("// At each jump, `position` is that of the byte that leads to the state.\n");
    code += "let mut position = start;\n";
    code += &openings(direct.cycles.iter().map(|cycle| &cycle[0]));
    code += "// A comparison settles the likeliest arm sooner than a jump through a table would.\n";
    code += &format!(
        "if arm >= {} {{\n    {}\n}}\nmatch arm {{\n    FirstBytes::STRAY => return Found::Stray,\n",
        Direct::FIRST_ARM + others.len(),
        statement(set, hot, hot_state, ';')
    );
    for (arm, &(state, jump)) in (Direct::FIRST_ARM..).zip(others) {
        code += &format!("    {arm} => {}\n", statement(set, jump, state, ','));
    }
    code += &format!("    _ => return {unknown},\n}}\n");
    for cycle in &direct.cycles {
        let mut inside = openings(cycle[1..].iter()) + &choice(set, &cycle[0]);
        for member in &cycle[1..] {
            inside += &arrival(set, std::slice::from_ref(member), &choice(set, member));
        }
        code += &arrival(set, cycle, &inside);
    }
    super::method(SIGNATURE, &code)
}

/// Opens a block for each of `states`, the last outermost.
fn openings<'a>(states: impl DoubleEndedIterator<Item = &'a DirectState>) -> String {
    let labels: Vec<_> =
        states.rev().map(|it| format!("'state_{}: {{", number(Some(it.state)).0)).collect();
    labels.chunks(LABELS_IN_A_LINE).map(|line| line.join(" ") + "\n").collect()
}

/// Closes the block of the first of `states`, and moves past its byte and its run. Their `code` is in a
/// loop for each way in which they jump back to it.
fn arrival(set: &RuleSet, states: &[DirectState], code: &str) -> String {
    let DirectState { state, example, run, is_later_run, .. } = &states[0];
    let (label, example) = (number(Some(*state)).0, set.options.encoding.quote(example));
    let in_loop = |name: &str, back: Jump, code: String| match states
        .iter()
        .flat_map(|state| &state.jumps)
        .any(|(_, jump)| *jump == back)
    {
        true => format!("'{name}_{label}: loop {{\nself.count_steps(1);\n{code}}}\n"),
        false => code,
    };
    let advance = match run {
        Some(run) if *is_later_run => {
            format!("position = after_later_run::<{run}>(self, input, start, position + 1);\n")
        }
        Some(run) => format!("position = after_run::<{run}>(self, input, position + 1);\n"),
        None => "position += 1;\n".into(),
    };
    let code = advance + &in_loop("after_run", Jump::AfterRun(*state), code.into());
    format!("}} // State {label}, as after {}\n", commented(&example))
        + &in_loop("again", Jump::Back(*state), code)
}

/// Jumps by the next byte. Indexing, unlike `get`, is no call in a debug build.
fn choice(set: &RuleSet, DirectState { state, jumps, ending, .. }: &DirectState) -> String {
    let at_end = match ending {
        // A guard must know that this is the end, and no command may run before it is certain.
        Ending::Failure | Ending::InState(_) => "Found::Unknown".into(),
        _ => found(*ending, "position") + ".if_last(is_last)",
    };
    let mut code = format!("if position >= input.len() {{ return {at_end}; }}\n");
    if let [(_, only)] = jumps[..] {
        return code + &statement(set, only, *state, ';') + "\n";
    }
    code += "match input[position] {\n";
    let widest = jumps.iter().max_by_key(|(bytes, _)| bytes.len()).expect("each byte has a jump").1;
    for (bytes, jump) in jumps.iter().filter(|(_, jump)| *jump != widest) {
        let range = |(first, last)| match first == last {
            true => byte_literal(first),
            false => format!("{}..={}", byte_literal(first), byte_literal(last)),
        };
        let ranges: Vec<_> = bytes.ranges().into_iter().map(range).collect();
        code += &format!("    {} => {}\n", ranges.join(" | "), statement(set, *jump, *state, ','));
    }
    code + &format!("    _ => {}\n}}\n", statement(set, widest, *state, ','))
}

/// The code of `jump` with its `terminator`, and the name of any rule that it matches.
fn statement(set: &RuleSet, jump: Jump, from: StateId, terminator: char) -> String {
    let (ending, end) = match jump {
        Jump::Forward(state) => {
            return format!("break 'state_{}{terminator}", number(Some(state)).0);
        }
        Jump::Back(state) => {
            return format!("continue 'again_{}{terminator}", number(Some(state)).0);
        }
        Jump::AfterRun(state) => {
            return format!("{{ position += 1; continue 'after_run_{} }}", number(Some(state)).0);
        }
        Jump::Tables => {
            return format!(
                "return Found::Unfinished({:?}, position){terminator}",
                number(Some(from))
            );
        }
        Jump::End(ending) => (ending, "position + 1"),
        Jump::Stop(ending) => (ending, "position"),
    };
    let note = match ending {
        Ending::Token(rule) | Ending::Host(rule) => {
            format!(" // {}", commented(&set.rule(rule).name))
        }
        _ => String::new(),
    };
    format!("return {}{terminator}{note}", found(ending, end))
}

/// The `Found` of a match that ends at `end`.
fn found(ending: Ending, end: &str) -> String {
    match ending {
        Ending::Token(rule) => format!("Found::Token({rule:?}, {end})"),
        Ending::Host(rule) => format!("Found::Host({rule:?}, {end})"),
        Ending::Skip => format!("Found::Skip({end})"),
        Ending::Failure => "Found::Unknown".into(),
        Ending::InState(state) => {
            format!("stop(self, {:?}, input, {end}, modes)", number(Some(state)))
        }
    }
}

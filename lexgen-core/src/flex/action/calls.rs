//! Calls of flex's functions, and of the scanner's own.

use super::evaluate::{Results, Value};
use super::run::{Flow, Run, State};
use super::{Case, Command, Doubt, Keep};
use crate::flex::c::text::is_constant_case;
use crate::flex::c::{Body, Expression, Reach};
use crate::flex::pattern::ByteSet;
use crate::flex::scanner::ConditionId;

/// How deep calls of the scanner's own functions are followed.
const MAX_CALLS: usize = 3;
/// More than this come from a loop.
const MAX_COMMANDS: usize = 6;

impl<'a> Run<'a> {
    pub fn arguments(
        &mut self,
        call: &Expression,
        arguments: &'a [Expression],
        state: State,
    ) -> Vec<(State, Vec<Value>)> {
        let mut lists = vec![(state, Vec::new())];
        for argument in arguments {
            for (state, values) in std::mem::take(&mut lists) {
                self.fuel = self.fuel.saturating_sub(values.len());
                let results =
                    self.within(call, &values, |run| run.evaluate(argument, state)).into_iter();
                lists.extend(
                    results.map(|(state, value)| (state, [&values[..], &[value]].concat())),
                );
            }
        }
        lists
    }

    pub fn call(
        &mut self,
        path: &str,
        values: &[Value],
        reach: Reach,
        mut state: State,
    ) -> Results {
        let name = path.rsplit("::").next().unwrap_or(path);
        let done = |state| vec![(state, Value::Unknown)];
        // A reentrant scanner passes itself as a last argument.
        match (name, values) {
            _ if self.program.is_macro(name) => {}
            ("BEGIN", [mode]) => return self.switch_to(mode, Command::Begin, state),
            ("yy_push_state", [mode, ..]) => return self.switch_to(mode, Command::Push, state),
            ("yy_pop_state", _) => return done(command(Command::Pop, state)),
            ("yymore", _) => return done(State { more: true, ..state }),
            ("yyless", [length]) => return done(self.shorten(length, state)),
            ("input" | "yyinput", [] | [_]) if !self.program.defines(name) => {
                self.has_leftover = true;
                return self.input(state);
            }
            ("yyterminate", _) if self.frames.is_empty() => {
                self.escaped.push((state, Flow::Return(Value::Integer(0))));
                return Vec::new();
            }
            ("YYText", []) => return Vec::from_iter(self.name("yytext", reach, state)),
            ("YYLeng", []) => return Vec::from_iter(self.name("yyleng", reach, state)),
            // Casts, and the tokens of Bison's C++ parsers.
            ("int" | "char" | "token_type" | "token_kind_type", [value]) => {
                return vec![(state, value.clone())];
            }
            _ if reach == Reach::STOPS && !self.program.defines(name) => {
                self.escaped.push((state, Flow::Stop));
                return Vec::new();
            }
            _ => {}
        }
        self.leave_to_port(values, &mut state);
        // Where only its value could matter, a function is followed one call deep.
        let depth = if reach.has(Reach::STEERS) { MAX_CALLS } else { 1 };
        if self.frames.len() < depth
            && let Some(body) = self.program.function(name)
        {
            return self.enter(body, values, state);
        }
        let value = match (name.strip_prefix("make_"), values) {
            _ if self.program.defines(name) => Value::Unknown,
            (Some(token), _)
                if is_constant_case(token) || (path != name && !path.starts_with("std::")) =>
            {
                Value::Name(token.into())
            }
            (_, [kind, ..]) if name == "symbol_type" => kind.clone(),
            _ => Value::Unknown,
        };
        vec![(self.pass_over(reach, state), value)]
    }

    fn enter(&mut self, body: &'a Body, values: &[Value], state: State) -> Results {
        let parameters = body.parameters.iter().enumerate().map(|(i, (name, is_unchanged))| {
            // Through a pointer, the function could edit the text unseen.
            let value = values.get(i).filter(|&value| *is_unchanged && *value != Value::Text);
            (name.as_str(), value.cloned().unwrap_or(Value::Unknown))
        });
        self.fuel = self.fuel.saturating_sub(body.parameters.len());
        self.frames.push(parameters.collect());
        let outer = std::mem::take(&mut self.escaped);
        let mut paths = self.body(body, state);
        paths.extend(std::mem::replace(&mut self.escaped, outer));
        self.frames.pop();

        let mut results = Vec::new();
        for (state, flow) in paths {
            match flow {
                Flow::Return(value) => results.push((state, value)),
                Flow::Stop | Flow::Reject | Flow::Reads => self.escaped.push((state, flow)),
                Flow::Lost => {
                    let rest = body.node.reach.without(Reach::JUMPS);
                    results.push((self.pass_over(rest, state), Value::Unknown));
                }
                Flow::Next | Flow::Break | Flow::Continue => results.push((state, Value::Unknown)),
            }
        }
        results
    }

    fn switch_to(
        &mut self,
        mode: &Value,
        make: fn(ConditionId) -> Command,
        state: State,
    ) -> Results {
        let named = self.integer(mode).and_then(|number| usize::try_from(number).ok());
        let states = match named.filter(|id| self.conditions.ids().contains(id)) {
            Some(id) => vec![command(make(id), state)],
            None if *mode == Value::StartMode => {
                let in_mode = |id: u8| {
                    let case = Case { modes: ByteSet::of([id]), ..state.case };
                    command(make(id.into()), State { case, ..state.clone() })
                };
                state.case.modes.members().map(in_mode).collect()
            }
            None => vec![self.pass_over(Reach::SETS_MODE, state)],
        };
        states.into_iter().map(|state| (state, Value::Unknown)).collect()
    }

    fn shorten(&mut self, length: &Value, state: State) -> State {
        let count = |number: i64| u32::try_from(number).ok();
        let keep = match (length, self.integer(length).and_then(count)) {
            _ if state.keep.is_some() => None,
            (Value::Length(0), _) => return state,
            (_, Some(count)) if Some(count) == self.text.length => return state,
            (_, Some(0)) => Some(Keep::Nothing),
            (_, Some(count)) => Some(Keep::First(count)),
            (Value::Length(offset), _) => offset.checked_neg().and_then(count).map(Keep::AllBut),
            _ => None,
        };
        match keep {
            Some(_) => State { keep, ..state },
            None => self.pass_over(Reach::SHORTENS, state),
        }
    }
}

fn command(command: Command, mut state: State) -> State {
    state.doubts.extend(state.has_read_mode.then_some(Doubt::ReadsMode));
    // Of two `BEGIN`s in a row only the second has an effect.
    if let Command::Begin(_) = command {
        state.commands.pop_if(|last| matches!(last, Command::Begin(_)));
    }
    if state.commands.len() == MAX_COMMANDS {
        state.doubts.insert(Doubt::Mode);
    }
    if state.doubts.contains(&Doubt::Mode) {
        state.commands.clear();
    } else {
        state.commands.push(command);
    }
    state
}

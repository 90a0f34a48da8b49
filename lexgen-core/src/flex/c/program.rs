//! What all the code of a scanner defines: its macros, functions and variables.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap, HashSet};

use super::macros::{Macros, borrowed};
use super::statement::{self, Foreign, Node};
use super::{MAX_DEPTH, Reach, locals, text, variables};
use crate::flex::scanner::{Conditions, Place, Scanner};

pub struct Program<'a> {
    conditions: &'a Conditions,
    macros: Macros<'a>,
    /// Several for one name if it is overloaded, or `#if`s choose among them.
    functions: BTreeMap<&'a str, Vec<Function<'a>>>,
    variables: HashSet<&'a str>,
    constants: HashSet<&'a str>,
    /// Of each macro and function, with all that it uses.
    reaches: HashMap<&'a str, Reach>,
    /// The macros and functions that other code names.
    used: HashSet<&'a str>,
    /// Whether a function takes a C++ reference.
    has_references: bool,
}

pub struct Function<'a> {
    /// The first line of the block of code that holds it.
    line: usize,
    parameters: Vec<&'a str>,
    has_references: bool,
    tokens: Vec<&'a str>,
    body: OnceCell<Option<Body>>,
}

/// The code of an action or a function, with its macros written out.
pub struct Body {
    pub node: Node,
    pub foreign: Vec<Foreign>,
    /// A function's parameters, each with whether it keeps the value that it was called with.
    pub parameters: Vec<(String, bool)>,
    /// The local variables whose values can be followed, if the code calls `input`.
    pub locals: Vec<String>,
}

impl<'a> Program<'a> {
    pub fn new(scanner: &'a Scanner) -> Self {
        let blocks = scanner.code.iter().map(|block| (block.place, block.line, &block.code));
        let actions =
            scanner.rules().filter_map(|r| Some((Place::Rules, r.line, r.action.as_ref()?)));
        let mut pieces: Vec<(Place, usize, Vec<&str>)> = (blocks.chain(actions))
            .map(|(place, line, code)| (place, line, text::tokens(code).collect()))
            .collect();
        pieces.sort_by_key(|&(_, line, _)| line);

        let (mut macros, mut functions) = (Macros::default(), BTreeMap::<_, Vec<_>>::new());
        for (place, line, tokens) in &pieces {
            macros.read(tokens, *place);
            if matches!(place, Place::Declarations | Place::UserCode) {
                for (name, function) in find_functions(tokens, *line) {
                    functions.entry(name).or_default().push(function);
                }
            }
        }
        let (mut variables, mut constants) = (HashSet::new(), HashSet::new());
        let bodies = macros.all().map(|(_, definition)| &definition.body);
        for tokens in pieces.iter().map(|(_, _, tokens)| tokens).chain(bodies) {
            let is_macro = |word: &str| {
                macros.only(word).is_some_and(|found| {
                    found.body.iter().any(|word| matches!(*word, "return" | "BEGIN" | ";" | "="))
                })
            };
            variables.extend(variables::declared(tokens, is_macro));
            variables.extend(variables::assigned(tokens));
            constants.extend(variables::constants(tokens));
        }
        variables
            .retain(|name| !macros.is_defined(name) && scanner.conditions.find(name).is_none());

        let (reaches, used) = Default::default();
        let has_references = functions.values().flatten().any(|function| function.has_references);
        let mut program = Self {
            conditions: &scanner.conditions,
            macros,
            functions,
            variables,
            constants,
            reaches,
            used,
            has_references,
        };
        program.close_reaches();
        for (_, _, tokens) in
            pieces.iter().filter(|(place, ..)| matches!(place, Place::Prologue | Place::Rules))
        {
            program.used.extend(tokens);
        }
        program
    }

    /// Gives each macro and function its own reach, and that of whatever it names.
    fn close_reaches(&mut self) {
        let macros = self.macros.all().map(|(name, definition)| (name, &definition.body));
        let functions = (self.functions.iter())
            .flat_map(|(&name, all)| all.iter().map(move |function| (name, &function.tokens)));
        let mut users: HashMap<&str, Vec<&str>> = HashMap::new();
        let mut pending = Vec::new();
        for (name, tokens) in macros.chain(functions) {
            let mut own = if tokens.is_empty() { Reach::VARIES } else { Reach::NONE };
            for (i, &token) in tokens.iter().enumerate() {
                own |= Reach::of_word(tokens, i);
                let is_call = text::is_name(token) && tokens.get(i + 1) == Some(&"(");
                if is_call
                    || matches!(token, ";" | "=" | "," | "?" | "[" | "." | "->" | "++" | "--")
                    || self.is_variable(token)
                    || self.is_condition(token)
                {
                    own |= Reach::VARIES;
                }
                if self.names_definition(tokens, i) {
                    users.entry(token).or_default().push(name);
                }
            }
            // After `#define NEXT input`, the `(` comes from the macro's user.
            if let [alias] = tokens[..] {
                own |= Reach::of_word(&[alias, "("], 0);
                if self.functions.contains_key(alias) {
                    users.entry(alias).or_default().push(name);
                }
            }
            pending.push((name, own));
        }
        while let Some((name, mut added)) = pending.pop() {
            if !self.macros.is_defined(name) {
                added = added.without(Reach::JUMPS | Reach::ASSIGNS);
            }
            let reach = self.reaches.entry(name).or_default();
            if added.without(*reach) != Reach::NONE {
                *reach |= added;
                pending.extend(users.get(name).into_iter().flatten().map(|&user| (user, added)));
            }
        }
        self.used.extend(users.keys());
    }

    fn names_definition(&self, tokens: &[&str], i: usize) -> bool {
        self.macros.is_defined(tokens[i])
            || (tokens.get(i + 1) == Some(&"(") && self.functions.contains_key(tokens[i]))
    }

    pub fn reach(&self, tokens: &[&str]) -> Reach {
        (0..tokens.len()).fold(Reach::NONE, |reach, i| {
            let defined = self.names_definition(tokens, i).then(|| self.reaches[tokens[i]]);
            reach | Reach::of_word(tokens, i) | defined.unwrap_or_default()
        })
    }

    pub fn reach_of(&self, code: &str) -> Reach {
        self.reach(&text::tokens(code).collect::<Vec<_>>())
    }

    pub fn is_macro(&self, name: &str) -> bool {
        self.macros.is_defined(name)
    }

    pub fn is_condition(&self, name: &str) -> bool {
        self.conditions.find(name).is_some()
    }

    /// The name that `word` is or stands for, if neither the scanner nor flex defines it.
    pub fn foreign_name<'w>(&'w self, word: &'w str) -> Option<&'w str> {
        let alias = |&name: &&'w str| match self.macros.only(name)?.body[..] {
            [other] => Some(other),
            _ => None,
        };
        let name = std::iter::successors(Some(word), alias).take(MAX_DEPTH).last()?;
        let is_flexs = matches!(name, "ECHO" | "YY_BUFFER_STATE")
            || Reach::of_word(&[name, "("], 0) != Reach::NONE;
        (text::is_name(name) && !self.defines(name) && !is_flexs).then_some(name)
    }

    /// Whether `input` may give other bytes than those of the text.
    pub fn has_own_input(&self) -> bool {
        self.macros.redefines_input || self.defines("input") || self.defines("yyinput")
    }

    pub fn defines(&self, name: &str) -> bool {
        self.reaches.contains_key(name)
    }

    /// flex's own all begin with `yy`.
    pub fn is_variable(&self, name: &str) -> bool {
        let last = name.rsplit("::").next().unwrap_or(name);
        self.variables.contains(last) || (name.starts_with("yy") && last == name)
    }

    pub fn is_constant(&self, name: &str) -> bool {
        self.constants.contains(name) || self.is_macro(name)
    }

    /// Whether a parser asks for no token after this one.
    pub fn is_end_token(&self, name: &str) -> bool {
        matches!(name.rsplit("::").next(), Some("EOF" | "YYEOF")) || self.constant(name) == Some(0)
    }

    /// The value of a macro that is just a number.
    pub fn constant(&self, name: &str) -> Option<i64> {
        match self.macros.only(name)?.body[..] {
            [number] | ["(", number, ")"] => text::integer(number),
            _ => None,
        }
    }

    /// `None` if the code is not understood.
    pub fn parse(&self, tokens: &[&str]) -> Option<Body> {
        // A constant keeps its name, which may be a token's.
        let wanted = |name: &str| {
            self.macros.only(name).is_some_and(|definition| {
                definition.parameters.is_some() || self.reaches[name] != Reach::NONE
            })
        };
        let expanded = self.macros.expand(tokens, &wanted)?;
        let expanded = borrowed(&expanded);
        let (node, foreign) = statement::parse(&expanded, self)?;
        let reads = node.reach.has(Reach::READS_INPUT);
        let locals =
            if reads { locals::followable(&expanded, self.has_references) } else { Vec::new() };
        Some(Body { node, foreign, parameters: Vec::new(), locals })
    }

    /// The body of the scanner's one function of this name.
    pub fn function(&self, name: &str) -> Option<&Body> {
        let [function] = &self.functions.get(name)?[..] else { return None };
        let parse = || {
            let changed: HashSet<_> = variables::assigned(&function.tokens).into_iter().collect();
            let parameters =
                function.parameters.iter().map(|&name| (name.into(), !changed.contains(name)));
            Some(Body { parameters: parameters.collect(), ..self.parse(&function.tokens)? })
        };
        function.body.get_or_init(parse).as_ref()
    }

    /// The functions that change the start condition from outside the actions, with their lines.
    pub fn outside_mode_changes(&self) -> impl Iterator<Item = (&str, usize)> {
        (self.functions.iter())
            .filter(|&(name, _)| {
                !self.used.contains(name) && self.reaches[name].has(Reach::SETS_MODE)
            })
            .map(|(&name, all)| (name, all[0].line))
    }
}

/// Looks inside namespaces and classes too, and knows the definitions of K&R C.
fn find_functions<'a>(mut tokens: &[&'a str], line: usize) -> Vec<(&'a str, Function<'a>)> {
    let mut functions = Vec::new();
    let (mut header, mut before) = (None, "");
    while let [token, rest @ ..] = tokens {
        let ends_header = matches!(before, ")" | ";" | "const" | "noexcept" | "override");
        if text::is_name(token) && rest.first() == Some(&"(") {
            let Some((list, rest)) = text::bracketed(rest, "(") else { break };
            (header, before, tokens) = (Some((*token, list)), ")", rest);
        } else if let Some((name, list)) = header.take_if(|_| *token == "{")
            && ends_header
        {
            // `#if`s can leave a brace without a partner.
            let (body, rest) = text::bracketed(tokens, "{").unwrap_or((rest, &[]));
            let last_name = |words: &[&'a str]| words.iter().copied().rfind(|w| text::is_name(w));
            let parameters = (text::split(list, ",").into_iter())
                .map(|words| last_name(text::split(words, "=")[0]).unwrap_or_default())
                .collect();
            let has_references =
                text::split(list, ",").iter().any(|w| w.contains(&"&") && !w.contains(&"const"));
            let function = Function {
                line,
                parameters,
                has_references,
                tokens: body.to_vec(),
                body: OnceCell::new(),
            };
            functions.push((name, function));
            (before, tokens) = ("}", rest);
        } else {
            if text::directive(token).is_none() {
                before = token;
            }
            tokens = rest;
        }
    }
    functions
}

//! The stages of a lexer's automaton as diagrams.

use super::{Diagram, State, by_target, subset_label};
use crate::automata::{Dfa, StateId, Verdict};
use crate::grammar::Grammar;
use crate::regex::Class;
use crate::rules::{Checked, ModeId, RuleId, rule_ids};
use crate::stages::{PRECEDINGS, Preceding};
use crate::suggest;
use crate::tools::Refusal;
use crate::tools::notation::{Notation, shorten};
use crate::tools::rule_facts::{find_mode, rule_labels};

/// A stage on the way from rules to a lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// An automaton for each rule, whose states are what remains of its pattern.
    Derivatives,
    /// Those automata, joined by ε-transitions from each start.
    Union,
    /// The union made deterministic.
    Subsets,
    /// The smallest automaton that accepts the same rules.
    Minimal,
}

/// The text that one rule read at one place.
#[derive(Debug)]
pub struct Walk {
    pub rule: RuleId,
    pub mode: ModeId,
    pub context: Preceding,
    pub classes: Vec<Class>,
}

impl Walk {
    fn states<A>(&self, dfa: &Dfa<A>, start: Option<StateId>) -> impl Iterator<Item = usize> {
        let mut classes = self.classes.iter();
        std::iter::successors(start, move |&state| dfa.next(state, *classes.next()?))
            .map(StateId::index)
    }
}

impl Grammar {
    /// Draws `stage`, as if there were only the rules named `rule` and the mode named `mode`.
    ///
    /// # Errors
    ///
    /// If a name is unknown, or the picture is over the size limit.
    pub fn diagram(
        &self,
        stage: Stage,
        rule: Option<&str>,
        mode: Option<&str>,
    ) -> Result<Diagram, Refusal> {
        Ok(self.diagram_with_paths(stage, rule, mode, &[])?.0)
    }

    /// Also gives the path of each of `walks` that the picture shows, as places of states.
    pub(crate) fn diagram_with_paths(
        &self,
        stage: Stage,
        rule: Option<&str>,
        mode: Option<&str>,
        walks: &[Walk],
    ) -> Result<(Diagram, Vec<Vec<usize>>), Refusal> {
        let labels = rule_labels(&self.checked.set);
        let mode = mode.map(|name| find_mode(&self.checked.set, name)).transpose()?;
        let is_shown = self.shown_rules(&labels, rule, mode)?;
        let notation = Notation::labels(&self.stages.alphabet);
        let (diagram, paths) = (Diagram::empty(), Vec::new());
        let walks = walks.iter().filter(|walk| {
            is_shown[usize::from(walk.rule)] && mode.is_none_or(|mode| mode == walk.mode)
        });
        let walks = walks.collect();
        let mut artist =
            Artist { grammar: self, labels, mode, is_shown, notation, diagram, walks, paths };
        let drawn = match stage {
            Stage::Derivatives | Stage::Union => artist.rules(stage),
            Stage::Subsets | Stage::Minimal => artist.deterministic(stage),
        };
        let drawn = drawn.and_then(|()| artist.unmatched());
        drawn.map_err(|refusal| Refusal::new(format!("{refusal}; draw one rule or one mode")))?;
        Ok((artist.diagram, artist.paths))
    }

    fn shown_rules(
        &self,
        labels: &[String],
        name: Option<&str>,
        mode: Option<ModeId>,
    ) -> Result<Vec<bool>, Refusal> {
        let mode = mode.map(|mode| &self.checked.set.modes[usize::from(mode)]);
        let is_active = |id| mode.is_none_or(|mode| mode.rules.binary_search(&id).is_ok());
        let is_named = |id: RuleId| {
            name.is_none_or(|name| {
                self.checked.set.rule(id).name == name || labels[usize::from(id)] == name
            })
        };
        let ids = || rule_ids().take(labels.len());
        let is_shown: Vec<_> = ids()
            .map(|id| is_named(id) && is_active(id) && self.stages.rule(id).is_some())
            .collect();
        let Some(name) = name.filter(|_| !is_shown.contains(&true)) else { return Ok(is_shown) };
        Err(Refusal::new(if !ids().any(is_named) {
            let meant = suggest::closest(name, labels.iter().map(String::as_str));
            let hint = meant.map(|meant| format!("; did you mean `{meant}`?"));
            format!("unknown rule `{name}`{}", hint.unwrap_or_default())
        } else if let Some(mode) = mode.filter(|_| !ids().any(|id| is_named(id) && is_active(id))) {
            format!("the rule `{name}` is not in the mode `{}`", mode.name)
        } else {
            format!("`{name}` is an `eof` rule, which has no automaton")
        }))
    }
}

struct Artist<'g> {
    grammar: &'g Grammar,
    labels: Vec<String>,
    mode: Option<ModeId>,
    is_shown: Vec<bool>,
    notation: Notation<'g>,
    diagram: Diagram,
    walks: Vec<&'g Walk>,
    paths: Vec<Vec<usize>>,
}

impl Artist<'_> {
    /// The rules' own automata. Their states are numbered through, as the subsets name them.
    fn rules(&mut self, stage: Stage) -> Result<(), Refusal> {
        let Grammar { checked: Checked { set, .. }, stages, .. } = self.grammar;
        let mut places = vec![None; set.rules.len()];
        for (id, automata) in stages.rules.iter().enumerate().filter(|(id, _)| self.is_shown[*id]) {
            let (Some(automata), Some(first)) = (automata, stages.union.rule_starts[id]) else {
                continue;
            };
            let (offset, whole) = (self.diagram.states(), &automata.whole);
            for (state, &term) in whole.dfa.states().zip(&whole.terms) {
                let meaning =
                    (stage == Stage::Derivatives).then(|| self.notation.label(&stages.terms, term));
                self.diagram.add_state(State {
                    name: (first.index() + state.index()).to_string(),
                    meaning: meaning.unwrap_or_default(),
                    accepts: whole.dfa.accept(state).map(|()| self.labels[id].clone()),
                })?;
                for (target, classes) in by_target(whole.dfa.edges(state)) {
                    let label = self.notation.classes(&classes);
                    self.diagram.add_edge(
                        offset + state.index(),
                        offset + target.index(),
                        label,
                    )?;
                }
            }
            places[id] = Some(offset);
            if stage == Stage::Derivatives {
                self.diagram.add_start(self.labels[id].clone(), offset);
            }
        }
        let own_path = |walk: &&Walk| {
            let (whole, offset) = (&stages.rule(walk.rule)?.whole, places[usize::from(walk.rule)]?);
            Some(walk.states(&whole.dfa, whole.start()).map(|state| offset + state).collect())
        };
        self.paths = self.walks.iter().map(|walk| own_path(walk).unwrap_or_default()).collect();
        if stage == Stage::Derivatives {
            return Ok(());
        }
        let targets_of = |mode: usize, preceding| {
            let admitted = set.modes[mode].rules.iter().filter(|&&id| {
                set.rule(id)
                    .matcher
                    .as_ref()
                    .is_some_and(|rule| rule.before.is_none_or(|before| before.admits(preceding)))
            });
            admitted.filter_map(|&id| places[usize::from(id)]).collect::<Vec<_>>()
        };
        let mut entries = self.starts(targets_of);
        entries.retain(|(_, targets)| !targets.is_empty());
        for (walk, path) in self.walks.iter().zip(&mut self.paths) {
            let own = targets_of(walk.mode.into(), walk.context);
            let entry = entries.iter().position(|(_, targets)| *targets == own);
            path.splice(..0, entry.map(|entry| self.diagram.states() + entry));
        }
        for (index, (label, targets)) in entries.into_iter().enumerate() {
            let state = State { name: format!("S{index}"), meaning: String::new(), accepts: None };
            let source = self.diagram.add_state(state)?;
            self.diagram.add_start(label, source);
            for target in targets {
                self.diagram.add_edge(source, target, "ε".into())?;
            }
        }
        Ok(())
    }

    fn deterministic(&mut self, stage: Stage) -> Result<(), Refusal> {
        let Grammar { checked: Checked { set, .. }, stages, .. } = self.grammar;
        let mut subsets = (stages.subsets_of(set, |id| self.is_shown[usize::from(id)]))
            .ok_or_else(|| Refusal::new("the automaton is over the limit of states"))?;
        for (index, start) in subsets.dfa.starts.iter_mut().enumerate() {
            start.take_if(|_| self.mode.is_some_and(|mode| usize::from(mode) != index / 3));
        }
        let dfa = if stage == Stage::Minimal { subsets.dfa.minimize() } else { subsets.dfa };
        let kept = reachable(&dfa);
        let dfa = dfa.select(&kept, |state| kept.binary_search(&state).ok().map(StateId::new));
        for (state, old) in dfa.states().zip(&kept) {
            let members = (stage == Stage::Subsets).then(|| &subsets.members[old.index()]);
            self.diagram.add_state(State {
                name: state.index().to_string(),
                meaning: members.map(|members| subset_label(members)).unwrap_or_default(),
                accepts: dfa.accept(state).map(|verdict| self.verdict(verdict)),
            })?;
            for (target, classes) in by_target(dfa.edges(state)) {
                let label = self.notation.classes(&classes);
                self.diagram.add_edge(state.index(), target.index(), label)?;
            }
        }
        let start_of = |mode: usize, preceding| dfa.starts[3 * mode + preceding as usize];
        let path =
            |walk: &&Walk| walk.states(&dfa, start_of(walk.mode.into(), walk.context)).collect();
        self.paths = self.walks.iter().map(path).collect();
        for (label, start) in self.starts(start_of) {
            start
                .into_iter()
                .for_each(|start| self.diagram.add_start(label.clone(), start.index()));
        }
        Ok(())
    }

    /// An `unmatched` rule has no automaton, and stands apart as one state.
    fn unmatched(&mut self) -> Result<(), Refusal> {
        let set = &self.grammar.checked.set;
        for (index, mode) in set.modes.iter().enumerate() {
            let is_in_view = self.mode.is_none_or(|shown| usize::from(shown) == index);
            let rule = set.unmatched_rule(mode).map(usize::from);
            let Some(id) = rule.filter(|&id| is_in_view && self.is_shown[id]) else { continue };
            let accepts = Some(self.labels[id].clone());
            let state = State { name: format!("U{index}"), meaning: String::new(), accepts };
            let state = self.diagram.add_state(state)?;
            self.diagram.add_start(format!("{} where no rule matches", mode.name), state);
        }
        Ok(())
    }

    /// The starts of the shown modes with their labels, one for each context that matters.
    fn starts<T: PartialEq>(&self, start: impl Fn(usize, Preceding) -> T) -> Vec<(String, T)> {
        let mut starts = Vec::new();
        for (index, mode) in self.grammar.checked.set.modes.iter().enumerate() {
            if self.mode.is_some_and(|shown| usize::from(shown) != index) {
                continue;
            }
            let [line, word, other] = PRECEDINGS.map(|preceding| start(index, preceding));
            for (context, start) in [("at a line start", line), ("after a word", word)] {
                if start != other {
                    starts.push((format!("{} {context}", mode.name), start));
                }
            }
            starts.push((mode.name.clone(), other));
        }
        starts
    }

    /// A rule that wins only if its guard holds is marked `?`.
    fn verdict(&self, rules: &[RuleId]) -> String {
        let label = |&id: &RuleId| {
            let matcher = self.grammar.checked.set.rule(id).matcher.as_ref();
            let mark = if matcher.is_some_and(|rule| rule.guard.is_some()) { "?" } else { "" };
            format!("{}{mark}", self.labels[usize::from(id)])
        };
        shorten(rules.iter().map(label).collect::<Vec<_>>().join(" "))
    }
}

/// The states that a start leads to, ascending.
fn reachable(dfa: &Dfa<Verdict>) -> Vec<StateId> {
    let mut is_reached = vec![false; dfa.len()];
    let mut pending: Vec<_> = dfa.starts.iter().flatten().copied().collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state.index()], true) {
            pending.extend(dfa.edges(state).iter().map(|edge| edge.target));
        }
    }
    dfa.states().filter(|state| is_reached[state.index()]).collect()
}

//! Fills a batch from the events that 64 lanes find in one window of the input.
//!
//! Each lane walks a slice of the window, and begins a little before it, as if a token started there.
//! That guess is nearly always right by the time the slice starts; where it is not, as inside a
//! comment, the lane's first event is a *seam*. At a seam, an error, an action or a command the
//! ordinary scanner takes over, until it ends an item where a lane did. From there the lanes are right
//! again, whatever they did before.

use crate::batch::{BATCH_ITEMS, Batch, Source};
use crate::ids::RuleId;
use crate::lane_tables::{Events, LaneTables, Segment};
use crate::scanner::{Scan, Scanner};
use crate::tables::Effects;
use crate::wide_vector;

/// Less input is not worth a window.
const LEAST_WINDOW: usize = 1024;

/// The rule, in a segment, of a match that only the scanner can settle.
const NO_RULE: u16 = LaneTables::ASK - LaneTables::FIRST_RULE;

/// Room for the lanes to work in, and what they have learnt of the input. No result depends on that.
pub struct Window {
    events: Events,
    segment: Segment,
    /// The size of the next window; 0 if nothing is known.
    size: usize,
    /// How many windows in a row were slower than the ordinary scanner, and how many bytes that now gets.
    losses: u32,
    bytes_to_pull: usize,
    /// For tests and benchmarks: every window has at most this many bytes, whatever it costs.
    pub fixed_size: Option<usize>,
}

/// A batch being filled from `source`, which reads the input of `scan`.
pub struct Filling<'a, S, Of: Source> {
    pub scan: &'a Scan<'a, S>,
    pub source: &'a mut Of,
    pub batch: &'a mut Batch<Of::Kind, Of::Error>,
}

impl Window {
    pub const EMPTY: Self = Window {
        events: Events::NONE,
        segment: Segment::EMPTY,
        size: 0,
        losses: 0,
        bytes_to_pull: 0,
        fixed_size: None,
    };

    /// Replaces the items of the batch by the next ones.
    pub fn fill<S: Scanner, Of: Source>(&mut self, mut filling: Filling<'_, S, Of>) {
        let (scan, base) = (filling.scan, filling.source.position());
        (filling.batch.length, filling.batch.error_count) = (0, 0);
        let size = (scan.input.len() - base).min(self.fixed_size.unwrap_or(usize::MAX));
        let is_worth = size >= self.fixed_size.map_or(LEAST_WINDOW, |_| 1) && wide_vector::is_available();
        match &scan.scanner.tables().lanes {
            // The first item is pulled, since only the driver knows what to do with a byte-order mark.
            Some(lanes) if is_worth && self.bytes_to_pull == 0 && base > 0 && filling.source.skip_to(base) => {
                let size = size.min(if self.size == 0 { 9 * 1024 } else { self.size }).min(Events::MOST_BYTES);
                wide_vector::find_events(scan, lanes, base..base + size, &mut self.events);
                scan.scanner.count_steps(size);
                let (pulled, repairs) = filling.harvest(lanes, &self.events, &mut self.segment);
                // In the time that a window takes for a byte, roughly.
                let (saved, spent) = (24 * filling.batch.length, size + 30 * pulled + 120 * repairs);
                self.learn(saved < spent, size, filling.source.position() - base, filling.batch);
            }
            Some(_) if is_worth => {
                let (Filling { source, batch, .. }, goal) = (&mut filling, base + self.bytes_to_pull);
                while batch.pull_to(goal.max(source.position() + 1), *source) && !source.skip_to(source.position())
                {
                }
                self.bytes_to_pull = goal.saturating_sub(source.position());
            }
            _ => {}
        }
        if filling.batch.length == 0 {
            filling.batch.pull_to(usize::MAX, filling.source);
        }
    }

    /// Sizes the next window so that it nearly fills a batch. After several losses in a row the lanes
    /// rest, for longer and longer.
    fn learn<Kind, Error>(&mut self, is_loss: bool, size: usize, covered: usize, batch: &Batch<Kind, Error>) {
        self.losses = if is_loss && self.fixed_size.is_none() { self.losses.min(6) + 1 } else { 0 };
        self.bytes_to_pull = if self.losses > 1 { size << self.losses >> 1 } else { 0 };
        let used = batch.length.max(batch.error_count * (BATCH_ITEMS / batch.errors.len())).max(1);
        self.size =
            1024 * ((covered.min(Events::MOST_BYTES) * (BATCH_ITEMS / 8 * 7) / used / 1024).saturating_sub(1) | 1);
    }
}

impl<S: Scanner, Of: Source> Filling<'_, S, Of> {
    /// Turns `events` into items. Returns how many the scanner had to find, and how often it took over.
    #[inline(always)]
    fn harvest(&mut self, lanes: &LaneTables<'_>, events: &Events, segment: &mut Segment) -> (usize, usize) {
        let (mut event, mut pulled, mut repairs) = (0, 0, 0);
        let place = |event: usize| events.position(event);
        let kinds = core::array::from_fn(|rule| self.source.plain_kind(RuleId(rule as u16)).filter(|_| rule < 255));
        segment.room = Segment::MOST;
        while event + 1 < events.count && self.batch.length + Segment::SLACK <= BATCH_ITEMS {
            let first = self.batch.length;
            let spans = [&mut self.batch.starts[first..], &mut self.batch.ends[first..]];
            let (reached, is_stuck) = wide_vector::copy_tokens(lanes, events, event, spans, segment);
            self.look_up_keywords(&self.scan.input[events.base..], segment); //# keywords
            let is_whole = self.settle_kinds(segment, &kinds, &mut pulled);
            let settled = self.batch.length;
            segment.room = if is_whole { (2 * segment.room).min(Segment::MOST) } else { Segment::SLACK };
            if is_whole {
                event = reached;
                self.source.skip_to(place(event));
            } else if self.batch.is_full() {
                break;
            }
            // The scanner takes over, until it ends an item at an event that starts one.
            let mut is_met = is_whole && !is_stuck;
            repairs += usize::from(!is_met);
            while !is_met {
                let behind = |&offset: &u16| events.base + offset as usize <= self.source.position();
                event += events.offsets[event..events.count].iter().take_while(|offset| behind(offset)).count();
                if event == events.count || !self.batch.pull_to(place(event), self.source) {
                    return (pulled + self.batch.length - settled, repairs);
                }
                while place(event) < self.source.position() && event + 1 < events.count {
                    event += 1;
                }
                let is_start = self.source.position() == place(event) && events.states[event] != LaneTables::SEAM;
                is_met = is_start && self.source.skip_to(place(event));
            }
            pulled += self.batch.length - settled;
        }
        (pulled, repairs)
    }

    //# keywords
    #[inline(always)]
    fn look_up_keywords(&self, window: &[u8], Segment { rules, offsets, hosts, host_count, .. }: &mut Segment) {
        let (scanner, tables) = (self.scan.scanner, self.scan.scanner.tables());
        for index in hosts[..*host_count].iter().map(|&index| index as usize % Segment::MOST) {
            let (start, end) = (offsets[0][index] as usize, offsets[1][index] as usize);
            let rule = scanner.keyword(0, RuleId(rules[index]), &window[start..], end - start);
            let may_have_effects = !tables.keywords_are_plain || tables.all_effects.has(Effects::ACTION);
            let has_effects = may_have_effects && tables.effects(rule).0 & !Effects::HOST.0 != 0;
            rules[index] = if has_effects { NO_RULE } else { rule.0 };
        }
    }

    /// Adds the segment's tokens to the batch, and pulls those that are not plain. Returns false
    /// if it stopped after one that did not end as the lanes had it.
    #[inline(always)]
    fn settle_kinds(&mut self, segment: &Segment, of_rules: &[Option<Of::Kind>; 256], pulled: &mut usize) -> bool {
        let Filling { source, batch, .. } = self;
        let (first, last) = (batch.length, batch.length + segment.count);
        let kinds = &mut batch.kinds[first..last];
        if size_of::<Option<Of::Kind>>() == 1 {
            wide_vector::look_up_kinds(of_rules, &segment.rules, kinds);
        } else {
            let kind_of = |rule| source.plain_kind(RuleId(rule)).filter(|_| rule != NO_RULE);
            kinds.iter_mut().zip(&segment.rules).for_each(|(kind, &rule)| *kind = kind_of(rule));
        }
        // With no early exit this is vectorised.
        if kinds.iter().fold(true, |all, kind| all & kind.is_some()) {
            batch.length = last;
            return true;
        }
        loop {
            let (rules, rest) = (&segment.rules[batch.length - first..], batch.length..last);
            let spans = batch.starts[rest.clone()].iter().zip(&batch.ends[rest.clone()]);
            let mut tokens = batch.kinds[rest].iter_mut().zip(rules.iter().zip(spans));
            let odd = tokens.position(|(kind, (&rule, (&start, &end)))| {
                if kind.is_none() && rule != NO_RULE {
                    *kind = source.kind(RuleId(rule), start..end);
                }
                kind.is_none()
            });
            batch.length = odd.map_or(last, |index| batch.length + index);
            if odd.is_none() {
                return true;
            }
            let (item, start, end) = (batch.length, batch.starts[batch.length], batch.ends[batch.length]);
            source.skip_to(start);
            *pulled += 1;
            let is_one = batch.pull_to(start + 1, *source) && batch.length == item + 1;
            if !(is_one && source.position() == end && source.skip_to(end)) {
                return false;
            }
        }
    }
}

//! Fills a batch from the events that 64 lanes find in one window of the input.
//!
//! Each lane walks a slice of the window, and begins a little before it, as if a token started there.
//! That guess is nearly always right by the time the slice starts; where it is not, as inside a
//! comment, the lane's first event is a *seam*. At a seam, an error, an action or a command the
//! ordinary scanner takes over, until it ends a token where a lane did. From there the lanes are right
//! again, whatever they did before.

use crate::batch::{BATCH_ITEMS, Batch, Source};
use crate::ids::RuleId;
use crate::lane_tables::{Events, LaneTables, Segment};
use crate::scanner::{Scan, Scanner};
use crate::tables::Effects;
use crate::wide_vector;

/// A lane has 16 bytes for each of its blocks. An odd number of them spreads the lanes over the cache.
const MOST_BLOCKS: usize = 17;
/// Less input is not worth a window.
const LEAST_WINDOW: usize = 1024;

/// Room for the lanes to work in, and what they have learnt of the input. No result depends on that.
pub struct Window {
    bytes: [u8; if wide_vector::IS_BUILT { 64 + 1024 * MOST_BLOCKS } else { 0 }],
    offsets: [u16; if wide_vector::IS_BUILT { 2 * BATCH_ITEMS } else { 0 }],
    blocks: usize,
    /// Which of [`LaneTables::starts`] is in use.
    guess: bool,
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
        bytes: [0; _],
        offsets: [0; _],
        blocks: 0,
        guess: false,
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
                let size = size.min(1024 * if self.blocks == 0 { 9 } else { self.blocks.min(MOST_BLOCKS) });
                let starts = lanes.starts[usize::from(!self.guess)];
                let events = wide_vector::find_events(
                    scan,
                    lanes,
                    starts,
                    base..base + size,
                    &mut self.bytes,
                    &mut self.offsets,
                );
                scan.scanner.count_steps(size);
                let gain = filling.harvest(lanes, &events) - size as isize;
                self.learn(gain < 0, size, filling.source.position() - base, filling.batch);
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

    /// Sizes the next window so that it nearly fills a batch. After a loss the lanes make the other
    /// guess, and after more they rest for longer and longer.
    fn learn<Kind, Error>(&mut self, is_loss: bool, size: usize, covered: usize, batch: &Batch<Kind, Error>) {
        self.losses = if is_loss && self.fixed_size.is_none() { self.losses.min(6) + 1 } else { 0 };
        self.bytes_to_pull = if self.losses > 1 { size << self.losses >> 1 } else { 0 };
        self.guess ^= is_loss;
        let used = batch.length.max(batch.error_count * (BATCH_ITEMS / batch.errors.len())).max(1);
        self.blocks = (covered.saturating_mul(BATCH_ITEMS / 8 * 7) / used / 1024).saturating_sub(1) | 1;
    }
}

impl<S: Scanner, Of: Source> Filling<'_, S, Of> {
    /// Turns `events` into items. Returns about how much time that saved, in that of a byte of a window.
    #[inline(always)]
    fn harvest(&mut self, lanes: &LaneTables<'_>, events: &Events<'_>) -> isize {
        let (mut event, mut saved, mut segment) = (0, 0, Segment::EMPTY);
        let place = |event: usize| events.base + events.offsets[event] as usize;
        while event + 1 < events.offsets.len() && self.batch.length + Segment::SLACK <= BATCH_ITEMS {
            let first = self.batch.length;
            let spans = [&mut self.batch.starts[first..], &mut self.batch.ends[first..]];
            let (reached, is_stuck) = wide_vector::copy_tokens(lanes, events, event, spans, &mut segment);
            let stop = self.settle_kinds(&mut segment);
            self.source.skip_to(stop.unwrap_or(place(reached)));
            saved += 24 * (self.batch.length - first) as isize;
            if stop.is_none() {
                event = reached;
            }
            // The scanner takes over, until it ends a token at an event that starts one.
            let mut is_met = stop.is_none() && !is_stuck;
            saved -= if is_met { 0 } else { 100 };
            while !is_met {
                let behind = |&offset: &u16| events.base + offset as usize <= self.source.position();
                event += events.offsets[event..].iter().take_while(|offset| behind(offset)).count();
                if event == events.offsets.len() || !self.batch.pull_to(place(event), self.source) {
                    return saved;
                }
                while place(event) < self.source.position() && event + 1 < events.offsets.len() {
                    event += 1;
                }
                let is_start = self.source.position() == place(event) && events.states[event] != LaneTables::SEAM;
                is_met = is_start && self.source.skip_to(place(event));
            }
        }
        saved
    }

    /// Adds the segment's tokens to the batch. If only the scanner can settle one, returns its start.
    #[inline(always)]
    fn settle_kinds(&mut self, segment: &mut Segment) -> Option<usize> {
        let (Filling { scan, source, batch }, mut count) = (self, segment.count);
        let (starts, ends) = (&batch.starts[batch.length..][..count], &batch.ends[batch.length..][..count]);
        //# keywords
        for index in segment.hosts[..segment.host_count].iter().map(|&index| index as usize) {
            let (tables, host, start) = (scan.scanner.tables(), RuleId(segment.rules[index]), starts[index]);
            let rule = scan.scanner.keyword(0, host, &scan.input[start..], ends[index] - start);
            let may_have_effects = !tables.keywords_are_plain || tables.all_effects.has(Effects::ACTION);
            if may_have_effects && tables.effects(rule).0 & !Effects::HOST.0 != 0 {
                count = index;
                break;
            }
            segment.rules[index] = rule.0;
        }
        let tokens = segment.rules[..count].iter().zip(starts.iter().zip(ends));
        let settled =
            batch.kinds[batch.length..].iter_mut().zip(tokens).position(|(kind, (&rule, (&start, &end)))| {
                *kind = source.kind(RuleId(rule), start..end);
                kind.is_none()
            });
        batch.length += settled.unwrap_or(count);
        starts.get(settled.unwrap_or(count)).copied()
    }
}

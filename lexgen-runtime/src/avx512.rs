//! Walks the automaton on 64 slices of the input at once, with AVX-512 VBMI2.
//!
//! A vector holds one byte of each slice, and a look-up in a table of 128 entries is one instruction.
//! So the bytes are mapped to classes, transposed 16 at a time, stepped through, and transposed back.

use core::arch::x86_64::*;
use core::array::from_fn;
use core::mem::transmute;
use core::slice::{from_raw_parts, from_raw_parts_mut};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::{Events, LaneTables, Range, Scan, Scanner, Segment};

pub const IS_BUILT: bool = true;

/// Whether the processor has the instructions, and the system saves their registers.
#[inline]
#[allow(unused_unsafe)]
pub fn is_available() -> bool {
    // Asking takes microseconds in a virtual machine. 0 is "not asked yet".
    static ANSWER: AtomicU8 = AtomicU8::new(0);
    if ANSWER.load(Relaxed) == 0 {
        let has = |bits: u32, wanted: u32| bits & wanted == wanted;
        // SAFETY: every x86-64 processor has `cpuid`, whose bit 27 says that `xgetbv` may run.
        let answer = unsafe {
            let (basic, extended) = (__cpuid(1), __cpuid_count(7, 0));
            __cpuid(0).eax >= 7 && has(basic.ecx, 1 << 27 | 1 << 23) && has(_xgetbv(0) as u32, 0xe6)
                // BMI2, AVX-512 F and BW; VBMI and VBMI2.
                && has(extended.ebx, 1 << 8 | 1 << 16 | 1 << 30) && has(extended.ecx, 1 << 1 | 1 << 6)
        };
        ANSWER.store(1 + u8::from(answer), Relaxed);
    }
    ANSWER.load(Relaxed) == 2
}

/// Lists the events in `span` of the input, which starts a match, as far as there is room.
#[inline]
pub fn find_events(scan: &Scan<'_, impl Scanner>, lanes: &LaneTables<'_>, span: Range<usize>, events: &mut Events) {
    let (lane, input) = (16 * span.len().div_ceil(1024), scan.input);
    events.base = span.start;
    assert!(is_available());
    // SAFETY: the processor has the features that these functions are compiled for.
    unsafe {
        classify(scan, lanes, span.start..span.end, &mut events.states[64..][..64 * lane]);
        walk(lanes, &mut events.states, lane, &input[span.end..]);
        gather(&input[span], events);
    }
}

/// Copies the tokens that start at the event `first` and after it to `spans` and `segment`. Returns the
/// event at which they end, and whether only the scanner can go on from there.
#[inline]
pub fn copy_tokens(
    lanes: &LaneTables<'_>,
    events: &Events,
    first: usize,
    spans: [&mut [usize]; 2],
    segment: &mut Segment,
) -> (usize, bool) {
    assert!(is_available());
    // SAFETY: as above.
    unsafe { copy(lanes, events, first, spans, segment) }
}

/// Sets each of `kinds`, which must be of one byte, to the entry for its rule, or else to the last.
#[inline]
pub fn look_up_kinds<Kind: Copy>(entries: &[Option<Kind>; 256], rules: &[u16], kinds: &mut [Option<Kind>]) {
    assert!(is_available() && size_of::<Option<Kind>>() == 1);
    // SAFETY: as above. An `Option` of one byte has no padding, and each byte stored is a copy of one.
    unsafe {
        let entries = from_raw_parts(entries.as_ptr().cast(), entries.len());
        look_up(entries, rules, from_raw_parts_mut(kinds.as_mut_ptr().cast(), kinds.len()));
    }
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn look_up(entries: &[u8], rules: &[u16], kinds: &mut [u8]) {
    let (low, high) = (table(entries), table(&entries[128..]));
    for (kinds, rules) in kinds.chunks_mut(32).zip(rules.chunks_exact(32)) {
        let indices = _mm512_castsi256_si512(_mm512_cvtusepi16_epi8(load(rules).0));
        let found = _mm512_mask_mov_epi8(low(indices), _mm512_movepi8_mask(indices), high(indices));
        // SAFETY: the mask keeps the store within `kinds`.
        unsafe { _mm512_mask_storeu_epi8(kinds.as_mut_ptr().cast(), (1 << kinds.len()) - 1, found) }
    }
}

/// The first 64 bytes of `items`, with zeros for any that are missing; and the mask of those that are not.
#[inline]
#[target_feature(enable = "avx512bw")]
fn load<T: Copy + Into<u16>>(items: &[T]) -> (__m512i, u64) {
    let mask = if size_of_val(items) < 64 { (1 << size_of_val(items)) - 1 } else { u64::MAX };
    // SAFETY: the mask keeps the load within `items`, which are integers.
    (unsafe { _mm512_maskz_loadu_epi8(mask, items.as_ptr().cast()) }, mask)
}

/// Overwrites the first 64 bytes of `place`.
#[inline]
#[target_feature(enable = "avx512f")]
fn store<T: Copy + From<u8>>(place: &mut [T], vector: __m512i) {
    // SAFETY: the slicing checks the length, and `T` is an integer, for which all bits are valid.
    unsafe { _mm512_storeu_si512(place[..64 / size_of::<T>()].as_mut_ptr().cast(), vector) }
}

/// A function that looks each byte up in `entries`.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn table(entries: &[u8]) -> impl Fn(__m512i) -> __m512i + use<> {
    let (low, high) = (load(entries).0, load(entries.get(64..).unwrap_or_default()).0);
    move |indices| _mm512_permutex2var_epi8(low, indices, high)
}

/// Writes the lanes' class of each byte of `span` to `classes`, and zeros after them.
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn classify(
    &Scan { scanner, input, .. }: &Scan<'_, impl Scanner>,
    lanes: &LaneTables<'_>,
    mut span: Range<usize>,
    classes: &mut [u8],
) {
    let (tables, one) = (scanner.tables(), _mm512_set1_epi8(1));
    let super::Numbers::U8(entries) = tables.byte_classes else { return classes.fill(0) };
    let (low, high) = (table(entries), table(entries.get(128..).unwrap_or_default()));
    for (start, chunk) in (span.start..).step_by(64).zip(classes.chunks_exact_mut(64)) {
        let (bytes, present) = load(input.get(start..span.end).unwrap_or_default());
        let (is_high, is_continuation) =
            (_mm512_movepi8_mask(bytes), _mm512_cmplt_epi8_mask(bytes, _mm512_set1_epi8(-64)));
        let (upper, counted) = match tables.is_text {
            true => (_mm512_set1_epi8(tables.wide_class as i8), present & !is_continuation),
            false => (high(bytes), present),
        };
        store(chunk, _mm512_maskz_add_epi8(counted, _mm512_mask_mov_epi8(low(bytes), is_high, upper), one));
        //# unicode_classes folded_keywords
        {
            let mut wide = if tables.is_text && lanes.looks_at_wide { counted & is_high } else { 0 };
            while wide != 0 {
                let index = wide.trailing_zeros() as usize;
                (chunk[index], wide) = (1 + tables.class_at(input, start + index).0 as u8, wide & (wide - 1));
                //# folded_keywords
                // The automaton lacks the keywords that are spelt with `ſ` or the Kelvin sign.
                if matches!(input[start + index..], [0xc5, 0xbf, ..] | [0xe2, 0x84, 0xaa, ..]) {
                    chunk[index..].fill(0);
                    (span.end, wide) = (0, 0);
                }
            }
        }
    }
}

/// Replaces each class after the first 64 `bytes` by its event, or by 0. A slice has `lane` bytes.
/// Meanwhile the input `ahead` is fetched.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn walk(lanes: &LaneTables<'_>, bytes: &mut [u8], lane: usize, ahead: &[u8]) {
    let (class_sets, state_sets) = (table(lanes.class_sets), table(lanes.state_sets));
    let (set_targets, checks, targets) = (table(lanes.set_targets), table(lanes.checks), table(lanes.targets));
    assert!(lane >= 16 && bytes.len() >= 128 + 64 * lane);
    // A row has the 16 bytes at `offset` of four slices. Each offset here is at most `64 + lane`.
    let first = bytes.as_mut_ptr();
    let place =
        |offset: usize, row: usize, quarter: usize| first.wrapping_add(offset + (16 * quarter + row) * lane);
    // SAFETY: these places are within `bytes`, by the assertion above; and a vector is its four quarters.
    let read = |offset, row| unsafe {
        transmute::<[__m128i; 4], __m512i>(from_fn(|quarter| _mm_loadu_si128(place(offset, row, quarter).cast())))
    };
    // SAFETY: as above.
    let write = |offset, row, events| unsafe {
        for (quarter, events) in transmute::<__m512i, [__m128i; 4]>(events).into_iter().enumerate() {
            _mm_storeu_si128(place(offset, row, quarter).cast(), events);
        }
    };
    let trap = _mm512_set1_epi8(lanes.trap as i8);
    let (mut states, mut guesses, mut starts) = (trap, trap, table(lanes.guesses));
    // The first block is the end of the slice before, which only warms the lane up.
    let (mut rows, mut done) = (transposed(from_fn(|row| read(48, row))), [trap; 16]);
    for offset in (48..64 + lane).step_by(16) {
        // Each step waits for the one before, which leaves time to read the next block and write the last.
        for row in 0..16 {
            let (classes, slots) = (rows[row], _mm512_add_epi8(states, rows[row]));
            let counts = _mm512_test_epi8_mask(classes, classes);
            let is_usual = _mm512_test_epi8_mask(state_sets(states), class_sets(classes));
            let is_exception = _mm512_mask_cmpeq_epi8_mask(counts, checks(slots), classes);
            let afresh = _mm512_mask_mov_epi8(states, counts, starts(classes));
            let usual = _mm512_mask_mov_epi8(afresh, is_usual, set_targets(states));
            let next = _mm512_mask_mov_epi8(usual, is_exception, targets(slots));
            if offset > 64 {
                write(offset - 16, row, done[row]);
            }
            (done[row], states) = (_mm512_maskz_mov_epi8(_mm512_movepi8_mask(next) & counts, states), next);
            rows[row] = read(offset + 16, row);
            _mm_prefetch::<_MM_HINT_T0>(ahead.as_ptr().wrapping_add(64 * (offset - 48 + row)).cast());
        }
        (rows, done) = (transposed(rows), transposed(done));
        if offset == 48 {
            states = _mm512_mask_mov_epi8(states, 1, trap);
            (guesses, starts) = (states, table(lanes.starts));
        }
    }
    (0..16).for_each(|row| write(48 + lane, row, done[row]));
    let before = _mm512_permutexvar_epi8(_mm512_sub_epi8(load(&INDICES).0, _mm512_set1_epi8(1)), states);
    let mut seams = _mm512_test_epi8_mask(_mm512_xor_si512(before, guesses), _mm512_set1_epi8(0x7f)) & !1;
    while seams != 0 {
        bytes[64 + seams.trailing_zeros() as usize * lane] = LaneTables::SEAM;
        seams &= seams - 1;
    }
}

/// Transposes four squares of 16 by 16 bytes, one in each quarter of the vectors.
#[inline]
#[target_feature(enable = "avx512bw")]
fn transposed(mut rows: [__m512i; 16]) -> [__m512i; 16] {
    for _ in 0..4 {
        let old = rows;
        for index in 0..8 {
            rows[2 * index] = _mm512_unpacklo_epi8(old[index], old[index + 8]);
            rows[2 * index + 1] = _mm512_unpackhi_epi8(old[index], old[index + 8]);
        }
    }
    rows
}

/// Moves the events of `window` to the front, as far as there is room for them.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi2,popcnt")]
fn gather(window: &[u8], events: &mut Events) {
    let (indices, mut count) = (load(&INDICES).0, 0);
    for start in (0..window.len().min(Events::MOST_BYTES)).step_by(64) {
        let Some(room) = events.offsets[..Events::MOST].get_mut(count..count + 64) else { break };
        let (states, base) = (load(&events.states[64 + start..][..64]).0, _mm512_set1_epi16(start as i16));
        let mask = _mm512_test_epi8_mask(states, states);
        let places = _mm512_maskz_compress_epi8(mask, indices);
        store(room, _mm512_add_epi16(base, widened(places)));
        if mask.count_ones() > 32 {
            store(&mut room[32..], _mm512_add_epi16(base, widened(_mm512_alignr_epi64::<4>(places, places))));
        }
        store(&mut events.states[count..], _mm512_maskz_compress_epi8(mask, states));
        //# keywords
        store(&mut events.bytes[count..], _mm512_maskz_compress_epi8(mask, load(&window[start..]).0));
        count += mask.count_ones() as usize;
    }
    // After the last event comes the state 0, which stops a copy.
    store(&mut events.states[count..], _mm512_setzero_si512());
    events.count = count;
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi2,popcnt")]
fn copy(
    lanes: &LaneTables<'_>,
    events: &Events,
    mut event: usize,
    spans: [&mut [usize]; 2],
    segment: &mut Segment,
) -> (usize, bool) {
    let (low, high) = (table(lanes.outcomes[0]), table(lanes.outcomes[1]));
    let keyword_lengths = table(lanes.keyword_lengths); //# keywords
    let all = |word: u16| _mm512_set1_epi16(word as i16);
    let room = segment.room.min(spans[0].len() / 8 * 8).min(Segment::MOST);
    let (mut count, mut host_count, mut stops) = (0, 0, 0);
    while stops == 0 && count + Segment::SLACK <= room {
        let states = widened(load(&events.states[event + 1..][..64]).0);
        let outcomes = _mm512_or_si512(low(states), high(_mm512_slli_epi16::<8>(states)));
        stops = _mm512_cmpeq_epi16_mask(outcomes, all(LaneTables::STOP));
        let tokens = _mm512_cmpgt_epu16_mask(outcomes, all(LaneTables::SKIP)) & stops.wrapping_sub(1) & !stops;
        let (starts, ends) = (load(&events.offsets[event..][..32]).0, load(&events.offsets[event + 1..][..32]).0);
        let rules =
            _mm512_sub_epi16(_mm512_and_si512(outcomes, all(!LaneTables::HOST)), all(LaneTables::FIRST_RULE));
        store(&mut segment.offsets[0][count..], _mm512_maskz_compress_epi16(tokens, starts));
        store(&mut segment.offsets[1][count..], _mm512_maskz_compress_epi16(tokens, ends));
        store(&mut segment.rules[count..], _mm512_maskz_compress_epi16(tokens, rules));
        //# keywords
        {
            let lengths = _mm512_sllv_epi16(all(1), _mm512_and_si512(_mm512_sub_epi16(ends, starts), all(7)));
            let fits =
                _mm512_test_epi16_mask(lengths, keyword_lengths(widened(load(&events.bytes[event..][..64]).0)));
            let hosts = _pext_u32(_mm512_movepi16_mask(outcomes) & fits, tokens);
            let indices = _mm512_add_epi16(widened(load(&INDICES).0), all(count as u16));
            store(&mut segment.hosts[host_count..], _mm512_maskz_compress_epi16(hosts, indices));
            host_count += hosts.count_ones() as usize;
        }
        (count, event) = (count + tokens.count_ones() as usize, event + Segment::SLACK);
    }
    let (base, [starts, ends]) = (_mm512_set1_epi64(events.base as i64), spans);
    let positions = |offsets: &[u16]| {
        _mm512_add_epi64(base, _mm512_cvtepu16_epi64(_mm512_castsi512_si128(load(&offsets[..32]).0)))
    };
    for index in (0..count.min(Segment::MOST)).step_by(8) {
        store(&mut starts[index..], positions(&segment.offsets[0][index..]));
        store(&mut ends[index..], positions(&segment.offsets[1][index..]));
    }
    (segment.count, segment.host_count) = (count, host_count);
    event -= Segment::SLACK - stops.trailing_zeros() as usize;
    (event, stops != 0 && event + 1 < events.count)
}

/// The first 32 bytes as 16-bit numbers.
#[inline]
#[target_feature(enable = "avx512bw")]
fn widened(bytes: __m512i) -> __m512i {
    _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bytes))
}

const INDICES: [u8; 64] = {
    let (mut indices, mut index) = ([0; 64], 0);
    while index < 64 {
        (indices[index], index) = (index as u8, index + 1);
    }
    indices
};

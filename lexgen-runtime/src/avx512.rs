//! Walks the automaton on 64 slices of the input at once, with AVX-512 VBMI2.
//!
//! A vector holds one byte of each slice, and a look-up in a table of 128 entries is one instruction.
//! So the bytes are mapped to classes, transposed 16 at a time, stepped through, and transposed back.

use core::arch::x86_64::*;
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
                // AVX-512 F and BW; VBMI and VBMI2.
                && has(extended.ebx, 1 << 16 | 1 << 30) && has(extended.ecx, 1 << 1 | 1 << 6)
        };
        ANSWER.store(1 + u8::from(answer), Relaxed);
    }
    ANSWER.load(Relaxed) == 2
}

/// Lists the events in `span` of the input, which starts a match, as far as `offsets` has room.
#[inline]
pub fn find_events<'a>(
    scan: &Scan<'_, impl Scanner>,
    lanes: &LaneTables<'_>,
    starts: &[u8],
    span: Range<usize>,
    bytes: &'a mut [u8],
    offsets: &'a mut [u16],
) -> Events<'a> {
    let (base, lane, ahead) = (span.start, 16 * span.len().div_ceil(1024), &scan.input[span.end..]);
    assert!(is_available());
    // SAFETY: the processor has the features that these functions are compiled for.
    let count = unsafe {
        classify(scan, lanes, span, &mut bytes[64..][..64 * lane]);
        walk(lanes, starts, bytes, lane, ahead);
        gather(&mut bytes[..64 + 64 * lane], offsets)
    };
    Events { base, states: &bytes[..count], offsets: &offsets[..count] }
}

/// Copies the tokens that start at the event `first` and after it to `spans` and `segment`. Returns the
/// event at which they end, and whether only the scanner can go on from there.
#[inline]
pub fn copy_tokens(
    lanes: &LaneTables<'_>,
    events: &Events<'_>,
    first: usize,
    spans: [&mut [usize]; 2],
    segment: &mut Segment,
) -> (usize, bool) {
    assert!(is_available());
    // SAFETY: as above.
    unsafe { copy(lanes, events, first, spans, segment) }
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
fn walk(lanes: &LaneTables<'_>, starts: &[u8], bytes: &mut [u8], lane: usize, ahead: &[u8]) {
    let (class_sets, state_sets, set_targets) =
        (table(lanes.class_sets), table(lanes.state_sets), table(lanes.set_targets));
    let (checks, targets, starts) = (table(lanes.checks), table(lanes.targets), table(starts));
    let trap = _mm512_set1_epi8(lanes.trap as i8);
    let (mut states, mut guesses) = (trap, trap);
    assert!(lane >= 16 && bytes.len() >= 64 + 64 * lane);
    // The first block is the end of the slice before, which only warms the lane up.
    for offset in (48..64 + lane).step_by(16) {
        // SAFETY: the 16 bytes at each of these places are within `bytes`, by the assertion above.
        let block = unsafe { bytes.as_mut_ptr().add(offset) };
        let place = |row: usize, quarter: usize| block.wrapping_add((16 * quarter + row) * lane).cast::<__m128i>();
        let mut rows = [trap; 16];
        for (index, row) in rows.iter_mut().enumerate() {
            // SAFETY: as above; and a prefetch may name any address.
            let [a, b, c, d] = unsafe {
                _mm_prefetch::<_MM_HINT_T1>(ahead.as_ptr().wrapping_add(64 * (offset - 48 + index)).cast());
                [0, 1, 2, 3].map(|quarter| place(index, quarter).read_unaligned())
            };
            *row = _mm512_inserti32x4::<3>(
                _mm512_inserti32x4::<2>(_mm512_inserti32x4::<1>(_mm512_castsi128_si512(a), b), c),
                d,
            );
        }
        rows = transposed(rows);
        for row in &mut rows {
            let (classes, slots) = (*row, _mm512_add_epi8(states, *row));
            let counts = _mm512_test_epi8_mask(classes, classes);
            let is_usual = _mm512_test_epi8_mask(state_sets(states), class_sets(classes));
            let is_exception = _mm512_mask_cmpeq_epi8_mask(counts, checks(slots), classes);
            let afresh = _mm512_mask_mov_epi8(states, counts, starts(classes));
            let usual = _mm512_mask_mov_epi8(afresh, is_usual, set_targets(states));
            let next = _mm512_mask_mov_epi8(usual, is_exception, targets(slots));
            (*row, states) = (_mm512_maskz_mov_epi8(_mm512_movepi8_mask(next) & counts, states), next);
        }
        if offset == 48 {
            states = _mm512_mask_mov_epi8(states, 1, trap);
            guesses = states;
            continue;
        }
        for (index, row) in transposed(rows).into_iter().enumerate() {
            // SAFETY: as above; and a vector is its four quarters.
            unsafe {
                for (quarter, events) in core::mem::transmute::<__m512i, [__m128i; 4]>(row).into_iter().enumerate()
                {
                    place(index, quarter).write_unaligned(events);
                }
            }
        }
    }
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

/// Moves the events after the first 64 `bytes` to the front, as far as `offsets` has room for them.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi2,popcnt")]
fn gather(bytes: &mut [u8], offsets: &mut [u16]) -> usize {
    let (indices, mut count) = (load(&INDICES).0, 0);
    for start in (0..bytes.len() - 64).step_by(64) {
        let Some(room) = offsets.get_mut(count..count + 64) else { break };
        let (events, base) = (load(&bytes[64 + start..][..64]).0, _mm512_set1_epi16(start as i16));
        let mask = _mm512_test_epi8_mask(events, events);
        let places = _mm512_maskz_compress_epi8(mask, indices);
        store(room, _mm512_add_epi16(base, _mm512_cvtepu8_epi16(_mm512_castsi512_si256(places))));
        let later_places = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<1>(places));
        store(&mut room[32..], _mm512_add_epi16(base, later_places));
        store(&mut bytes[count..], _mm512_maskz_compress_epi8(mask, events));
        count += mask.count_ones() as usize;
    }
    count
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn copy(
    lanes: &LaneTables<'_>,
    events: &Events<'_>,
    mut event: usize,
    mut spans: [&mut [usize]; 2],
    segment: &mut Segment,
) -> (usize, bool) {
    let (low, high, all) =
        (table(lanes.outcomes[0]), table(lanes.outcomes[1]), |word: u16| _mm512_set1_epi16(word as i16));
    let (widen, base) =
        (|bytes| _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bytes)), _mm512_set1_epi64(events.base as i64));
    let (mut count, mut host_count, mut taken) = (0, 0, Segment::SLACK);
    while taken == Segment::SLACK && count + Segment::SLACK <= segment.room.min(spans[0].len()) {
        // Past the last event the state is 0, which stops.
        let states = widen(load(&events.states[event + 1..]).0);
        let outcomes = _mm512_or_si512(low(states), high(_mm512_slli_epi16::<8>(states)));
        let stops = _mm512_cmpeq_epi16_mask(outcomes, all(LaneTables::STOP));
        let tokens = _mm512_cmpgt_epu16_mask(outcomes, all(LaneTables::SKIP)) & stops.wrapping_sub(1) & !stops;
        for (side, list) in spans.iter_mut().enumerate() {
            let mut offsets = _mm512_maskz_compress_epi16(tokens, load(&events.offsets[event + side..]).0);
            for eight in list[count..count + Segment::SLACK].chunks_exact_mut(8) {
                store(eight, _mm512_add_epi64(base, _mm512_cvtepu16_epi64(_mm512_castsi512_si128(offsets))));
                offsets = _mm512_alignr_epi64::<2>(offsets, offsets);
            }
        }
        let outcomes = _mm512_maskz_compress_epi16(tokens, outcomes);
        let rules =
            _mm512_sub_epi16(_mm512_and_si512(outcomes, all(!LaneTables::HOST)), all(LaneTables::FIRST_RULE));
        store(&mut segment.rules[count..], rules);
        //# keywords
        {
            let (hosts, indices) =
                (_mm512_movepi16_mask(outcomes), _mm512_add_epi16(widen(load(&INDICES).0), all(count as u16)));
            store(&mut segment.hosts[host_count..], _mm512_maskz_compress_epi16(hosts, indices));
            host_count += hosts.count_ones() as usize;
        }
        (count, taken) = (
            count + tokens.count_ones() as usize,
            if stops == 0 { Segment::SLACK } else { stops.trailing_zeros() as usize },
        );
        event += taken;
    }
    (segment.count, segment.host_count) = (count, host_count);
    (event, taken < Segment::SLACK && event + 1 < events.states.len())
}

const INDICES: [u8; 64] = {
    let (mut indices, mut index) = ([0; 64], 0);
    while index < 64 {
        (indices[index], index) = (index as u8, index + 1);
    }
    indices
};

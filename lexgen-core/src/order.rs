//! Sorting that is cheap to compile.
//!
//! The library's sorts are compiled anew for each type and each closure, which adds up in
//! a crate that every user of the macro builds. Here they all share one.

/// A stable sort by `key`.
pub fn sort_by_key<T>(items: &mut [T], key: &dyn Fn(&T) -> usize) {
    let mut order = Vec::with_capacity(items.len());
    for item in &*items {
        order.push((key(item), order.len()));
    }
    order.sort_unstable();
    for place in 0..items.len() {
        // An item that stood before `place` has been swapped away, to where its entry says.
        let mut from = order[place].1;
        while from < place {
            from = order[from].1;
        }
        order[place].1 = from;
        items.swap(place, from);
    }
}

/// A stable sort by `key`, the largest first.
pub fn sort_by_key_descending<T>(items: &mut [T], key: &dyn Fn(&T) -> usize) {
    sort_by_key(items, &|item| usize::MAX - key(item));
}

#[cfg(test)]
mod tests {
    #[test]
    fn equals_the_stable_sort_on_every_short_list() {
        for digits in 0..4_usize.pow(7) {
            let list: Vec<_> = (0..7).map(|place| (digits >> (2 * place) & 3, place)).collect();
            let (mut ours, mut expected) = (list.clone(), list);
            super::sort_by_key(&mut ours, &|item| item.0);
            expected.sort_by_key(|item| item.0);
            assert_eq!(ours, expected);
        }
    }
}

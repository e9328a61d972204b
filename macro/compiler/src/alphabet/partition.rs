//! Splits a range of values into the fewest parts of which each given set is a union.

pub(super) struct Partition {
    pub count: usize,
    /// The first value and the part of each run, in order. Parts are numbered
    /// as they first appear.
    pub runs: Vec<(u32, u32)>,
    /// For each given set, its parts in order.
    pub sets: Vec<Vec<u32>>,
}

const NONE: u32 = u32::MAX;

/// Partitions `0..end`, unless the sets together span more than `limit` intervals.
pub(super) fn partition(sets: &[&[(u32, u32)]], end: u32, limit: usize) -> Option<Partition> {
    // Surrogates never occur, so they go with the character before them.
    let after = |high: u32| if high == 0xD7FF { 0xE000 } else { high + 1 };
    let mut cuts = vec![0, end];
    for &(low, high) in sets.iter().copied().flatten() {
        cuts.push(low);
        cuts.push(after(high));
    }
    cuts.sort();
    cuts.dedup();
    let cuts = cuts.as_slice();
    let index = |value: u32| cuts.partition_point(|&cut| cut <= value);
    let span = |set: &&[(u32, u32)]| Some(index(set.last()?.1) - index(set.first()?.0));
    if sets.iter().filter_map(span).fold(0, usize::saturating_add) > limit {
        return None;
    }
    let for_each_interval = |set: &[(u32, u32)], visit: &mut dyn FnMut(usize)| {
        let mut at = set
            .first()
            .map_or(0, |first| cuts.partition_point(|&cut| cut < first.0));
        for &(low, high) in set {
            while cuts[at] <= high {
                if cuts[at] >= low {
                    visit(at);
                }
                at += 1;
            }
        }
    };

    // Each set moves the intervals that it covers from their part to a new one.
    let mut parts: Box<[u32]> = vec![0; cuts.len() - 1].into();
    let mut successors = vec![(NONE, 0)];
    for (index, set) in sets.iter().enumerate() {
        for_each_interval(set, &mut |interval| {
            let part = parts[interval] as usize;
            if successors[part].0 != index as u32 {
                successors[part] = (index as u32, successors.len() as u32);
                successors.push((NONE, 0));
            }
            parts[interval] = successors[part].1;
        });
    }

    let mut numbers: Box<[u32]> = vec![NONE; successors.len()].into();
    let mut count = 0;
    let mut runs: Vec<(u32, u32)> = Vec::new();
    for (part, &low) in parts.iter_mut().zip(cuts) {
        if numbers[*part as usize] == NONE {
            numbers[*part as usize] = count;
            count += 1;
        }
        *part = numbers[*part as usize];
        if runs.last().is_none_or(|last| last.1 != *part) {
            runs.push((low, *part));
        }
    }

    let mut last_set: Box<[usize]> = vec![usize::MAX; count as usize].into();
    let members = sets.iter().enumerate().map(|(index, set)| {
        let mut members = Vec::new();
        for_each_interval(set, &mut |interval| {
            if last_set[parts[interval] as usize] != index {
                last_set[parts[interval] as usize] = index;
                members.push(parts[interval]);
            }
        });
        members.sort();
        members
    });
    Some(Partition {
        count: count as usize,
        runs,
        sets: members.collect(),
    })
}

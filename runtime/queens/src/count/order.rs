//! One sort for every type and key, since each instance of the standard sort is slow to compile.

/// The items by rising key. Those with equal keys keep their order.
pub fn sorted_by_key<T: Copy>(items: &[T], key: impl Fn(&T) -> u32) -> Vec<T> {
    let mut places = Vec::with_capacity(items.len());
    for (item, at) in items.iter().zip(0_u64..) {
        places.push(u64::from(key(item)) << 32 | at);
    }
    places.sort_unstable();
    places.iter().map(|&place| items[place as u32 as usize]).collect()
}

//! Any line is refused, or else prints as the same shard result; any set of them merges or is refused.

#![no_main]

use std::hint::black_box;

use puzzlemill::queens::{Error, Merge, ShardResult};

fn merge(text: &str) -> Result<ShardResult, Error> {
    let mut merge = Merge::new();
    for line in text.lines() {
        let result: ShardResult = line.parse()?;
        assert_eq!(result.to_string().parse::<ShardResult>().unwrap(), result);
        merge.add(result)?;
    }
    merge.total()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    black_box(merge(text).map_err(|error| error.to_string())).ok();
});

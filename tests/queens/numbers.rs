use puzzlemill::queens::{bit_permutations, smallest_factor};

#[test]
fn bit_patterns_are_those_of_a_filter() {
    for n in 0..=10 {
        for k in (0..=n + 1).chain([65, u32::MAX]) {
            let wanted = (0..1_u64 << n).filter(|pattern| pattern.count_ones() == k);
            assert!(bit_permutations(n, k).unwrap().eq(wanted), "{k} of {n}");
        }
    }
}

#[test]
fn bit_patterns_reach_the_end_of_the_word() {
    for (k, count) in [(0, 1), (1, 64), (2, 2016), (62, 2016), (63, 64), (64, 1), (65, 0)] {
        let patterns: Vec<_> = bit_permutations(64, k).unwrap().collect();
        assert_eq!(patterns.len(), count);
        assert!(patterns.is_sorted_by(|a, b| a < b));
        assert!(patterns.iter().all(|pattern| pattern.count_ones() == k));
    }
    assert!(bit_permutations(65, 1).is_err());
}

#[test]
fn smallest_factors_are_those_of_trial_division() {
    for n in (0..3000).chain(66_000..72_000).chain(1_000_000_000..1_000_002_000_u64) {
        let wanted = (2..=n.isqrt()).find(|divisor| n % divisor == 0).or((n > 1).then_some(n));
        assert_eq!(smallest_factor(n), wanted, "{n}");
    }
}

#[test]
fn large_factors_are_found() {
    let cases: [&[u64]; 5] = [
        &[u64::MAX - 58],
        &[4_294_967_291, 4_294_967_291],
        &[2_642_239, 2_642_239, 2_642_239],
        &[149_491, 747_451, 34_233_211],
        &[257; 7],
    ];
    for primes in cases {
        assert_eq!(smallest_factor(primes.iter().product()), Some(primes[0]));
    }
}

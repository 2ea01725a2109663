//! A batch of candidates at one depth of the tree.

use std::ops::Range;

/// A set of digits.
pub trait Mask: Copy + Default + PartialEq + Into<u128> + Send + Sync + 'static {
    fn from_bits(bits: i128) -> Self;
}

macro_rules! masks {
    ($($mask:ty),*) => {$(
        impl Mask for $mask {
            #[inline(always)]
            fn from_bits(bits: i128) -> Self {
                bits as Self
            }
        }
    )*};
}

masks!(u32, u64, u128);

/// For each byte, the positions of its set bits, one to a byte.
const POSITIONS: [u64; 256] = {
    let mut table = [0; 256];
    let mut byte = 1;
    while byte < 256 {
        table[byte] = table[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    table
};

/// Children are written eight at a time, so the buffers have this much to spare.
const SPARE: usize = 8;

/// Where each row of a batch comes from.
#[derive(Clone)]
pub struct Lineage {
    /// The row's index in the batch above.
    pub parents: Vec<u16>,
    pub digits: Vec<u8>,
}

#[derive(Clone)]
pub struct Rows<M> {
    /// By row: the digits that its children may take.
    pub masks: Vec<M>,
    /// The rows that have children.
    pub live: Vec<u16>,
    /// The part of `live` whose children are still to be made.
    pub waiting: Range<usize>,
    /// The share of the whole search that each live row stands for.
    pub share: f64,
}

impl Lineage {
    pub fn new(batch: usize) -> Self {
        Self { parents: vec![0; batch + SPARE], digits: vec![0; batch + SPARE] }
    }
}

impl<M: Mask> Rows<M> {
    pub fn new(batch: usize) -> Self {
        Self { masks: vec![M::default(); batch], live: vec![0; batch], waiting: 0..0, share: 0.0 }
    }

    /// Lists those of the first `count` rows that have children.
    #[inline(always)]
    pub fn find_live(&mut self, count: usize) {
        let (mut found, live) = (0, &mut self.live[..]);
        for (row, &mask) in self.masks[..count].iter().enumerate() {
            live[found] = row as u16;
            found += usize::from(mask != M::default());
        }
        self.waiting = 0..found;
    }

    /// Makes children in order until their batch is full, and returns how many.
    #[inline(always)]
    pub fn bear(&mut self, base: usize, children: &mut Lineage) -> usize {
        match base {
            ..=16 => self.bear_bytes(2, base, children),
            _ => self.bear_bytes(base.div_ceil(8), base, children),
        }
    }

    /// Takes each mask a byte at a time, so that no branch depends on its bits.
    #[inline(always)]
    fn bear_bytes(&mut self, bytes: usize, base: usize, children: &mut Lineage) -> usize {
        let (parents, digits) = (&mut children.parents[..], &mut children.digits[..]);
        let (mut count, mut taken, room) = (0, 0, self.masks.len() - base);
        for &parent in &self.live[self.waiting.clone()] {
            if count > room {
                break;
            }
            let mask: u128 = self.masks[usize::from(parent)].into();
            for index in 0..bytes {
                let byte = (mask >> (8 * index)) as u8;
                let positions = POSITIONS[usize::from(byte)] + index as u64 * 0x0808_0808_0808_0808;
                digits[count..count + SPARE].copy_from_slice(&positions.to_le_bytes());
                parents[count..count + SPARE].fill(parent);
                count += byte.count_ones() as usize;
            }
            taken += 1;
        }
        self.waiting.start += taken;
        count
    }
}

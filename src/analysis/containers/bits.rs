//! Rows of bits, all in one allocation: a data-flow problem has a few rows for every block.

/// A set of small numbers.
pub trait Bits {
    fn has(&self, bit: usize) -> bool;
    fn add(&mut self, bit: usize);
    fn remove(&mut self, bit: usize);
    fn add_all(&mut self, other: &Self);
    fn remove_all(&mut self, other: &Self);
    fn keep_only(&mut self, other: &Self);
    fn members(&self) -> impl Iterator<Item = usize>;
}

impl Bits for [u64] {
    fn has(&self, bit: usize) -> bool {
        self[bit / 64] >> (bit % 64) & 1 != 0
    }

    fn add(&mut self, bit: usize) {
        self[bit / 64] |= 1 << (bit % 64);
    }

    fn remove(&mut self, bit: usize) {
        self[bit / 64] &= !(1 << (bit % 64));
    }

    fn add_all(&mut self, other: &Self) {
        self.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
    }

    fn remove_all(&mut self, other: &Self) {
        self.iter_mut().zip(other).for_each(|(word, other)| *word &= !other);
    }

    fn keep_only(&mut self, other: &Self) {
        self.iter_mut().zip(other).for_each(|(word, other)| *word &= other);
    }

    fn members(&self) -> impl Iterator<Item = usize> {
        self.iter().enumerate().flat_map(|(index, &word)| {
            std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
                .take_while(|&rest| rest != 0)
                .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
        })
    }
}

pub fn empty_row(width: usize) -> Vec<u64> {
    vec![0; width.div_ceil(64)]
}

pub struct BitMatrix {
    words: usize,
    bits: Vec<u64>,
}

impl BitMatrix {
    pub fn new(rows: usize, width: usize) -> BitMatrix {
        let words = width.div_ceil(64);
        BitMatrix { words, bits: vec![0; rows * words] }
    }

    pub fn row(&self, row: usize) -> &[u64] {
        &self.bits[row * self.words..(row + 1) * self.words]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.bits[row * self.words..(row + 1) * self.words]
    }
}

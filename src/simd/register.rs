//! 16 bytes in a register: all that NEON and WebAssembly SIMD have to supply.
//!
//! `quad.rs` builds a [`Vector`](super::Vector) from four of them, and `pair.rs` builds
//! [`Words`](super::Words) from two.

/// An operation is on the 16 bytes, unless its name gives the bits of a wider lane.
pub trait Register: Copy {
    /// As [`Vector::SHUFFLE_LIMIT`](super::Vector::SHUFFLE_LIMIT).
    const SHUFFLE_LIMIT: usize;

    fn from_bytes(bytes: [u8; 16]) -> Self;
    fn bytes(self) -> [u8; 16];
    fn splat(byte: u8) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn without(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn eq(self, other: Self) -> Self;
    fn lt(self, other: Self) -> Self;
    fn select(self, yes: Self, no: Self) -> Self;
    fn count_ones(self) -> Self;
    fn is_zero(self) -> bool;
    /// Four masks, one bit a lane.
    fn bits(masks: [Self; 4]) -> u64;
    /// `table[lane]`, or 0 where the lane is 16 or more.
    fn lookup16(self, table: Self) -> Self;
    /// `table[lane]`, where every lane is below 64.
    fn lookup64(self, table: [Self; 4]) -> Self;
    /// Bytes 1 to 15 of this, and then the first of `next`.
    fn slide(self, next: Self) -> Self;
    /// As [`Vector::scale`](super::Vector::scale).
    fn scale(self, even: Self, odd: Self) -> Self;

    fn add32(self, other: Self) -> Self;
    fn sub32(self, other: Self) -> Self;
    fn up32<const BITS: i32>(self) -> Self;
    fn down32<const BITS: i32>(self) -> Self;
    /// The first two lanes of both in turn; and the last two.
    fn zip32(self, other: Self) -> [Self; 2];

    fn add64(self, other: Self) -> Self;
    fn up64<const BITS: i32>(self) -> Self;
    /// Rotates left by `BITS`. `REST` is 64 − `BITS`.
    fn turn64<const BITS: i32, const REST: i32>(self) -> Self;
    /// The first lane of both; and the last.
    fn zip64(self, other: Self) -> [Self; 2];
}

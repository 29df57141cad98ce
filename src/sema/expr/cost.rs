//! How far a conversion goes, which chooses among overloads.

/// How badly an argument fits a parameter. Costs add up, and any number of one grade cost less than one of the next.
pub type Cost = u128;

/// Below the grades lies the distance between integer types, which is less than 2^66.
pub const fn grade(level: u32) -> Cost {
    1 << (72 + 7 * level)
}

pub const EQUAL: Cost = 1;

pub const WIDER: Cost = grade(0);

pub const NARROWER: Cost = grade(1);

pub const OTHER_KIND: Cost = grade(2);

pub const LOSSY: Cost = grade(3);

pub const LAST_RESORT: Cost = grade(4);

/// To or from a `Variant`.
pub const DYNAMIC: Cost = grade(5);
/// By an `operator :=`.
pub const DECLARED: Cost = grade(6);

//! One routine's quads as a Cranelift function. `translator` walks the blocks, and each other file adds the methods
//! for one kind of quad to it.

mod arithmetic;
mod counters;
mod foreign;
mod memory;
mod regions;
mod switch;
mod translator;
mod vector;

pub use translator::{Legend, fault_of, span_of, translate};

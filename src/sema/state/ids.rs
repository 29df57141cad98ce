//! The numbers that only the checker uses.

use cranelift_entity::entity_impl;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ScopeId(u32);
entity_impl!(ScopeId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct GenericId(u32);
entity_impl!(GenericId);

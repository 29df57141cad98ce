//! Classes, object types, interfaces, helpers and records with methods: their declarations and the uses of their
//! members. All of it comes down to records, routines and constant tables.
//!
//! May import, of what lies beside it: `declare`, `expr`, `state`, `synthetic`, `tree`.

mod calls;
mod conversions;
mod declaration;
mod hierarchy;
mod interfaces;
mod members;
mod methods;
mod objects;
mod properties;
mod tables;

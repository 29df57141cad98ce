//! Facts about quads. An analysis changes nothing and knows no pass.

pub mod alias;

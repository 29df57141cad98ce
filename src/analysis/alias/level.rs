//! How precise an analysis is asked for.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum AliasLevel {
    None,
    Basic,
    Insensitive,
    Sensitive,
}

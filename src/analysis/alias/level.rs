//! How precise an analysis is asked for.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum AliasLevel {
    None,
    Basic,
    Insensitive,
    Sensitive,
}

impl AliasLevel {
    /// As `--alias` spells it.
    pub fn name(self) -> &'static str {
        match self {
            AliasLevel::None => "none",
            AliasLevel::Basic => "basic",
            AliasLevel::Insensitive => "insensitive",
            AliasLevel::Sensitive => "sensitive",
        }
    }
}

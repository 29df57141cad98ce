//! The words with a meaning only in the declaration of a class or its kin.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompositeKind {
    Class,
    Object,
    Record,
    Interface,
    Helper,
}

impl CompositeKind {
    pub fn name(self) -> &'static str {
        match self {
            CompositeKind::Class => "class",
            CompositeKind::Object => "object",
            CompositeKind::Record => "record",
            CompositeKind::Interface => "interface",
            CompositeKind::Helper => "helper",
        }
    }
}

/// From least to most visible.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    StrictPrivate,
    Private,
    StrictProtected,
    Protected,
    #[default]
    Public,
    Published,
}

impl Visibility {
    /// `word` is in lower case.
    pub fn named(word: &str, is_strict: bool) -> Option<Visibility> {
        Some(match (word, is_strict) {
            ("private", true) => Visibility::StrictPrivate,
            ("private", false) => Visibility::Private,
            ("protected", true) => Visibility::StrictProtected,
            ("protected", false) => Visibility::Protected,
            ("public", false) => Visibility::Public,
            ("published", false) => Visibility::Published,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Visibility::StrictPrivate => "strict private",
            Visibility::Private => "private",
            Visibility::StrictProtected => "strict protected",
            Visibility::Protected => "protected",
            Visibility::Public => "public",
            Visibility::Published => "published",
        }
    }
}

/// What a clause of a property says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Specifier {
    Read,
    Write,
    Index,
    Implements,
    Stored,
    /// `default` with a value, or `nodefault`.
    Usual,
    /// `; default`
    Default,
    /// `; enumerator Current`
    Enumerator,
}

impl Specifier {
    /// For those before the `;`. `word` is in lower case.
    pub fn named(word: &str) -> Option<Specifier> {
        Some(match word {
            "read" => Specifier::Read,
            "write" => Specifier::Write,
            "index" => Specifier::Index,
            "implements" => Specifier::Implements,
            "stored" => Specifier::Stored,
            "default" | "nodefault" => Specifier::Usual,
            _ => return None,
        })
    }
}

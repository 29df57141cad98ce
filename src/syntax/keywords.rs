//! Signs, and the words that each dialect reserves.

use super::ast::BinaryOp;
use super::{Dialect, Mode};

/// A sign or a reserved word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Fixed {
    Plus, Minus, Power, Equal, Assign, Colon, Semicolon, Comma, Dot, DotDot, Caret, At,
    OpenParen, CloseParen, OpenBracket, CloseBracket,
    /// Operators that the grammar tells apart only by their precedence.
    Multiplying(BinaryOp), Adding(BinaryOp), Relational(BinaryOp),
    /// `+=` and its kin.
    Update(BinaryOp),
    Absolute, Array, Begin, Case, Const, ConstRef, Do, Downto, Else, End, File, Finalization, For, Function, Goto,
    If, Implementation, In, Initialization, Interface, Label, Nil, Not, Of, Operator, Otherwise, Out, Packed,
    Procedure, Program, Record, Repeat, ResourceString, Set, String, Then, To, Type, Unit, Until, Uses, Var, While, With,
    /// A word of a feature that is refused.
    Unsupported(Feature),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Assembler,
    Classes,
    Objects,
    Exceptions,
    Generics,
    Properties,
    Libraries,
    BitPacking,
    RecordMethods,
}

impl Feature {
    /// The feature that this word, in lower case, belongs to.
    pub fn of_word(word: &str) -> Option<Feature> {
        Some(match word {
            "asm" | "assembler" => Feature::Assembler,
            "class" | "tobject" | "dispinterface" | "tstringlist" => Feature::Classes,
            "object" | "constructor" | "destructor" | "inherited" => Feature::Objects,
            "try" | "except" | "finally" | "raise" | "exception" => Feature::Exceptions,
            "generic" | "specialize" => Feature::Generics,
            "property" => Feature::Properties,
            "library" | "exports" => Feature::Libraries,
            "bitpacked" => Feature::BitPacking,
            _ => return None,
        })
    }

    pub fn refusal(self) -> &'static str {
        match self {
            Feature::Assembler => "`asm` (inline assembler) is not supported",
            Feature::Classes => "classes are not supported",
            Feature::Objects => "objects are not supported",
            Feature::Exceptions => "exceptions are not supported",
            Feature::Generics => "generics are not supported",
            Feature::Properties => "properties are not supported",
            Feature::Libraries => "building a `library` is not supported",
            Feature::BitPacking => "`bitpacked` types are not supported",
            Feature::RecordMethods => "records with methods are not supported",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Keyword {
    pub token: Fixed,
    pub reserved: Reserved,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reserved {
    Always,
    UnlessStrict,
    UnlessIso,
    UnlessIsoOrTp,
    WithUnitSections,
    InFreePascal,
    WithClasses,
}

impl Keyword {
    pub fn is_reserved(self, dialect: Dialect) -> bool {
        match self.reserved {
            Reserved::Always => true,
            Reserved::UnlessStrict => !dialect.is_strict,
            Reserved::UnlessIso => dialect.mode != Mode::Iso,
            Reserved::UnlessIsoOrTp => !matches!(dialect.mode, Mode::Iso | Mode::Tp),
            Reserved::WithUnitSections => dialect.has_unit_sections,
            Reserved::InFreePascal => matches!(dialect.mode, Mode::Fpc | Mode::ObjFpc),
            Reserved::WithClasses => matches!(dialect.mode, Mode::ObjFpc | Mode::Delphi),
        }
    }
}

/// The standard's reserved words, apart from the operators.
#[rustfmt::skip]
pub const STANDARD_WORDS: [(&str, Fixed); 31] = {
    use Fixed::*;
    [
        ("array", Array), ("begin", Begin), ("case", Case), ("const", Const), ("do", Do), ("downto", Downto),
        ("else", Else), ("end", End), ("file", File), ("for", For), ("function", Function), ("goto", Goto),
        ("if", If), ("in", In), ("label", Label), ("nil", Nil), ("not", Not), ("of", Of), ("packed", Packed),
        ("procedure", Procedure), ("program", Program), ("record", Record), ("repeat", Repeat), ("set", Set),
        ("then", Then), ("to", To), ("type", Type), ("until", Until), ("var", Var), ("while", While), ("with", With),
    ]
};

/// What a word in lower case is in the dialects that reserve it.
pub fn keyword(word: &str) -> Option<Keyword> {
    use Reserved::*;
    let (token, reserved) = match word {
        "and" => (Fixed::Multiplying(BinaryOp::And), Always),
        "div" => (Fixed::Multiplying(BinaryOp::Div), Always),
        "mod" => (Fixed::Multiplying(BinaryOp::Mod), Always),
        "or" => (Fixed::Adding(BinaryOp::Or), Always),
        "shl" => (Fixed::Multiplying(BinaryOp::Shl), UnlessStrict),
        "shr" => (Fixed::Multiplying(BinaryOp::Shr), UnlessStrict),
        "xor" => (Fixed::Adding(BinaryOp::Xor), UnlessStrict),
        "uses" => (Fixed::Uses, UnlessStrict),
        "implementation" => (Fixed::Implementation, UnlessIso),
        "interface" => (Fixed::Interface, UnlessIso),
        "otherwise" => (Fixed::Otherwise, UnlessIso),
        "string" => (Fixed::String, UnlessIso),
        "unit" => (Fixed::Unit, UnlessIso),
        "initialization" => (Fixed::Initialization, WithUnitSections),
        "finalization" => (Fixed::Finalization, WithUnitSections),
        "threadvar" => (Fixed::Var, UnlessIsoOrTp),
        "operator" => (Fixed::Operator, InFreePascal),
        "resourcestring" => (Fixed::ResourceString, WithClasses),
        "asm" | "object" | "constructor" | "destructor" | "inherited" => {
            (Fixed::Unsupported(Feature::of_word(word)?), UnlessIso)
        }
        "class" | "try" | "except" | "finally" | "raise" | "property" => {
            (Fixed::Unsupported(Feature::of_word(word)?), WithClasses)
        }
        _ => (STANDARD_WORDS.iter().find(|(text, _)| *text == word)?.1, Always),
    };
    Some(Keyword { token, reserved })
}

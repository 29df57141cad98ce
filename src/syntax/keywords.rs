//! Signs, and the words that each dialect reserves.

use super::ast::{BinaryOp, Specifier, Visibility};
use super::{Dialect, Mode};
use crate::source::{Code, Diagnostic, Span};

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
    Asm, Class, Constructor, Destructor, Except, Finally, Inherited, Object, Property, Raise, Try,
    /// Only their places tell these from names and other signs. `OfClass` is the `class` before a member.
    OpenAngle, CloseAngle, OfClass, BitPacked, Helper, Sealed, On, RaiseAt, Visibility(Visibility), Specifier(Specifier),
}

/// What is refused, in every mode or in those that do not reserve its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Assembler,
    Classes,
    Objects,
    Exceptions,
    Libraries,
    DispatchInterfaces,
}

pub const OBJECT_PASCAL_HELP: &str = "modes `objfpc` and `delphi` would accept this: add `{$mode objfpc}` at the top";

impl Feature {
    /// The feature that this word, in lower case, belongs to.
    pub fn of_word(word: &str) -> Option<Feature> {
        Some(match word {
            "asm" | "assembler" => Feature::Assembler,
            "class" => Feature::Classes,
            "object" | "constructor" | "destructor" | "inherited" => Feature::Objects,
            "try" | "except" | "finally" | "raise" => Feature::Exceptions,
            "library" | "exports" => Feature::Libraries,
            "dispinterface" => Feature::DispatchInterfaces,
            _ => return None,
        })
    }

    pub fn refusal(self, span: Span, mode: Mode) -> Diagnostic {
        let missing = |what: &str| {
            Code::Dialect.at(span, format!("mode `{}` has no {what}", mode.name())).with_help(OBJECT_PASCAL_HELP)
        };
        let message = match self {
            Feature::Classes => return missing("classes"),
            Feature::Objects => return missing("objects"),
            Feature::Exceptions => return missing("exceptions"),
            Feature::Assembler => "`asm` (inline assembler) is not supported",
            Feature::Libraries => "building a `library` is not supported",
            Feature::DispatchInterfaces => "`dispinterface` is not supported",
        };
        Code::Unsupported.at(span, message)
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
    InObjectPascal,
    WithClasses,
    WithExceptions,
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
            Reserved::InObjectPascal => matches!(dialect.mode, Mode::ObjFpc | Mode::Delphi),
            Reserved::WithClasses => dialect.has_classes,
            Reserved::WithExceptions => dialect.has_exceptions,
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
        "resourcestring" => (Fixed::ResourceString, InObjectPascal),
        "property" => (Fixed::Property, InObjectPascal),
        "asm" => (Fixed::Asm, UnlessIso),
        "object" => (Fixed::Object, UnlessIso),
        "constructor" => (Fixed::Constructor, UnlessIso),
        "destructor" => (Fixed::Destructor, UnlessIso),
        "inherited" => (Fixed::Inherited, UnlessIso),
        "class" => (Fixed::Class, WithClasses),
        "try" => (Fixed::Try, WithExceptions),
        "except" => (Fixed::Except, WithExceptions),
        "finally" => (Fixed::Finally, WithExceptions),
        "raise" => (Fixed::Raise, WithExceptions),
        _ => (STANDARD_WORDS.iter().find(|(text, _)| *text == word)?.1, Always),
    };
    Some(Keyword { token, reserved })
}

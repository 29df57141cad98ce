//! How types, operators and literals are spelled: what the printer and the parser must agree on.

use std::fmt::Write;

use crate::ir::{BinaryOp, Comparison, Op, Operand, Type, UnaryOp};

pub type Table<T> = &'static [(T, &'static str)];

#[rustfmt::skip]
pub const TYPES: Table<Type> = &[
    (Type::I8, "i8"), (Type::U8, "u8"), (Type::I16, "i16"), (Type::U16, "u16"), (Type::I32, "i32"), (Type::U32, "u32"),
    (Type::I64, "i64"), (Type::Ptr, "ptr"), (Type::F32, "f32"), (Type::F64, "f64"),
    vector(Type::I8, 2, "i8x2"), vector(Type::I8, 4, "i8x4"), vector(Type::I8, 8, "i8x8"),
    vector(Type::I8, 16, "i8x16"), vector(Type::U8, 2, "u8x2"), vector(Type::U8, 4, "u8x4"),
    vector(Type::U8, 8, "u8x8"), vector(Type::U8, 16, "u8x16"), vector(Type::I16, 2, "i16x2"),
    vector(Type::I16, 4, "i16x4"), vector(Type::I16, 8, "i16x8"), vector(Type::U16, 2, "u16x2"),
    vector(Type::U16, 4, "u16x4"), vector(Type::U16, 8, "u16x8"), vector(Type::I32, 2, "i32x2"),
    vector(Type::I32, 4, "i32x4"), vector(Type::U32, 2, "u32x2"), vector(Type::U32, 4, "u32x4"),
    vector(Type::I64, 2, "i64x2"), vector(Type::F32, 4, "f32x4"), vector(Type::F64, 2, "f64x2"),
];

const fn vector(element: Type, lanes: u8, name: &'static str) -> (Type, &'static str) {
    (Type::vector(element, lanes).expect("the elements fit a vector"), name)
}

#[rustfmt::skip]
pub const INFIX: Table<BinaryOp> = &[
    (BinaryOp::Add, "+"), (BinaryOp::Sub, "-"), (BinaryOp::Mul, "*"), (BinaryOp::Div, "div"), (BinaryOp::Div, "/"),
    (BinaryOp::Mod, "mod"), (BinaryOp::DivUnsigned, "udiv"), (BinaryOp::ModUnsigned, "umod"),
    (BinaryOp::And, "and"), (BinaryOp::Or, "or"), (BinaryOp::Xor, "xor"),
    (BinaryOp::Shl, "shl"), (BinaryOp::Shr, "shr"), (BinaryOp::Sar, "sar"),
];

#[rustfmt::skip]
pub const BINARY_FUNCTIONS: Table<BinaryOp> = &[
    (BinaryOp::Min, "min"), (BinaryOp::Max, "max"), (BinaryOp::MulHigh, "mulhi"), (BinaryOp::MulHighUnsigned, "umulhi"),
    (BinaryOp::BlockStart, "block_start"), (BinaryOp::BlockEnd, "block_end"),
];

/// `Convert` is written as the bare name of its type.
#[rustfmt::skip]
pub const UNARY_FUNCTIONS: Table<UnaryOp> = &[
    (UnaryOp::Neg, "-"), (UnaryOp::Not, "not"), (UnaryOp::Abs, "abs"), (UnaryOp::Sqrt, "sqrt"),
    (UnaryOp::ConvertUnsigned, "unsigned"), (UnaryOp::Trunc, "trunc"), (UnaryOp::Round, "round"), (UnaryOp::Bits, "bits"),
    (UnaryOp::Splat, "splat"),
];

#[rustfmt::skip]
pub const COMPARISONS: Table<Comparison> = &[
    (Comparison::Eq, "="), (Comparison::Ne, "<>"),
    (Comparison::Lt, "<"), (Comparison::Le, "<="), (Comparison::Gt, ">"), (Comparison::Ge, ">="),
    (Comparison::Below, "ult"), (Comparison::BelowEq, "ule"), (Comparison::Above, "ugt"), (Comparison::AboveEq, "uge"),
];

pub fn spelled<T: PartialEq>(table: Table<T>, item: T) -> Option<&'static str> {
    table.iter().find(|(listed, _)| *listed == item).map(|&(_, text)| text)
}

pub fn meaning<T: Copy>(table: Table<T>, text: &str) -> Option<T> {
    table.iter().find(|(_, listed)| *listed == text).map(|&(item, _)| item)
}

pub fn type_name(ty: Type) -> &'static str {
    spelled(TYPES, ty).expect("every type is listed")
}

/// The `f64` of `load.f64`, given the stem `load`.
pub fn type_suffix(word: &str, stem: &str) -> Option<Type> {
    meaning(TYPES, word.strip_prefix(stem)?.strip_prefix('.')?)
}

/// The type of a unary operation that is written without one.
pub fn plain_unary_type(op: UnaryOp, operand: Type) -> Type {
    if matches!(op, UnaryOp::Trunc | UnaryOp::Round) { Type::I64 } else { operand }
}

/// The type of variable that an operation's text shows it to need. A call spells that out by itself.
pub fn shown_type(op: &Op, type_of: impl Fn(Operand) -> Type) -> Option<Type> {
    match *op {
        Op::Copy { src, .. } | Op::Select { then: src, .. } => Some(type_of(src)),
        Op::Unary { ty, .. } | Op::Binary { ty, .. } | Op::Load { ty, .. } => Some(ty.register()),
        Op::Compare { test, .. } => Some(type_of(test.left).mask()),
        Op::Call { .. } | Op::Store { .. } | Op::Move { .. } | Op::Fill { .. } | Op::Check { .. } => None,
    }
}

/// The 4 of `t4` or `B4`.
pub fn numbered(name: &str, prefix: char) -> Option<usize> {
    let digits = name.strip_prefix(prefix)?;
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit()) && (digits == "0" || !digits.starts_with('0'));
    (is_plain && !digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
}

/// Whether a variable of this name would be taken for something else.
pub fn is_reserved(name: &str) -> bool {
    matches!(name, "nil" | "call") || type_suffix(name, "call").is_some() || numbered(name, 't').is_some()
}

/// A name as it is written: in backquotes unless it is a plain word.
pub fn written_name(name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic() || "_$".contains(c))
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_$.".contains(c));
    if is_word { name.to_owned() } else { quoted(name.as_bytes(), '`') }
}

pub fn quoted(bytes: &[u8], quote: char) -> String {
    let mut text = String::from(quote);
    for &byte in bytes {
        if matches!(byte, b' '..=b'~') && byte != b'\\' && char::from(byte) != quote {
            text.push(char::from(byte));
        } else {
            write!(text, "\\{byte:02X}").expect("a string takes any text");
        }
    }
    text.push(quote);
    text
}

/// The bytes of text that the lexer has accepted as quoted.
pub fn unquoted(text: &str) -> Vec<u8> {
    let mut pieces = text[1..text.len() - 1].split('\\');
    let mut bytes: Vec<u8> = pieces.next().unwrap_or_default().into();
    for piece in pieces {
        bytes.extend(u8::from_str_radix(&piece[..2], 16));
        bytes.extend(piece[2..].bytes());
    }
    bytes
}

/// The number on the first line of a `.quad` file.
pub const VERSION: u64 = 1;

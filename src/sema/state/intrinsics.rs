//! The names of the predeclared routines whose arguments no Pascal heading could describe.

use crate::sema::tree::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Intrinsic {
    /// It becomes this builtin, once its arguments are in order.
    Direct(Builtin),
    /// `T.Create`, for a dynamic array type.
    Create(TypeId),
    Abs, Sqr, Odd, Ord, Chr, Succ, Pred, Inc, Dec, Lo, Hi, Swap, SarShortInt, SarSmallInt,
    Low, High, SizeOf, BitSizeOf, Default, Concat, Pack, Unpack, Assigned, Addr, Unaligned,
    Read, ReadLn, Write, WriteLn, Str, WriteStr, ReadStr,
    Exit, Break, Continue, Assert, CurrentRoutine, Fail, TypeOf, IsManagedType,
    TypeInfo, GetTypeKind, StringCodePage,
}

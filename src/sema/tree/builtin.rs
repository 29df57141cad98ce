//! The routines that no Pascal declaration could describe. All others are in the System unit.

/// Each is given with its arguments, none of which is optional unless it is in brackets.
///
/// Counts and positions are `Int64`. "String" is a short string of any capacity, an `AnsiString` or a wide string.
/// Arguments marked `var` are places. Those that work on files check IOResult afterwards under `checks.io`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// `(Double): Double`, as are those down to `Frac`. `Sqrt` alone may also be `(Single): Single`.
    Sqrt,
    Sin,
    Cos,
    ArcTan,
    Exp,
    Ln,
    Int,
    Frac,
    /// `(Double): Int64`
    Trunc,
    /// `(Double): Int64`, to the even integer on a tie.
    Round,
    /// `(Double): Int64`, away from zero on a tie.
    IsoRound,

    /// `(string, dynamic array, open array or PChar): Int64`, or `Byte` for a short string.
    Length,
    /// `(var string, length)`, or `(var dynamic array, length, [length of each element, ...])`
    SetLength,
    /// `(string or dynamic array, start, count)`, giving a `ShortString` or else the argument's type.
    Copy,
    /// `(var string or dynamic array, start, count)`
    Delete,
    /// `(source, var string or dynamic array, position)`. The source is of the same kind as the target.
    Insert,
    /// `(string, var integer, real or enumeration, var integer code)`
    Val,
    /// `(array of any kind or pointer, first index, last index)`, as an open array argument.
    Slice,
    /// `(var set, ordinal)`
    Include,
    Exclude,

    /// `(var pointer to a type)`. Clears what is managed in the new variable, and its files.
    New,
    /// `(pointer to a type)`. Releases what is managed in the variable.
    Dispose,
    /// `(size): Pointer`
    GetMem,
    /// `(pointer)`
    FreeMem,
    /// `(var untyped, count, Byte)`
    FillChar,
    /// `(untyped source, var untyped target, count)`
    Move,
    /// `(var anything)`: clears what is managed in it, without releasing.
    Initialize,
    /// `(var anything)`: releases and clears what is managed in it.
    Finalize,

    /// `(LongInt status)`
    Halt,
    /// `(LongInt number)`
    RunError,
    /// `(AnsiString message)`: an `Assert` has failed.
    AssertionFailed,

    /// `(var any file, AnsiString name)`
    Assign,
    /// `(var text)`, or `(var other file, record size)`
    Reset,
    Rewrite,
    /// `(var text)`
    Append,
    /// `(var any file)`
    Close,
    Flush,
    Erase,
    /// `(var any file, AnsiString name)`
    Rename,
    /// `(var any file): Boolean`
    Eof,
    /// `(var text): Boolean`
    Eoln,
    SeekEof,
    SeekEoln,
    /// `(var binary file, position)`
    Seek,
    /// `(var binary file): Int64`
    FilePos,
    FileSize,
    /// `(var binary file)`
    Truncate,
    /// `(var typed file, var element)`
    ReadElement,
    /// `(var typed file, element)`. The element has exactly the file's element type, and need not be a place.
    WriteElement,
    /// `(var binary file, var untyped, count, [var integer count done])`
    BlockRead,
    /// `(var binary file, untyped, count, [var integer count done])`
    BlockWrite,
    /// ISO's `(var text or typed file)`
    Get,
    Put,
    /// ISO's `(var text)`
    Page,
}

//! Routines outside the program, and the terms in which the runtime declares what its own do.

use super::Prototype;

/// A routine with C's calling convention. Its signature follows from the operands of each call.
#[derive(Clone, Debug)]
pub struct External {
    /// The symbol to link to.
    pub name: String,
    /// `None` for foreign code, which may do anything to whatever has escaped, and call any routine that has.
    pub effects: Option<&'static Effects>,
    /// For foreign code that a plain call does not serve.
    pub foreign: Option<ForeignCall>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ForeignCall {
    /// There is no symbol: the last argument is the address of the code.
    pub is_indirect: bool,
    /// It goes through the runtime's trampoline, which serves variadic routines and lets a callback abandon the call.
    pub uses_trampoline: bool,
    pub prototype: Prototype,
}

/// All that a runtime routine may do. It never calls back into the program, and but for unwinding never
/// follows a pointer that it finds in the program's memory.
#[derive(Debug, PartialEq, Eq)]
pub struct Effects {
    pub name: &'static str,
    pub arguments: &'static [Argument],
    pub returned: Returned,
    pub behaviour: Behaviour,
}

/// What a runtime routine does with one argument. A pointer stands for every byte of the object it points into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// A number, or a pointer that is not followed.
    Value,
    /// The object is read as plain data: no pointer in it is copied anywhere.
    Read,
    /// The object is read, and written with plain data, or freed.
    Changed,
    /// As `Changed`, but its bytes may go to or come from a file, so pointers in it may leave and return.
    Transferred,
    /// The runtime keeps the pointer: the object becomes part of the runtime's memory.
    Kept,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returned {
    /// Nothing, or a number.
    Value,
    /// A new heap block without pointers in it, or nil.
    Fresh,
    /// The given argument, or nil, or a new heap block with a copy of the contents of that argument's object.
    FreshOr(usize),
    /// A pointer into the runtime's memory.
    Runtime,
}

/// What a runtime routine does besides touching its arguments, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Behaviour {
    /// Nothing, and it cannot fail: equal arguments and equal memory give an equal result.
    Pure,
    /// It may allocate, free, or stop the program with an error.
    MayFail,
    /// It may also do input and output, and read and write the runtime's memory, imported globals included.
    Observable,
    /// As `Observable`, and it never returns.
    Ends,
}

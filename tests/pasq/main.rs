//! Tests that use pasq as its users do, through the command line. They share one binary, since each costs a link.

mod alias;
mod analyze;
mod bisect;
mod c_calls;
mod c_signatures;
mod command_line;
mod debugger;
mod diagnostics;
mod diff;
mod documents;
mod explain;
mod folding;
mod heap;
mod library;
mod limits;
mod lowering;
mod outputs;
mod page;
mod parallel;
mod programs;
mod promises;
mod random_programs;
mod remarks;
mod runtime;
mod source_text;
mod support;

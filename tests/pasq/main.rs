//! Tests that use pasq as its users do, through the command line. They share one binary, since each costs a link.

mod alias;
mod analyze;
mod c_calls;
mod command_line;
mod diff;
mod documents;
mod explain;
mod outputs;
mod page;
mod programs;
mod runtime;
mod support;

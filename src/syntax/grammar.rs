//! The parser that lalrpop generates from `grammar.lalrpop`.

// The generator repeats the grammar's imports at each level of its output.
lalrpop_util::lalrpop_mod!(
    #[allow(unused_imports)]
    generated,
    "/syntax/grammar.rs"
);

pub use generated::ModuleParser;

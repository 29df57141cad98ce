#[path = "build/runtime.rs"]
mod runtime;

fn main() {
    generate_parser();
    runtime::embed();
}

fn generate_parser() {
    let mut generator = lalrpop::Configuration::new();
    generator.emit_rerun_directives(true).set_in_dir("src").process().expect("the grammar is LALR(1)");
}

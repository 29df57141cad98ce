#[path = "build/runtime.rs"]
mod runtime;

fn main() {
    runtime::embed();
}

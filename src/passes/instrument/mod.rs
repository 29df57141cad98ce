//! `--checks all`: adds the pointer checks to the program as written.
//!
//! Each access through a pointer gets a check against the bounds of its block. Bounds are looked up with the *epoch*, a
//! global that is counted up after whatever may free. So the usual passes share and hoist them exactly as far as
//! nothing is freed. Variables that pointers may hold get bounds too, and the end of the program names its roots.
//!
//! May import, of what lies beside it: `edit`.

mod accesses;
mod exposure;
mod roots;
mod runtime;
mod variables;

use crate::ir::{Global, Initial, Program};
use crate::source::Span;
use exposure::Exposures;
use runtime::Runtime;

pub fn check_pointers(program: &mut Program) {
    let (exposures, roots) = (Exposures::new(program), roots::possible_roots(program));
    let epoch =
        Global { name: "epoch".into(), size: 8, align: 8, initial: Initial::Zero, constant: false, span: Span::NONE };
    let epoch = program.globals.push(epoch);
    let Program { routines, globals, externals, main } = program;
    let mut runtime = Runtime::new(externals);
    let (watched, watching) = variables::watch_globals(globals, &exposures, &mut runtime);
    for (id, routine) in routines.iter_mut().filter(|(_, routine)| !routine.is_dropped()) {
        variables::watch_locals(id, routine, &exposures, &mut runtime);
        accesses::check(routine, epoch, &watched, &mut runtime);
    }
    let main = &mut routines[*main];
    roots::name_at_the_end(main, &roots, &mut runtime);
    let (entry, start) = (main.entry(), runtime.call(None, "pasq_check_pointers", [], Span::NONE));
    main.blocks[entry].quads.splice(..0, [start].into_iter().chain(watching));
}

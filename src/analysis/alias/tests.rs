//! Runs `tests/alias/*.quad`. A comment `// @x` names the quad on its line, and a line such as
//! `// apart from basic: x y` makes a claim that must be true from that level up, and false below it.
//! `from never` means false at every level, and with any budget. A name stands for what its quad writes, or else reads.

use std::fs;
use std::path::Path;

use super::budget::Budget;
use super::{AliasLevel, Oracle, RoutineOracle};
use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::fresh::FreshCells;
use crate::ir::{Program, Quad, Routine, RoutineId, read_str};
use crate::source::Sources;

const LEVELS: [AliasLevel; 4] = [AliasLevel::None, AliasLevel::Basic, AliasLevel::Insensitive, AliasLevel::Sensitive];

struct Case<'a> {
    text: &'a str,
    program: Program,
    sources: Sources,
}

impl Case<'_> {
    fn new(text: &str) -> Case<'_> {
        let (mut program, sources) = read_str(text);
        program.routines.values_mut().for_each(Routine::number_sites);
        Case { text, program, sources }
    }

    /// The last quad on the line that carries the name.
    fn quad(&self, name: &str) -> (RoutineId, &Quad) {
        let line = self.text.lines().position(|line| line.ends_with(&format!("// @{name}"))).expect(name) + 1;
        let quads = self.program.routines.iter().flat_map(|(id, routine)| routine.quads().map(move |quad| (id, quad)));
        quads.filter(|(_, quad)| self.sources.line(quad.span) as usize == line).last().expect(name)
    }

    fn holds(&self, oracle: &Oracle, claim: &str, names: &[&str]) -> bool {
        let (routine, first) = self.quad(names[0]);
        let oracle = oracle.routine(routine);
        let second = || self.quad(names[1]).1;
        let access = |quad: &Quad| quad.written().or(quad.read()).expect("an access");
        match claim {
            "apart" => are_apart(&oracle, first, second()),
            "unread" => !oracle.may_read(first, &access(second())),
            "covers" => oracle.must_cover(&access(first), &access(second())),
            "calls" => {
                matches!(oracle.routines_reached(first).as_deref(), Some(&[callee]) if self.program.routines[callee].name == names[1])
            }
            "fresh" => is_fresh(&self.program.routines[routine], first, &oracle),
            "loads-starts" => oracle.loaded_offset(first) == Some(0),
            "not-nil" => !oracle.may_call_nil(first),
            "removable" => !oracle.call(first).writes && !oracle.call(first).observable,
            _ => panic!("unknown claim `{claim}`"),
        }
    }
}

/// Whether the access touches only cells of its own iteration of the outermost loop around it.
fn is_fresh(routine: &Routine, quad: &Quad, oracle: &RoutineOracle) -> bool {
    let flow = Flow::new(routine);
    let holds = |found: &&Loop| loop_quads(routine, found).any(|(_, other)| other.site == quad.site);
    let body = Body::new(routine, &flow, flow.loops.inner_first().rfind(holds).expect("a loop"));
    let fresh = FreshCells::new(routine, &body, &Liveness::new(routine, &flow.cfg), oracle);
    quad.written().or(quad.read()).is_some_and(|access| fresh.contain(access.address))
}

fn are_apart(oracle: &RoutineOracle, first: &Quad, second: &Quad) -> bool {
    let footprint = |quad: &Quad| oracle.writes(quad).or(quad.read().map(|access| oracle.footprint(&access)));
    footprint(first).zip(footprint(second)).is_none_or(|(a, b)| !oracle.may_meet(a, b))
}

fn starved(case: &Case, level: AliasLevel, steps: u64) -> Oracle {
    let budget = Budget { steps, summary_parts: 1 + steps as usize / 100, ..Budget::of(&case.program) };
    Oracle::with_budget(&case.program, level, budget, true)
}

fn failures(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    let case = Case::new(&text);
    let claims = text.lines().filter_map(|line| {
        let (head, names) = line.trim().strip_prefix("// ")?.split_once(": ")?;
        let [claim, "from", least] = head.split(' ').collect::<Vec<_>>()[..] else { return None };
        let from = LEVELS.into_iter().find(|level| format!("{level:?}").eq_ignore_ascii_case(least));
        assert!(from.is_some() || least == "never", "{line}");
        Some((line, claim, from, names.split(' ').collect::<Vec<_>>()))
    });
    let claims: Vec<_> = claims.collect();
    assert!(!claims.is_empty(), "{} claims nothing", path.display());
    let mut failures = Vec::new();
    for level in LEVELS {
        let oracle = Oracle::new(&case.program, level);
        assert_eq!(oracle.fallbacks(), [""; 0]);
        for (line, claim, from, names) in &claims {
            if case.holds(&oracle, claim, names) != from.is_some_and(|from| from <= level) {
                failures.push(format!("{}: at {level:?}: {}", path.display(), line.trim()));
            }
        }
        for steps in (0..40).map(|step| step * step) {
            let oracle = starved(&case, level, steps);
            for (line, ..) in
                claims.iter().filter(|(_, claim, from, names)| from.is_none() && case.holds(&oracle, claim, names))
            {
                failures.push(format!("{}: at {level:?}, with {steps} steps: {}", path.display(), line.trim()));
            }
        }
    }
    failures
}

#[test]
fn each_claim_holds_from_its_level_up() {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/alias")).unwrap();
    let failures: Vec<String> = folder.flat_map(|entry| failures(&entry.unwrap().path())).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Many variables, each put on one list by a routine of its own.
fn long_list(count: usize) -> String {
    let mut text = String::from("global head: 8\nglobal other: 8\n");
    for n in 0..count {
        text += &format!("global g{n}: 8\nroutine link{n}()\n p := load.ptr [&head]\n store.ptr [&g{n}] := p\n");
        text += &format!(" if p = nil goto done\n store.ptr [&head] := &g{n}\ndone:\n return\n");
    }
    text += "program list\n";
    text.extend((0..count).map(|n| format!(" call link{n}()\n")));
    text + " p := load.ptr [&head]\n store.ptr [p] := nil // @any\n x := load.ptr [&g0] // @first\n y := load.ptr [&other] // @other\n"
}

#[test]
fn too_many_targets_escape_with_a_remark() {
    let text = long_list(100);
    let case = Case::new(&text);
    let oracle = Oracle::new(&case.program, AliasLevel::Sensitive);
    assert!(!case.holds(&oracle, "apart", &["any", "first"]));
    assert!(case.holds(&oracle, "apart", &["any", "other"]));
    assert!(oracle.fallbacks()[0].starts_with("a pointer in `link32` may have more than 32 targets"));
    assert!(oracle.fallbacks().iter().all(|remark| remark.contains("more than 32 targets")));
}

#[test]
fn a_budget_that_runs_out_costs_only_the_tangled_pointers() {
    let aside = "global a: 8\nglobal b: 8\nglobal keeper: 8\nroutine pair(var x: ptr)\n y := load.ptr [&keeper]\n \
                 store.i64 [x] := 1 // @x\n store.i64 [y] := 2 // @y\n";
    let calls = " store.ptr [&keeper] := &b\n call pair(&a)\n call link0() // @link\n z := load.ptr [&head] // @head\n";
    let text = format!("{aside}{}{calls}", long_list(20));
    let case = Case::new(&text);
    let mut counts = Vec::new();
    for steps in (0..100).map(|step| step * step * 4) {
        let oracle = starved(&case, AliasLevel::Sensitive, steps);
        assert!(!case.holds(&oracle, "apart", &["any", "first"]) && !case.holds(&oracle, "apart", &["link", "head"]));
        for names in [["x", "y"], ["any", "other"], ["link", "other"]] {
            assert!(case.holds(&oracle, "apart", &names), "{names:?} with {steps} steps");
        }
        counts.push(oracle.fallbacks().iter().filter(|remark| remark.starts_with("the budget ran out")).count());
    }
    assert!(counts.contains(&2) && counts.ends_with(&[0]), "{counts:?}");
}

#[test]
fn a_call_through_an_unknown_pointer_changes_only_what_escaped_routines_do() {
    let text = "global a: 8\nglobal b: 8\nglobal number: 8\nroutine f()\n store.i64 [&a] := 1\nprogram p\n \
                n := i64(&f)\n store.i64 [&number] := n\n code := load.ptr [&number]\n call *code() // @call\n \
                x := load.i64 [&a] // @a\n y := load.i64 [&b] // @b\n";
    let case = Case::new(text);
    let oracle = starved(&case, AliasLevel::Sensitive, 0);
    assert!(!case.holds(&oracle, "apart", &["call", "a"]) && case.holds(&oracle, "apart", &["call", "b"]));
    assert!(oracle.fallbacks()[0].starts_with("the budget ran out, most of all in `p`"));
}

#[test]
fn a_reason_names_the_variable_and_the_call() {
    let text = "global a: 4\nglobal b: 4\nroutine f(var x: ptr, var y: ptr)\n store.i32 [x] := 1 // @x\n \
                store.i32 [y] := 2 // @y\nprogram p\n call f(&a, &b)\n call f(&b, &b)\n";
    let case = Case::new(text);
    let oracle = Oracle::new(&case.program, AliasLevel::Sensitive);
    let ((routine, x), (_, y)) = (case.quad("x"), case.quad("y"));
    let oracle = oracle.routine(routine);
    let reason = oracle.why(oracle.writes(x).unwrap(), oracle.writes(y).unwrap(), &case.sources);
    assert_eq!(reason, "`x` and `y` may both refer to `b`, in the call on line 8");
}

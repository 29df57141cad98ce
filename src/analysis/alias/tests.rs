//! Runs `tests/alias/*.quad`. A comment `// @x` names the quad on its line, and a line such as
//! `// apart from basic: x y` makes a claim that must be true from that level up, and false below it.
//! `from never` means false at every level. A name stands for what its quad writes, or else reads.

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

fn level_of(oracle: &Oracle) -> AliasLevel {
    oracle.facts.as_ref().map_or(AliasLevel::None, |facts| facts.level)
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

fn failures(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    let case = Case::new(&text);
    let claims = text.lines().filter_map(|line| {
        let (head, names) = line.trim().strip_prefix("// ")?.split_once(": ")?;
        let [claim, "from", least] = head.split(' ').collect::<Vec<_>>()[..] else { return None };
        let from = LEVELS.into_iter().find(|level| level.name() == least);
        assert!(from.is_some() || least == "never", "{line}");
        Some((line, claim, from, names.split(' ').collect::<Vec<_>>()))
    });
    let claims: Vec<_> = claims.collect();
    assert!(!claims.is_empty(), "{} claims nothing", path.display());
    let mut failures = Vec::new();
    for level in LEVELS {
        let oracle = Oracle::new(&case.program, level);
        assert_eq!(level_of(&oracle), level);
        for (line, claim, from, names) in &claims {
            if case.holds(&oracle, claim, names) != from.is_some_and(|from| from <= level) {
                failures.push(format!("{}: at {}: {}", path.display(), level.name(), line.trim()));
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
    assert!(matches!(&oracle.fallbacks()[..], [remark] if remark.contains("more than 32 targets")));
}

#[test]
fn every_smaller_budget_falls_back_soundly_with_a_remark() {
    let text = long_list(20);
    let case = Case::new(&text);
    let mut seen = Vec::new();
    for steps in (0..100).map(|step| step * step * 4) {
        let oracle =
            Oracle::with_budget(&case.program, AliasLevel::Sensitive, Budget { steps, ..Budget::of(&case.program) });
        assert!(!case.holds(&oracle, "apart", &["any", "first"]));
        let remark = format!("the facts are those of `--alias {}`", level_of(&oracle).name());
        let has_remark = oracle.fallbacks().iter().any(|text| text.contains(&remark));
        assert_eq!(has_remark, level_of(&oracle) != AliasLevel::Sensitive);
        seen.push(level_of(&oracle));
    }
    seen.dedup();
    assert!(seen.starts_with(&[AliasLevel::None, AliasLevel::Basic]) && seen.ends_with(&[AliasLevel::Sensitive]));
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

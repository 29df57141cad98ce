//! The textbook's worked examples for the data-flow problems and for induction variables, and what memory adds.

use cranelift_entity::EntityRef;

use super::alias::available::Available;
use super::alias::{AliasLevel, Oracle};
use super::dataflow::chains::Chains;
use super::dataflow::copies::ReachingCopies;
use super::dataflow::expression::Expression;
use super::dataflow::liveness::Liveness;
use super::dataflow::places::{Place, Places};
use super::dataflow::reaching::Reaching;
use super::graph::cfg::Point;
use super::graph::flow::Flow;
use super::graph::loop_body::Body;
use super::loops::induction::{Induction, Triple};
use super::program::outline::Outline;
use super::values::ranges::Ranges;
use crate::ir::text::Names;
use crate::ir::{BlockId, Operand, Program, Routine, VarId, read_str};

struct Example {
    program: Program,
    flow: Flow,
    oracle: Oracle,
}

impl Example {
    fn new(text: &str) -> Example {
        let (mut program, _) = read_str(text);
        program.routines.values_mut().for_each(Routine::number_sites);
        let (flow, oracle) = (Flow::new(&program.routines[program.main]), Oracle::new(&program, AliasLevel::Basic));
        Example { program, flow, oracle }
    }

    fn routine(&self) -> &Routine {
        &self.program.routines[self.program.main]
    }

    fn name(&self, operand: Operand) -> String {
        Names::new(&self.program).inside(self.program.main).operand(operand)
    }

    fn places(&self, places: impl Iterator<Item = Place>) -> String {
        let name = |place| match place {
            Place::Var(var) => self.name(var.into()),
            Place::Memory(object) => self.name(Operand::Object(object)),
        };
        sorted(places.map(name))
    }

    fn expressions(&self, available: &Available, facts: &[u64]) -> String {
        let names = Names::new(&self.program);
        let text = |it: Expression| names.inside(self.program.main).right_side(&it.into_op(VarId::new(0)));
        sorted(available.listed(facts).into_iter().map(|it| text(it).replace(' ', "")))
    }
}

fn sorted(names: impl Iterator<Item = String>) -> String {
    let mut names: Vec<String> = names.collect();
    names.sort();
    names.join(" ")
}

/// The facts for B1 to B4.
fn by_block(facts: impl Fn(BlockId) -> String) -> [String; 4] {
    [1, 2, 3, 4].map(|number| facts(BlockId::new(number)))
}

fn diamond([b1, b2, b3, b4]: [&str; 4]) -> Example {
    Example::new(&format!("B1: {b1}; if 0 < 1 goto B2 else B3; B2: {b2}; goto B4; B3: {b3}; goto B4; B4: {b4}"))
}

const DEFINITIONS: &str = "
    B1: i := m - 1; j := n; a := u1
    B2: i := i + 1; j := j - 1; if 0 < 1 goto B3 else B4
    B3: a := u2
    B4: i := u3; if 0 < 1 goto B2
    B5:";

#[test]
fn reaching_definitions() {
    let example = Example::new(DEFINITIONS);
    let reaching = Reaching::new(example.routine(), &example.flow.cfg, &Places::operands());
    let bits = |set: Vec<usize>| (0..7).map(|number| if set.contains(&number) { '1' } else { '0' }).collect();
    assert_eq!(by_block(|it| bits(reaching.at_entry(it).collect())), ["0000000", "1110111", "0011110", "0011110"]);
    assert_eq!(by_block(|it| bits(reaching.at_exit(it).collect())), ["1110000", "0011110", "0001110", "0010111"]);
}

#[test]
fn chains() {
    let example = Example::new(DEFINITIONS);
    let (routine, cfg, places) = (example.routine(), &example.flow.cfg, Places::operands());
    let chains = Chains::new(routine, cfg, &places, &Reaching::new(routine, cfg, &places));
    let j_in_d5 = chains.uses.iter().position(|it| it.point == Point { block: BlockId::new(2), index: 1 }).unwrap();
    assert_eq!(chains.uses[j_in_d5].definitions, [1, 4]);
    assert_eq!(chains.reached[1], [j_in_d5]);
}

#[test]
fn available_expressions() {
    let example = diamond(["i := x + 1; j := y + 2", "i := x + 1", "y := 1", "x := y + 2"]);
    let oracle = example.oracle.routine(example.program.main);
    let available = Available::new(example.routine(), &example.flow.cfg, &oracle);
    assert_eq!(
        by_block(|it| example.expressions(&available, available.at_entry(it))),
        ["", "x+1 y+2", "x+1 y+2", "x+1"]
    );
    assert_eq!(example.expressions(&available, available.at_exit(BlockId::new(4))), "y+2");
}

#[test]
fn reaching_copies() {
    let example = diamond(["i := x", "x := j + 1", "i := y", "j := i + 1"]);
    let copies = ReachingCopies::new(example.routine(), &example.flow.cfg);
    let text = |facts| {
        sorted(copies.listed(facts).iter().map(|it| example.name(it.dst.into()) + ":=" + &example.name(it.src.into())))
    };
    assert_eq!(by_block(|it| text(copies.at_entry(it))), ["", "i:=x", "i:=x", ""]);
    assert_eq!(by_block(|it| text(copies.at_exit(it))), ["i:=x", "", "i:=y", ""]);
}

#[test]
fn liveness() {
    let example =
        diamond(["a := b + c; d := d - b; e := a + f", "f := a - d", "b := d + f; e := a - c", "b := d + c; goto B1"]);
    let liveness = Liveness::new(example.routine(), &example.flow.cfg);
    assert_eq!(by_block(|it| example.places(liveness.at_entry(it))), ["b c d f", "a c d", "a c d f", "c d f"]);
    assert_eq!(by_block(|it| example.places(liveness.at_exit(it))), ["a c d f", "c d f", "c d f", "b c d f"]);
}

/// `p` may point to `x` or `y`, and never to `z`.
const THROUGH_A_POINTER: &str = "
    slot x: 8; slot y: 8; slot z: 8
    B1: p := select(c, &x, &y); store.i64 [&x] := 1; store.i64 [&z] := 2
    B2: store.i64 [p] := 3
    B3: a := load.i64 [&x]; b := load.i64 [&z]; store.i64 [&x] := 4
    B4: a := load.i64 [p]";

#[test]
fn a_store_that_may_write_defines_and_does_not_kill() {
    let example = Example::new(THROUGH_A_POINTER);
    let oracle = example.oracle.routine(example.program.main);
    let places = Places::with_memory(&example.program, example.program.main, &oracle);
    let reaching = Reaching::new(example.routine(), &example.flow.cfg, &places);
    let definitions =
        |block| example.places(reaching.at_entry(block).map(|number| reaching.definitions()[number].place));
    assert_eq!(by_block(definitions), ["", "&x &z p", "&x &x &y &z p", "&x &y &z a b p"]);
    let liveness = Liveness::of(example.routine(), &example.flow.cfg, &places);
    assert_eq!(by_block(|it| example.places(liveness.at_entry(it))), ["&y c", "&x &y &z p", "&x &y &z p", "&x &y p"]);
}

#[test]
fn a_store_that_may_write_kills_a_load() {
    let example = Example::new(THROUGH_A_POINTER);
    let oracle = example.oracle.routine(example.program.main);
    let available = Available::new(example.routine(), &example.flow.cfg, &oracle);
    let loads = example.expressions(&available, available.at_entry(BlockId::new(3)));
    assert_eq!(loads, "load.i64[&z] load.i64[p] select(c,&x,&y)");
}

#[test]
fn triples() {
    let example = Example::new(
        "B1: i := 0; B2: i := i + 1; j := 4 * i; k := j + 2; l := 3 * k; h := j div 3; if i <= 10 goto B2; B3:",
    );
    let (routine, flow) = (example.routine(), &example.flow);
    let ranges = Ranges::new(routine, flow, &Outline::new(&example.program));
    let body = Body::new(routine, flow, flow.loops.inner_first().next().unwrap());
    let induction = Induction::new(routine, &body, &ranges);
    let name = |operand| example.name(operand);
    let text = |it: &Triple| {
        format!("{} ({},{},{})", name(it.var.into()), name(it.basic.into()), it.factor.show(name), it.offset.show(name))
    };
    let triples: Vec<String> = induction.triples(routine).iter().map(text).collect();
    assert_eq!(triples, ["i (i,1,0)", "j (i,4,0)", "k (i,4,2)", "l (i,12,6)"]);
    assert_eq!(induction.count(routine).unwrap().constant(), Some(10));
}

#[test]
fn a_cycle_with_two_entries_is_no_loop() {
    let example =
        Example::new("B1: if a < 0 goto B2 else B3; B2: a := a + 1; B3: if a < 9 goto B2; B4: if a < 20 goto B1; B5:");
    let loops: Vec<_> = example.flow.loops.inner_first().collect();
    assert_eq!(loops.len(), 1);
    assert!(loops[0].header == BlockId::new(1) && loops[0].blocks.len() == 4 && loops[0].is_irreducible);
    assert!(!example.flow.dominators.dominates(BlockId::new(2), BlockId::new(3)));
}

#[test]
fn ranges_follow_a_counter_and_its_tests() {
    let example = Example::new(
        "B1: i := 1; B2: x := i * 2; if i < 5 goto B3 else B4; B3: y := i; B4: i := i + 1; if i <= 9 goto B2; B5:",
    );
    let ranges = Ranges::new(example.routine(), &example.flow, &Outline::new(&example.program));
    let first_operand = |block| ranges.operands(Point { block, index: 0 })[0].to_string();
    assert_eq!(by_block(first_operand), ["1", "1..9", "1..4", "1..9"]);
}

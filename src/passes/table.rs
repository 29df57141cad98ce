//! The one table of passes, and the order in which the levels run them.

use Level::{O1, O2};

use super::calls::{devirtualize, inline, specialize, static_locals, tail_calls};
use super::classical::{copy_prop, cse, iv_elim, licm, strength_reduce};
use super::context::{Context, Log};
use super::loops::{address_modes, interchange, parallelize, peel, rotate, unroll, unswitch, vectorize};
use super::memory::{carry_forward, count_elim, dead_stores, promote, stack_allocate};
use super::scalar::{
    cheap_div, check_elim, const_prop, dce, if_convert, range_fold, simplify_cfg, thread_jumps, try_elim,
};
use crate::analysis::alias::{AliasLevel, Oracle};
use crate::ir::{Program, Routine};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    O0,
    O1,
    O2,
}

/// A pass that changes calls or routines as a whole. The oracle's facts do not outlive it.
pub type ProgramPass = fn(&mut Program, &Log, AliasLevel);

/// A pass that moves quads into routines of their own, and tells the oracle so. Its facts outlive it.
pub type OutliningPass = fn(&mut Program, &Log, &mut Oracle);

#[derive(Clone, Copy)]
pub enum Run {
    Routine(fn(&mut Routine, &Context)),
    /// As `Routine`, and it has nothing to do in one without a loop.
    Loops(fn(&mut Routine, &Context)),
    Program(ProgramPass),
    Outlining(OutliningPass),
}

pub struct Pass {
    pub name: &'static str,
    /// The least level that runs it; `None` if it runs only when asked for.
    pub level: Option<Level>,
    pub summary: &'static str,
    pub(super) run: Run,
}

impl Pass {
    pub(super) fn needs_a_loop(&self) -> bool {
        matches!(self.run, Run::Loops(_))
    }
}

const fn pass(name: &'static str, level: Level, run: Run, summary: &'static str) -> Pass {
    Pass { name, level: Some(level), summary, run }
}

#[rustfmt::skip]
pub static PASSES: &[Pass] = &[
    pass("cse", O1, Run::Routine(cse::run), "computes a repeated expression, load or check once"),
    pass("copy-prop", O1, Run::Routine(copy_prop::run), "reads the source of a copy instead of the copy"),
    pass("licm", O1, Run::Loops(licm::run), "moves invariant arithmetic, loads and checks out of loops"),
    pass("strength-reduce", O1, Run::Loops(strength_reduce::run), "turns multiplications by a loop counter into additions"),
    pass("iv-elim", O1, Run::Loops(iv_elim::run), "removes a counter that only ends its loop"),
    pass("const-prop", O1, Run::Routine(const_prop::run), "propagates and folds constants, and applies identities"),
    pass("dce", O1, Run::Routine(dce::run), "deletes code whose result nothing uses"),
    pass("simplify-cfg", O1, Run::Routine(simplify_cfg::run), "removes unreachable blocks and needless jumps"),
    pass("promote", O1, Run::Routine(promote::run), "keeps variables, fields and elements in registers"),
    pass("devirtualize", O1, Run::Program(devirtualize::run), "calls directly where a procedural variable or a virtual method has one target"),
    pass("try-elim", O1, Run::Routine(try_elim::run), "removes handlers and guards that no exception can reach"),
    pass("inline", O2, Run::Program(inline::run), "copies small and hot routines into their callers"),
    pass("specialize", O2, Run::Program(specialize::run), "makes versions of a routine for its constant arguments"),
    pass("stack-allocate", O2, Run::Program(stack_allocate::run), "puts a heap block whose address never leaves a routine in its frame"),
    pass("static-locals", O2, Run::Program(static_locals::run), "gives fixed addresses to locals that other routines are passed"),
    pass("tail-calls", O2, Run::Program(tail_calls::run), "turns a routine's last call of itself into a jump"),
    pass("range-fold", O2, Run::Routine(range_fold::run), "decides tests and drops wrapping by the ranges of values"),
    pass("check-elim", O2, Run::Routine(check_elim::run), "removes checks that cannot fail, or tests them once before a loop"),
    pass("cheap-div", O2, Run::Routine(cheap_div::run), "divides by constants with multiplications and shifts"),
    pass("dead-stores", O2, Run::Routine(dead_stores::run), "deletes stores that nothing can read"),
    pass("count-elim", O2, Run::Routine(count_elim::run), "removes idle reference counts and tests for shared strings"),
    pass("thread-jumps", O2, Run::Routine(thread_jumps::run), "skips a test on the paths that decide it"),
    pass("if-convert", O2, Run::Routine(if_convert::run), "replaces small branches with selects"),
    pass("unswitch", O2, Run::Loops(unswitch::run), "makes an invariant test once, before two copies of a loop"),
    pass("address-modes", O2, Run::Loops(address_modes::run), "fits a loop's addresses to the machine's addressing modes"),
    pass("interchange", O2, Run::Loops(interchange::run), "swaps two nested loops so that the inner one walks along rows"),
    Pass { name: "parallelize", level: None, run: Run::Outlining(parallelize::run), summary: "runs a loop whose iterations are independent on several threads" },
    pass("vectorize", O2, Run::Loops(vectorize::run), "runs several iterations of a loop at once in 128-bit vectors"),
    pass("carry-forward", O2, Run::Loops(carry_forward::run), "hands a stored element to the next iteration in a register"),
    pass("unroll", O2, Run::Loops(unroll::run), "repeats a short loop's body to test it less often"),
    pass("peel", O2, Run::Loops(peel::run), "runs the few iterations of an inner loop as straight code"),
    pass("rotate", O2, Run::Loops(rotate::run), "moves a loop's test to its bottom"),
];

/// Stands in `ORDER` where the oracle's facts are computed. Until then, passes get the answers of `--alias none`.
const ANALYZE: &str = "analyze";

/// Every level runs its passes in this order. Any order is correct; this one lets each pass feed the next.
///
/// A pass that is there to tidy up is followed by `<` and the passes whose changes call for it. After `<<`
/// only they do, even in a routine with loops.
#[rustfmt::skip]
const ORDER: &[&str] = &[
    // Small routines make better decisions on calls.
    "const-prop", "simplify-cfg", "try-elim", "tail-calls", "devirtualize", "inline",
    "const-prop < inline", "static-locals", "specialize", "stack-allocate",
    // Once addresses have reached their uses, more variables can leave memory, and the oracle has less to follow.
    "const-prop < specialize static-locals stack-allocate", "try-elim", "dce", "promote",
    "simplify-cfg < inline const-prop try-elim devirtualize", "copy-prop", "thread-jumps", "rotate",
    "thread-jumps << rotate", "peel", "const-prop << peel thread-jumps", "simplify-cfg < thread-jumps",
    ANALYZE,
    "cse", "copy-prop < cse", "count-elim", "simplify-cfg << count-elim cse", "licm", "promote", "cse < promote",
    "copy-prop < cse promote",
    "const-prop < cse promote copy-prop thread-jumps", "try-elim", "dead-stores", "dce",
    // Ranges are best while the loops and divisions are as the source has them.
    "check-elim", "range-fold", "try-elim < check-elim range-fold",
    "simplify-cfg < const-prop try-elim check-elim range-fold dce", "licm", "unswitch", "if-convert",
    "simplify-cfg < if-convert", "copy-prop < range-fold if-convert",
    "parallelize", "interchange", "vectorize", "carry-forward", "unroll", "range-fold <", "licm <", "address-modes",
    "dce <", "strength-reduce", "copy-prop <", "const-prop <", "dce <", "iv-elim",
    "cheap-div", "const-prop < cheap-div", "cse < cheap-div", "copy-prop < cse cheap-div",
    "dce < check-elim range-fold if-convert cheap-div", "simplify-cfg <",
];

#[derive(Clone, Copy)]
pub enum Stage {
    /// Computes the oracle's facts.
    Analyze,
    Pass(&'static Pass),
    /// A pass that has run before is run again only on routines that have changed since. Where there is no loop to
    /// repay it, the change must come from one of the passes that are named, with spaces between; after a `<`, it always must.
    Tidy(&'static Pass, &'static str),
}

impl Stage {
    pub(super) fn pass(&self) -> Option<&'static Pass> {
        match *self {
            Stage::Analyze => None,
            Stage::Pass(pass) | Stage::Tidy(pass, _) => Some(pass),
        }
    }

    pub(super) fn works_on_routines(&self) -> bool {
        self.pass().is_some_and(|pass| matches!(pass.run, Run::Routine(_) | Run::Loops(_)))
    }

    fn keeps_facts(&self) -> bool {
        self.pass().is_some_and(|pass| !matches!(pass.run, Run::Program(_)))
    }

    pub(super) fn runs(&self, wanted: &Pass) -> bool {
        self.pass().is_some_and(|pass| pass.name == wanted.name)
    }
}

pub fn find(name: &str) -> Option<&'static Pass> {
    PASSES.iter().find(|pass| pass.name == name)
}

/// The passes of a level, with some added and some taken away, in the usual order.
pub fn schedule(level: Level, enabled: &[&Pass], disabled: &[&Pass]) -> Vec<Stage> {
    let among = |list: &[&Pass], pass: &Pass| list.iter().any(|listed| listed.name == pass.name);
    let is_chosen = |pass: &Pass| {
        (pass.level.is_some_and(|least| least <= level) || among(enabled, pass)) && !among(disabled, pass)
    };
    let chosen =
        |name: &str| Some(find(name.trim()).expect("the order names only passes")).filter(|pass| is_chosen(pass));
    let stage = |&entry: &&'static str| match entry.split_once('<') {
        _ if entry == ANALYZE => Some(Stage::Analyze),
        Some((name, causes)) => chosen(name).map(|pass| Stage::Tidy(pass, causes)),
        None => chosen(entry).map(Stage::Pass),
    };
    let mut stages: Vec<Stage> = ORDER.iter().filter_map(stage).collect();
    while matches!(stages.last(), Some(Stage::Analyze)) {
        stages.pop();
    }
    stages
}

/// What prepares loops for the dependence analysis, without the passes that make, copy or move any.
pub fn before_dependence() -> Vec<Stage> {
    let copying = ["tail-calls", "inline", "specialize", "check-elim", "unswitch", "peel", "stack-allocate"].map(find);
    let stages = schedule(Level::O2, &[], &copying.into_iter().flatten().collect::<Vec<_>>()).into_iter();
    stages.take_while(|stage| !matches!(stage, Stage::Pass(pass) if pass.name == "interchange")).collect()
}

/// Just these passes, in this order, each with the oracle's full facts.
pub fn exactly(passes: &[&'static Pass]) -> Vec<Stage> {
    let mut stages: Vec<Stage> = Vec::new();
    for stage in passes.iter().map(|&pass| Stage::Pass(pass)) {
        if stage.keeps_facts() && !stages.last().is_some_and(Stage::keeps_facts) {
            stages.push(Stage::Analyze);
        }
        stages.push(stage);
    }
    stages
}

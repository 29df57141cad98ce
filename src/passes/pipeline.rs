//! Runs a sequence of passes over a program.
//!
//! Passes on different routines share nothing but the oracle and the outline, so routines are optimized in parallel,
//! and the result does not depend on the order.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::AtomicUsize;
use std::time::{Duration, Instant};

use cranelift_entity::EntityRef;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::context::{Context, Log, Remark};
use super::table::{Pass, Run, Stage};
use crate::analysis::alias::{AliasLevel, Oracle};
use crate::analysis::dataflow::failures::Failures;
use crate::analysis::program::outline::{Outline, reachable, slot_bytes};
use crate::ir::{Program, Routine, RoutineId};
use crate::source::Sources;

/// Below this many quads, starting threads costs more than it saves.
const PARALLEL_SIZE: usize = 2000;

pub struct Pipeline {
    /// From [`schedule`](super::schedule) or [`exactly`](super::exactly).
    pub stages: Vec<Stage>,
    pub alias: AliasLevel,
    pub remarks: bool,
    /// Stops transforming after this many transformations; with remarks on, each gives one applied remark, in order.
    pub limit: Option<usize>,
}

#[derive(Default)]
pub struct Outcome {
    pub remarks: Vec<Remark>,
    pub transformations: usize,
    /// For each pass, and for `alias`, summed over its runs and over threads.
    pub timings: Vec<(&'static str, Duration)>,
}

/// A fault of the compiler's own inside a pass.
#[derive(Debug)]
pub struct Crash {
    pub pass: &'static str,
    pub routine: Option<String>,
    pub message: String,
}

/// Sees the whole program after each run of a pass.
pub type Observer<'a> = &'a mut dyn FnMut(&'static Pass, &Program);

pub fn optimize(
    program: &mut Program,
    sources: &Sources,
    pipeline: &Pipeline,
    mut observer: Option<Observer>,
) -> Result<Outcome, Crash> {
    drop_unreachable(program);
    for routine in program.routines.values_mut().filter(|_| !pipeline.stages.is_empty()) {
        routine.unoptimized_slot_bytes = Some(slot_bytes(routine));
    }
    let runner = Runner { sources, pipeline, allowance: pipeline.limit.map(AtomicUsize::new) };
    let one_at_a_time = observer.is_some() || pipeline.limit.is_some();
    let mut outcome = Outcome::default();
    let mut oracle = None;
    let mut outline = None;
    let mut next = 0;
    while let Some(&stage) = pipeline.stages.get(next) {
        let first = next;
        next += 1;
        let Stage::Pass(pass) = stage else {
            oracle = Some(runner.analyze(program, &mut outcome)?);
            outline = None;
            continue;
        };
        if let Run::Program(run) = pass.run {
            runner.run_on_program(
                first,
                pass,
                |program, log| run(program, log, pipeline.alias),
                program,
                &mut outcome,
            )?;
            (oracle, outline) = (None, None);
        } else if let Run::Outlining(run) = pass.run {
            let oracle = oracle.get_or_insert_with(|| Oracle::new(program, AliasLevel::None));
            runner.run_on_program(first, pass, |program, log| run(program, log, oracle), program, &mut outcome)?;
            outline = None;
        } else {
            while !one_at_a_time && pipeline.stages.get(next).is_some_and(Stage::works_on_routines) {
                next += 1;
            }
            let oracle = oracle.get_or_insert_with(|| Oracle::new(program, AliasLevel::None));
            let outline = outline.get_or_insert_with(|| (Outline::new(program), Failures::new(program)));
            runner.run_on_routines(first..next, program, oracle, outline, &mut outcome)?;
        }
        if let Some(observer) = &mut observer {
            observer(pass, program);
        }
    }
    if !pipeline.stages.is_empty() {
        drop_unreachable(program);
    }
    Ok(outcome)
}

fn drop_unreachable(program: &mut Program) {
    let (is_reachable, _) = reachable(program);
    for (_, routine) in program.routines.iter_mut().filter(|(id, _)| !is_reachable[id.index()]) {
        *routine = Routine { name: std::mem::take(&mut routine.name), span: routine.span, ..Routine::default() };
    }
}

struct Runner<'a> {
    sources: &'a Sources,
    pipeline: &'a Pipeline,
    allowance: Option<AtomicUsize>,
}

impl Runner<'_> {
    fn log(&self, position: usize, pass: &'static Pass) -> Log<'_> {
        // What one run declines a later one may do, so only the last gives reasons.
        let runs_again = || self.pipeline.stages[position + 1..].iter().any(|stage| stage.runs(pass));
        Log {
            sources: self.sources,
            pass: pass.name,
            wants_applied: self.pipeline.remarks,
            wants_declined: self.pipeline.remarks && !runs_again(),
            allowance: self.allowance.as_ref(),
            remarks: RefCell::default(),
            applied: Cell::new(0),
        }
    }

    fn analyze(&self, program: &mut Program, outcome: &mut Outcome) -> Result<Oracle, Crash> {
        let started = Instant::now();
        program.routines.values_mut().for_each(Routine::number_sites);
        let oracle = catching(|| Oracle::new(program, self.pipeline.alias));
        outcome.add_time("alias", started.elapsed());
        let oracle = oracle.map_err(|message| Crash { pass: "alias", routine: None, message })?;
        for message in self.pipeline.remarks.then(|| oracle.fallbacks()).into_iter().flatten() {
            if !outcome.remarks.iter().any(|known| known.message == message) {
                let (routine, span) = (program.main, program.routines[program.main].span);
                outcome.remarks.push(Remark { pass: "alias", routine, applied: false, span, message });
            }
        }
        Ok(oracle)
    }

    fn run_on_program(
        &self,
        position: usize,
        pass: &'static Pass,
        run: impl FnOnce(&mut Program, &Log),
        program: &mut Program,
        outcome: &mut Outcome,
    ) -> Result<(), Crash> {
        let started = Instant::now();
        let log = self.log(position, pass);
        catching(|| run(program, &log)).map_err(|message| Crash { pass: pass.name, routine: None, message })?;
        if log.applied.get() > 0 {
            drop_unreachable(program);
        }
        outcome.add_run(log, started.elapsed());
        Ok(())
    }

    fn run_on_routines(
        &self,
        stages: std::ops::Range<usize>,
        program: &mut Program,
        oracle: &Oracle,
        outline: &(Outline, Failures),
        outcome: &mut Outcome,
    ) -> Result<(), Crash> {
        let mut routines: Vec<_> = program.routines.iter_mut().filter(|(_, routine)| !routine.is_dropped()).collect();
        let size: usize = routines.iter().map(|(_, routine)| routine.size()).sum();
        let run = |(id, routine): &mut (RoutineId, &mut Routine)| {
            self.run_on_routine(stages.clone(), *id, routine, oracle, outline)
        };
        let outcomes: Vec<_> = if size < PARALLEL_SIZE || self.allowance.is_some() {
            routines.iter_mut().map(run).collect()
        } else {
            routines.par_iter_mut().map(run).collect()
        };
        for part in outcomes {
            outcome.add(part?);
        }
        Ok(())
    }

    fn run_on_routine(
        &self,
        stages: std::ops::Range<usize>,
        id: RoutineId,
        routine: &mut Routine,
        oracle: &Oracle,
        (outline, failures): &(Outline, Failures),
    ) -> Result<Outcome, Crash> {
        let oracle = oracle.routine(id);
        let flow = RefCell::new(None);
        let mut outcome = Outcome::default();
        // The passes that found nothing to do in the routine as it is now.
        let mut idle: Vec<&str> = Vec::new();
        for position in stages {
            let Stage::Pass(pass @ Pass { run: Run::Routine(run), .. }) = self.pipeline.stages[position] else {
                unreachable!("these stages were chosen for working on routines")
            };
            let log = self.log(position, pass);
            if idle.contains(&pass.name) && !log.wants_declined {
                continue;
            }
            let started = Instant::now();
            let context = Context { id, log: &log, flow: &flow, oracle: &oracle, outline, failures };
            catching(|| run(routine, &context)).map_err(|message| Crash {
                pass: pass.name,
                routine: Some(routine.name.clone()),
                message,
            })?;
            if log.applied.get() == 0 {
                idle.push(pass.name)
            } else {
                idle.clear()
            }
            outcome.add_run(log, started.elapsed());
        }
        Ok(outcome)
    }
}

impl Outcome {
    fn add(&mut self, part: Outcome) {
        self.remarks.extend(part.remarks);
        self.transformations += part.transformations;
        part.timings.into_iter().for_each(|(name, time)| self.add_time(name, time));
    }

    fn add_run(&mut self, log: Log, time: Duration) {
        // A pass may look at a place twice, and a place may have been copied.
        let mut said = FxHashSet::default();
        let is_news = |remark: &Remark| remark.applied || said.insert((remark.span, remark.message.clone()));
        self.remarks.extend(log.remarks.into_inner().into_iter().filter(is_news));
        self.transformations += log.applied.get();
        self.add_time(log.pass, time);
    }

    fn add_time(&mut self, name: &'static str, time: Duration) {
        match self.timings.iter_mut().find(|(known, _)| *known == name) {
            Some((_, total)) => *total += time,
            None => self.timings.push((name, time)),
        }
    }
}

/// Gives a panic's message as an error.
fn catching<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        text.unwrap_or("no message").to_owned()
    })
}

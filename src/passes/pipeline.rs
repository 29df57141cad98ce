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

use super::context::{Context, Log, current_flow};
use super::history::{History, Step, bit};
use super::remark::Remark;
use super::table::{Pass, Run, Stage};
use crate::analysis::alias::{AliasLevel, Oracle};
use crate::analysis::dataflow::failures::Failures;
use crate::analysis::program::each_routine::{both, change_routines};
use crate::analysis::program::outline::{Outline, reachable, slot_bytes};
use crate::ir::{Program, Role, Routine, RoutineId};
use crate::source::{Sources, Span};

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
    pub precision: Precision,
}

/// What the alias analysis was asked: the successes, and then the rest.
#[derive(Clone, Copy, Default)]
pub struct Precision {
    pub questions: [usize; 2],
    pub indirect_calls: [usize; 2],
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
    if !pipeline.stages.is_empty() {
        change_routines(program, |routine| routine.unoptimized_slot_bytes = Some(slot_bytes(routine)));
    }
    let steps = pipeline.stages.iter().map(|&stage| Step::of(stage)).collect();
    let runner = Runner { sources, pipeline, steps, allowance: pipeline.limit.map(AtomicUsize::new) };
    let mut histories = Vec::new();
    let one_at_a_time = observer.is_some() || pipeline.limit.is_some();
    let mut outcome = Outcome::default();
    // A pass is listed even if no routine turns out to need it.
    pipeline
        .stages
        .iter()
        .for_each(|stage| outcome.add_time(stage.pass().map_or("alias", |pass| pass.name), Duration::ZERO));
    let mut oracle = None;
    let mut outline = None;
    let mut next = 0;
    while let Some(&stage) = pipeline.stages.get(next) {
        let first = next;
        next += 1;
        let Some(pass) = stage.pass() else {
            let (facts, surroundings) = runner.analyze(program, &mut outcome)?;
            (oracle, outline) = (Some(facts), Some(surroundings));
            continue;
        };
        if let Run::Program(run) = pass.run {
            let run = |program: &mut Program, log: &Log| run(program, log, pipeline.alias);
            runner.run_on_program(first, run, program, &mut histories, &mut outcome)?;
            (oracle, outline) = (None, None);
        } else if let Run::Outlining(run) = pass.run {
            let oracle = oracle.get_or_insert_with(|| Oracle::new(program, AliasLevel::None));
            runner.run_on_program(
                first,
                |program, log| run(program, log, oracle),
                program,
                &mut histories,
                &mut outcome,
            )?;
            outline = None;
        } else {
            while !one_at_a_time && pipeline.stages.get(next).is_some_and(Stage::works_on_routines) {
                next += 1;
            }
            let oracle = oracle.get_or_insert_with(|| Oracle::new(program, AliasLevel::None));
            // Propagating constants alone needs no account of failures, and no later pass may come to miss it.
            let is_alone = next == first + 1
                && pass.name == "const-prop"
                && !pipeline.stages.get(next).is_some_and(Stage::works_on_routines);
            let for_constants = || (Outline::new(program), Failures::default());
            let outline = outline.get_or_insert_with(|| if is_alone { for_constants() } else { surroundings(program) });
            runner.run_on_routines(first..next, program, &mut histories, oracle, outline, &mut outcome)?;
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

type Surroundings = (Outline, Failures);

fn surroundings(program: &Program) -> Surroundings {
    both(program, || Outline::new(program), || Failures::new(program))
}

fn drop_unreachable(program: &mut Program) {
    let (is_reachable, _) = reachable(program);
    for (_, routine) in program.routines.iter_mut().filter(|(id, _)| !is_reachable[id.index()]) {
        // Remarks still refer to these.
        let Routine { name, span, inlinings, .. } = std::mem::take(routine);
        *routine = Routine { name, span, inlinings, ..Routine::default() };
    }
}

struct Runner<'a> {
    sources: &'a Sources,
    pipeline: &'a Pipeline,
    /// By stage.
    steps: Vec<Option<Step>>,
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
            declined: Cell::new(0),
            changed: None,
        }
    }

    fn step(&self, position: usize) -> Step {
        self.steps[position].expect("the stage is a pass")
    }

    fn analyze(&self, program: &mut Program, outcome: &mut Outcome) -> Result<(Oracle, Surroundings), Crash> {
        let (started, level) = (Instant::now(), self.pipeline.alias);
        change_routines(program, Routine::number_sites);
        let analyze = || (catching(|| Oracle::new(program, level)), started.elapsed());
        let ((oracle, time), surroundings) = both(program, analyze, || surroundings(program));
        outcome.add_time("alias", time);
        let oracle = oracle.map_err(|message| Crash { pass: "alias", routine: None, message })?;
        for (routine, message) in self.pipeline.remarks.then(|| oracle.placed_fallbacks()).into_iter().flatten() {
            if !outcome.remarks.iter().any(|known| known.message == message) {
                let is_shown = |span: Span| !span.is_none() && !self.sources.is_library(span);
                let routine = if is_shown(program.routines[routine].span) { routine } else { program.main };
                outcome.remarks.push(Remark {
                    pass: "alias",
                    routine,
                    applied: false,
                    span: program.routines[routine].span,
                    role: Role::Stated,
                    inlined: None,
                    of_loop: None,
                    message,
                    miss: None,
                });
            }
        }
        Ok((oracle, surroundings))
    }

    fn run_on_program(
        &self,
        position: usize,
        run: impl FnOnce(&mut Program, &Log),
        program: &mut Program,
        histories: &mut [History],
        outcome: &mut Outcome,
    ) -> Result<(), Crash> {
        let (started, pass) = (Instant::now(), self.step(position).pass);
        let mut log = Log { changed: Some(RefCell::default()), ..self.log(position, pass) };
        catching(|| run(program, &log)).map_err(|message| Crash { pass: pass.name, routine: None, message })?;
        if log.applied.get() > 0 {
            drop_unreachable(program);
        }
        let own = bit(pass);
        for id in log.changed.take().unwrap_or_default().into_inner() {
            histories.get_mut(id.index()).into_iter().for_each(|history| history.note_program_pass(own));
        }
        outcome.add_run(log, started.elapsed());
        Ok(())
    }

    fn run_on_routines(
        &self,
        stages: std::ops::Range<usize>,
        program: &mut Program,
        histories: &mut Vec<History>,
        oracle: &Oracle,
        outline: &Surroundings,
        outcome: &mut Outcome,
    ) -> Result<(), Crash> {
        histories.resize(program.routines.len(), History::default());
        let mut routines: Vec<_> =
            program.routines.iter_mut().zip(histories).filter(|((_, routine), _)| !routine.is_dropped()).collect();
        let size: usize = routines.iter().map(|((_, routine), _)| routine.size()).sum();
        let run = |((id, routine), history): &mut ((RoutineId, &mut Routine), &mut History)| {
            self.run_on_routine(stages.clone(), *id, routine, history, oracle, outline)
        };
        let outcomes: Vec<_> = if size < PARALLEL_SIZE || self.allowance.is_some() {
            routines.iter_mut().map(run).collect()
        } else {
            routines.par_iter_mut().with_max_len(8).map(run).collect()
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
        history: &mut History,
        oracle: &Oracle,
        (outline, failures): &Surroundings,
    ) -> Result<Outcome, Crash> {
        let oracle = oracle.routine(id);
        let flow = RefCell::new(None);
        let mut outcome = Outcome::default();
        let no_allowance = AtomicUsize::new(0);
        for position in stages {
            let step = self.step(position);
            let (Run::Routine(run) | Run::Loops(run)) = step.pass.run else {
                unreachable!("these stages were chosen for working on routines")
            };
            let (log, started) = (self.log(position, step.pass), Instant::now());
            let is_due = history.calls_for(step, || !current_flow(&flow, routine).loops.is_empty());
            if !is_due
                && (!log.wants_declined || step.pass.needs_a_loop() && current_flow(&flow, routine).loops.is_empty())
            {
                continue;
            }
            // A pass that is not due still gives its reasons, on a copy, so that asking for them changes nothing.
            let log = if is_due { log } else { Log { allowance: Some(&no_allowance), ..log } };
            let mut copy = (!is_due).then(|| routine.clone());
            let context = Context { id, log: &log, flow: &flow, oracle: &oracle, outline, failures };
            let ran = catching(|| run(copy.as_mut().unwrap_or(routine), &context));
            ran.map_err(|message| Crash { pass: step.pass.name, routine: Some(routine.name.clone()), message })?;
            if is_due {
                history.note_run(step, log.applied.get() > 0);
            }
            outcome.add_run(log, started.elapsed());
        }
        outcome.precision.questions = oracle.answers();
        Ok(outcome)
    }
}

impl Outcome {
    fn add(&mut self, part: Outcome) {
        self.remarks.extend(part.remarks);
        self.transformations += part.transformations;
        self.precision.questions.iter_mut().zip(part.precision.questions).for_each(|(sum, more)| *sum += more);
        part.timings.into_iter().for_each(|(name, time)| self.add_time(name, time));
    }

    fn add_run(&mut self, log: Log, time: Duration) {
        // A pass may look at a place twice, and a place may have been copied.
        let mut said = FxHashSet::default();
        let is_news =
            |remark: &Remark| remark.applied || said.insert((remark.span, remark.inlined, remark.message.clone()));
        self.remarks.extend(log.remarks.into_inner().into_iter().filter(is_news));
        self.transformations += log.applied.get();
        if log.pass == "devirtualize" {
            self.precision.indirect_calls = [log.applied.get(), log.declined.get()];
        }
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

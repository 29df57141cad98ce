//! The thread that runs the analyses and the optimizer.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Weak};
use std::time::Duration;

use super::snapshot::Snapshot;
use crate::driver::{self, Failure, STACK_SIZE, Settings};
use crate::report::analyze::Answers;
use crate::report::explain::LoopSummary;
use crate::sema::tree;
use crate::source::Diagnostic;

/// The typing must pause so long before work starts.
const PAUSE: Duration = Duration::from_millis(200);
const MOST_WORKERS: usize = 4;
const NICENESS: i32 = 10;

/// What has been found so far in one snapshot.
#[derive(Default)]
pub struct Insight {
    pub warnings: Vec<Diagnostic>,
    pub answers: Option<Box<Answers>>,
    pub loops: Vec<LoopSummary>,
}

pub struct Job {
    pub tree: tree::Program,
    pub snapshot: Arc<Snapshot>,
    /// Once nobody holds it, the job is stale, and ends with the phase that it is in.
    pub ticket: Weak<()>,
}

pub struct Report {
    pub ticket: Weak<()>,
    pub finding: Finding,
}

pub enum Finding {
    Warnings(Vec<Diagnostic>),
    Answers(Box<Answers>),
    Loops(Vec<LoopSummary>),
    Fault(Failure),
    End,
}

impl Job {
    fn is_wanted(&self) -> bool {
        self.ticket.strong_count() > 0
    }
}

pub struct Background {
    jobs: Sender<Arc<Slot>>,
    /// Those that may still be waiting.
    slots: Vec<Arc<Slot>>,
}

/// A job that waits. Either thread may take it out, so that stale ones do not pile up behind a long one.
type Slot = std::sync::Mutex<Option<Job>>;

impl Background {
    pub fn start(settings: Settings, report: impl Fn(Report) + Send + Sync + 'static) -> Result<Background, Failure> {
        let (jobs, queue) = channel::<Arc<Slot>>();
        let workers = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(workers).stack_size(STACK_SIZE);
        // SAFETY: `nice` touches no memory. On Linux it applies to the calling thread alone.
        let pool = pool.start_handler(|_| _ = unsafe { libc::nice(NICENESS) }).build();
        let cannot = |error: &dyn std::fmt::Display| Failure::error(format!("cannot start a thread: {error}"));
        let pool = pool.map_err(|error| cannot(&error))?;
        let serve = move || {
            while let Some(waiting) = after_pause(&queue) {
                for slot in waiting {
                    let job = slot.lock().ok().and_then(|mut job| job.take());
                    job.into_iter().for_each(|job| pool.install(|| run(job, &settings, &report)));
                }
            }
        };
        std::thread::Builder::new().spawn(serve).map_err(|error| cannot(&error))?;
        Ok(Background { jobs, slots: Vec::new() })
    }

    pub fn submit(&mut self, job: Job) {
        self.slots.retain(|slot| {
            slot.lock().is_ok_and(|mut job| {
                job.take_if(|job| !job.is_wanted());
                job.is_some()
            })
        });
        let slot = Arc::new(Slot::new(Some(job)));
        self.slots.extend(self.jobs.send(Arc::clone(&slot)).is_ok().then_some(slot));
    }
}

/// All that comes until nothing has for a while. `None` when the server has ended.
fn after_pause<T>(queue: &Receiver<T>) -> Option<Vec<T>> {
    let mut waiting = vec![queue.recv().ok()?];
    loop {
        match queue.recv_timeout(PAUSE) {
            Ok(next) => waiting.push(next),
            Err(RecvTimeoutError::Timeout) => return Some(waiting),
            Err(RecvTimeoutError::Disconnected) => return None,
        }
    }
}

fn run(job: Job, settings: &Settings, report: &impl Fn(Report)) {
    let (tree, Snapshot { sources, index, .. }) = (&job.tree, &*job.snapshot);
    let phases: [&dyn Fn() -> Result<Option<Finding>, Failure>; 4] = [
        &|| Ok(Some(Finding::Warnings(driver::warnings(tree, sources, settings)?))),
        &|| Ok(driver::answers(tree, index, sources, settings)?.map(|it| Finding::Answers(Box::new(it)))),
        &|| Ok(Some(Finding::Loops(driver::loops(tree, sources, settings)?))),
        &|| Ok(Some(Finding::End)),
    ];
    for phase in phases.into_iter().take_while(|_| job.is_wanted()) {
        let finding = phase().unwrap_or_else(|failure| Some(Finding::Fault(failure)));
        finding.into_iter().for_each(|finding| report(Report { ticket: job.ticket.clone(), finding }));
    }
}

//! A line on the terminal that says what a slow build is doing. It is gone before anything else is written.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);
const ERASE: &str = "\r\x1b[K";

/// Shows one phase until it is dropped.
pub struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    /// `started` is when the whole build did.
    pub fn show(phase: &str, started: Instant) -> Progress {
        if !std::io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
            return Progress(None);
        }
        let ((sender, receiver), phase) = (channel(), phase.to_owned());
        let ticker = move || {
            let mut wait = PATIENCE.saturating_sub(started.elapsed());
            let mut is_shown = false;
            while receiver.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let _ = write!(std::io::stderr(), "{ERASE}pasq: {phase}, {} s", started.elapsed().as_secs());
                (wait, is_shown) = (TICK, true);
            }
            if is_shown {
                let _ = write!(std::io::stderr(), "{ERASE}");
            }
        };
        Progress(std::thread::Builder::new().spawn(ticker).ok().map(|thread| (sender, thread)))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

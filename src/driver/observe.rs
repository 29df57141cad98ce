//! Runs programs on one and the same input, and keeps what they did.

use std::ffi::OsString;
use std::fs;
use std::io::{IsTerminal, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::execute::exit_status;
use super::{Executable, Failure, Waiting};
use crate::report::execution::Execution;

/// What has been read of pasq's standard input. It is read only as far as some program might want it, so an input
/// that never ends holds nothing up.
static INPUT: Mutex<Vec<u8>> = Mutex::new(Vec::new());

impl Executable {
    /// Every run gets all of pasq's standard input, unless that is a terminal.
    pub fn observe(&self, arguments: &[OsString]) -> Result<Execution, Failure> {
        let started = Instant::now();
        let output = self.start(arguments)?.wait_with_output().map_err(|error| self.cannot_run(&error))?;
        let time = started.elapsed();
        let counts = fs::read(self.counts_path()).unwrap_or_default();
        let counts = counts.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect();
        Ok(Execution {
            output: output.stdout,
            errors: self.last_errors(),
            status: exit_status(output.status),
            time,
            counts,
        })
    }

    /// Like `observe`, but kills a program that writes much more, or runs much longer, than `model` did.
    pub fn observe_beside(&self, model: &Execution, arguments: &[OsString]) -> Result<Execution, Failure> {
        const SPARE_BYTES: u64 = 1 << 16;
        let patience = Duration::from_secs(3) + model.time * 10;
        let started = Instant::now();
        let mut child = self.start(arguments)?;
        let mut pipe = child.stdout.take().expect("it is piped").take(model.output.len() as u64 + SPARE_BYTES);
        let reader = std::thread::spawn(move || {
            let mut output = Vec::new();
            pipe.read_to_end(&mut output).map(|_| output)
        });
        while matches!(child.try_wait(), Ok(None)) && started.elapsed() < patience {
            std::thread::sleep(Duration::from_millis(2));
        }
        let status = child.kill().and_then(|()| child.wait()).map_err(|error| self.cannot_run(&error))?;
        let output = reader.join().expect("reading does not panic").map_err(|error| self.cannot_run(&error))?;
        Ok(Execution {
            output,
            errors: self.last_errors(),
            status: exit_status(status),
            time: started.elapsed(),
            counts: Vec::new(),
        })
    }

    fn start(&self, arguments: &[OsString]) -> Result<Child, Failure> {
        // Each build has a path of its own, which `ParamStr(0)` must not show. It shows this name, which is one too.
        let mut tool = self.launcher(&self.path(), Path::new("/proc/self/exe"));
        tool.command.args(arguments).env("PASQ_COUNTS", self.counts_path());
        let errors = fs::File::create(self.errors_path()).map_err(|error| self.cannot_run(&error))?;
        tool.command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(errors);
        let mut child = tool.command.spawn().map_err(|error| tool.cannot_start(&error))?;
        if let Some(pipe) = child.stdin.take().filter(|_| !std::io::stdin().is_terminal()) {
            std::thread::spawn(move || feed(pipe));
        }
        Ok(child)
    }

    fn errors_path(&self) -> PathBuf {
        self.folder.path().join("errors")
    }

    fn last_errors(&self) -> String {
        const MOST_BYTES: u64 = 1 << 16;
        let mut bytes = Vec::new();
        if let Ok(mut file) = fs::File::open(self.errors_path()) {
            let start = file.metadata().map_or(0, |it| it.len().saturating_sub(MOST_BYTES));
            _ = file.seek(SeekFrom::Start(start)).and_then(|_| file.read_to_end(&mut bytes));
        }
        String::from_utf8_lossy(&bytes).into()
    }

    fn counts_path(&self) -> PathBuf {
        self.folder.path().join("counts")
    }

    fn cannot_run(&self, error: &std::io::Error) -> Failure {
        Failure::io("run", &self.path(), error)
    }
}

/// Ends with the input, or when the program has gone.
fn feed(mut pipe: ChildStdin) -> Option<()> {
    let mut sent = 0;
    loop {
        let piece = input_from(sent).filter(|piece| !piece.is_empty())?;
        pipe.write_all(&piece).ok()?;
        sent += piece.len();
    }
}

/// The next bytes after the first `position`; none at the end.
fn input_from(position: usize) -> Option<Vec<u8>> {
    const PIECE: usize = 1 << 16;
    let kept = || INPUT.lock().ok().map(|input| input[position..input.len().min(position + PIECE)].to_vec());
    if let Some(piece) = kept().filter(|piece| !piece.is_empty()) {
        return Some(piece);
    }
    let mut stdin = Waiting(std::io::stdin().lock());
    // The feeder of an earlier run may have read more while this one waited for its turn.
    if kept()?.is_empty() {
        let mut buffer = vec![0; PIECE];
        let length = stdin.read(&mut buffer).ok()?;
        INPUT.lock().ok()?.extend(&buffer[..length]);
    }
    kept()
}

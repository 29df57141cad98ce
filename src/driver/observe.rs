//! Runs programs on one and the same input, and keeps what they did.

use std::ffi::OsString;
use std::fs;
use std::io::{IsTerminal, Read, Write};
use std::process::{ChildStdin, Stdio};
use std::sync::Mutex;
use std::time::Instant;

use super::execute::exit_status;
use super::{Executable, Failure};
use crate::report::execution::Execution;

/// What has been read of pasq's standard input. It is read only as far as some program might want it, so an input
/// that never ends holds nothing up.
static INPUT: Mutex<Vec<u8>> = Mutex::new(Vec::new());

impl Executable {
    /// Every run gets all of pasq's standard input, unless that is a terminal. Standard error is dropped.
    pub fn observe(&self, arguments: &[OsString]) -> Result<Execution, Failure> {
        let counts_path = self.folder.path().join("counts");
        let mut tool = self.launcher();
        // Each build has a path of its own, which `ParamStr(0)` must not show.
        std::os::unix::process::CommandExt::arg0(&mut tool.command, "program");
        tool.command.args(arguments).env("PASQ_COUNTS", &counts_path);
        tool.command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let started = Instant::now();
        let mut child = tool.command.spawn().map_err(|error| tool.cannot_start(&error))?;
        if let Some(pipe) = child.stdin.take().filter(|_| !std::io::stdin().is_terminal()) {
            std::thread::spawn(move || feed(pipe));
        }
        let output = child.wait_with_output().map_err(|error| Failure::io("run", &self.path(), &error))?;
        let time = started.elapsed();
        let counts = fs::read(counts_path).ok().and_then(|bytes| {
            bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect::<Vec<_>>().try_into().ok()
        });
        Ok(Execution { output: output.stdout, status: exit_status(output.status), time, counts })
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
    let mut stdin = std::io::stdin().lock();
    // The feeder of an earlier run may have read more while this one waited for its turn.
    if kept()?.is_empty() {
        let mut buffer = vec![0; PIECE];
        let length = stdin.read(&mut buffer).ok()?;
        INPUT.lock().ok()?.extend(&buffer[..length]);
    }
    kept()
}

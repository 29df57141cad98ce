//! Runs a child so that whoever signals pasq, or waits for it, cannot tell the two apart.

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::SeqCst;
use std::{io, mem, ptr};

use libc::{SIGALRM, SIGHUP, SIGINT, SIGKILL, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, c_int, c_void, siginfo_t};

const RELAYED: [c_int; 7] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2];

/// Zero while there is none.
static CHILD: AtomicI32 = AtomicI32::new(0);
/// A signal that has yet to reach the child.
static PENDING: AtomicI32 = AtomicI32::new(0);

pub fn run(command: &mut Command) -> io::Result<ExitStatus> {
    RELAYED.into_iter().for_each(relay_unless_ignored);
    // SAFETY: `prctl` is a plain system call, so it may run between `fork` and `exec`.
    unsafe {
        command.pre_exec(|| {
            libc::prctl(libc::PR_SET_PDEATHSIG, SIGKILL);
            Ok(())
        });
    }
    let mut child = command.spawn()?;
    CHILD.store(child.id() as i32, SeqCst);
    pass_on_pending();
    let status = child.wait();
    CHILD.store(0, SeqCst);
    status
}

/// Returns unless a signal has ended the child. Those that would dump pasq's core in place of the child's are left
/// to the exit status.
pub fn share_fate(status: ExitStatus) {
    if let Some(signal) = status.signal().filter(|&it| it != SIGQUIT && (it == SIGKILL || RELAYED.contains(&it))) {
        // SAFETY: neither call takes a pointer.
        unsafe {
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }
}

/// The child inherits what is ignored, and starts with the default for what is handled.
fn relay_unless_ignored(signal: c_int) {
    // SAFETY: all zeros is a valid `sigaction`, and the handler uses only atomics and `kill`.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        if libc::sigaction(signal, ptr::null(), &mut action) == 0 && action.sa_sigaction != libc::SIG_IGN {
            action.sa_sigaction = on_signal as *const () as usize;
            action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
            libc::sigaction(signal, &action, ptr::null_mut());
        }
    }
}

extern "C" fn on_signal(signal: c_int, details: &siginfo_t, _: *mut c_void) {
    // A key at the terminal signals the whole job, so the child has had its own.
    let is_from_keyboard = details.si_code == libc::SI_KERNEL && matches!(signal, SIGINT | SIGQUIT);
    if !is_from_keyboard || CHILD.load(SeqCst) == 0 {
        PENDING.store(signal, SeqCst);
        pass_on_pending();
    }
}

fn pass_on_pending() {
    if let child @ 1.. = CHILD.load(SeqCst)
        && let signal @ 1.. = PENDING.swap(0, SeqCst)
    {
        // SAFETY: `kill` takes no pointer.
        unsafe { libc::kill(child, signal) };
    }
}

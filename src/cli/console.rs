//! Standard output and standard error. Colour reaches a terminal only, and never under `NO_COLOR`.

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::sync::OnceLock;
use std::time::Duration;

use clap::ValueEnum;

use crate::driver::{Failure, InternalFault, Waiting};
use crate::passes::Precision;
use crate::source::{Code, Diagnostic, Severity, Sources, Span};

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum MessageFormat {
    /// With the source line, and the place marked
    #[default]
    Human,
    /// file:line:column: error: message
    Short,
    /// One JSON object a line
    Json,
}

static MESSAGE_FORMAT: OnceLock<MessageFormat> = OnceLock::new();

/// The first choice holds for the rest of the process.
pub fn choose(format: MessageFormat) {
    MESSAGE_FORMAT.get_or_init(|| format);
}

/// Writes text that may have colours in it.
pub fn print(text: &str) -> Result<(), Failure> {
    let is_plain = anstream::AutoStream::choice(&std::io::stdout()) == anstream::ColorChoice::Never;
    if is_plain { write(anstream::adapter::strip_str(text).to_string().as_bytes()) } else { write(text.as_bytes()) }
}

pub fn print_json(value: &serde_json::Value) -> Result<(), Failure> {
    write(format!("{value:#}\n").as_bytes())
}

pub fn write(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = Waiting(std::io::stdout().lock());
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(|error| match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::io("write", Path::new("standard output"), &error),
    })
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
fn tell(text: &str) {
    let _ = writeln!(anstream::stderr().lock(), "{text}");
}

pub fn show(diagnostic: &Diagnostic, sources: &Sources) {
    match MESSAGE_FORMAT.get().copied().unwrap_or_default() {
        MessageFormat::Human if diagnostic.span.is_none() => tell(&diagnostic.render(sources, true)),
        MessageFormat::Human => tell(&(diagnostic.render(sources, true) + "\n")),
        MessageFormat::Short => tell(&diagnostic.short(sources)),
        MessageFormat::Json => tell(&diagnostic.json(sources).to_string()),
    }
}

/// For a second build of a file, whose warnings have been shown.
pub fn show_errors(diagnostic: &Diagnostic, sources: &Sources) {
    if diagnostic.severity == Severity::Error {
        show(diagnostic, sources);
    }
}

pub fn show_precision(Precision { questions, indirect_calls }: Precision) {
    for (what, [successes, rest]) in
        [("questions answered \"no alias\"", questions), ("indirect calls resolved", indirect_calls)]
    {
        let _ = writeln!(std::io::stderr(), "{what}: {successes} of {}", successes + rest);
    }
}

pub fn show_timings(timings: &[(String, Duration)]) {
    let total = timings.iter().filter(|(name, _)| !name.starts_with(' ')).map(|&(_, time)| time).sum();
    for (name, time) in timings.iter().chain([&("total".into(), total)]) {
        tell(&format!("{name:<26}{:>9.1} ms", time.as_secs_f64() * 1e3));
    }
}

/// Says what went wrong, and gives the exit status.
pub fn fail(failure: Failure) -> u8 {
    let (status, diagnostic) = outcome(failure);
    diagnostic.iter().for_each(|diagnostic| show(diagnostic, &Sources::default()));
    status
}

fn outcome(failure: Failure) -> (u8, Option<Diagnostic>) {
    match failure {
        Failure::ClosedPipe => (0, None),
        Failure::Reported => (1, None),
        Failure::Error(diagnostic) => (1, Some(*diagnostic)),
        Failure::Usage(message) => (2, Some(Code::Usage.at(Span::NONE, message))),
        Failure::Internal(fault) => {
            let InternalFault { phase, routine, message, avoided_by } = *fault;
            let routine = routine.map(|name| format!(", in `{name}`")).unwrap_or_default();
            let way_round = avoided_by.map(|flag| format!("; `{flag}` avoids it")).unwrap_or_default();
            let diagnostic = Code::Internal.at(Span::NONE, format!("internal fault in {phase}{routine}: {message}"));
            (70, Some(diagnostic.with_help(format!("this is a bug in pasq, not in your program{way_round}"))))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_exits_70_and_names_its_phase() {
        let (status, diagnostic) = outcome(crate::driver::guarded("lowering", || panic!("on purpose")).unwrap_err());
        assert_eq!((status, diagnostic.unwrap().message.as_str()), (70, "internal fault in lowering: a panic"));
    }

    #[test]
    fn a_fault_in_a_pass_names_the_routine_and_the_way_round() {
        let (routine, avoided_by) = (Some("Sort".into()), Some("--disable cse".into()));
        let fault = InternalFault { phase: "the pass `cse`".into(), routine, message: "oops".into(), avoided_by };
        let text = outcome(Failure::Internal(Box::new(fault))).1.unwrap().short(&Sources::default());
        assert!(
            text.contains("in the pass `cse`, in `Sort`: oops") && text.contains("`--disable cse` avoids"),
            "{text}"
        );
    }
}

//! Times `pasq lsp` on a program of 10,000 lines: `cargo bench --bench editor -- [--uses UNITS] [--edits N]`.
//!
//! It fails if the median of any delay is above the limit, or if memory grows with the edits.

#[path = "../tests/pasq/lsp/client.rs"]
mod client;

use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::time::{Duration, Instant};

use clap::Parser;
use client::Client;
use serde_json::json;

const FILE: &str = "large.pas";
const LIMIT: Duration = Duration::from_millis(100);
const MOST_GROWTH: f64 = 1.1;
const TRIALS: usize = 40;
/// Memory is read this many times, each after the analyses have run.
const STAGES: usize = 10;

#[derive(Parser)]
struct Arguments {
    #[arg(long, default_value_t = 10_000)]
    lines: usize,
    /// The program's `uses` clause
    #[arg(long, default_value = "SysUtils")]
    uses: String,
    /// The edits over which memory is watched
    #[arg(long, default_value_t = 1000)]
    edits: usize,
    /// The compiler to time [default: this package's]
    #[arg(long, default_value = env!("CARGO_BIN_EXE_pasq"))]
    pasq: PathBuf,
    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

/// It is repeated with a number for each `#`.
const PART: &str = "
type
  PNode# = ^TNode#;
  TNode# = record
    Key, Weight: Integer;
    Next: PNode#;
  end;
  TTable# = class
    First: PNode#;
    Counts: array[0..63] of Integer;
    procedure Add(Key: Integer);
    function Total: Integer; virtual;
  end;

procedure TTable#.Add(Key: Integer);
var
  Node: PNode#;
begin
  New(Node);
  Node^.Key := Key;
  Node^.Weight := Key mod 7 + #;
  Node^.Next := First;
  First := Node;
  Inc(Counts[Key and 63]);
end;

function TTable#.Total: Integer;
var
  Node: PNode#;
  I: Integer;
begin
  Result := 0;
  for I := 0 to 63 do
    Result := Result + Counts[I] * I;
  while First <> nil do
  begin
    Node := First;
    if Odd(Node^.Key) and (Node^.Weight > 3) then
      Result := Result + Node^.Weight
    else
      Dec(Result);
    First := Node^.Next;
    Dispose(Node);
  end;
end;

function Run#(Count: Integer): string;
var
  Table: TTable#;
  Step#: Integer;
begin
  Table := TTable#.Create;
  for Step# := 1 to Count do
    Table.Add(Step# * Step#);
  Str(Table.Total, Result);
  Table.Free;
end;
";

/// With the number of its last part.
fn program(Arguments { lines, uses, .. }: &Arguments) -> (String, usize) {
    let count = lines.div_ceil(PART.lines().count() + 1);
    let each = |text: &str| (1..=count).map(|number| text.replace('#', &number.to_string())).collect::<String>();
    let (parts, calls) = (each(PART), each("  WriteLn(Run#(ParamCount));\n"));
    let uses = if uses.is_empty() { String::new() } else { format!("uses {uses};\n") };
    (format!("program Large;\n{{$mode objfpc}}{{$H+}}\n{uses}{parts}\nbegin\n{calls}end.\n"), count)
}

#[derive(Clone, Copy)]
struct Delay {
    clock: Duration,
    /// The processor time of the server's threads but those at low priority. A busy machine adds little to it.
    work: Duration,
}

fn work_so_far(client: &Client) -> Duration {
    let threads = std::fs::read_dir(format!("/proc/{}/task", client.server.id())).unwrap();
    let nanoseconds = |thread: PathBuf| {
        let [status, times] = ["stat", "schedstat"].map(|name| std::fs::read_to_string(thread.join(name)).unwrap());
        let niceness: i64 = status.rsplit(") ").next()?.split(' ').nth(16)?.parse().ok()?;
        times.split(' ').next()?.parse::<u64>().ok().map(|time| (niceness, time))
    };
    let all: Vec<_> = threads.filter_map(|thread| nanoseconds(thread.unwrap().path())).collect();
    Duration::from_nanos(all.iter().filter(|it| it.0 == all[0].0).map(|it| it.1).sum())
}

fn timed<T>(client: &mut Client, action: impl FnOnce(&mut Client) -> T) -> (Delay, T) {
    let (before, started) = (work_so_far(client), Instant::now());
    let result = action(client);
    (Delay { clock: started.elapsed(), work: work_so_far(client).saturating_sub(before) }, result)
}

/// Prints a row, and tells whether it is within the limit.
fn row(title: &str, delays: &[Delay]) -> bool {
    let percentile = |part: fn(&Delay) -> Duration, rank: usize| {
        let mut times: Vec<_> = delays.iter().map(part).collect();
        times.sort();
        times[times.len() * rank / 100]
    };
    let times = [percentile(|it| it.clock, 50), percentile(|it| it.clock, 95), percentile(|it| it.work, 50)];
    println!("| {title} | {} |", times.map(|time| format!("{:.0}", time.as_secs_f64() * 1e3)).join(" | "));
    times[0] <= LIMIT
}

fn has_error(client: &mut Client) -> bool {
    client.diagnostics(FILE).iter().any(|it| it["severity"] == 1)
}

/// From an edit to its error. The edit is undone each time.
fn errors(client: &mut Client, right: &str, wrong: &str) -> Vec<Delay> {
    let mut trial = || {
        let (delay, is_wrong) = timed(client, |client| {
            client.edit(FILE, right, wrong);
            has_error(client)
        });
        client.edit(FILE, wrong, right);
        assert!(is_wrong && !has_error(client));
        delay
    };
    (0..TRIALS).map(|_| trial()).collect()
}

fn completions(client: &mut Client, right: &str) -> Vec<Delay> {
    const TYPED: &str = "if Odd(Table.";
    let typed = format!("{TYPED}\n{right}");
    let mut trial = || {
        let mut place = client.at(FILE, &format!("|{right}"));
        place["position"]["character"] = json!(place["position"]["character"].as_u64().unwrap() + TYPED.len() as u64);
        let (delay, items) = timed(client, |client| {
            client.edit(FILE, right, &typed);
            client.ask("textDocument/completion", place)
        });
        assert!(items.as_array().unwrap().iter().any(|it| it["label"] == "Counts"));
        client.edit(FILE, &typed, right);
        assert!(!has_error(client));
        delay
    };
    (0..TRIALS).map(|_| trial()).collect()
}

/// Those that are answered between an edit's errors and its loop hints, and the time that the hints take.
fn hovers(client: &mut Client) -> (Vec<Delay>, Duration) {
    client.edit(FILE, "Key mod 7", "Key  mod 7");
    assert!(!has_error(client));
    let (started, mut delays) = (Instant::now(), Vec::new());
    let hints = client.begin("textDocument/inlayHint", client.whole(FILE));
    while !client.others.iter().any(|it| it["id"] == hints) {
        let (delay, hover) = timed(client, |client| client.hover(FILE, "|Node^.Next := "));
        assert!(hover.contains("var Node"));
        delays.push(delay);
        std::thread::sleep(Duration::from_millis(20));
    }
    assert!(client.response(&hints)["result"].as_array().is_some_and(|hints| !hints.is_empty()));
    (delays, started.elapsed())
}

/// Resident, after the first stage and each later one.
fn megabytes(client: &mut Client, edits: usize) -> Vec<f64> {
    let mut local = "Step1".to_string();
    let mut stage = |stage: usize| {
        // Each edit brings a new name, and every other one is an error.
        for edit in 0..edits / STAGES / 2 {
            let new = format!("Fresh{stage}x{edit}");
            client.edit(FILE, &format!("  {local}: "), &format!("  {new}: "));
            assert!(has_error(client));
            let [old_use, new_use] =
                [&local, &new].map(|it| format!("{it} := 1 to Count do\n    Table.Add({it} * {it})"));
            client.edit(FILE, &old_use, &new_use);
            assert!(!has_error(client));
            local = new;
        }
        client.hints(FILE);
        let status = std::fs::read_to_string(format!("/proc/{}/status", client.server.id())).unwrap();
        let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
        line.trim_end_matches("kB").trim().parse::<f64>().unwrap() / 1024.0
    };
    (0..STAGES).map(&mut stage).collect()
}

fn main() -> ExitCode {
    let (arguments, folder) = (Arguments::parse(), tempfile::tempdir().unwrap());
    let (text, last) = program(&arguments);
    let mut command = Command::new(&arguments.pasq);
    command.arg("lsp");
    let client = &mut Client::spawn(command, folder.path());
    client.initialize(&json!({}));
    client.open(FILE, &text);
    assert!(!has_error(client), "{:?}", client.diagnostics(FILE));

    println!(
        "{} lines\n\n| Delay | Median, ms | 95th percentile | Processor time, median |\n|---|---|---|---|",
        text.lines().count()
    );
    let line = format!("Table := TTable{last}.Create;");
    let mut is_met =
        row("an edit to its type error", &errors(client, &line, &format!("Count := TTable{last}.Create;")));
    is_met &= row("to an unknown name", &errors(client, &line, &format!("Tabel := TTable{last}.Create;")));
    is_met &= row("to a syntax error", &errors(client, &line, &format!("if (Table = TTable{last}.;")));
    is_met &= row("to completion in a broken line", &completions(client, &line));
    let (delays, analysis) = hovers(client);
    is_met &= row(&format!("hover, in the {:.1} s of the analyses", analysis.as_secs_f64()), &delays);

    let sizes = megabytes(client, arguments.edits);
    let shown: Vec<_> = sizes.iter().map(|size| format!("{size:.0}")).collect();
    println!("\nResident MB after each {} edits: {}", arguments.edits / STAGES, shown.join(" "));
    let [early, late] =
        [&sizes[..STAGES / 2], &sizes[STAGES / 2..]].map(|half| half.iter().copied().fold(0.0, f64::max));
    ExitCode::from(u8::from(!is_met || late > early * MOST_GROWTH))
}

//! The long differential run: builds generated programs in many ways, and compares what they do.
//! `docs/testing.md` says how to use it.

mod builds;
mod compare;
mod generator;
mod listing;

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use builds::{Build, Tools};
use compare::Comparison;
use generator::Family;

/// Compares pasq's builds of random programs with each other and with Free Pascal's
#[derive(Parser)]
struct Arguments {
    /// The compiler to test
    #[arg(long, default_value = "target/release/pasq")]
    pasq: PathBuf,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    from: u64,
    /// The number of programs
    #[arg(long, default_value_t = 5000)]
    count: u64,
    /// Compare -O0 with these flags alone, or with `fpc`
    #[arg(long, value_name = "FLAGS", allow_hyphen_values = true)]
    only: Option<String>,
    /// Write small programs of this family alone
    #[arg(long)]
    family: Option<Family>,
    /// Where the programs that show a disagreement go
    #[arg(long, value_name = "DIR", default_value = "target/disagreements")]
    keep: PathBuf,
    /// Keep them as they are
    #[arg(long)]
    no_shrink: bool,
    /// Print the first program, and run nothing
    #[arg(long)]
    print: bool,
}

fn main() -> std::io::Result<ExitCode> {
    let Arguments { pasq, from, count, only, family, keep, no_shrink, print } = Arguments::parse();
    if print {
        print!("{}", generator::generate(from, family).text());
        return Ok(ExitCode::SUCCESS);
    }
    let only = only.map(|flags| if flags == "fpc" { Build::FreePascal } else { Build::Pasq(flags) });
    let mut comparison = Comparison::new(&pasq, Tools::installed());
    comparison.family = family;
    let mut disagreements = 0;
    for seed in from..from + count {
        if let Some(found) = comparison.compare(seed, only.as_ref()) {
            let found = if no_shrink { found } else { comparison.shrink(found) };
            let path = keep.join(format!("seed{seed}.pas"));
            fs::create_dir_all(&keep)?;
            fs::write(&path, format!("{}// {}\n", found.listing.text(), found.build))?;
            println!("{found}\n  kept as {}", path.display());
            disagreements += 1;
        }
        if (seed + 1 - from).is_multiple_of(100) {
            eprintln!("{} done", seed + 1 - from);
        }
    }
    println!("{}{disagreements} disagreements", comparison.tally);
    Ok(if disagreements == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

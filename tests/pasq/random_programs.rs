//! A short run of the differential tool in `tools/differential`.

#[path = "../../tools/differential/builds.rs"]
mod builds;
#[path = "../../tools/differential/compare.rs"]
mod compare;
#[path = "../../tools/differential/generator/mod.rs"]
mod generator;
#[path = "../../tools/differential/listing.rs"]
mod listing;

use std::path::Path;

use rayon::prelude::*;

use crate::support::{Folder, PASQ, have};
use builds::{Build, Tools};
use compare::{Comparison, Tally};

const BATCHES: u64 = 4;
const BATCH: u64 = 12;

fn tally_of_batch(batch: u64) -> Tally {
    let tools = Tools::installed();
    let mut comparison = Comparison::new(Path::new(PASQ), tools);
    for seed in batch * BATCH..(batch + 1) * BATCH {
        // A debug build of pasq is too slow to optimize so much of the library several times.
        let cheap = if tools.free_pascal { Build::FreePascal } else { Build::reference() };
        if let Some(disagreement) = comparison.compare(seed, generator::draws_library(seed).then_some(&cheap)) {
            panic!("{disagreement}\n{}", disagreement.listing.text());
        }
    }
    comparison.tally
}

#[test]
fn all_builds_agree_and_every_pass_fires() {
    // Without these tools, only the builds that need them are skipped.
    have(&["fpc", "aarch64-linux-gnu-gcc", "qemu-aarch64"]);
    let tallies: Vec<_> = (0..BATCHES).into_par_iter().map(tally_of_batch).collect();
    assert!(tallies[0].passes.contains_key("cse"), "{}", tallies[0]);
    for pass in tallies[0].passes.keys() {
        assert!(tallies.iter().any(|tally| tally.passes[pass] > 0), "`{pass}` changes no program");
    }
}

/// A script stands in for a compiler that goes wrong on one kind of line.
#[test]
fn a_disagreement_is_found_and_shrunk() {
    let compiler = r#"#!/bin/sh
        case "$*" in *--wrong*) ! grep -q 'Mix(Int64(aRow' random.pas || fault=1;; esac
        printf '#!/bin/sh\necho %s\n' "$fault" > random; chmod +x random"#;
    let folder = Folder::with(&[("text", compiler)]);
    folder.shell("install text compiler").output();
    let mut comparison = Comparison::new(&folder.path("compiler"), Tools { free_pascal: false, aarch64: false });
    assert!(comparison.compare(0, Some(&Build::Pasq("--right".into()))).is_none());
    let wrong = Build::Pasq("--wrong".into());
    let found = (0..9).find_map(|seed| comparison.compare(seed, Some(&wrong))).expect("some row holds integers");
    let least = comparison.shrink(found);
    let text = least.listing.text();
    assert!(least.build == wrong && text.contains("Mix(Int64(aRow") && text.lines().count() < 20, "{text}");
}

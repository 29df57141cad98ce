//! Compares the builds of generated programs, and shrinks a program on which they disagree.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use super::builds::{Build, Outcome, Tools, Workshop, draw_builds};
use super::generator::{Family, generate};
use super::listing::Listing;

pub struct Disagreement {
    seed: u64,
    pub build: Build,
    pub listing: Listing,
    expected: Outcome,
    found: Outcome,
}

impl fmt::Display for Disagreement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Disagreement { seed, build, expected, found, .. } = self;
        write!(out, "seed {seed}\n  {}: {expected}\n  {build}: {found}", Build::reference())
    }
}

/// Numbers of programs.
#[derive(Default)]
pub struct Tally {
    pub programs: usize,
    /// Those that a pass changed.
    pub passes: BTreeMap<String, usize>,
    /// Those built in some way, or that ended in some way.
    pub kinds: BTreeMap<&'static str, usize>,
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{} programs", self.programs)?;
        let kinds = self.kinds.iter().map(|(kind, count)| (*kind, count));
        let mut rows = kinds.chain(self.passes.iter().map(|(pass, count)| (pass.as_str(), count)));
        rows.try_for_each(|(name, count)| writeln!(out, "{name:>28}{count:7}{:5}%", 100 * count / self.programs.max(1)))
    }
}

pub struct Comparison {
    workshop: Workshop,
    tools: Tools,
    /// The one family of episodes that the programs are made of, if any.
    pub family: Option<Family>,
    pub tally: Tally,
}

impl Comparison {
    pub fn new(pasq: &Path, tools: Tools) -> Comparison {
        let workshop = Workshop::new(pasq);
        let passes = workshop.passes().into_iter().map(|pass| (pass, 0)).collect();
        Comparison { workshop, tools, family: None, tally: Tally { passes, ..Tally::default() } }
    }

    /// Tries the builds that the seed draws, or `only` that one.
    pub fn compare(&mut self, seed: u64, only: Option<&Build>) -> Option<Disagreement> {
        let listing = generate(seed, self.family);
        self.workshop.load(&listing.text());
        let passes: Vec<_> = self.tally.passes.keys().cloned().collect();
        let builds = only.map_or_else(|| draw_builds(seed, &passes, self.tools), |build| vec![build.clone()]);
        let expected = self.outcome(&listing, &Build::reference());
        self.count(&builds, &expected, only.is_none());
        if !expected.is_orderly() {
            return Some(Disagreement { seed, build: Build::reference(), listing, found: expected.clone(), expected });
        }
        let mut outcomes = builds.into_iter().map(|build| (self.outcome(&listing, &build), build));
        let (found, build) = outcomes.find(|(found, build)| !found.agrees(&expected, build))?;
        Some(Disagreement { seed, build, listing, expected, found })
    }

    /// What is defined of the behaviour of `listing`, which the workshop holds.
    fn outcome(&self, listing: &Listing, build: &Build) -> Outcome {
        let outcome = self.workshop.outcome(build);
        if listing.has_nil_race() { outcome.without_line_of_nil() } else { outcome }
    }

    fn count(&mut self, builds: &[Build], expected: &Outcome, counts_passes: bool) {
        self.tally.programs += 1;
        let fired = if counts_passes { self.workshop.passes_that_fire() } else { Vec::new() };
        self.tally.passes.iter_mut().for_each(|(pass, count)| *count += usize::from(fired.contains(pass)));
        let any_has = |flags: &[&str]| builds.iter().any(|build| flags.iter().all(|flag| build.has_flag(flag)));
        for (kind, holds) in [
            ("with fpc", builds.contains(&Build::FreePascal)),
            ("with --parallel", any_has(&["--parallel"])),
            ("with --assert-alias", any_has(&["--assert-alias"])),
            ("with --checks all", any_has(&["--checks all"])),
            ("on AArch64", any_has(&["aarch64"])),
            ("on AArch64 with --parallel", any_has(&["aarch64", "--parallel"])),
            ("ending in a run-time error", !matches!(expected, Outcome::Ran { status: Some(0), .. })),
        ] {
            *self.tally.kinds.entry(kind).or_default() += usize::from(holds);
        }
    }

    /// Leaves out every part of the program that the disagreement does not need.
    pub fn shrink(&self, known: Disagreement) -> Disagreement {
        let listing = known.listing.clone().shrink(|listing| self.still_disagrees(listing, &known).is_some());
        let Some((expected, found)) = self.still_disagrees(&listing, &known) else { return known };
        Disagreement { listing, expected, found, ..known }
    }

    fn still_disagrees(&self, listing: &Listing, known: &Disagreement) -> Option<(Outcome, Outcome)> {
        self.workshop.load(&listing.text());
        let expected = self.outcome(listing, &Build::reference());
        if !known.expected.is_orderly() {
            return is_alike(&expected, &known.expected).then(|| (expected.clone(), expected));
        }
        let found = expected.is_orderly().then(|| self.outcome(listing, &known.build))?;
        (!found.agrees(&expected, &known.build) && is_alike(&found, &known.found)).then_some((expected, found))
    }
}

/// Keeps the shrinker from drifting to another fault.
fn is_alike(a: &Outcome, b: &Outcome) -> bool {
    let words = |messages: &str| messages.replace(|letter: char| letter.is_ascii_digit(), "");
    match (a, b) {
        (Outcome::NotBuilt(_, a), Outcome::NotBuilt(_, b)) => words(a).lines().next() == words(b).lines().next(),
        (Outcome::Ran { status: a, .. }, Outcome::Ran { status: b, .. }) => a == b,
        _ => false,
    }
}

//! Puts remarks in order, adds to them, and gives them as JSON.

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use crate::ir::Program;
use crate::passes::Remark;
use crate::source::{FileId, Sources};

/// Passes that mostly tidy up after others, in many small steps.
const TIDYING: &[&str] = &["const-prop", "copy-prop", "dce", "simplify-cfg", "range-fold"];

/// Orders remarks by line, the declined ones first, and drops the repeats that copies of one piece of code give.
pub fn settle(remarks: &mut Vec<Remark>, sources: &Sources) {
    let mut seen = FxHashSet::default();
    remarks.retain(|it| seen.insert((it.pass, it.applied, place(it, sources), it.message.clone())));
    remarks.sort_by_cached_key(|remark| (place(remark, sources), remark.applied, remark.pass));
}

pub(super) fn place(remark: &Remark, sources: &Sources) -> Option<(FileId, u32)> {
    Some((sources.file_of(remark.span)?, sources.line(remark.span)))
}

pub fn is_tidying(remark: &Remark) -> bool {
    TIDYING.contains(&remark.pass)
}

/// Tells of each declined remark that `better`, the remarks under the flag `flag`, has applied instead.
pub fn recommend(remarks: &mut [Remark], better: &[Remark], flag: &str) {
    const OPENING: &str = "; it is done with ";
    let keys = |applied| better.iter().filter(move |it| it.applied == applied).map(|it| (it.pass, it.span));
    let (applied, declined): (FxHashSet<_>, FxHashSet<_>) = (keys(true).collect(), keys(false).collect());
    for remark in remarks.iter_mut().filter(|remark| !remark.applied && !remark.message.contains(OPENING)) {
        if applied.contains(&(remark.pass, remark.span)) && !declined.contains(&(remark.pass, remark.span)) {
            remark.message += &format!("{OPENING}`{flag}`");
        }
    }
}

pub fn json(remarks: &[Remark], program: &Program, sources: &Sources) -> Value {
    let object = |remark: &Remark| {
        let at = sources.locate(remark.span);
        json!({
            "pass": remark.pass,
            "applied": remark.applied,
            "file": at.map(|at| at.path.to_string_lossy()),
            "line": at.map_or(0, |at| at.line),
            "column": at.map_or(0, |at| at.column),
            "routine": program.routines[remark.routine].name,
            "message": remark.message,
            "advice": remark.miss.map(|miss| miss.advice),
        })
    };
    remarks.iter().map(object).collect()
}

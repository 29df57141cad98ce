//! Every routine after every pass, kept small: a line is stored once, and a version as edits to the one before.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use similar::DiffTag;

use crate::analysis::graph::flow::Flow;
use crate::ir::text::{Line, Names};
use crate::ir::{BlockId, Program, Routine, RoutineId};
use crate::report::listing::Listing;
use crate::report::matching::line_changes;
use crate::source::{FileId, Sources, Span};

/// Numbers the lines of all the files that are shown, from one. Zero is no place.
pub(super) struct Places {
    /// The number of lines before each file.
    starts: BTreeMap<FileId, u32>,
}

impl Places {
    fn new(sources: &Sources, shows_library: bool) -> Places {
        let mut total = 0;
        let shown = sources.files().filter(|(_, file)| shows_library || !file.is_library);
        let starts = shown.map(|(id, file)| {
            let start = total;
            total += file.lines().count() as u32;
            (id, start)
        });
        Places { starts: starts.collect() }
    }

    pub fn of(&self, span: Span, sources: &Sources) -> u32 {
        sources.file_of(span).map_or(0, |file| self.of_line(file, sources.line(span)))
    }

    pub fn of_line(&self, file: FileId, line: u32) -> u32 {
        self.starts.get(&file).map_or(0, |start| start + line)
    }

    pub fn files(&self, sources: &Sources) -> Value {
        let files = self.starts.keys().map(|&id| sources.file(id));
        let name = |path: &std::path::Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        files.map(|file| json!({"name": name(&file.path), "lines": file.lines().collect::<Value>()})).collect()
    }
}

#[derive(Default)]
struct Track {
    name: String,
    span: Span,
    /// As they are now; none once the routine is dropped.
    lines: Vec<Line>,
    graph: Value,
    versions: Vec<Value>,
}

pub struct History {
    pub(super) places: Places,
    steps: Vec<&'static str>,
    tracks: BTreeMap<RoutineId, Track>,
    /// The index of each text and place in the page's table of lines.
    line_ids: FxHashMap<(String, u32), usize>,
}

impl History {
    pub fn new(written: &Program, sources: &Sources, shows_library: bool) -> History {
        let (steps, tracks, line_ids) = Default::default();
        let mut history = History { places: Places::new(sources, shows_library), steps, tracks, line_ids };
        history.record("as written", written, sources);
        history
    }

    pub fn record(&mut self, step: &'static str, program: &Program, sources: &Sources) {
        let names = Names::new(program);
        for (id, routine) in &program.routines {
            if self.places.of(routine.span, sources) == 0 || (routine.is_dropped() && !self.tracks.contains_key(&id)) {
                continue;
            }
            let new = || Track { name: names.routine(id).into(), span: routine.span, ..Track::default() };
            let mut track = self.tracks.remove(&id).unwrap_or_else(new);
            let lines = if routine.is_dropped() { Vec::new() } else { names.inside(id).lines() };
            if !lines.iter().map(|line| &line.text).eq(track.lines.iter().map(|line| &line.text)) {
                let graph = graph(routine);
                let edits = self.edits(&track.lines, &lines, sources);
                let new_graph = Some(&graph).filter(|&graph| *graph != track.graph);
                track.versions.push(json!({"step": self.steps.len(), "edits": edits, "graph": new_graph}));
                (track.lines, track.graph) = (lines, graph);
            }
            self.tracks.insert(id, track);
        }
        self.steps.push(step);
    }

    /// Takes the routines out of the history.
    pub(super) fn json(&mut self, base: &Listing, assembly: &Listing, sources: &Sources) -> Value {
        let base: FxHashMap<_, _> = base.routines.iter().map(|it| (it.name.as_str(), &it.lines[..])).collect();
        let assembly: FxHashMap<_, _> = assembly.routines.iter().map(|it| (it.id, &it.lines[..])).collect();
        let mut tracks: Vec<_> = std::mem::take(&mut self.tracks).into_iter().collect();
        tracks.sort_by_key(|(_, track)| track.span);
        let routine = |(id, track): (RoutineId, Track)| {
            let base = base.get(track.name.as_str()).copied().unwrap_or_default();
            json!({
                "name": track.name,
                "place": self.places.of(track.span, sources),
                "versions": track.versions,
                "base": self.ids(base, sources),
                "editsToBase": self.edits(base, &track.lines, sources),
                "assembly": self.ids(assembly.get(&id).copied().unwrap_or_default(), sources),
            })
        };
        let routines: Value = tracks.into_iter().map(routine).collect();
        let mut lines: Vec<_> = self.line_ids.iter().collect();
        lines.sort_unstable_by_key(|&(_, id)| id);
        let lines: Value = lines.into_iter().map(|((text, place), _)| json!([text, place])).collect();
        json!({"steps": self.steps, "routines": routines, "lines": lines})
    }

    /// For each change: where it starts in `old`, how many lines it removes, and the lines that it adds.
    fn edits(&mut self, old: &[Line], new: &[Line], sources: &Sources) -> Value {
        let mut position = 0;
        let mut edits = Vec::new();
        for op in line_changes(old, new) {
            if op.tag() != DiffTag::Equal {
                edits.push(json!([position, op.old_range().len(), self.ids(&new[op.new_range()], sources)]));
            }
            position += op.old_range().len();
        }
        edits.into()
    }

    fn ids(&mut self, lines: &[Line], sources: &Sources) -> Vec<usize> {
        let id = |line: &Line| {
            let next = self.line_ids.len();
            *self.line_ids.entry((line.text.clone(), self.places.of(line.span, sources))).or_insert(next)
        };
        lines.iter().map(id).collect()
    }
}

/// For each block in the order of the text, its successors and its innermost loop; for each loop, the one around it.
fn graph(routine: &Routine) -> Value {
    if routine.is_dropped() {
        return json!({"blocks": [], "loops": {}});
    }
    let loops = Flow::new(routine).loops;
    let index: FxHashMap<BlockId, usize> = routine.order.iter().copied().zip(0..).collect();
    let block = |&block: &BlockId| {
        let successors: Vec<_> = routine.blocks[block].exit.targets().iter().map(|target| index[target]).collect();
        json!([successors, loops.innermost(block).map(|id| id.to_string())])
    };
    let parents = loops.inner_first().map(|it| (it.id.to_string(), json!(it.parent.map(|id| id.to_string()))));
    json!({"blocks": routine.order.iter().map(block).collect::<Value>(), "loops": parents.collect::<Value>()})
}

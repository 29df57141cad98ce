//! Disassembled routines as readable text: labels for addresses, names for what the linker fills in, tables as data,
//! and the source lines between.

use std::collections::BTreeSet;
use std::ops::Range;

use super::listing::{Listing, RoutineListing};
use super::style::harmless;
use crate::codegen::MachineCode;
use crate::ir::Program;
use crate::ir::text::{Line, Names};
use crate::source::{Sources, Span};

/// What the disassembler made of the bytes at an offset in a routine.
pub struct Instruction {
    pub offset: u32,
    pub mnemonic: String,
    /// Without the target.
    pub operands: String,
    /// The offset in the routine that it jumps to or reads from, if that is written in it.
    pub target: Option<u32>,
}

impl Instruction {
    fn reads_data(&self) -> bool {
        self.operands.contains("[rip") || matches!(self.mnemonic.as_str(), "adr" | "ldr")
    }
}

pub fn listing(program: &Program, routines: &[MachineCode], instructions: &[Vec<Instruction>]) -> Listing {
    let names = Names::new(program);
    let routines = routines.iter().zip(instructions).map(|(code, instructions)| {
        let (id, span) = (code.routine, program.routines[code.routine].span);
        let (name, body) = (names.routine(id), Decoded::new(code, instructions).lines());
        let size = body.iter().filter(|line| !line.text.trim_start().starts_with('.')).count();
        let lines = std::iter::once(Line { text: format!("{name}:"), span }).chain(body).collect();
        RoutineListing { id, name: name.into(), span, size, lines }
    });
    Listing { unit: "instruction", routines: routines.collect() }
}

/// The listing, with a comment wherever the source line changes.
pub fn text(listing: &Listing, sources: &Sources) -> String {
    let mut text = String::new();
    for routine in &listing.routines {
        let mut last = None;
        for line in &routine.lines {
            if let Some(file) = sources.file_of(line.span).map(|id| sources.file(id))
                && let number = sources.line(line.span)
                && last.replace((file.start, number)) != Some((file.start, number))
            {
                let name = file.path.file_name().unwrap_or_default().display();
                text += &harmless(&format!("; {name}:{number}: {:.160}", file.line_text(number).trim()));
                text += "\n";
            }
            text += &format!("{}\n", line.text);
        }
        text += "\n";
    }
    text
}

struct Decoded<'a> {
    code: &'a MachineCode,
    /// Only those that are not made of data or padding.
    instructions: Vec<&'a Instruction>,
    /// Constants and jump tables, in order.
    data: Vec<Range<u32>>,
    labels: Vec<u32>,
}

impl<'a> Decoded<'a> {
    fn new(code: &'a MachineCode, all: &'a [Instruction]) -> Decoded<'a> {
        let mut decoded = Decoded { code, instructions: Vec::new(), data: Vec::new(), labels: Vec::new() };
        let (mut labels, mut data_starts) = (BTreeSet::new(), BTreeSet::new());
        let in_data = |starts: &BTreeSet<u32>, offset| {
            starts.range(..=offset).next_back().is_some_and(|&start| offset < end_of_data(code, start))
        };
        // Data always lies after the first instruction that reads it.
        for instruction in all {
            let offset = instruction.offset;
            let are_zero = |&end: &u32| code.bytes.iter().take(end as usize).skip(offset as usize).all(|&it| it == 0);
            if in_data(&data_starts, offset) || data_starts.range(offset..).next().is_some_and(are_zero) {
                continue;
            }
            if let Some(target) = instruction.target.filter(|_| decoded.reference(instruction, all).is_none()) {
                labels.insert(target);
                data_starts.extend((instruction.reads_data() && !code.landings.contains(&target)).then_some(target));
            }
            decoded.instructions.push(instruction);
        }
        let next = |start: u32| data_starts.range(start + 1..).next().copied().unwrap_or(u32::MAX);
        decoded.data = data_starts.iter().map(|&start| start..end_of_data(code, start).min(next(start))).collect();
        labels.extend(decoded.data.iter().flat_map(|range| decoded.table(range)).flatten());
        decoded.labels = labels.into_iter().collect();
        decoded
    }

    fn lines(&self) -> Vec<Line> {
        let labels = self.labels.iter().map(|&offset| (offset, format!("{}:", self.label(offset)), Span::NONE));
        let data = self.data.iter().map(|range| (range.start, self.data_text(range), Span::NONE));
        let instructions = self.instructions.iter().enumerate().map(|(index, instruction)| {
            let end = self.instructions.get(index + 1).map_or(u32::MAX, |next| next.offset);
            (instruction.offset, self.instruction_text(instruction, end), span_at(self.code, instruction.offset))
        });
        let mut lines: Vec<_> = labels.chain(data).chain(instructions).collect();
        lines.sort_by_key(|&(offset, ..)| offset);
        lines.into_iter().map(|(_, text, span)| Line { text, span }).collect()
    }

    fn label(&self, offset: u32) -> String {
        format!(".L{}", self.labels.partition_point(|&label| label <= offset))
    }

    fn reference(&self, instruction: &Instruction, all: &[Instruction]) -> Option<&str> {
        let next = all.get(all.partition_point(|other| other.offset <= instruction.offset));
        self.reference_in(instruction.offset..next.map_or(u32::MAX, |next| next.offset))
    }

    /// The name of what the linker puts into these bytes.
    fn reference_in(&self, bytes: Range<u32>) -> Option<&str> {
        let references = &self.code.references;
        let first = references.get(references.partition_point(|(offset, _)| *offset < bytes.start));
        first.filter(|(offset, _)| bytes.contains(offset)).map(|(_, name)| name.as_str())
    }

    fn instruction_text(&self, instruction: &Instruction, end: u32) -> String {
        let Instruction { offset, mnemonic, operands, target } = instruction;
        let name = self.reference_in(*offset..end).map(String::from).or_else(|| target.map(|it| self.label(it)));
        let operands = match (name, operands.split_once("[rip")) {
            (None, _) => operands.clone(),
            (Some(name), Some((before, after))) => format!("{before}[{name}{}", &after[after.find(']').unwrap_or(0)..]),
            (Some(name), None) if target.is_some() => format!("{operands}{name}"),
            (Some(name), None) if operands.ends_with("#0x0") => operands.replace("#0x0", &format!(":lo12:{name}")),
            (Some(name), None) => format!("{operands} ; {name}"),
        };
        format!("  {mnemonic:<9} {operands}").trim_end().into()
    }

    fn words(&self, range: &Range<u32>) -> impl Iterator<Item = u32> {
        let bytes = self.code.bytes.get(range.start as usize..range.end as usize).unwrap_or_default();
        bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word))
    }

    /// The targets of a jump table: the data that follows an indirect jump.
    fn table(&self, range: &Range<u32>) -> Option<Vec<u32>> {
        let before = &self.instructions[..self.instructions.partition_point(|it| it.offset < range.start)];
        let follows_jump =
            before.last().is_some_and(|it| it.target.is_none() && ["jmp", "br"].contains(&&*it.mnemonic));
        follows_jump.then(|| self.words(range).map(|word| range.start.wrapping_add(word)).collect())
    }

    fn data_text(&self, range: &Range<u32>) -> String {
        let words: Vec<_> = match self.table(range) {
            Some(targets) => {
                targets.iter().map(|&it| format!("{}-{}", self.label(it), self.label(range.start))).collect()
            }
            None => self.words(range).map(|word| format!("{word:#x}")).collect(),
        };
        format!("  .long     {}", words.join(", "))
    }
}

/// The run of bytes with one span that holds `offset`, or else the first after it.
fn run_from(code: &MachineCode, offset: u32) -> Option<&(Range<u32>, Span)> {
    code.spans.get(code.spans.partition_point(|(bytes, _)| bytes.end <= offset))
}

fn span_at(code: &MachineCode, offset: u32) -> Span {
    run_from(code, offset).filter(|(bytes, _)| bytes.contains(&offset)).map_or(Span::NONE, |&(_, span)| span)
}

/// A jump table ends the run of its jump. Constants lie between runs, or after the last.
fn end_of_data(code: &MachineCode, start: u32) -> u32 {
    let end = |(bytes, _): &(Range<u32>, Span)| if bytes.contains(&start) { bytes.end } else { bytes.start };
    run_from(code, start).map_or(code.bytes.len() as u32, end)
}

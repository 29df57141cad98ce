//! Disassembles machine code with `objdump`, which comes with the linker.

use object::write::{Object, StandardSection, Symbol, SymbolSection};
use object::{BinaryFormat, Endianness, SymbolFlags, SymbolKind, SymbolScope};

use super::Failure;
use super::output::{scratch_folder, write_scratch};
use super::toolchain::Tool;
use crate::codegen::{Architecture, MachineCode};
use crate::report::assembly::Instruction;

/// The instructions of each routine.
pub fn disassemble(routines: &[MachineCode], architecture: Architecture) -> Result<Vec<Vec<Instruction>>, Failure> {
    let folder = scratch_folder()?;
    let path = folder.path().join("code.o");
    let (object, starts) = marked_object(routines, architecture)?;
    write_scratch(&path, &object)?;
    let mut objdump = Tool::disassembler(architecture);
    objdump.command.args(["--disassemble", "--disassemble-zeroes", "--no-show-raw-insn"]).arg(&path);
    objdump.command.args((architecture == Architecture::X86_64).then_some("-Mintel"));
    let text = objdump.run("cannot disassemble the program")?;
    let mut instructions: Vec<_> = routines.iter().map(|_| Vec::new()).collect();
    for mut instruction in String::from_utf8_lossy(&text).lines().filter_map(instruction) {
        let index = starts.partition_point(|&start| start <= instruction.offset) - 1;
        instruction.offset -= starts[index];
        instruction.target = instruction.target.map(|target| target.wrapping_sub(starts[index]));
        if (instruction.offset as usize) < routines[index].bytes.len() {
            instructions[index].push(instruction);
        }
    }
    Ok(instructions)
}

/// The code in an object file, and where each routine starts. A symbol at the edge of each source position makes
/// the disassembler find its feet again after a table.
fn marked_object(routines: &[MachineCode], architecture: Architecture) -> Result<(Vec<u8>, Vec<u32>), Failure> {
    let machine = match architecture {
        Architecture::X86_64 => object::Architecture::X86_64,
        Architecture::Aarch64 => object::Architecture::Aarch64,
    };
    let mut object = Object::new(BinaryFormat::Elf, machine, Endianness::Little);
    let text = object.section_id(StandardSection::Text);
    let mut starts = Vec::new();
    for code in routines {
        let start = object.append_section_data(text, &code.bytes, 16);
        starts.push(start as u32);
        for edge in std::iter::once(0).chain(code.spans.iter().flat_map(|(bytes, _)| [bytes.start, bytes.end])) {
            object.add_symbol(Symbol {
                name: b"edge".into(),
                value: start + u64::from(edge),
                size: 0,
                kind: SymbolKind::Text,
                scope: SymbolScope::Compilation,
                weak: false,
                section: SymbolSection::Section(text),
                flags: SymbolFlags::None,
            });
        }
    }
    let bytes = object.write().map_err(|error| Failure::error(format!("cannot disassemble the program: {error}")))?;
    Ok((bytes, starts))
}

/// Reads a line such as `  4a: jne    80 <edge+0x3>`.
fn instruction(line: &str) -> Option<Instruction> {
    let hexadecimal = |digits: &str| u32::from_str_radix(digits.trim(), 16).ok();
    let (offset, text) = line.split_once(":\t")?;
    let text = text.split("//").next()?.trim();
    let (mnemonic, operands) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let (operands, target) = match operands.split_once(" <") {
        Some((before, _)) => {
            let (operands, address) = before.split_at(before.rfind(' ').map_or(0, |space| space + 1));
            (operands.strip_suffix("# ").map_or(operands, str::trim_end), hexadecimal(address))
        }
        None => (operands, None),
    };
    let operands = operands.trim_start().replace(", ", ",").replace(',', ", ").replace(" PTR ", " ").to_lowercase();
    Some(Instruction { offset: hexadecimal(offset)?, mnemonic: mnemonic.into(), operands, target })
}

//! Disassembles machine code with `objdump`, which comes with the linker.

use super::Failure;
use super::output::{scratch_folder, write_scratch};
use super::toolchain::Tool;
use crate::codegen::{Architecture, MachineCode, listing_object};
use crate::report::assembly::Instruction;

/// The instructions of each routine.
pub fn disassemble(routines: &[MachineCode], architecture: Architecture) -> Result<Vec<Vec<Instruction>>, Failure> {
    let folder = scratch_folder()?;
    let path = folder.path().join("code.o");
    let (object, starts) = listing_object(routines, architecture)
        .map_err(|error| Failure::error(format!("cannot disassemble the program: {error:?}")))?;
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

//! Where the System V and AAPCS64 calling conventions put the arguments and the result of a call with a prototype.
//!
//! Cranelift assigns registers to scalars in order, and then stack words. So the words that go in registers come
//! first, and if any go on the stack, padding fills the integer registers and they follow as integers.

use cranelift_codegen::ir::{AbiParam, ArgumentPurpose, Signature, Type as MachineType, types};
use cranelift_codegen::isa::CallConv;

use super::target::Architecture;
use crate::ir::{Prototype, Record, Type};

const WORD: u64 = 8;
const REAL_REGISTERS: usize = 8;

/// What one machine argument holds of the quad's argument at `position`.
#[derive(Clone, Copy)]
pub struct Piece {
    pub position: usize,
    pub content: Content,
    pub ty: MachineType,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// A scalar; on the stack, its bits.
    Scalar,
    /// The bytes of the record at this offset. The last piece may reach past its end.
    Bytes(i32),
    /// The address of a copy of the record.
    AddressOfCopy,
    /// The address at which the callee leaves the result.
    ResultAddress,
    Padding,
}

pub struct Assignment {
    pub arguments: Vec<Piece>,
    /// The offset and the type of each register in which a record comes back.
    pub result: Vec<(i32, MachineType)>,
}

impl Assignment {
    pub fn new(architecture: Architecture, prototype: &Prototype, arguments: &[Type]) -> Assignment {
        let is_x86 = architecture == Architecture::X86_64;
        let (mut registers, mut stack) = (Vec::new(), Vec::new());
        // Integer, then real. Those that a record leaves unused are lost on AArch64, and so count as free to pad.
        let mut left = [if is_x86 { 6 } else { 8 }, REAL_REGISTERS];
        let mut unused_integers = left[0];
        let result = prototype.result.as_ref().map(|record| in_registers(architecture, record));
        if let Some(None) = result {
            registers.push(Piece { position: 0, content: Content::ResultAddress, ty: types::I64 });
            left[0] -= usize::from(is_x86);
            unused_integers = left[0];
        }
        for (position, &ty) in arguments.iter().enumerate().skip(usize::from(result.is_some())) {
            let piece = |content, ty| Piece { position, content, ty };
            let record = prototype.record_at(position);
            let parts = record.map(|record| in_registers(architecture, record));
            let pieces: Option<Vec<Piece>> = match parts {
                None => Some(vec![piece(Content::Scalar, scalar_type(ty))]),
                Some(Some(parts)) => Some(parts.into_iter().map(|(at, ty)| piece(Content::Bytes(at), ty)).collect()),
                Some(None) if is_x86 => None,
                Some(None) => Some(vec![piece(Content::AddressOfCopy, types::I64)]),
            };
            let reals = pieces.iter().flatten().filter(|piece| piece.ty.is_float()).count();
            let needed = [pieces.iter().flatten().count() - reals, reals];
            if let Some(pieces) = pieces.as_ref().filter(|_| needed[0] <= left[0] && needed[1] <= left[1]) {
                left = [left[0] - needed[0], left[1] - needed[1]];
                unused_integers -= needed[0];
                registers.extend(pieces);
                continue;
            }
            if !is_x86 {
                left[usize::from(reals > 0)] = 0;
            }
            match (pieces.as_deref(), record) {
                (Some(&[only]), _) if !matches!(only.content, Content::Bytes(_)) => {
                    stack.push(piece(only.content, types::I64))
                }
                (_, record) => {
                    stack.extend(words(record.map_or(0, |it| it.size)).map(|at| piece(Content::Bytes(at), types::I64)))
                }
            }
        }
        if !stack.is_empty() {
            registers.extend(vec![Piece { position: 0, content: Content::Padding, ty: types::I64 }; unused_integers]);
        }
        registers.extend(stack);
        Assignment { arguments: registers, result: result.flatten().unwrap_or_default() }
    }

    pub fn signature(&self, scalar_result: Option<Type>, call_conv: CallConv) -> Signature {
        let parameter = |piece: &Piece| match piece.content {
            Content::ResultAddress => AbiParam::special(piece.ty, ArgumentPurpose::StructReturn),
            _ => AbiParam::new(piece.ty),
        };
        let returns = self.result.iter().map(|&(_, ty)| ty).chain(scalar_result.map(scalar_type));
        Signature {
            params: self.arguments.iter().map(parameter).collect(),
            returns: returns.map(AbiParam::new).collect(),
            call_conv,
        }
    }
}

fn scalar_type(ty: Type) -> MachineType {
    match ty {
        Type::F32 => types::F32,
        Type::F64 => types::F64,
        _ => types::I64,
    }
}

fn words(size: u64) -> impl Iterator<Item = i32> {
    (0..size as i32).step_by(WORD as usize)
}

/// The offset and the type of each register that the record takes; `None` if it goes through memory.
fn in_registers(architecture: Architecture, record: &Record) -> Option<Vec<(i32, MachineType)>> {
    let is_small = record.size <= 2 * WORD;
    match architecture {
        Architecture::X86_64 => {
            let class = |start: i32| {
                let mut fields = record.fields.iter().filter(|(offset, _)| offset / WORD == start as u64 / WORD);
                (start, if fields.all(|(_, ty)| ty.is_real()) { types::F64 } else { types::I64 })
            };
            (is_small && record.is_aligned()).then(|| words(record.size).map(class).collect())
        }
        Architecture::Aarch64 => match homogeneous_real(record) {
            Some(ty) => {
                Some((0..record.size as i32).step_by(ty.size() as usize).map(|at| (at, scalar_type(ty))).collect())
            }
            None => is_small.then(|| words(record.size).map(|at| (at, types::I64)).collect()),
        },
    }
}

/// The one real type of which the record holds up to four, and nothing else.
fn homogeneous_real(record: &Record) -> Option<Type> {
    let &(_, ty) = record.fields.first().filter(|(_, ty)| ty.is_real() && record.size <= 4 * ty.size())?;
    let is_filled = (0..record.size).step_by(ty.size() as usize).all(|offset| record.fields.contains(&(offset, ty)));
    (is_filled && record.fields.iter().all(|&(_, other)| other == ty)).then_some(ty)
}

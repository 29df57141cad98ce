//! The table of globals, with the constants and cells that lowering needs.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use crate::ir::{Address, Global, GlobalId, Initial, Object};
use crate::sema::tree::VarId;
use crate::source::Span;

#[derive(Default)]
pub struct Data {
    pub globals: PrimaryMap<GlobalId, Global>,
    pub variables: FxHashMap<VarId, GlobalId>,
    constants: FxHashMap<Vec<u8>, GlobalId>,
    /// Imported globals and cells.
    named: FxHashMap<String, GlobalId>,
}

impl Data {
    /// The variable that the runtime or a library defines under this symbol.
    pub fn imported(&mut self, name: &str, size: u64) -> GlobalId {
        self.named(name, size, Initial::Imported)
    }

    pub fn is_runtime_variable(&self, address: Address) -> bool {
        let Some(Object::Global(id)) = address.object() else { return false };
        self.globals[id].initial == Initial::Imported && !self.globals[id].is_foreign()
    }

    /// An integer of lowering's own, which starts as zero.
    pub fn cell(&mut self, name: &str) -> GlobalId {
        self.named(name, 8, Initial::Zero)
    }

    fn named(&mut self, name: &str, size: u64, initial: Initial) -> GlobalId {
        *self.named.entry(name.to_owned()).or_insert_with_key(|name| {
            let (name, align) = (name.clone(), size.next_power_of_two().min(8));
            self.globals.push(Global { name, size, align, initial, constant: false, span: Span::NONE })
        })
    }

    pub fn constant(&mut self, name: &str, bytes: Vec<u8>) -> GlobalId {
        *self.constants.entry(bytes).or_insert_with_key(|bytes| {
            let (size, initial) = (bytes.len() as u64, Initial::Bytes(bytes.clone(), Vec::new()));
            self.globals.push(Global { name: name.into(), size, align: 8, initial, constant: true, span: Span::NONE })
        })
    }

    /// The characters, each of this size, and a zero.
    pub fn text(&mut self, text: &[u8], size: u64) -> GlobalId {
        self.constant("text", [text, &[0, 0][..size as usize]].concat())
    }

    /// A string whose count is never changed. Its value lies `HEADER_SIZE` bytes in.
    pub fn counted_string(&mut self, text: &[u8], size: u64) -> GlobalId {
        let header = [0, -1, text.len() as i64].map(i64::to_le_bytes);
        self.constant("string", [header.as_flattened(), text, &[0, 0][..size as usize]].concat())
    }
}

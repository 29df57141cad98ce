//! Where the globals lie.
//!
//! They are packed into two areas, so that on x86-64 one register reaches all the arrays of a loop.

use cranelift_entity::{EntityRef, SecondaryMap};

use super::options::Error;
use crate::analysis::program::outline::reachable;
use crate::ir::{GlobalId, Initial, Program};

/// Code reaches data by signed 32-bit offsets; this leaves room for the code and the runtime.
const ADDRESSABLE: u64 = 2000 << 20;
pub const CACHE_LINE: u64 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Area {
    /// Constants too: a vector store may write a lane's own value back.
    Initialized,
    Zeroed,
}

impl Area {
    pub const ALL: [Area; 2] = [Area::Initialized, Area::Zeroed];
}

pub struct Layout {
    /// Imported globals, and those that nothing mentions, have no place.
    pub places: SecondaryMap<GlobalId, Option<(Area, u64)>>,
    /// Those that have a place, in the order of their places within each area.
    pub order: Vec<GlobalId>,
    pub alignments: SecondaryMap<GlobalId, u64>,
}

impl Layout {
    pub fn new(program: &Program) -> Result<Layout, Error> {
        let (_, is_mentioned) = reachable(program);
        let mut globals: Vec<_> = program.globals.iter().filter(|(id, _)| is_mentioned[id.index()]).collect();
        // Scalars share cache lines, and a stray index into an array is less likely to hit them.
        globals.sort_by_key(|(_, global)| global.size > CACHE_LINE);
        let mut layout = Layout { places: SecondaryMap::new(), order: Vec::new(), alignments: SecondaryMap::new() };
        let mut sizes = [0u64; 2];
        for (id, global) in globals {
            let area = match global.initial {
                Initial::Imported => continue,
                Initial::Zero => Area::Zeroed,
                Initial::Bytes(..) => Area::Initialized,
            };
            let is_large = global.size > CACHE_LINE && !global.constant;
            let align = if is_large { global.align.max(CACHE_LINE) } else { global.align.max(1) };
            let start = sizes[area as usize].next_multiple_of(align);
            (layout.places[id], layout.alignments[id]) = (Some((area, start)), align);
            layout.order.push(id);
            sizes[area as usize] = start.saturating_add(global.size.min(ADDRESSABLE + 1));
            if sizes.iter().sum::<u64>() > ADDRESSABLE {
                let message = format!(
                    "with `{}`, the global variables take more than {} MB; allocate large arrays with New or SetLength",
                    global.name,
                    ADDRESSABLE >> 20
                );
                return Err(Error::TooLarge { span: global.span, message });
            }
        }
        Ok(layout)
    }
}

//! Flow graphs in Graphviz's language, with a box around each loop.

use cranelift_entity::SecondaryMap;

use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::natural_loops::LoopId;
use crate::ir::text::{Names, RoutineNames};
use crate::ir::{BlockId, Exit, Program, Routine, RoutineId};

pub fn dot(program: &Program) -> String {
    let names = Names::new(program);
    let routines = program.live_routines().map(|(id, routine)| {
        let drawing = Drawing { id, routine, names: names.inside(id), flow: Flow::new(routine) };
        format!("  subgraph cluster_{id} {{\n    label=\"{}\"\n{}  }}\n", escaped(names.routine(id)), drawing.body())
    });
    format!("digraph {{\n  node [shape=box, fontname=monospace]\n{}}}\n", routines.collect::<String>())
}

struct Drawing<'a> {
    id: RoutineId,
    routine: &'a Routine,
    names: RoutineNames<'a>,
    flow: Flow,
}

impl Drawing<'_> {
    fn body(&self) -> String {
        let mut outside = String::new();
        let mut inside: SecondaryMap<LoopId, String> = SecondaryMap::new();
        for &block in &self.routine.order {
            *self.flow.loops.innermost(block).map_or(&mut outside, |id| &mut inside[id]) += &self.node(block);
        }
        for found in self.flow.loops.inner_first() {
            let (name, nodes) = (self.node_name(found.header), std::mem::take(&mut inside[found.id]));
            let cluster = format!("    subgraph cluster_{name} {{\n    label=loop; style=dashed\n{nodes}    }}\n");
            *found.parent.map_or(&mut outside, |id| &mut inside[id]) += &cluster;
        }
        outside.extend(self.routine.order.iter().map(|&block| self.edges(block)));
        outside
    }

    fn node_name(&self, block: BlockId) -> String {
        format!("{}_{block}", self.id)
    }

    fn node(&self, id: BlockId) -> String {
        let block = &self.routine.blocks[id];
        let statements = block.quads.iter().map(|quad| self.names.op(&quad.op)).chain([self.names.exit(&block.exit)]);
        let text: String = statements.map(|statement| format!("  {}\\l", escaped(&statement))).collect();
        format!("    {} [label=\"{}:\\l{text}\"]\n", self.node_name(id), escaped(self.names.label(id)))
    }

    fn edges(&self, block: BlockId) -> String {
        let exit = &self.routine.blocks[block].exit;
        let edge = |(index, &target): (usize, &BlockId)| {
            let label = match exit {
                Exit::Branch { .. } => [" [label=yes]", " [label=no]"][index],
                Exit::Try { .. } => ["", " [label=fails, style=dashed]"][index],
                _ => "",
            };
            format!("    {} -> {}{label}\n", self.node_name(block), self.node_name(target))
        };
        exit.targets().iter().enumerate().map(edge).collect()
    }
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}

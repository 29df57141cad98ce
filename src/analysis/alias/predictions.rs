//! The facts as a table that a running program can check itself against. `runtime/core/predictions.c` reads it.
//!
//! The table is a list of words. The first is the position of one word for each object, which is 1 if the object has
//! escaped. Then comes, for each context, the position of one word for each question of its routine: the position of
//! the answer. An answer is its length, and then its words.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::contexts::Context;
use super::facts::Facts;
use super::graph::Role;
use super::oracle::Oracle;
use crate::ir::{Object, RoutineId, Site};

#[derive(Clone, Copy)]
pub enum Question {
    /// For each object that may be touched: its number, and the least offset, the greatest and their stride.
    Access { site: Site, writes: bool },
    /// For each routine that may be entered: its number, and the context.
    Callees(Site),
    /// The number of the object that is allocated.
    Allocation(Site),
}

pub struct Predictions<'a> {
    facts: &'a Facts,
}

impl Oracle {
    /// `None` if nothing is predicted.
    pub fn predictions(&self) -> Option<Predictions<'_>> {
        self.facts.as_ref().map(|facts| Predictions { facts })
    }
}

impl Predictions<'_> {
    /// `None` for a variable of the runtime's.
    pub fn number_of(&self, routine: RoutineId, variable: Object) -> Option<i64> {
        let objects = self.facts.objects();
        objects.of_variable(routine, variable).filter(|&name| objects[name].size.is_some()).map(|it| it.index() as i64)
    }

    /// `questions` is indexed by routine. The main block has the first context.
    pub fn table(&self, questions: &[Vec<Question>]) -> Vec<i64> {
        let contexts = &self.facts.solution.contexts;
        let mut words = vec![0; 1 + contexts.count()];
        words[0] = words.len() as i64;
        let sets = &self.facts.solution.memory.sets;
        words.extend(self.facts.objects().iter().map(|(name, _)| i64::from(sets.has_escaped(name))));
        let mut positions: FxHashMap<Vec<i64>, i64> = FxHashMap::default();
        for (id, context) in contexts.iter() {
            let (asked, first) = (&questions[context.routine.index()], words.len());
            words[1 + id.index()] = first as i64;
            words.resize(first + asked.len(), 0);
            for (number, &question) in asked.iter().enumerate() {
                let answer = self.answer(context, question);
                let position = *positions.entry(answer).or_insert_with_key(|answer| {
                    let position = words.len() as i64;
                    words.push(answer.len() as i64);
                    words.extend(answer);
                    position
                });
                words[first + number] = position;
            }
        }
        words
    }

    fn answer(&self, context: &Context, question: Question) -> Vec<i64> {
        let graph = &self.facts.graphs[context.routine.index()];
        let (Question::Access { site, .. } | Question::Callees(site) | Question::Allocation(site)) = question;
        let reference = match (question, graph.role(site)) {
            (_, Role::Other) => return Vec::new(),
            (Question::Allocation(_), Role::Call(call)) => {
                return context.allocations.iter().filter(|it| it.0 == call).map(|it| it.1.index() as i64).collect();
            }
            (_, Role::Call(call)) => {
                let contexts = &self.facts.solution.contexts;
                let edges = self.facts.callees(context, call).flat_map(|id| [contexts[id].routine.index(), id.index()]);
                return edges.map(|number| number as i64).collect();
            }
            (Question::Access { writes: false, .. }, Role::Move { from, .. }) => graph.references[from],
            (_, Role::Access(only) | Role::Move { to: only, .. }) => graph.references[only],
        };
        let reached =
            self.facts.reach(context, reference.base, reference.bytes, reference.may_be_header, reference.writes);
        let words = reached.flat_map(|(name, bytes)| {
            [name.index() as i64, bytes.starts.member(), bytes.starts.high(), bytes.starts.stride()]
        });
        words.collect()
    }
}

//! The places where the analysis gave up precision to stay within its budget.

use crate::ir::RoutineId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Loss {
    /// A pointer had more than so many targets.
    Targets(usize),
    Copies,
    Contents,
    Flow,
    Routine,
    Bytes,
}

/// The first few places for each kind of loss.
#[derive(Default)]
pub struct Losses(Vec<(Loss, RoutineId)>);

impl Losses {
    const MOST_OF_A_KIND: usize = 3;

    pub fn note(&mut self, loss: Loss, place: RoutineId) {
        let known = self.0.iter().filter(|it| it.0 == loss);
        if known.clone().count() < Losses::MOST_OF_A_KIND && known.clone().all(|it| it.1 != place) {
            self.0.push((loss, place));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Loss, RoutineId)> {
        self.0.iter().copied()
    }
}

impl Loss {
    pub fn remark(self, routine: &str) -> String {
        match self {
            Loss::Targets(most) => {
                format!("a pointer in `{routine}` may have more than {most} targets, which are no longer told apart")
            }
            Loss::Copies => {
                format!("some calls of `{routine}` are analysed together: the budget has no room for a copy for each")
            }
            Loss::Contents => format!(
                "the budget ran out, most of all in `{routine}`, so the pointers kept in objects that have escaped are \
                 no longer told apart"
            ),
            Loss::Flow => format!(
                "the budget ran out again, most of all in `{routine}`, so a pointer in memory is taken to hold all that \
                 is ever stored there"
            ),
            Loss::Routine => format!("the facts in `{routine}` did not settle, so the objects that it is given escape"),
            Loss::Bytes => format!(
                "`{routine}` uses too many places to list their bytes, so its calls are taken to touch the whole of \
                 each such object"
            ),
        }
    }
}

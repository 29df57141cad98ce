//! Formulas in the source's words.

use super::subject::Scope;
use crate::analysis::alias::formulas::{Entry, Formula, Formulas};
use crate::analysis::dataflow::places::Place;
use crate::ir::{BinaryOp, Object, Op, Operand, Type, VarId};

/// A formula with a variable of the compiler's own in it has no text.
pub struct Speller<'a> {
    pub scope: &'a Scope<'a>,
    pub formulas: &'a Formulas<'a>,
}

impl Speller<'_> {
    fn is_pascal(&self) -> bool {
        self.scope.subject.declarations.is_some()
    }

    /// In Pascal, neither a plain variable nor the arithmetic behind an index is an expression.
    pub fn is_shown(&self, entry: &Entry) -> bool {
        !self.is_pascal() || !entry.is_address && self.variable(&entry.formula).is_none()
    }

    /// The variable that a load reads all of.
    fn variable(&self, formula: &Formula) -> Option<String> {
        let Formula::Load { ty, base, index: None, offset: 0 } = formula else { return None };
        let (program, routine) = (self.scope.subject.program, self.scope.routine);
        let is_reference = |var| routine.params.iter().any(|it| it.var == var && it.by_reference);
        let place = match **base {
            Formula::Operand(Operand::Var(var)) if is_reference(var) => Place::Var(var),
            Formula::Operand(Operand::Object(object)) => {
                let size = match object {
                    Object::Global(global) => program.globals[global].size,
                    Object::Slot(slot) => routine.slots[slot].size,
                };
                (size == ty.size()).then_some(Place::Memory(object))?
            }
            _ => return None,
        };
        self.scope.place_name(place)
    }

    pub fn text(&self, formula: &Formula) -> Option<String> {
        // The quad's own text gives the operator's spelling, with marks where the operands go.
        let (dst, ty, marks) = (VarId::from_u32(0), Type::I64, [Operand::Int(1), Operand::Int(2)]);
        match formula {
            Formula::Operand(Operand::Var(var)) => self.scope.place_name(Place::Var(*var)),
            Formula::Operand(constant) => Some(self.scope.names.operand(*constant)),
            Formula::Load { .. } => self.load(formula),
            Formula::Unary(op, only) => {
                let spelling = self.scope.names.right_side(&Op::Unary { dst, op: *op, ty, src: marks[0] });
                Some(format!("{}({})", spelling.split('(').next()?, self.text(only)?))
            }
            Formula::Binary(op, left, right) => {
                let [first, second] = marks;
                let spelling =
                    self.scope.names.right_side(&Op::Binary { dst, op: *op, ty, left: first, right: second });
                let (before, rest) = spelling.split_once('1')?;
                let (between, after) = rest.split_once('2')?;
                Some(format!("{before}{}{between}{}{after}", self.part(left, *op)?, self.part(right, BinaryOp::Div)?))
            }
        }
    }

    /// In parentheses, unless it is a sum that a sum starts with.
    fn part(&self, formula: &Formula, outer: BinaryOp) -> Option<String> {
        let is_additive = |op| matches!(op, BinaryOp::Add | BinaryOp::Sub);
        let is_bare = !matches!(*formula, Formula::Binary(op, ..) if !(is_additive(op) && is_additive(outer)));
        self.text(formula).map(|text| if is_bare { text } else { format!("({text})") })
    }

    fn load(&self, formula: &Formula) -> Option<String> {
        let Formula::Load { base, index, offset, .. } = formula else { return None };
        let (sources, span) = (self.scope.subject.sources, self.formulas.span_of(formula));
        if let Some(name) = self.variable(formula) {
            return Some(name);
        }
        let base = match **base {
            Formula::Operand(Operand::Object(object)) => format!("&{}", self.scope.place_name(Place::Memory(object))?),
            _ => self.text(base)?,
        };
        let index = index.as_ref().map_or(Some(String::new()), |index| Some(format!(" + {}", self.text(index)?)))?;
        if self.is_pascal() && self.scope.subject.is_own(span) {
            return Some(sources.text(span).split_whitespace().collect::<Vec<_>>().join(" "));
        }
        let sign = if *offset < 0 { '-' } else { '+' };
        let offset = if *offset == 0 { String::new() } else { format!(" {sign} {}", offset.unsigned_abs()) };
        Some(format!("[{base}{index}{offset}]"))
    }
}

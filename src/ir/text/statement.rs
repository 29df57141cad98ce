//! Text to quads: one quad or exit.

use cranelift_entity::packed_option::ReservedValue;

use super::body::Body;
use super::cursor::{Cursor, Kind, Parsed};
use super::spelling::{
    BINARY_FUNCTIONS, COMPARISONS, INFIX, TYPES, UNARY_FUNCTIONS, plain_unary_type, shown_type, type_suffix,
};
use crate::ir::{
    Address, Callee, Case, Comparison, Condition, Exit, Fault, Object, Op, Operand, Test, Type, UnaryOp, VarId,
};
use crate::source::Diagnostic;

/// Stands for the assigned variable until the right side has shown its type.
fn unassigned() -> VarId {
    VarId::reserved_value()
}

impl Body<'_> {
    pub fn statement(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let span = cursor.rest();
        let keyword = cursor.keyword();
        if keyword == "if" {
            cursor.advance();
            let test = self.test(cursor)?;
            cursor.expect("goto")?;
            let then = self.target(cursor)?;
            let otherwise = if cursor.eat("else") { Some(self.target(cursor)?) } else { None };
            self.close(Exit::Branch { test, then, otherwise: otherwise.unwrap_or(then) }, span);
            if otherwise.is_none() {
                self.fall_through();
            }
        } else if keyword.is_empty() {
            let op = self.assignment(cursor)?;
            self.push(op, span);
        } else if let Some(exit) = self.exit(cursor)? {
            self.close(exit, span);
        } else {
            let op = self.action(cursor)?;
            self.push(op, span);
        }
        Ok(())
    }

    fn exit(&mut self, cursor: &mut Cursor) -> Parsed<Option<Exit>> {
        Ok(Some(if cursor.eat("goto") {
            Exit::Jump(self.target(cursor)?)
        } else if cursor.eat("return") {
            Exit::Return(if cursor.is_done() { None } else { Some(self.operand(cursor)?) })
        } else if cursor.eat("case") {
            let value = self.operand_before(cursor, "of")?;
            let cases = cursor.list("else", |cursor| self.case(cursor))?;
            Exit::Switch { value, cases, otherwise: self.target(cursor)? }
        } else if cursor.eat("try") {
            let span = cursor.peek().span;
            let Operand::Object(Object::Slot(record)) = self.operand_before(cursor, "goto")? else {
                return Err(Diagnostic::error(span, "the record of a `try` is the address of a slot"));
            };
            let body = self.target(cursor)?;
            cursor.expect("else")?;
            Exit::Try { record, body, handler: self.target(cursor)? }
        } else if cursor.eat("unreachable") {
            Exit::Unreachable
        } else {
            return Ok(None);
        }))
    }

    fn case(&mut self, cursor: &mut Cursor) -> Parsed<Case> {
        let low = cursor.integer()?;
        let high = if cursor.eat("..") { cursor.integer()? } else { low };
        cursor.expect(":")?;
        Ok(Case { low, high, target: self.target(cursor)? })
    }

    /// A quad that assigns no variable.
    fn action(&mut self, cursor: &mut Cursor) -> Parsed<Op> {
        if let Some(ty) = type_suffix(cursor.peek().text, "store") {
            cursor.advance();
            Ok(Op::Store { ty, address: self.destination(cursor)?, value: self.operand(cursor)? })
        } else if cursor.eat("move") {
            Ok(Op::Move { to: self.destination(cursor)?, from: self.address(cursor)?, size: self.size(cursor)? })
        } else if cursor.eat("fill") {
            Ok(Op::Fill { to: self.destination(cursor)?, value: self.operand(cursor)?, size: self.size(cursor)? })
        } else if cursor.eat("call") {
            self.call(cursor, None)
        } else if cursor.eat("check") {
            Ok(Op::Check { fault: fault(cursor)?, condition: self.condition(cursor)? })
        } else {
            cursor.expected("a quad, such as `x := y + 1` or `store.i32 [p] := x`")
        }
    }

    fn assignment(&mut self, cursor: &mut Cursor) -> Parsed<Op> {
        let name = cursor.name()?;
        cursor.expect(":=")?;
        let word = cursor.peek().text;
        let call_type = if word == "call" { Some(Type::I64) } else { type_suffix(word, "call") };
        let mut op = if call_type.is_some() {
            cursor.advance();
            self.call(cursor, Some(unassigned()))?
        } else {
            self.right_side(cursor)?
        };
        let ty = call_type.or_else(|| shown_type(&op, |operand| self.routine.type_of(operand)));
        if let Some((dst, ty)) = op.def_mut().zip(ty) {
            *dst = self.var(name, ty)?;
        }
        Ok(op)
    }

    fn right_side(&mut self, cursor: &mut Cursor) -> Parsed<Op> {
        let dst = unassigned();
        if let Some(ty) = type_suffix(cursor.peek().text, "load").filter(|_| cursor.ahead(1).text == "[") {
            cursor.advance();
            return Ok(Op::Load { dst, ty, address: self.address(cursor)? });
        }
        if cursor.function(&[((), "select")]).is_some() {
            let (condition, then) = (self.operand_before(cursor, ",")?, self.operand_before(cursor, ",")?);
            return Ok(Op::Select { dst, condition, then, otherwise: self.operand_before(cursor, ")")? });
        }
        if let Some(ty) = cursor.function(TYPES) {
            let op = self.arithmetic(cursor, Some(ty))?;
            return cursor.expect(")").map(|()| op);
        }
        let op = self.arithmetic(cursor, None)?;
        if let Op::Copy { src: left, .. } = op
            && let Some(comparison) = cursor.one_of(COMPARISONS)
        {
            return Ok(Op::Compare { dst, test: Test { comparison, left, right: self.operand(cursor)? } });
        }
        Ok(op)
    }

    /// An operand, or one operator with its operands. `ty` is the type that is written around it.
    fn arithmetic(&mut self, cursor: &mut Cursor, ty: Option<Type>) -> Parsed<Op> {
        let dst = unassigned();
        let unary = |body: &Self, op, src| Op::Unary {
            dst,
            op,
            ty: ty.unwrap_or(plain_unary_type(op, body.routine.type_of(src))),
            src,
        };
        if let Some(op) = cursor.function(UNARY_FUNCTIONS) {
            return self.operand_before(cursor, ")").map(|src| unary(self, op, src));
        }
        if cursor.ahead(1).kind == Kind::Name && cursor.eat("-") {
            return self.operand(cursor).map(|src| unary(self, UnaryOp::Neg, src));
        }
        let (op, left, right) = if let Some(op) = cursor.function(BINARY_FUNCTIONS) {
            (op, self.operand_before(cursor, ",")?, self.operand_before(cursor, ")")?)
        } else {
            let left = self.operand(cursor)?;
            match cursor.one_of(INFIX) {
                Some(op) => (op, left, self.operand(cursor)?),
                None if ty.is_some() => return Ok(unary(self, UnaryOp::Convert, left)),
                None => return Ok(Op::Copy { dst, src: left }),
            }
        };
        Ok(Op::Binary { dst, op, ty: ty.unwrap_or(self.routine.type_of(left)), left, right })
    }

    fn call(&mut self, cursor: &mut Cursor, dst: Option<VarId>) -> Parsed<Op> {
        let callee = if cursor.eat("*") {
            Callee::Indirect(self.operand(cursor)?)
        } else {
            self.scope.callee(cursor.name()?)?
        };
        cursor.expect("(")?;
        Ok(Op::Call { dst, callee, args: cursor.list(")", |cursor| self.operand(cursor))? })
    }

    fn condition(&mut self, cursor: &mut Cursor) -> Parsed<Condition> {
        if let Some(signed) = cursor.function(&[(true, "fits"), (false, "ufits")]) {
            let left = self.operand(cursor)?;
            let Some(op) = cursor.one_of(INFIX) else { return cursor.expected("`+`, `-` or `*`") };
            return Ok(Condition::Fits { op, signed, left, right: self.operand_before(cursor, ")")? });
        }
        if cursor.function(&[((), "inside")]).is_some() {
            let address = self.address(cursor)?;
            cursor.expect(",")?;
            let span = cursor.peek().span;
            let size =
                u32::try_from(cursor.integer()?).map_err(|_| Diagnostic::error(span, "the size is out of range"))?;
            cursor.expect(",")?;
            let start = self.operand_before(cursor, ",")?;
            return Ok(Condition::Inside { start, end: self.operand_before(cursor, ")")?, address, size });
        }
        let test = self.test(cursor)?;
        if test.comparison == Comparison::Le && cursor.eat("<=") {
            return Ok(Condition::Within { low: test.left, value: test.right, high: self.operand(cursor)? });
        }
        Ok(Condition::Holds(test))
    }

    fn test(&mut self, cursor: &mut Cursor) -> Parsed<Test> {
        let left = self.operand(cursor)?;
        let Some(comparison) = cursor.one_of(COMPARISONS) else { return cursor.expected("a comparison") };
        Ok(Test { comparison, left, right: self.operand(cursor)? })
    }

    fn address(&mut self, cursor: &mut Cursor) -> Parsed<Address> {
        cursor.expect("[")?;
        let base = self.operand(cursor)?;
        let has_index = (cursor.ahead(1).kind == Kind::Name || cursor.ahead(1).text == "(") && cursor.eat("+");
        let index = match has_index {
            true if cursor.eat("(") => Some(self.operand_before(cursor, ")")?),
            true => Some(self.operand(cursor)?),
            false => None,
        };
        let offset = cursor.displacement()?;
        cursor.expect("]").map(|()| Address { base, index, offset })
    }

    fn destination(&mut self, cursor: &mut Cursor) -> Parsed<Address> {
        let address = self.address(cursor)?;
        cursor.expect(":=").map(|()| address)
    }

    fn size(&mut self, cursor: &mut Cursor) -> Parsed<Operand> {
        cursor.expect("size")?;
        self.operand(cursor)
    }

    fn operand_before(&mut self, cursor: &mut Cursor, follower: &str) -> Parsed<Operand> {
        let operand = self.operand(cursor)?;
        cursor.expect(follower).map(|()| operand)
    }

    fn operand(&mut self, cursor: &mut Cursor) -> Parsed<Operand> {
        let token = cursor.peek();
        match token.kind {
            _ if cursor.eat("nil") => Ok(Operand::Nil),
            _ if cursor.eat("&") => self.address_of(cursor.name()?),
            Kind::Name => self.var(cursor.name()?, Type::I64).map(Operand::Var),
            Kind::Integer | Kind::Real => cursor.number(),
            _ if token.text == "-" => cursor.number(),
            _ => cursor.expected("an operand"),
        }
    }
}

fn fault(cursor: &mut Cursor) -> Parsed<Fault> {
    Fault::ALL.iter().copied().find(|fault| cursor.eat(fault.name())).map_or_else(
        || cursor.expected(&format!("one of {}", Fault::ALL.iter().map(|it| it.name()).collect::<Vec<_>>().join(", "))),
        Ok,
    )
}

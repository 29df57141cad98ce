//! Branches, loops and jumps, around statements of any kind.

use super::places::Place;
use super::types::{INTEGERS, Integer, LONG_INT, Type};
use super::{Counter, Generator, literal};

impl Generator {
    /// Whether there is room for a statement with others inside, which run `iterations` times.
    pub fn may_nest(&self, iterations: i64) -> Option<()> {
        let is_short = self.frame.body.len() < if self.frame.level == 0 { 70 } else { 16 };
        (is_short && self.frame.indent < 4 && self.frame.repeats * iterations < 3000).then_some(())
    }

    fn inner_statements(&mut self) {
        let count = self.pick(&[1, 1, 2, 2, 3]);
        self.statements(count);
    }

    /// A number, in a form that may keep the compiler from knowing it.
    pub fn perhaps_hidden(&mut self, value: i64) -> String {
        // Free Pascal miscounts a `for` loop that starts from one of these constants.
        let is_extreme = value == i64::MIN || value == i64::MAX;
        if self.one_in(2) && !is_extreme { literal(value) } else { format!("(zero + {})", literal(value)) }
    }

    pub fn branch(&mut self) -> Option<()> {
        self.may_nest(1)?;
        let condition = self.condition(1);
        self.scope.conditions.push(condition.clone());
        self.branch_on(condition)
    }

    pub fn branch_on(&mut self, condition: String) -> Option<()> {
        let test = self.new_group();
        self.in_group(test, |this| this.line(format!("if {condition} then begin")));
        self.nested(1, Self::inner_statements);
        if self.one_in(2) {
            self.in_group(test, |this| this.line("end else begin".into()));
            self.nested(1, Self::inner_statements);
        }
        self.in_group(test, |this| this.statement("end".into()))
    }

    pub fn case(&mut self) -> Option<()> {
        self.may_nest(1)?;
        let (selector, modulus) = (self.varying(1).text, self.pick(&[4, 9, 300]));
        // Free Pascal folds `0 * x` to a constant of one byte, in which the labels would collide.
        self.line(format!("case (Int64({selector}) + zero) mod {modulus} of"));
        let mut next = self.between(-3, 0);
        for _ in 0..self.between(2, 5) {
            let last = next + self.pick(&[0, 0, 0, 1, modulus / 4]);
            self.optional(|this| {
                this.line(format!("{next}..{last}: begin"));
                this.nested(1, |this| this.statements(1));
                this.line("end;".into());
            });
            next = last + self.pick(&[1, 1, 1, 2]);
        }
        if self.one_in(2) {
            self.line("else".into());
            self.nested(1, |this| this.statements(1));
        }
        self.statement("end".into())
    }

    /// The record's address is taken once, whatever the body does to the way there.
    pub fn with(&mut self) -> Option<()> {
        let is_in_with = self.scope.variables.iter().any(|place| ["x", "whole", "value"].contains(&&*place.text));
        self.may_nest(1).filter(|()| !is_in_with)?;
        let whole = self.find_place(1, |place| matches!(place.ty, Type::Record(_)))?;
        let Type::Record(record) = &whole.ty else { return None };
        self.line(format!("with {} do begin", whole.text));
        self.nested(1, |this| {
            let field = |(name, ty): &(&str, Type)| Place { text: (*name).into(), ty: ty.clone(), home: whole.home };
            this.scope.variables.extend(record.fields.iter().map(field));
            this.inner_statements();
        });
        self.statement("end".into())
    }

    /// A new counter for `span + 1` values, which often touch an end of its type.
    fn counter(&mut self, span: i64) -> (Counter, Integer) {
        let ty = if self.one_in(2) { LONG_INT } else { self.pick(&INTEGERS[..7]) };
        let low = match self.between(0, 7) {
            0 => ty.low(),
            1 => ty.high() - span,
            2 => (-span / 2).max(ty.low()),
            _ => self.between(0, 2),
        };
        (Counter { name: self.temporary("i", ty.name), low, high: low + span }, ty)
    }

    fn loop_body(&mut self, counter: Counter, jumps: &[&str]) {
        self.nested(counter.high - counter.low + 1, |this| {
            this.scope.counters.push(counter);
            this.frame.jumps.retain(|jump| !["Break", "Continue"].contains(&&**jump));
            this.frame.jumps.extend(jumps.iter().map(|&jump| jump.into()));
            this.inner_statements();
        });
    }

    pub fn for_loop(&mut self) -> Option<()> {
        let span = self.pick(&[0, 1, 2, 3, 3, 4, 7, 8, 12, 30]);
        self.may_nest(span + 1)?;
        let (counter, _) = self.counter(span);
        let (mut low, mut high) = (self.perhaps_hidden(counter.low), self.perhaps_hidden(counter.high));
        // A bound that depends on data gives any trip count, and none where the two cross.
        let mask = (1 << (span + 1).ilog2()) - 1;
        if self.one_in(4) {
            low = format!("{low} + LongInt({} and {mask})", self.varying(0).text);
        }
        if self.one_in(3) {
            high = format!("Int64({high}) - LongInt({} and {mask})", self.varying(0).text);
        }
        let range = if self.one_in(3) { format!("{high} downto {low}") } else { format!("{low} to {high}") };
        self.line(format!("for {} := {range} do begin", counter.name));
        self.loop_body(counter, &["Break", "Continue"]);
        self.statement("end".into())
    }

    /// The counter steps by any amount, may wrap round its type, and is read after the loop.
    pub fn while_loop(&mut self) -> Option<()> {
        let (iterations, size) = (self.between(1, 12), self.pick(&[1, 1, 1, 2, 3, 8]));
        self.may_nest(iterations * size)?;
        let (mut counter, ty) = self.counter(iterations * size);
        let name = counter.name.clone();
        let (mut first, mut last, mut step, mut relation) = (counter.low, counter.high, "Inc", "<");
        if !self.is_checked && ty.bits < 64 && self.one_in(6) {
            (first, last, relation) = (ty.high() - size + 1, ty.low() + (iterations - 1) * size, "<>");
            counter = Counter { name: format!("({name} and 7)"), low: 0, high: 7 };
        } else if self.one_in(3) {
            (first, last, step, relation) = (last, first, "Dec", ">");
        }
        let relation = self.pick(&[relation, relation, "<>"]);
        let test = format!("{name} {relation} {}", self.perhaps_hidden(last));
        let (first, step) = (self.perhaps_hidden(first), format!("{step}({name}, {size});"));
        let (opening, jumps, closing): (_, &[&str], _) = match self.between(0, 3) {
            0 => ("repeat".into(), &["Break"], format!("{step} until not ({test});")),
            1 => (format!("while {test} do begin {step}"), &["Break", "Continue"], "end;".into()),
            2 => (format!("while ({test}) and ({}) do begin", self.condition(0)), &["Break"], format!("{step} end;")),
            _ => (format!("while {test} do begin"), &["Break"], format!("{step} end;")),
        };
        self.line(format!("{name} := {first}; {opening}"));
        self.loop_body(counter, jumps);
        self.line(closing);
        if !self.frame.is_pure && self.one_in(3) {
            self.line(format!("Mix({name});"));
        }
        Some(())
    }

    fn label(&mut self) -> String {
        let label = self.name("L");
        self.declare(format!("label {label};"));
        label
    }

    /// A loop with two entries.
    pub fn goto_loop(&mut self) -> Option<()> {
        let last = self.between(1, 5);
        self.may_nest(last + 1)?;
        let (top, middle, name) = (self.label(), self.label(), self.temporary("i", "LongInt"));
        let (counter, condition) = (Counter { name: name.clone(), low: 0, high: last }, self.condition(0));
        self.line(format!("{name} := 0; if {condition} then goto {middle};"));
        for label in [&top, &middle] {
            self.line(format!("{label}: ;"));
            self.loop_body(counter.clone(), &[]);
        }
        self.statement(format!("Inc({name}); if {name} <= {last} then goto {top}"))
    }

    /// Statements that may jump to their end from any depth.
    pub fn skippable(&mut self) -> Option<()> {
        self.may_nest(1)?;
        let label = self.label();
        self.nested(1, |this| {
            this.frame.jumps.push(format!("goto {label}"));
            this.statements(1);
            this.optional(Self::jump);
            this.inner_statements();
        });
        self.statement(format!("{label}: "))
    }

    pub fn jump(&mut self) -> Option<()> {
        let jump = self.try_pick(&self.frame.jumps.clone())?;
        let condition = self.condition(1);
        self.statement(format!("if {condition} then {jump}"))
    }
}

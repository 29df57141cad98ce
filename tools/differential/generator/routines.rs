//! Routines, and calls of them.

use super::expressions::Term;
use super::places::{Home, Place};
use super::types::{ArrayKind, INT64, Type};
use super::{Counter, Frame, Generator, Line};

#[derive(Clone)]
struct Parameter {
    ty: Type,
    is_var: bool,
}

#[derive(Clone)]
pub struct Callee {
    name: String,
    /// Its first parameter is the depth of its recursion.
    is_recursive: bool,
    parameters: Vec<Parameter>,
    result: Option<Type>,
    is_pure: bool,
    cost: i64,
    /// For a procedural variable, the routines that it may hold.
    targets: Vec<String>,
}

const DEEPEST: i64 = 3;

impl Generator {
    pub fn declare_routines(&mut self) {
        let count = self.between(2, 3);
        let variable_after = self.between(0, 2);
        for position in 0..count {
            let callee = self.signature();
            if position == variable_after {
                self.declare_procedural_variable(callee);
            } else {
                self.declare_routine(callee);
            }
        }
    }

    fn signature(&mut self) -> Callee {
        let types = self.palette.passable();
        let is_pure = self.frame.is_pure || self.one_in(4);
        let mut parameters: Vec<Parameter> = Vec::new();
        for _ in 0..self.between(1, 3) {
            let (ty, is_var) = match (self.between(0, 8), parameters.last()) {
                (0..=2, Some(last)) => (last.ty.clone(), last.is_var),
                (3, _) => (self.pick(&[self.palette.row.clone(), self.palette.open_row.clone()]), true),
                (4 | 5, _) => (Type::Integer(self.palette.cell), self.one_in(2)),
                _ => (self.pick(&types), self.one_in(2)),
            };
            parameters.push(Parameter { is_var: is_var || ty.size() > 100, ty });
        }
        let result = match self.between(0, 5) {
            0 if !is_pure => Some(self.pick(&types)).filter(|ty| ty.size() == 1),
            1..=3 if !is_pure => None,
            _ => Some(Type::Integer(self.pick(&[INT64, self.palette.cell]))),
        };
        let (name, is_recursive) = (self.name("R"), self.one_in(3));
        Callee { name, is_recursive, parameters, result, is_pure, cost: 0, targets: Vec::new() }
    }

    fn declare_procedural_variable(&mut self, mut variable: Callee) {
        for _ in 0..self.between(1, 2) {
            let name = self.name("R");
            variable.cost = variable.cost.max(self.declare_routine(Callee {
                name: name.clone(),
                targets: Vec::new(),
                ..variable.clone()
            }));
            variable.targets.push(name);
        }
        self.optional(|this| {
            let (heading, _) = this.heading(&Callee { name: String::new(), ..variable.clone() });
            this.declare(format!("var {}: {heading}", variable.name));
            this.line(format!("{} := @{};", variable.name, variable.targets[0]));
        });
        self.scope.callees.push(variable);
    }

    fn heading(&mut self, callee: &Callee) -> (String, Vec<Place>) {
        let (mut texts, mut places) = (Vec::new(), Vec::new());
        if callee.is_recursive {
            texts.push(format!("depth{}: LongInt", callee.name));
        }
        for Parameter { ty, is_var } in &callee.parameters {
            let text = self.name("a");
            texts.push(format!("{}{text}: {}", if *is_var { "var " } else { "" }, ty.name()));
            let home = if *is_var { Home::Borrowed } else { Home::Local(self.frame.level) };
            places.push(Place { text, ty: ty.clone(), home });
        }
        let signature = format!("{}({})", callee.name, texts.join("; "));
        let heading = match &callee.result {
            Some(ty) => format!("function {signature}: {};", ty.name()),
            None => format!("procedure {signature};"),
        };
        (heading, places)
    }

    /// Gives the cost of a call.
    fn declare_routine(&mut self, mut callee: Callee) -> i64 {
        let repeats = if callee.is_recursive { DEEPEST + 1 } else { 1 };
        let frame = Frame { level: self.frame.level + 1, is_pure: callee.is_pure, repeats, ..Frame::default() };
        let (outer_frame, outer_scope) = (std::mem::replace(&mut self.frame, frame), self.scope.clone());
        self.optional(|this| this.routine(&callee));
        let frame = std::mem::replace(&mut self.frame, outer_frame);
        self.frame.declarations.extend([frame.declarations, frame.body].concat());
        self.scope = outer_scope;
        callee.cost = frame.cost;
        self.scope.callees.push(callee);
        frame.cost
    }

    fn routine(&mut self, callee: &Callee) {
        let (heading, parameters) = self.heading(callee);
        self.declare(heading);
        self.line("begin".into());
        self.frame.indent = 1;
        self.scope.variables.extend(parameters);
        if callee.is_recursive {
            self.scope.counters.push(Counter { name: format!("depth{}", callee.name), low: 0, high: DEEPEST });
        }
        let is_tiny = self.one_in(4);
        let locals = if is_tiny { Vec::new() } else { self.declare_locals(Home::Local(self.frame.level)) };
        if !is_tiny && self.frame.level == 1 && self.one_in(4) {
            let nested = self.signature();
            self.declare_routine(nested);
            self.optional(|this| this.call_of(this.scope.callees.last()?.clone()));
        }
        let exit = self.exit(callee);
        self.frame.jumps.push(exit);
        let count = if is_tiny { 1 } else { self.between(2, 4) };
        self.statements(count);
        if !callee.is_pure && self.one_in(2) {
            self.mix_all(&locals);
        }
        self.ending(callee);
        self.frame.indent = 0;
        self.line("end;".into());
    }

    fn exit(&mut self, callee: &Callee) -> String {
        callee.result.as_ref().map_or("Exit".into(), |ty| format!("Exit({})", self.value(ty, true)))
    }

    /// The result, and the recursive call: last, or last but for a sum, or not last at all.
    fn ending(&mut self, callee: &Callee) {
        let exit = self.exit(callee);
        if !callee.is_recursive {
            return self.line(exit);
        }
        let depth = format!("depth{}", callee.name);
        self.line(format!("if {depth} <= 0 then {exit};"));
        let call = self.call_text(callee, format!("{depth} - 1"));
        let text = match &callee.result {
            None => call,
            &Some(Type::Integer(ty)) if self.one_in(2) => {
                let (level, inner) = (Term { text: format!("({depth} * 77)"), bits: 9 }, Term::of(call, ty));
                let operator = self.pick(&["+", "+", "+", "-", "*"]);
                let (left, right) = if self.one_in(2) { (level, inner) } else { (inner, level) };
                let sum = self.binary(left, operator, right);
                format!("Result := {}", self.fit(sum, ty))
            }
            Some(_) => format!("Result := {call}"),
        };
        self.statement(text);
        if self.one_in(4) {
            self.statements(1);
        }
    }

    fn call_text(&mut self, callee: &Callee, depth: String) -> String {
        let mut arguments = Vec::from_iter(callee.is_recursive.then_some(depth));
        arguments.extend(callee.parameters.iter().map(|parameter| self.argument(parameter)));
        format!("{}({})", callee.name, arguments.join(", "))
    }

    fn argument(&mut self, Parameter { ty, is_var }: &Parameter) -> String {
        match ty {
            Type::Array(open) if open.kind == ArrayKind::Open => {
                let covers =
                    |ty: &Type| ty.as_array().is_some_and(|it| it.element == open.element && it.length >= open.length);
                self.find_place(0, |place| covers(&place.ty)).map_or("aRow".into(), |place| place.text)
            }
            _ if *is_var => self.place_of(ty, false).text,
            Type::Integer(_) if self.one_in(3) => self.between(0, 9).to_string(),
            Type::Integer(integer) => self.fitting(*integer, 1),
            _ => self.value(ty, false),
        }
    }

    fn first_call_text(&mut self, callee: &Callee) -> Option<String> {
        self.afford(callee.cost)?;
        let depth =
            if self.one_in(2) { DEEPEST.to_string() } else { format!("{} and {DEEPEST}", self.varying(0).text) };
        Some(self.call_text(callee, depth))
    }

    pub fn pure_call(&mut self) -> Option<Term> {
        let callee = self.try_pick(&self.scope.callees.clone()).filter(|callee| callee.is_pure)?;
        let Some(Type::Integer(ty)) = callee.result else { return None };
        Some(Term::of(self.first_call_text(&callee)?, ty))
    }

    pub fn call(&mut self) -> Option<()> {
        let callee = self.try_pick(&self.scope.callees.clone())?;
        if let Some(target) = self.try_pick(&callee.targets).filter(|_| !self.frame.is_pure && self.one_in(2)) {
            let condition = self.condition(0);
            self.optional(|this| this.line(format!("if {condition} then {} := @{target};", callee.name)));
        }
        self.call_of(callee)
    }

    /// A result goes to a variable of its own first, since the call may change the way to any other place.
    fn call_of(&mut self, callee: Callee) -> Option<()> {
        (callee.is_pure || !self.frame.is_pure).then_some(())?;
        let call = self.first_call_text(&callee)?;
        let Some(ty) = callee.result else { return self.statement(call) };
        let result = self.temporary("t", &ty.name());
        let keeping = match self.find_target(1, |found| *found == ty) {
            Some(target) => format!("; {} := {result}", target.text),
            None => String::new(),
        };
        self.statement(format!("{result} := {call}{keeping}"))
    }

    /// Calls each routine that nothing mentions yet, sometimes in a loop.
    pub fn call_the_uncalled(&mut self) {
        for callee in self.scope.callees.clone().into_iter().rev() {
            let (call, address) = (format!("{}(", callee.name), format!("@{};", callee.name));
            let is_mentioned = |line: &Line| line.text.contains(&call) || line.text.contains(&address);
            if self.frame.body.iter().any(is_mentioned) {
                continue;
            }
            self.optional(|this| {
                let (counter, iterations) = (this.temporary("i", "LongInt"), this.pick(&[1, 1, 3, 20]));
                let iterations = iterations.min(1 + 20_000 / (callee.cost + 1));
                this.line(format!("for {counter} := 1 to zero + {iterations} do begin"));
                this.nested(iterations, |this| _ = this.call_of(callee));
                this.line("end;".into());
            });
        }
    }
}

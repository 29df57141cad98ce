//! Loops over arrays, in the shapes that may run in vectors or on threads, and in those that only look so.

use super::expressions::{RELATIONS, Term};
use super::places::{Home, Place};
use super::types::{ArrayKind, INT64, INTEGERS, LONG_INT, Type};
use super::{Counter, Generator, plus};

/// What the statements of one loop may read and write on an iteration.
struct Elements {
    targets: Vec<Place>,
    sources: Vec<Place>,
    counter: String,
}

impl Generator {
    fn long_array(&mut self, is_target: bool) -> Option<Place> {
        let length = self.palette.row.size();
        let is_long = |ty: &Type| ty.as_array().is_some_and(|it| it.length >= length && it.element.is_number());
        if is_target { self.find_target(0, is_long) } else { self.find_place(0, |place| is_long(&place.ty)) }
    }

    /// A stretch of `0..length`, of any size down to none, mostly with room at both ends.
    fn stretch(&mut self, length: i64) -> Counter {
        let low = self.pick(&[0, 1, 2, 4, 9, 17]).min(length / 4);
        let most = length - low - self.pick(&[0, 1, 2, 4, 9, 17]).min(length / 4);
        let iterations = if self.one_in(3) { self.between(0, most.min(34)) } else { most - self.between(0, 2) };
        let ty = if self.one_in(4) { INT64 } else { LONG_INT };
        Counter { name: self.temporary("i", ty.name), low, high: low + iterations - 1 }
    }

    fn for_heading(&mut self, Counter { name, low, high }: &Counter) -> String {
        let (low, high) = (self.perhaps_hidden(*low), self.perhaps_hidden(*high));
        let range = if self.one_in(4) { format!("{high} downto {low}") } else { format!("{low} to {high}") };
        format!("for {name} := {range} do")
    }

    /// The counter at some small distance, kept inside `low..low + length`.
    fn near(&mut self, counter: &Counter, low: i64, length: i64) -> String {
        let (least, most) = (-counter.low, length - 1 - counter.high.max(counter.low));
        let reach = self.pick(&[0, 0, 0, 1, 2, 4, 17]);
        let distance = self.between(least.max(-reach), most.min(reach));
        let unknown = self.scope.counters[0].clone();
        match self.between(0, 19) {
            0 | 1 if distance + unknown.high <= most => {
                plus(&format!("{} + {}", counter.name, unknown.name), low + distance)
            }
            2 => format!("{} - {}", low + length - 1, counter.name),
            3 if counter.high * 2 + 1 < length => plus(&format!("2 * {}", counter.name), low + self.between(0, 1)),
            4 => (low + self.between(0, length - 1).min(counter.low + 3)).to_string(),
            _ => plus(&counter.name, low + distance),
        }
    }

    fn element(&mut self, whole: &Place, counter: &Counter) -> Option<Place> {
        let array = whole.ty.as_array()?;
        let text = format!("{}[{}]", whole.text, self.near(counter, array.low, array.length));
        Some(Place { text, ty: array.element.clone(), home: whole.home })
    }

    pub fn array_loop(&mut self) -> Option<()> {
        let length = self.palette.row.size();
        self.may_nest(1).and_then(|()| self.afford(length))?;
        let arrays = [self.long_array(true)?, self.long_array(true)?, self.long_array(false)?];
        let counter = self.stretch(length);
        let mut elements = |arrays: &[Place], count| {
            let element = |_| {
                let array = self.pick(arrays);
                self.element(&array, &counter)
            };
            (0..count).map(element).collect::<Option<Vec<_>>>()
        };
        let (targets, sources) = (elements(&arrays[..2], 2)?, elements(&arrays, 4)?);
        let heading = self.for_heading(&counter);
        self.kernel(heading, Elements { targets, sources, counter: counter.name }, "")
    }

    /// Each iteration reads the neighbour of the element that it stores, which the iteration before stored or the next
    /// will.
    pub fn recurrence(&mut self) -> Option<()> {
        let length = self.palette.row.size();
        self.may_nest(1).and_then(|()| self.afford(length))?;
        let (whole, other) = (self.long_array(true)?, self.long_array(false)?);
        let (array, counter) = (whole.ty.as_array()?, self.stretch(length - 1));
        let [behind, ahead] = [0, 1].map(|distance| {
            let text = format!("{}[{}]", whole.text, plus(&counter.name, array.low + distance));
            Place { text, ty: array.element.clone(), home: whole.home }
        });
        let (target, source) = if self.one_in(4) { (behind, ahead) } else { (ahead, behind) };
        let sources = vec![source.clone(), source, self.element(&other, &counter)?];
        let heading = self.for_heading(&counter);
        self.kernel(heading, Elements { targets: vec![target], sources, counter: counter.name }, "")
    }

    /// Two pointers step through arrays that may be the same.
    pub fn pointer_loop(&mut self) -> Option<()> {
        let (length, ty) = (self.palette.row.size(), self.palette.element.clone());
        self.may_nest(1).and_then(|()| self.afford(length))?;
        let arrays = [self.long_array(true)?, self.long_array(true)?];
        arrays.iter().all(|whole| whole.ty.as_array().is_some_and(|array| array.element == ty)).then_some(())?;
        let stride = self.pick(&[1, 1, 2]);
        let counter = self.stretch(length / stride - 4);
        let (mut places, mut steps) = (Vec::new(), String::new());
        for whole in arrays {
            let (pointer, start) = (self.temporary("p", &ty.pointer().name()), self.between(0, 3));
            self.line(format!("{pointer} := @{}[{}];", whole.text, whole.ty.as_array()?.low + start));
            steps += &format!("Inc({pointer}, {stride}); ");
            places.push(Place { text: format!("{pointer}^"), ty: ty.clone(), home: whole.home });
        }
        let heading = self.for_heading(&counter);
        self.kernel(heading, Elements { targets: places.clone(), sources: places, counter: counter.name }, &steps)
    }

    /// Two or three loops over square arrays, in any order and with subscripts in any order.
    pub fn loop_nest(&mut self) -> Option<()> {
        let is_grid = |ty: &Type| ty.as_array().is_some_and(|array| array.name == "Grid");
        let grids = [self.find_target(0, is_grid)?, self.find_target(0, is_grid)?];
        let side = grids[0].ty.as_array()?.length;
        let depth = if side < 30 && self.one_in(3) { 3 } else { 2 };
        self.may_nest(1).and_then(|()| self.afford(side.pow(depth)))?;
        let counters: Vec<_> = (0..depth).map(|_| self.stretch(side)).collect();
        let usual = self.between(0, 1) as usize;
        let mut element = |grid: &Place| {
            let first = if self.one_in(5) { self.random.u32(..depth) as usize } else { usual };
            let second = (first + self.random.u32(1..depth) as usize) % counters.len();
            let line = self.element(grid, &counters[first])?;
            self.element(&line, &counters[second])
        };
        let targets = vec![element(&grids[0])?];
        let sources = vec![element(&grids[1])?, element(&grids[1])?, element(&grids[0])?];
        let headings: Vec<_> = counters.iter().map(|counter| self.for_heading(counter)).collect();
        self.kernel(headings.join(" "), Elements { targets, sources, counter: counters[0].name.clone() }, "")
    }

    /// A nest that walks down columns, with statements before and after its inner loop.
    pub fn column_sums(&mut self) -> Option<()> {
        let (side, ty) = (self.between(14, 21), self.palette.element.clone());
        self.may_have_effects().and_then(|()| self.may_nest(1)).and_then(|()| self.afford(3 * side * side))?;
        let line = Type::array("Column", &ty, 0, side, ArrayKind::Static);
        let text = self.temporary("m", &format!("array[0..{0}, 0..{0}] of {1}", side - 1, ty.name()));
        let own = Place { text, ty: Type::array("Square", &line, 0, side, ArrayKind::Static), home: Home::Borrowed };
        let [i, j] = [(); 2].map(|()| self.temporary("i", "LongInt"));
        let (each, cell) =
            (format!("for {i} := 0 to {0} do for {j} := 0 to {0} do", side - 1), format!("{}[{i}, {j}]", own.text));
        let factor = self.between(1, 99);
        self.line(format!("{each} {cell} := ({i} * {factor} + {j} * 3) and 127;"));
        let columns = Counter { name: self.temporary("i", "LongInt"), low: 1, high: side - self.between(1, 2) };
        let rows = self.stretch(side);
        let mut element = |row: Option<&Counter>| {
            let line = match row {
                Some(row) => self.element(&own, row)?.text,
                None => format!("{}[0]", own.text),
            };
            let column = plus(&columns.name, self.pick(&[0, 0, 0, -1]));
            Some(Place { text: format!("{line}[{column}]"), ty: ty.clone(), home: own.home })
        };
        let (top, target, source) = (element(None)?, element(Some(&rows))?, element(Some(&rows))?);
        let sum = Place { text: self.temporary("s", &top.ty.name()), ..top.clone() };
        let targets = if self.one_in(2) { vec![sum.clone()] } else { vec![sum.clone(), target] };
        let elements =
            Elements { targets, sources: vec![source.clone(), source, sum.clone()], counter: rows.name.clone() };
        let (outer, inner) = (self.for_heading(&columns), self.for_heading(&rows));
        self.line(format!("{outer} begin {} := {}; {inner} begin", sum.text, top.text));
        self.nested(1, |this| {
            for target in &elements.targets {
                let value = this.element_value(&target.ty, &elements, 1);
                this.optional(|this| this.statement(format!("{} := {value}", target.text)));
            }
        });
        self.line(format!("end; {} := {} end;", top.text, sum.text));
        let mixing = self.mixing(&cell, &ty);
        self.statement(format!("{each} {mixing}"))
    }

    /// Fills a table with fresh cells, some of which may be shared, and then changes them through it.
    pub fn table_of_cells(&mut self) -> Option<()> {
        let (last, ty) = (self.palette.row.size() - 1, Type::Integer(self.palette.cell));
        self.may_have_effects().and_then(|()| self.may_nest(1)).and_then(|()| self.afford(3 * last))?;
        let table = self.temporary("cells", &format!("array[0..{last}] of {}", ty.pointer().name()));
        let (cell, i) = (self.temporary("h", &ty.pointer().name()), self.temporary("i", "LongInt"));
        let source = Place { text: format!("{table}[{i}]^"), ty: ty.clone(), home: Home::Borrowed };
        let (each, first) = (format!("for {i} := 0 to {last} do"), self.value(&ty, false));
        let renewal = self.pick(&[String::new(), String::new(), format!("if {i} mod 5 <> 1 then ")]);
        self.line(format!("{each} begin {renewal}New({cell}); {cell}^ := {first}; {table}[{i}] := {cell} end;"));
        let elements = Elements { targets: vec![source.clone()], sources: vec![source.clone()], counter: i };
        self.kernel(each.clone(), elements, "");
        self.statement(format!("{each} Mix(Int64({}))", source.text))
    }

    fn kernel(&mut self, heading: String, mut elements: Elements, steps: &str) -> Option<()> {
        let mut scalar = None;
        if self.one_in(2) {
            let ty = match self.pick(&elements.sources).ty {
                Type::Integer(_) if self.one_in(2) => Type::Integer(self.pick(&INTEGERS)),
                ty => ty,
            };
            let (text, first) = (self.temporary("s", &ty.name()), self.value(&ty, false));
            self.line(format!("{text} := {first};"));
            scalar = Some(Place { text, ty, home: elements.targets[0].home });
        }
        self.line(heading + " begin");
        self.nested(1, |this| {
            if let Some(scalar) = &scalar {
                this.optional(|this| this.carry(scalar, &mut elements));
            }
            for _ in 0..this.between(i64::from(scalar.is_none()), 2) {
                this.optional(|this| this.store_element(&elements));
            }
        });
        self.line(format!("{steps}end;"));
        if let Some(Place { text, ty, .. }) = scalar.filter(|_| !self.frame.is_pure) {
            let text = self.mixing(&text, &ty);
            self.statement(text);
        }
        Some(())
    }

    /// Updates a scalar: as a reduction, or as a value that the rest of the iteration reads.
    fn carry(&mut self, scalar: &Place, elements: &mut Elements) -> Option<()> {
        let (name, value) = (&scalar.text, self.element_value(&scalar.ty, elements, 1));
        let like = elements.sources.iter().find(|source| source.ty == scalar.ty).map(|source| source.text.clone());
        let text = match (self.between(0, 5), &scalar.ty, like) {
            (0 | 1, _, Some(like)) => format!("if {like} {} {name} then {name} := {like}", self.pick(&RELATIONS[2..])),
            (2, ..) => format!("{name} := {value}"),
            (_, &Type::Integer(ty), _) => {
                let operator = self.pick(&["+", "+", "+", "-", "xor", "or", "and", "*"]);
                let term = self.element_term(elements, 1);
                let sum = self.binary(Term::of(name.clone(), ty), operator, term);
                format!("{}{name} := {}", self.guard(elements), self.fit(sum, ty))
            }
            // This one may grow, so nothing reads it.
            _ => return self.statement(format!("{name} := {name} + {value}")),
        };
        if self.one_in(3) {
            elements.sources.push(scalar.clone());
        }
        self.statement(text)
    }

    fn store_element(&mut self, elements: &Elements) -> Option<()> {
        let Place { text, ty, .. } = self.pick(&elements.targets);
        let (guard, value) = (self.guard(elements), self.element_value(&ty, elements, 2));
        if !guard.is_empty() && self.one_in(2) {
            let other = self.element_value(&ty, elements, 1);
            return self.statement(format!("{guard}{text} := {value} else {text} := {other}"));
        }
        self.statement(format!("{guard}{text} := {value}"))
    }

    /// Now and then, the start of an `if`.
    fn guard(&mut self, elements: &Elements) -> String {
        let (left, relation) = (self.pick(&elements.sources), self.pick(&RELATIONS));
        let right = self.pick(&elements.sources);
        match self.between(0, 11) {
            0 => format!("if {} then ", self.condition(0)),
            1 => format!("if {} {relation} {} then ", left.text, self.between(1, 100)),
            2 | 3 if left.ty == right.ty => format!("if {} {relation} {} then ", left.text, right.text),
            _ => String::new(),
        }
    }

    fn element_value(&mut self, ty: &Type, elements: &Elements, depth: u32) -> String {
        if self.one_in(12) {
            return self.between(0, 100).to_string();
        }
        if let &Type::Integer(ty) = ty {
            let term = self.element_term(elements, depth);
            return self.fit(term, ty);
        }
        let mut reals = elements.sources.clone();
        reals.retain(|source| matches!(source.ty, Type::Real(_)));
        let mut leaf = || self.try_pick(&reals).map_or_else(|| self.real(0), |source| source.text);
        let (left, right) = (leaf(), leaf());
        self.real_operation(&left, &right)
    }

    fn element_term(&mut self, elements: &Elements, depth: u32) -> Term {
        if depth == 0 || self.one_in(4) {
            return match (self.between(0, 9), self.pick(&elements.sources)) {
                (0, _) => Term::of(elements.counter.clone(), LONG_INT),
                (2.., Place { text, ty: Type::Integer(ty), .. }) => Term::of(text, ty),
                _ if self.one_in(4) && self.palette.row.size() < 100 => self.varying(1),
                _ => self.varying(0),
            };
        }
        let left = self.element_term(elements, depth - 1);
        let text = match self.between(0, 15) {
            0 => format!("(Int64({}) shr {})", left.text, self.between(1, 9)),
            1 => format!("(Int64({}) shl {})", left.text, self.between(1, 9)),
            2 => format!("({} div {})", left.as_dividend(), self.pick(&[2, 3, 4, 256])),
            3 if left.bits < 63 => format!("Abs(Int64({}))", left.text),
            4 => format!("{}({})", self.pick(&INTEGERS[..7]).name, left.text),
            choice => {
                let constant = Term { text: self.between(1, 300).to_string(), bits: 9 };
                let right = if choice < 8 { constant } else { self.element_term(elements, depth - 1) };
                let operator = self.pick(&["+", "+", "-", "*", "and", "or", "xor"]);
                return self.binary(left, operator, right);
            }
        };
        Term { text, bits: if self.is_checked { 64 } else { left.bits } }
    }
}

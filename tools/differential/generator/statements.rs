//! The mix of statements, and the simple ones.

use super::Generator;
use super::expressions::{RELATIONS, Term};
use super::places::{Home, Place, first_global};
use super::types::{ArrayKind, Type};

/// Writes one statement, or nothing if it finds no way to.
pub type Writer = fn(&mut Generator) -> Option<()>;

/// Each kind of statement with its weight.
const KINDS: &[(Writer, usize)] = &[
    (Generator::assign_structure, 5),
    (Generator::accumulate, 4),
    (Generator::extreme, 2),
    (Generator::set_flag, 3),
    (Generator::observe, 2),
    (Generator::allocate, 1),
    (Generator::lend, 1),
    (Generator::move_block, 1),
    (Generator::share_dynamic_array, 1),
    (Generator::use_strings_and_sets, 1),
    (Generator::call, 6),
    (Generator::branch, 5),
    (Generator::case, 1),
    (Generator::with, 1),
    (Generator::for_loop, 5),
    (Generator::while_loop, 3),
    (Generator::goto_loop, 1),
    (Generator::skippable, 1),
    (Generator::jump, 2),
    (Generator::array_loop, 6),
    (Generator::recurrence, 2),
    (Generator::pointer_loop, 1),
    (Generator::loop_nest, 3),
    (Generator::column_sums, 3),
    (Generator::table_of_cells, 1),
];

/// Leaves some kinds out, and favours others.
pub fn draw_mix(random: &mut fastrand::Rng) -> Vec<Writer> {
    let mut mix: Vec<Writer> = vec![Generator::assign_number; 10];
    for &(writer, weight) in KINDS {
        mix.extend(vec![writer; weight * [0, 1, 1, 1, 3][random.u8(..5) as usize]]);
    }
    // Only some array loops become vectors, and those have many forms.
    if random.u8(..3) == 0 {
        mix.extend(vec![Generator::array_loop as Writer; 3 * mix.len()]);
    }
    mix
}

impl Generator {
    pub fn statements(&mut self, count: i64) {
        for _ in 0..count {
            let attempt = |_| {
                let writer = self.pick(&self.mix.clone());
                self.optional(writer)
            };
            (0..10).find_map(attempt);
        }
    }

    pub fn assign_number(&mut self) -> Option<()> {
        let target = self.find_target(2, Type::is_number)?;
        let target = self.perhaps_punned(target);
        self.assign(&target)
    }

    fn assign_structure(&mut self) -> Option<()> {
        let types = self.palette.passable();
        let target = self.find_target(1, |ty| !ty.is_number() && types.contains(ty))?;
        self.afford(target.ty.size())?;
        self.assign(&target)
    }

    fn assign(&mut self, target: &Place) -> Option<()> {
        let value = self.value(&target.ty, !self.is_own(target));
        // Rows may overlap in part, and only `Move` is defined for that.
        if target.ty == self.palette.row {
            return self.statement(format!("Move({value}, {}, SizeOf(Row))", target.text));
        }
        self.statement(format!("{} := {value}", target.text))
    }

    pub fn statement(&mut self, text: String) -> Option<()> {
        self.line(text + ";");
        Some(())
    }

    /// Books the cost of a statement, unless the program would run too long.
    pub fn afford(&mut self, cost: i64) -> Option<()> {
        const BUDGET: i64 = 40_000;
        let cost = cost * self.frame.repeats;
        (cost <= BUDGET).then(|| self.frame.cost += cost)
    }

    pub fn may_have_effects(&self) -> Option<()> {
        (!self.frame.is_pure).then_some(())
    }

    pub fn accumulate(&mut self) -> Option<()> {
        let Place { text, ty: Type::Integer(ty), .. } = self.find_target(1, Type::is_number)? else { return None };
        let step =
            if self.one_in(3) { Term { text: self.between(1, 9).to_string(), bits: 4 } } else { self.varying(1) };
        if !self.is_checked && self.one_in(3) {
            let procedure = self.pick(&["Inc", "Dec"]);
            return self.statement(format!("{procedure}({text}, {})", step.text));
        }
        let operator = self.pick(&["+", "+", "-", "xor", "*"]);
        let sum = self.binary(Term::of(text.clone(), ty), operator, step);
        let sum = self.fit(sum, ty);
        self.statement(format!("{text} := {sum}"))
    }

    fn extreme(&mut self) -> Option<()> {
        let target = self.find_target(1, Type::is_number)?;
        let other = self.find_place(1, |place| place.ty == target.ty)?.text;
        let (target, relation) = (target.text, self.pick(&RELATIONS));
        let otherwise =
            if self.one_in(3) { format!(" else {target} := {}", self.between(0, 9)) } else { String::new() };
        self.statement(format!("if {other} {relation} {target} then {target} := {other}{otherwise}"))
    }

    fn set_flag(&mut self) -> Option<()> {
        let condition = self.condition(1);
        if self.one_in(3) {
            return self.may_have_effects().and_then(|()| self.statement(format!("flag := {condition}")));
        }
        self.may_nest(1)?;
        let (flag, other) = (self.temporary("f", "Boolean"), self.condition(0));
        let other = self.pick(&["True", "True", &other]);
        self.line(format!("{flag} := False; if {condition} then begin {flag} := {other};"));
        self.nested(1, |this| this.statements(1));
        self.line("end;".into());
        if self.one_in(3) {
            self.statements(1);
        }
        self.branch_on(flag)
    }

    fn observe(&mut self) -> Option<()> {
        self.may_have_effects()?;
        let value = self.varying(2).text;
        let procedure = if self.frame.repeats < 20 && self.frame.level == 0 { "WriteLn" } else { "Mix" };
        self.statement(format!("{procedure}(Int64({value}))"))
    }

    fn allocate(&mut self) -> Option<()> {
        self.may_have_effects()?;
        let pointer = self.find_target(1, |ty| matches!(ty, Type::Pointer(_) | Type::Link))?;
        let target = self.palette.target(&pointer.ty)?;
        self.afford(20 * target.size())?;
        let (cell, value) = (self.temporary("h", &pointer.ty.name()), self.value(&target, true));
        self.statement(format!("New({cell}); {cell}^ := {value}; {} := {cell}", pointer.text))
    }

    /// Lets a global pointer reach a local variable for a while.
    fn lend(&mut self) -> Option<()> {
        self.may_have_effects().filter(|()| self.has_cell_pointers())?;
        let (cell, own) = (Type::Integer(self.palette.cell), Home::Local(self.frame.level));
        let local = self.find_place(1, |place| place.ty == cell && place.home == own)?;
        self.line(format!("loan := @{};", local.text));
        self.nested(1, |this| {
            this.frame.jumps.clear();
            this.scope.variables.push(Place { text: "loan".into(), ty: cell.pointer(), home: Home::Borrowed });
            this.statements(2);
        });
        self.statement(format!("loan := @{}", first_global(&cell)))
    }

    fn move_block(&mut self) -> Option<()> {
        let target = self.find_target(1, |ty| ty.as_array().is_some_and(|array| array.element.is_number()))?;
        let source = self.find_place(1, |place| place.ty == target.ty)?;
        let array = target.ty.as_array()?;
        let count = self.between(0, array.length.min(20));
        let mut start = || array.low + self.between(0, (array.length - count.max(1)).min(4));
        let (from, to) = (format!("{}[{}]", source.text, start()), format!("{}[{}]", target.text, start()));
        let size = format!("{} * SizeOf({})", self.perhaps_hidden(count), array.element.name());
        if self.one_in(3) {
            let byte = if matches!(array.element, Type::Real(_)) { 0 } else { self.pick(&[0, 1, 128, 255]) };
            return self.statement(format!("FillChar({to}, {size}, {byte})"));
        }
        self.statement(format!("Move({from}, {to}, {size})"))
    }

    /// Only in the main block, where no parameter refers to the elements.
    fn share_dynamic_array(&mut self) -> Option<()> {
        (self.frame.level == 0).then_some(())?;
        let target = self.find_target(1, |ty| ty.as_array().is_some_and(|array| array.kind == ArrayKind::Dynamic))?;
        let source = self.find_place(1, |place| place.ty == target.ty)?.text;
        let length = target.ty.as_array()?.length;
        self.afford(length)?;
        let target = target.text;
        let text = self.pick(&[
            format!("{target} := {source}"),
            format!("{target} := Copy({source})"),
            format!("SetLength({target}, {length})"),
        ]);
        self.statement(text)
    }

    fn use_strings_and_sets(&mut self) -> Option<()> {
        self.may_have_effects().and_then(|()| self.afford(20))?;
        let small = format!("Byte({} and 63)", self.varying(1).text);
        let text = self.pick(&[
            format!("if Length(chars) < 40 then chars := chars + Chr(48 + {small}); Mix(Length(chars))"),
            format!("if Length(chars) > {small} then chars[{small} + 1] := 'x'; Mix(Pos('x', chars))"),
            format!("short := Chr(48 + {small}) + short; Mix(Ord(short[Length(short)]))"),
            format!("chars := Copy(short + chars, 2, {small}); flag := chars < short"),
            format!("Include(members, {small}); flag := 1 in members"),
            format!("members := members - [{small}..63] + [2]; Mix(Ord({small} div 2 in members))"),
        ]);
        self.statement(text)
    }
}

//! Code in which several operations are ready to fail, mostly on one iteration. The first must be the one that does.
//!
//! A statement can fail in one way only, so the order within an expression does not matter. A load through nil may be
//! deleted if its value is unused, so every loaded value reaches the output, and no compiler can know what will fail.

use super::super::listing::{Group, NIL_RACE};
use super::Generator;
use super::episodes::Checks;

/// What the parts of one race share. Its routines name their parameters as their callers do the variables.
struct Course {
    checks: Checks,
    /// The type of what pointers refer to.
    cell: &'static str,
    /// An array type with a cell for each iteration.
    row: String,
    /// A global row, for pointers to refer to while they are harmless.
    cells: String,
    counter: String,
    total: String,
    last_iteration: i64,
    is_in_routine: bool,
}

/// A variable whose value, once it is armed, makes some statements fail.
struct Hazard {
    name: String,
    type_name: String,
    /// It is a pointer, and the race's routine takes what it refers to as a `var` parameter of this type.
    referent: Option<&'static str>,
    setting: String,
    uses: Vec<String>,
}

impl Hazard {
    fn parameter(&self) -> String {
        match self.referent {
            Some(referent) => format!("var {}: {referent}", self.name),
            None => format!("{}: {}", self.name, self.type_name),
        }
    }

    fn argument(&self) -> String {
        format!("{}{}", self.name, if self.referent.is_some() { "^" } else { "" })
    }
}

impl Generator {
    /// Runs a race twice: with harmless values, and then armed.
    pub fn race(&mut self) {
        self.declare(NIL_RACE.into());
        let course = self.draw_course();
        let arming = self.temporary("arming", "LongInt");
        let usual_iteration = if self.one_in(2) { 0 } else { self.between(0, course.last_iteration) };
        let (mut hazards, mut armed) = (Vec::new(), 0);
        for position in 0..self.between(2, 4) {
            // Each has a bit of its own, so that a test of one says nothing of another.
            let bit = format!("({arming} shr {position} and 1)");
            armed |= i64::from(!self.one_in(6)) << position;
            let iteration = if self.one_in(5) { self.between(0, course.last_iteration) } else { usual_iteration };
            let is_pointer = position == 0 || position > 1 && self.one_in(2);
            hazards.push(if is_pointer {
                self.nil_hazard(&course, &bit, iteration)
            } else {
                self.value_hazard(&course, &bit, iteration)
            });
        }
        let mut steps: Vec<_> = (0..self.between(2, 6)).map(|_| self.race_step(&course, &hazards)).collect();
        // A step done again may overwrite its first store, or repeat its first load or check.
        if self.one_in(2) {
            let (_, text) = self.pick(&steps[..steps.len() - 1]);
            steps.push((self.new_group(), text));
        }
        let Course { counter, total, cells, .. } = &course;
        let routine = course.is_in_routine.then(|| self.declare_race_routine(&course, &hazards, &steps));
        self.here_or_in_procedure(course.checks, |this| {
            this.declare(format!("var {counter}: LongInt; {total}: Int64;"));
            hazards.iter().for_each(|hazard| this.declare(format!("var {}: {};", hazard.name, hazard.type_name)));
            let round = this.temporary("round", "LongInt");
            this.line(format!("for {round} := 0 to zero + 1 do begin"));
            this.nested(1, |this| {
                this.line(format!("{arming} := {round} * (zero + {armed});"));
                hazards.iter().for_each(|hazard| this.line(format!("{};", hazard.setting)));
                match &routine {
                    Some(call) => this.line(format!("{total} := {call};")),
                    None => this.race_body(&course, &steps),
                }
                this.line(format!("for {counter} := 0 to High({cells}) do Mix({cells}[{counter}]);"));
                this.line(format!("WriteLn({total}, ' ', sum);"));
            });
            this.line("end;".into());
        });
    }

    fn draw_course(&mut self) -> Course {
        let (cell, last_iteration) =
            (self.pick(&["Byte", "SmallInt", "LongInt", "Int64"]), self.pick(&[1, 3, 7, 20, 100]));
        let row = self.named_type("Cells", &format!("array[0..{last_iteration}] of {cell}"));
        Course {
            checks: Checks { range: self.one_in(2), overflow: self.one_in(3) },
            cells: self.temporary("cells", &row),
            counter: self.name("i"),
            total: self.name("total"),
            is_in_routine: !self.one_in(3),
            cell,
            row,
            last_iteration,
        }
    }

    /// A pointer that is nil from the start, or a table or list that gives nil on `iteration`.
    fn nil_hazard(&mut self, course: &Course, bit: &str, iteration: i64) -> Hazard {
        let Course { cell, row, cells, counter: i, total, last_iteration, .. } = course;
        let (name, own) = (self.name("p"), self.between(0, *last_iteration));
        let aimed = |target: &str| format!("{name} := @{target}; if {bit} = 1 then {name} := nil");
        let (mut referent, mut guard) = (None, Some(format!("{name} <> nil")));
        let (type_name, setting, place) = match self.between(0, 6) {
            0 => (format!("^{row}"), aimed(cells), format!("{name}^[{i}]")),
            1 => {
                guard = Some(format!("{name}[{i}] <> nil"));
                let filling = format!("for {i} := 0 to {last_iteration} do {name}[{i}] := @{cells}[{i}]");
                let setting = format!("{filling}; if {bit} = 1 then {name}[{iteration}] := nil");
                (format!("array[0..{last_iteration}] of ^{cell}"), setting, format!("{name}[{i}]^"))
            }
            2 => return self.list_hazard(course, bit, iteration),
            3 | 4 if course.is_in_routine => {
                (referent, guard) = (Some(*cell), None);
                (format!("^{cell}"), aimed(&format!("{cells}[{own}]")), name.clone())
            }
            _ => {
                let target = if self.one_in(2) { self.temporary("cell", cell) } else { format!("{cells}[{own}]") };
                (format!("^{cell}"), aimed(&target), format!("{name}^"))
            }
        };
        let (getter, setter) = (self.name("Get"), self.name("Put"));
        self.optional(|this| this.declare(format!("function {getter}(var x: {cell}): Int64; begin Result := x end;")));
        self.optional(|this| this.declare(format!("procedure {setter}(var x: {cell}); begin x := 9 end;")));
        let loads = [
            format!("{total} := {total} + {place}"),
            format!("{total} := {total} + {place}"),
            format!("{total} := {total} + {getter}({place})"),
            format!("if {place} < 50 then Inc({total})"),
        ];
        let stores = [
            format!("{place} := {}", self.between(0, 99)),
            format!("{place} := {i}"),
            format!("{place} := {place} xor 3"),
            format!("{setter}({place})"),
        ];
        let uses = self.pick(&[loads.to_vec(), stores.to_vec(), [loads, stores].concat()]);
        let uses = self.perhaps_guarded(uses, guard);
        Hazard { name, type_name: self.named_type("Aim", &type_name), referent, setting, uses }
    }

    /// A list whose last node leads to itself, or one that ends after `iteration` nodes.
    fn list_hazard(&mut self, Course { cell, counter: i, total, .. }: &Course, bit: &str, iteration: i64) -> Hazard {
        let (name, link, node) = (self.name("p"), self.name("Link"), self.name("Node"));
        self.declare(format!("type {link} = ^{node}; {node} = record item: {cell}; rest: {link} end;"));
        let nodes = self.temporary("nodes", &format!("array[0..{iteration}] of {node}"));
        let setting = format!(
            "{name} := @{nodes}[0]; if {bit} = 1 then {name} := nil; for {i} := 0 to {iteration} - {bit} do \
             begin {nodes}[{i}].item := {i}; {nodes}[{i}].rest := {name}; {name} := @{nodes}[{i}] end"
        );
        let uses = vec![
            format!("begin {total} := {total} + {name}^.item; {name} := {name}^.rest end"),
            format!("begin {name}^.item := 7; {name} := {name}^.rest; Inc({total}, Ord({name} = nil)) end"),
        ];
        let uses = self.perhaps_guarded(uses, Some(format!("{name} <> nil")));
        Hazard { name, type_name: link, referent: None, setting, uses }
    }

    /// A number or an array that fails a division or a check, on every iteration or from `iteration` on.
    fn value_hazard(&mut self, course: &Course, bit: &str, iteration: i64) -> Hazard {
        let Course { checks, cell, cells, counter: i, total, last_iteration, .. } = course;
        let (name, is_invariant) = (self.name("n"), iteration == 0 || self.one_in(4));
        // It passes `limit` if the hazard is armed.
        let rising = |limit: &str| match is_invariant {
            true => (format!("{name} := {limit} + {bit}"), name.clone()),
            false => (format!("{name} := {bit} * ({limit} - {iteration} + 1)"), format!("{name} + {i}")),
        };
        let (mut type_name, mut guard) = ("Int64".to_string(), None);
        let (setting, values) = match self.between(0, 6) {
            0 | 1 if checks.range => {
                let (setting, subscript) = rising(&last_iteration.to_string());
                guard = Some(format!("{subscript} <= {last_iteration}"));
                (setting, vec![format!("{cells}[{subscript}]")])
            }
            2 if checks.range => {
                type_name = self.named_type("List", &format!("array of {cell}"));
                let subscript = if is_invariant { "0" } else { i };
                let missing = last_iteration + 1 - if is_invariant { 0 } else { iteration };
                guard = Some(format!("{subscript} < Length({name})"));
                let setting = format!("SetLength({name}, {} - {bit} * {missing})", last_iteration + 1);
                (setting, vec![format!("{name}[{subscript}]")])
            }
            3 if checks.range => {
                let ((setting, value), narrow) = (rising("255"), self.name("Narrow"));
                self.declare(format!("function {narrow}(x: Byte): Byte; begin Result := x end;"));
                (setting, vec![format!("{narrow}({value})")])
            }
            0..=5 if checks.overflow => {
                let (setting, value) = rising(&(i64::MAX - 200).to_string());
                (setting, vec![format!("({value} + 200) and 15")])
            }
            _ => {
                type_name = self.pick(&["LongInt", "Int64"]).into();
                let (divisor, fatal) =
                    if is_invariant { (name.clone(), 0) } else { (format!("({name} - {i})"), iteration) };
                guard = Some(format!("{divisor} <> 0"));
                let values = ["1000 div".into(), "1000 mod".into(), format!("({i} + 500) div")];
                (format!("{name} := {fatal} + (1 - {bit}) * 101"), values.map(|it| format!("{it} {divisor}")).to_vec())
            }
        };
        let value = self.pick(&values);
        let added = format!("{total} := {total} + ({value})");
        let uses = vec![added.clone(), added, format!("{cells}[{i}] := ({value}) and 63")];
        Hazard { name, type_name, referent: None, setting, uses: self.perhaps_guarded(uses, guard) }
    }

    /// Under its `guard` a use cannot fail. All have it or none, since its test would show that another must fail.
    fn perhaps_guarded(&mut self, uses: Vec<String>, guard: Option<String>) -> Vec<String> {
        let Some(guard) = guard.filter(|_| self.one_in(7)) else { return uses };
        uses.iter().map(|text| format!("if {guard} then {text}")).collect()
    }

    /// One statement of the race, and the group that holds it and its routine.
    fn race_step(&mut self, course: &Course, hazards: &[Hazard]) -> (Group, String) {
        let Course { counter: i, total, cells, .. } = course;
        let (group, hazard) = (self.new_group(), &hazards[self.random.usize(..hazards.len())]);
        let text = self.pick(&hazard.uses);
        let text = match self.between(0, 19) {
            0 | 1 => self.pick(&[format!("WriteLn({i}, ' ', {total})"), "Write('.')".into()]),
            2 => self.pick(&[format!("{total} := {total} + {cells}[{i}]"), format!("{cells}[{i}] := 1")]),
            3 => format!("if {} then {text}", self.pick(&["Odd(state)", "state > 0", &format!("Odd({i})")])),
            4..=6 => {
                let name = self.name("Step");
                let heading = format!("function {name}({total}: Int64; {i}: LongInt; {}): Int64;", hazard.parameter());
                let body = |this: &mut Self| this.line(format!("{text}; Result := {total};"));
                self.in_group(group, |this| this.subroutine(&heading, course.checks, body));
                format!("{total} := {name}({total}, {i}, {})", hazard.name)
            }
            _ => text,
        };
        (group, text)
    }

    /// Gives the call of it.
    fn declare_race_routine(&mut self, course: &Course, hazards: &[Hazard], steps: &[(Group, String)]) -> String {
        let (name, Course { counter, total, .. }) = (self.name("Race"), course);
        let parameters: Vec<_> = hazards.iter().map(Hazard::parameter).collect();
        self.subroutine(&format!("function {name}({}): Int64;", parameters.join("; ")), course.checks, |this| {
            this.declare(format!("var {counter}: LongInt; {total}: Int64;"));
            this.race_body(course, steps);
            this.line(format!("Result := {total};"));
        });
        format!("{name}({})", hazards.iter().map(Hazard::argument).collect::<Vec<_>>().join(", "))
    }

    fn race_body(&mut self, Course { counter, total, last_iteration, .. }: &Course, steps: &[(Group, String)]) {
        let (last, iteration) = (self.perhaps_hidden(*last_iteration), self.pick(&[0, *last_iteration]));
        let (opening, closing) = match self.one_in(4) {
            true => (format!("{counter} := zero + {iteration}; begin"), "end;".into()),
            false => self.rising_loop(counter, &last),
        };
        self.line(format!("{total} := 0; {opening}"));
        self.nested(1, |this| {
            for (group, text) in steps {
                this.in_group(*group, |this| this.statement(text.clone()));
            }
        });
        self.line(closing);
    }
}

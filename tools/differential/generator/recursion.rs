//! Deep recursion, whose levels do work that needs much stack only while it lasts.
//!
//! Unoptimized, it takes at most half of the stack. An optimizer that keeps such room in every frame overflows it.

use super::Generator;
use super::episodes::Checks;

const SIGNATURE: &str = "(depth: LongInt): Int64;";

/// A square global array, and a row for the sums of its columns.
struct Matrix {
    grid: String,
    sums: String,
    element: &'static str,
    last: i64,
}

impl Generator {
    pub fn deep_recursion(&mut self) {
        let matrix = self.declare_matrix();
        let cycle: Vec<_> = (0..self.pick(&[1, 1, 2, 3])).map(|_| self.name("Descend")).collect();
        cycle.iter().for_each(|name| self.declare(format!("function {name}{SIGNATURE} forward;")));
        let callees: Vec<_> = cycle.iter().map(|name| self.way_to(name)).collect();
        for (position, name) in cycle.iter().enumerate() {
            self.declare_level(name, &callees[(position + 1) % cycle.len()], &matrix);
        }
        let depth = self.pick(&[20_000, 60_000, 60_000, 150_000]);
        let (depth, entry) = (self.perhaps_hidden(depth), self.pick(&[&cycle[0], &callees[0]]));
        self.here_or_in_procedure(Checks::NONE, |this| {
            if !this.one_in(4) {
                return this.line(format!("WriteLn({entry}({depth}));"));
            }
            // These iterations may run on threads, whose stacks must be as deep.
            let (i, results) = (this.temporary("i", "LongInt"), this.temporary("r", "array[0..2] of Int64"));
            this.line(format!("for {i} := 0 to zero + 2 do {results}[{i}] := {entry}({depth} * {i} div 2);"));
            this.line(format!("WriteLn({results}[0], ' ', {results}[1], ' ', {results}[2]);"));
        });
    }

    fn declare_matrix(&mut self) -> Matrix {
        let (element, last) = (self.pick(&["Double", "Single", "LongInt", "Int64"]), self.between(7, 23));
        let (grid, sums) = (self.name("grid"), self.name("sums"));
        self.optional(|this| {
            this.declare(format!("var {grid}: array[0..{last}, 0..{last}] of {element};"));
            this.declare(format!("var {sums}: array[0..{last}] of {element};"));
            let [i, j] = [(); 2].map(|()| this.temporary("i", "LongInt"));
            this.line(format!("for {i} := 0 to {last} do for {j} := 0 to {last} do {grid}[{i}, {j}] := Next and 63;"));
        });
        Matrix { grid, sums, element, last }
    }

    /// What to call in order to reach a routine: itself, a procedural value, or a routine that is passed it.
    fn way_to(&mut self, routine: &str) -> String {
        if self.one_in(3) {
            return routine.into();
        }
        let step = self.named_type("Step", &format!("function{}", SIGNATURE.trim_end_matches(';')));
        let holder = match self.between(0, 4) {
            0 => format!("{}[zero]", self.temporary("steps", &format!("array[0..1] of {step}"))),
            1 => format!("{}.step", self.temporary("holder", &format!("record tag: Byte; step: {step} end"))),
            2 => {
                let (apply, relay) = (self.name("Apply"), self.name("Relay"));
                self.declare(format!("function {apply}(step: {step}; depth: LongInt): Int64;"));
                self.declare("begin Result := step(depth) xor 1 end;".into());
                self.declare(format!("function {relay}{SIGNATURE} begin Result := {apply}(@{routine}, depth) end;"));
                return relay;
            }
            _ => self.temporary("step", &step),
        };
        self.line(format!("{holder} := @{routine};"));
        // A second target keeps the call indirect.
        if !self.one_in(4) {
            self.optional(|this| {
                let other = this.name("Stop");
                this.declare(format!("function {other}{SIGNATURE} begin Result := depth end;"));
                this.line(format!("if zero > 0 then {holder} := @{other};"));
            });
        }
        holder
    }

    fn declare_level(&mut self, name: &str, next: &str, matrix: &Matrix) {
        let helpers: Vec<_> =
            (0..self.between(0, 2)).map(|_| self.optional(|this| this.declare_helper(matrix))).collect();
        let checks = Checks { range: self.one_in(6), overflow: self.one_in(6) };
        self.subroutine(&format!("function {name}{SIGNATURE}"), checks, |this| {
            this.line("if depth <= 0 then Exit(0); Result := depth and 7;".into());
            let descent = this.pick(&[
                format!("Result := (Result + {next}(depth - 1)) mod 1000003;"),
                format!("Result := {next}(depth - 1) xor Result;"),
                format!("Result := Result + {next}(depth - 1);"),
            ]);
            let descends_first = this.one_in(3);
            if descends_first {
                this.line(descent.clone());
            }
            for helper in &helpers {
                let rarely = this.rarely();
                this.optional_statement(format!("{rarely} Result := Result + {helper}(depth)"));
            }
            if helpers.is_empty() || this.one_in(4) {
                this.optional(|this| {
                    let rarely = this.rarely();
                    this.line(format!("{rarely} begin"));
                    this.nested(1, |this| this.matrix_nest(matrix));
                    this.line("end;".into());
                });
            }
            if !descends_first {
                this.line(descent);
            }
        });
    }

    /// The start of an `if` that few levels enter, which keeps the run short.
    fn rarely(&mut self) -> String {
        let mask = self.pick(&[63, 255, 1023]);
        format!("if depth and {} = 1 then", self.perhaps_hidden(mask))
    }

    /// A function that has returned before the recursion goes on.
    fn declare_helper(&mut self, matrix: &Matrix) -> String {
        let inner = self.one_in(4).then(|| self.declare_helper(matrix));
        let name = self.name("Work");
        self.subroutine(&format!("function {name}{SIGNATURE}"), Checks::NONE, |this| {
            this.line("Result := 1;".into());
            match inner {
                Some(inner) => this.line(format!("Result := {inner}(depth + 1) and 4095;")),
                None if this.one_in(4) => this.matrix_nest(matrix),
                None if this.one_in(5) => this.short_strings(),
                None => this.scratch_array(),
            }
        });
        name
    }

    /// Reads only elements that it has set.
    fn scratch_array(&mut self) {
        let (element, spacing) = (self.any_integer_type().name, self.pick(&[4, 16, 60, 120, 250, 1000]));
        let array = format!("array[0..{}] of {element}", 16 * spacing - 1);
        let table = match self.one_in(4) {
            true => self.temporary("scratch", &format!("record tag: Byte; items: {array} end")) + ".items",
            false => self.temporary("scratch", &array),
        };
        let i = self.temporary("i", "LongInt");
        self.line(format!("for {i} := 0 to 15 do {table}[{i} * {spacing}] := (depth + {i}) and 127;"));
        self.line(format!("Result := {table}[(depth shr 6 and 15) * {spacing}];"));
    }

    fn short_strings(&mut self) {
        let [first, second] = [(); 2].map(|()| self.temporary("s", "ShortString"));
        self.line(format!("Str(depth, {first}); {second} := {first} + '-' + {first};"));
        self.line(format!("Result := Length({second}) + Ord({second}[2]);"));
    }

    /// Sums down columns, or now and then along rows. Each is a whole number that a `Single` holds.
    fn matrix_nest(&mut self, Matrix { grid, sums, element, last }: &Matrix) {
        let [row, column] = [(); 2].map(|()| self.temporary("i", "LongInt"));
        let partials: Vec<_> = (0..self.between(1, 3)).map(|_| self.temporary("s", element)).collect();
        let for_each = |text: &dyn Fn(&String) -> String| partials.iter().map(text).collect::<Vec<_>>().join("; ");
        let (columns, rows) = (self.perhaps_hidden(*last), self.perhaps_hidden(*last));
        self.line(format!("for {column} := 0 to {columns} do begin"));
        self.line(format!("  {};", for_each(&|sum| format!("{sum} := depth and 255"))));
        let subscripts = if self.one_in(4) { format!("{column}, {row}") } else { format!("{row}, {column}") };
        let additions = for_each(&|sum| format!("{sum} := {sum} + {grid}[{subscripts}]"));
        self.line(format!("  for {row} := 0 to {rows} do begin {additions} end;"));
        self.line(format!("  {sums}[{column}] := {};", partials.join(" + ")));
        self.line(format!("end; Result := Result + Trunc({sums}[depth mod {}]);", last + 1));
    }
}

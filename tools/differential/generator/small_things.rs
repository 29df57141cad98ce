//! Heap cells that live for one iteration, and inner loops that have few.

use super::Generator;
use super::episodes::Checks;

impl Generator {
    fn in_procedure(&mut self, write: impl FnOnce(&mut Self)) {
        let name = self.name("Episode");
        self.subroutine(&format!("procedure {name};"), Checks::NONE, write);
        self.line(format!("{name};"));
    }

    /// A cell is freed at once, or on the next iteration. Its address may be kept in a variable, or in memory.
    pub fn short_lived_cells(&mut self) {
        let cell = self.named_type("TCell", "record a, b: Int64; row: array[0..3] of LongInt end");
        self.in_procedure(|this| {
            let [p, older] = [(); 2].map(|()| this.temporary("p", &format!("^{cell}")));
            let (inner, k) = (this.temporary("q", "^LongInt"), this.temporary("k", "LongInt"));
            let kept = this.temporary("kept", "array[0..1] of Pointer");
            let last = this.between(0, 9);
            this.line(format!("{older} := nil; for {k} := 0 to {last} do begin"));
            this.line(format!("New({p}); FillChar({p}^, SizeOf({p}^), {k});"));
            for _ in 0..this.between(1, 5) {
                let number = this.between(0, 99);
                let step = this.pick(&[
                    format!("{p}^.a := {p}^.b * {number} + {k}"),
                    format!("if Odd({k}) then {p}^.b := {p}^.a - {number}"),
                    format!("{p}^.row[({k} + {number}) and 3] := {k}"),
                    format!("{inner} := @{p}^.row[{k} and 3]; Inc({inner}^, {number})"),
                    format!("{kept}[{k} and 1] := {p}; Inc(PInt64({kept}[{k} and 1])^)"),
                    format!("if {older} <> nil then Mix({older}^.a)"),
                ]);
                this.optional_statement(step);
            }
            this.line(format!("Mix({p}^.a); Mix({p}^.b); Mix({p}^.row[{k} and 3]);"));
            let late = format!("if {older} <> nil then Dispose({older}); {older} := {p} end; Dispose({older});");
            let ending = this.pick(&[format!("Dispose({p}) end;"), format!("Dispose({p}) end;"), late]);
            this.line(ending);
        });
    }

    pub fn short_loops(&mut self) {
        self.in_procedure(|this| {
            let [k, i, j, sum] = ["k", "i", "j", "sum"].map(|name| this.temporary(name, "LongInt"));
            let (row, few) =
                (this.temporary("row", "array[0..47] of LongInt"), this.temporary("few", "array[0..11] of LongInt"));
            this.line(format!("for {k} := 0 to 47 do begin {row}[{k}] := {k} * {k}; {few}[{k} mod 12] := {k} end;"));
            let [low, high, last, number] =
                [(-2, 0), (-1, 2), (0, 3), (0, 400)].map(|(low, high)| this.between(low, high));
            let step = this.pick(&[
                format!("Inc({sum}, {row}[{k} + {i} + {j}])"),
                format!("if ({i} <> 0) or ({j} <> 0) then {sum} := {sum} xor {row}[{k} + {i} * {j}]"),
                format!("if {row}[{k} + {i}] > {number} then Break else Inc({sum}, {j})"),
                format!("begin if {i} = {j} then Continue; Dec({row}[{k} + {j}], {i}) end"),
            ]);
            let nest = format!("for {i} := {low} to {high} do for {j} := {last} downto 0 do {step}");
            let swap = format!("{sum} := {few}[{i}]; {few}[{i}] := {few}[{j}]; {few}[{j}] := {sum}");
            let reversal =
                format!("{i} := 0; {j} := {k} mod 12; while {i} < {j} do begin {swap}; Inc({i}); Dec({j}) end");
            let inner = this.pick(&[nest.clone(), nest, reversal]);
            this.line(format!("for {k} := 6 to 40 do begin {sum} := 0; {inner}; {row}[{k}] := {sum} end;"));
            this.line(format!("for {k} := 0 to 47 do Mix({row}[{k}] + {few}[{k} mod 12]);"));
        });
    }
}

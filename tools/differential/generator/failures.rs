//! A last loop, in which a check may fail on any iteration. What it writes shows whether the error came at its time.

use super::Generator;
use super::places::first_global;

impl Generator {
    pub fn failure(&mut self) {
        if self.one_in(3) || self.palette.row.size() > 1000 { self.racing_failures() } else { self.timed_failure() }
    }

    /// Independent iterations that fail in different ways. Threads must report the earliest.
    fn racing_failures(&mut self) {
        let length = self.palette.row.size();
        let (i, table) = (self.temporary("i", "LongInt"), self.temporary("q", &format!("array[1..{length}] of Word")));
        let [division, range] = [(); 2].map(|()| self.between(1, length + length / 4));
        let last = self.between(length - 1, length + 1);
        self.line(format!("{{$R+}}{{$Q+}} for {i} := 1 to zero + {last} do begin"));
        self.line(format!("  {table}[{i}] := Abs(1000 div ({i} - {division}));"));
        self.line(format!("  {table}[{i}] := {table}[{i}] + Ord({i} = {range}) * 70000;"));
        self.line(format!("end; WriteLn({table}[1], ' ', {table}[{}]);", length - 1));
    }

    fn timed_failure(&mut self) {
        let row = self.palette.row.clone();
        let (low, length) = row.as_array().map(|array| (array.low, array.length)).expect("a row is an array");
        let (row, iterations) = (first_global(&row), self.between(0, 12));
        // The iteration that fails, if the loop gets so far.
        let fatal = self.between(1, 10);
        let (i, n, p) = (self.temporary("i", "LongInt"), self.temporary("n", "Int64"), self.temporary("p", "PInt64"));
        let narrow = self.temporary("b", "Byte");
        let first_iteration = if self.one_in(2) { String::new() } else { format!("if {i} >= {fatal} then ") };
        let statement = self.pick(&[
            format!("{row}[{i} + {}] := {i}", low + length - fatal),
            format!("{row}[{} - {i}] := {row}[{low} + {i}]", low + fatal - 1),
            format!("{narrow} := {i} + {}", 256 - fatal),
            format!("{narrow} := {fatal} - 1 - {i}"),
            format!("{n} := {i} + (High(Int64) - {})", fatal - 1),
            format!("{n} := {n} + {}", i64::MAX / fatal),
            format!("{n} := {i} * {}", i64::MAX / fatal),
            format!("{n} := {n} + 1000 div ({i} - {fatal})"),
            format!("{first_iteration}{n} := {n} + 1000 mod zero"),
            format!("{first_iteration}{n} := {n} + {p}^"),
            format!("{first_iteration}{row}[zero + {}] := 1", low + length),
        ]);
        let mut output = || if self.one_in(2) { format!("WriteLn({i}, ' ', {n});") } else { String::new() };
        let (before, after) = (output(), output());
        let last = self.perhaps_hidden(iterations);
        self.line(format!("{n} := 1; {narrow} := 0; {p} := nil; if zero > 0 then {p} := @state;"));
        self.line(format!("{{$R+}}{{$Q+}} for {i} := 1 to {last} do begin {before}"));
        self.line(format!("  {statement};"));
        self.line(format!("{after} end; WriteLn({n}, ' ', {narrow}, ' ', {row}[{low}] > 9);"));
    }
}

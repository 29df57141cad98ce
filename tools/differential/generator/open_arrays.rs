//! Routines that take an open array, and calls that pass them few elements or none.
//!
//! A subscript is either guarded by the length or checked, so an element that is missing is error 201 or no access.

use super::Generator;
use super::episodes::Checks;

/// The length of the arrays that arguments are cut from.
const LENGTH: i64 = 40;

#[derive(Clone)]
struct Reader {
    name: String,
    /// What precedes the parameter's name.
    mode: &'static str,
}

impl Reader {
    fn may_store(&self) -> bool {
        !self.mode.starts_with("const")
    }
}

impl Generator {
    pub fn open_arrays(&mut self) {
        let element = self.any_integer_type().name;
        let (weights, i) =
            (self.temporary("w", &format!("array[0..{LENGTH}] of Byte")), self.temporary("i", "LongInt"));
        self.line(format!("for {i} := 0 to {LENGTH} do {weights}[{i}] := Next and 63;"));
        let mut readers = Vec::new();
        for _ in 0..self.between(1, 2) {
            let reader = self.optional(|this| this.declare_reader(element, &weights, readers.last()));
            readers.push(reader);
        }
        self.here_or_in_procedure(Checks::NONE, |this| {
            let mut lengths = [this.between(9, LENGTH - 4), this.between(1, 8), 0, 0];
            lengths[2] = this.pick(&[0, 1]);
            for length in lengths {
                let reader = this.pick(&readers);
                this.optional(|this| this.call_reader(&reader, element, length));
            }
        });
    }

    fn declare_reader(&mut self, element: &str, weights: &str, earlier: Option<&Reader>) -> Reader {
        let reader =
            Reader { name: self.name("Open"), mode: self.pick(&["const ", "const ", "constref ", "var ", ""]) };
        let checks = Checks { range: !self.one_in(4), overflow: self.one_in(5) };
        let may_fail = checks.range && !self.one_in(4);
        let heading = format!("function {}({}a: array of {element}; last: LongInt): Int64;", reader.name, reader.mode);
        self.subroutine(&heading, checks, |this| {
            this.line("Result := 0;".into());
            for _ in 0..this.between(1, 3) {
                this.optional(|this| match (this.between(0, 6), earlier) {
                    (0, Some(earlier)) if reader.may_store() || earlier.mode != "var " => this.pass_on(earlier),
                    (0..=2, _) => this.walk_elements(&reader, element),
                    _ => this.probe_elements(&reader, weights, may_fail),
                });
            }
        });
        reader
    }

    fn pass_on(&mut self, callee: &Reader) {
        let (guard, part) = self.pick(&[
            ("", "a"),
            ("if Length(a) > 0 then ", "Slice(a, Length(a) div 2)"),
            ("if Length(a) > 1 then ", "a[1..High(a)]"),
        ]);
        self.line(format!("{guard}Result := Result + {}({part}, last);", callee.name));
    }

    /// A loop that the length bounds.
    fn walk_elements(&mut self, reader: &Reader, element: &str) {
        if self.one_in(5) {
            let each = self.temporary("e", element);
            return self.line(format!("for {each} in a do Result := Result + Byte({each});"));
        }
        let counter_type = self.pick(&["LongInt", "Int64"]);
        let i = self.temporary("i", counter_type);
        let (opening, closing, neighbour) = self.pick(&[
            (format!("for {i} := 0 to High(a) do begin"), String::new(), "0".into()),
            (format!("for {i} := High(a) downto Low(a) do begin"), String::new(), "High(a)".into()),
            (format!("for {i} := 1 to Length(a) - 1 do begin"), String::new(), format!("{i} - 1")),
            (format!("for {i} := 0 to High(a) - 1 do begin"), String::new(), format!("{i} + 1")),
            (format!("for {i} := 0 to Length(a) div 2 - 1 do begin"), String::new(), format!("High(a) - {i}")),
            (format!("{i} := 0; while {i} < Length(a) do begin"), format!("Inc({i}, 2) "), "0".into()),
        ]);
        self.line(opening);
        self.nested(1, |this| {
            for _ in 0..this.between(1, 2) {
                let subscript = this.pick(&[&i, &neighbour]);
                let text = this.element_use(reader, subscript, &format!("a[{neighbour}]"));
                this.optional_statement(text);
            }
        });
        self.line(format!("{closing}end;"));
    }

    /// Code that runs whatever the length is, mostly a loop, and asks for elements that may be missing.
    fn probe_elements(&mut self, reader: &Reader, weights: &str, may_fail: bool) {
        let i = self.temporary("i", "LongInt");
        let (opening, closing) =
            if self.one_in(5) { (format!("{i} := last; begin"), "end;".into()) } else { self.rising_loop(&i, "last") };
        self.line(opening);
        self.nested(1, |this| {
            for _ in 0..this.between(2, 4) {
                let subscript = this.pick(&["0", "0", "Low(a)", "2", "High(a)", "last", &i]);
                let access = this.element_use(reader, subscript, &i);
                let text = match this.between(0, 9) {
                    0..=2 => format!("Result := Result + {weights}[{i}]"),
                    3 => this.pick(&[format!("Write({i}, ' ')"), format!("{weights}[{i}] := Result and 63")]),
                    4..=8 if may_fail => access,
                    _ if subscript == "High(a)" => format!("if Length(a) <> 0 then {access}"),
                    _ => format!("if {subscript} {} then {access}", this.pick(&["< Length(a)", "<= High(a)"])),
                };
                this.optional_statement(text);
            }
        });
        self.line(closing);
    }

    /// Elements stay within 0..127, which every type holds.
    fn element_use(&mut self, reader: &Reader, subscript: &str, other: &str) -> String {
        match self.between(0, 5) {
            0 if reader.may_store() => format!("a[{subscript}] := ({other} + 1) and 127"),
            1 if reader.may_store() => format!("a[{subscript}] := a[{subscript}] xor 5"),
            2 => format!("if Int64(a[{subscript}]) > Result then Result := a[{subscript}]"),
            _ => format!("Result := Result + Int64(a[{subscript}])"),
        }
    }

    fn call_reader(&mut self, reader: &Reader, element: &str, length: i64) {
        let (i, start) = (self.temporary("i", "LongInt"), self.between(1, 3));
        let (count, is_whole) = (self.perhaps_hidden(length), !self.one_in(3));
        let is_dynamic = is_whole || self.one_in(2);
        let bounds = if is_dynamic { String::new() } else { format!("[0..{}]", LENGTH - 1) };
        let array = self.temporary("d", &format!("array{bounds} of {element}"));
        if is_dynamic {
            self.line(format!("SetLength({array}, {});", if is_whole { count.clone() } else { LENGTH.to_string() }));
        }
        let each = format!("for {i} := 0 to High({array}) do");
        self.line(format!("{each} {array}[{i}] := Next and 127;"));
        let argument = match self.between(0, 5) {
            0 if reader.mode != "var " && length < 9 => {
                format!("[{}]", (0..length).map(|_| self.between(0, 127).to_string()).collect::<Vec<_>>().join(", "))
            }
            _ if is_whole => array.clone(),
            1 | 2 if !is_dynamic => format!("Slice({array}, zero + {length})"),
            _ => format!("{array}[{start}..zero + {}]", start + length - 1),
        };
        let last = self.pick(&[0, 1, 3, 7, 8, 20]).min(if length > 0 { length - 1 } else { LENGTH });
        let (last, result) = (self.perhaps_hidden(last), self.temporary("t", "Int64"));
        self.line(format!("{result} := {}({argument}, {last});", reader.name));
        self.line(format!("{each} Mix({array}[{i}]); WriteLn({result}, ' ', sum);"));
    }
}

//! Work that may be idle: reference counts, tests for shared strings, and tests and calls that are made twice.

use super::Generator;

impl Generator {
    /// Strings are shared and written to in turn. A routine may raise while it holds one.
    pub fn shared_strings(&mut self) {
        let [kept, fail, digest, share] = ["kept", "Fail", "Digest", "Share"].map(|name| self.name(name));
        self.declare(format!("var {kept}: AnsiString;"));
        self.declare(format!("procedure {fail}(k: LongInt); begin if k mod 5 = 0 then raise TObject.Create end;"));
        self.declare(format!("procedure {share}(const s: AnsiString); begin {kept} := s end;"));
        let during = self.pick(&[
            String::new(),
            format!("{fail}(k)"),
            format!("{kept} := 'other' + Chr(65 + k and 7)"),
            format!("if (t <> '') and Odd(k) then t[1] := 'x'; {fail}(k)"),
        ]);
        self.declare(format!(
            "function {digest}(const s: AnsiString; k: LongInt): LongInt; var t: AnsiString; i: LongInt;"
        ));
        self.declare(format!("  begin t := s; Result := 0; {during};"));
        self.declare("  for i := 1 to Length(t) do Result := Result xor (Ord(t[i]) shl (i and 7)) end;".into());
        self.in_any_place(|this| {
            let all = [(); 2].map(|()| this.temporary("s", "AnsiString"));
            let (i, each) = (this.temporary("i", "LongInt"), this.temporary("c", "Char"));
            let observed = [&all[0], &all[1], &kept];
            let observe = observed.map(|s| format!("Mix(Length({s})); for {each} in {s} do Mix(Ord({each}))"));
            this.rounds(&observe, |this, k| {
                let [s, t] = [(); 2].map(|()| this.pick(&all));
                let letter = format!("Chr(97 + ({k} + {i}) and 15)");
                let between = this.pick(&[
                    String::new(),
                    String::new(),
                    format!("{t} := {s}"),
                    format!("if Odd({k}) then {share}({s})"),
                    format!("try {t} := {s}; {fail}({k}); {t} := '' except end"),
                ]);
                let source = this.pick(&[s.clone(), kept.clone()]);
                this.pick(&[
                    format!("SetLength({s}, {k} and 31); FillChar(Pointer({s})^, Length({s}), 65); {between}; for {i} := 1 to Length({s}) do {s}[{i}] := {letter}; {t} := {s}"),
                    format!("{s} := {t} + 'ab'; {s}[1] := 'c'; {between}; if Length({s}) > 1 then {s}[2] := 'd'; {s} := Copy({s}, 1, 20)"),
                    format!("try Mix({digest}({source}, {k})) except Mix(1) end"),
                ])
            });
        });
    }

    /// Calls without effects and tests are repeated around stores; a loop calls a procedural value, or interprets.
    pub fn repeated_work(&mut self) {
        let [state, look] = ["state", "Look"].map(|name| self.name(name));
        let step = self.named_type("TStep", "function(x: LongInt): LongInt");
        self.declare(format!("var {state}: array[0..7] of LongInt;"));
        // Too long to be inlined.
        let terms: Vec<_> = (0..40).map(|n| format!("({state}[(x + {n}) and 7] shr {})", n % 5)).collect();
        self.declare(format!(
            "function {look}(x: LongInt): LongInt; begin Result := ({}) and 65535 end;",
            terms.join(" xor ")
        ));
        let steps: Vec<_> = (0..self.between(2, 6)).map(|_| self.name("Step")).collect();
        for (n, name) in steps.iter().enumerate() {
            let term = self.pick(&[n.to_string(), format!("{state}[{n}]"), format!("{look}(x)")]);
            self.declare(format!(
                "function {name}(x: LongInt): LongInt; begin Result := (x * 3 + {term}) and 255 end;"
            ));
        }
        self.in_any_place(|this| {
            let [a, i] = ["a", "i"].map(|name| this.temporary(name, "LongInt"));
            let (chosen, goes_on) = (this.temporary("f", &step), this.temporary("more", "Boolean"));
            this.line(format!("{a} := 0; {chosen} := @{};", steps[0]));
            this.rounds(&[format!("Mix({a}); Mix({look}(0))")], |this, k| {
                let [first, second] = [(); 2].map(|()| this.pick(&["<", "<=", "=", "<>", ">", ">="]));
                let (low, next) = (this.between(-3, 3), this.pick(&steps));
                let between = this.pick(&[
                    format!("Mix({a})"),
                    format!("{state}[{k} and 7] := {a}"),
                    format!("{state}[{k} and 3 + 1] := {k}"),
                    format!("{a} := ({a} + {k}) and 255"),
                ]);
                this.pick(&[
                    format!("Mix({look}({a})); {between}; Mix({look}({a}))"),
                    format!("if {a} {first} {k} then begin {between}; if {k} {second} {a} then Mix(1) else Mix(2) end"),
                    format!("{chosen} := @{next}"),
                    format!("for {i} := 0 to {k} and 7 do {a} := {chosen}({a})"),
                    format!("Mix({state}[0]); for {i} := {} to {k} and 7 do {state}[{i}] := {i} + {a}; Mix({state}[0])", low.max(0)),
                    format!("Mix(Trunc(1000 / ({k} + 1))); Mix({state}[Int64({k} and 3) + 1])"),
                    format!(
                        "{goes_on} := True; {i} := {k}; while {goes_on} do begin Dec({i}); {state}[0] := {i} mod 8 + {low}; \
                         case {state}[0] - ({low}) of -1, 0: {goes_on} := {i} > 0; 1: Mix(3); 2: Mix({i}); 3: Mix(5); 5: {goes_on} := False end; \
                         case {state}[0] of -2: Mix(7); -1: Mix(8); 0: Mix(9); 2: Mix(10); 3: Mix(11) end; {state}[0] := 0 end"
                    ),
                ])
            });
        });
    }
}

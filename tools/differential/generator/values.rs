//! Wide strings, amounts of `Currency`, and `bitpacked` types.
//!
//! An episode is a loop over statements that each keep their variables valid and bounded, so any may be left out.

use super::episodes::Checks;
use super::{Generator, literal};

/// The values of a packed field or element.
#[derive(Clone, Copy)]
struct Span {
    low: i64,
    count: i64,
}

impl Span {
    fn name(self) -> String {
        format!("{}..{}", self.low, self.low + self.count - 1)
    }

    /// Brings any `Int64` into the span.
    fn holding(self, value: &str) -> String {
        format!("{} + (Wide({value}) and High(Int64)) mod {}", literal(self.low), self.count)
    }
}

impl Generator {
    /// Statements get the name of a number from 0 to 255, which is new in each round. `observe` ends a round.
    pub fn rounds(&mut self, observe: &[String], statement: impl Fn(&mut Self, &str) -> String) {
        let (round, k) = (self.temporary("round", "LongInt"), self.temporary("k", "LongInt"));
        let last = self.between(3, 30);
        let last = self.perhaps_hidden(last);
        self.line(format!("for {round} := 0 to {last} do begin"));
        self.nested(1, |this| {
            this.line(format!("{k} := Next and 255;"));
            for _ in 0..this.between(5, 14) {
                let guard =
                    if this.one_in(3) { format!("if {k} mod {} = 1 then ", this.between(2, 5)) } else { "".into() };
                let text = statement(this, &k);
                this.optional_statement(format!("{guard}begin {text} end"));
            }
            observe.iter().for_each(|text| this.optional_statement(text.clone()));
        });
        self.line("end; WriteLn(sum);".into());
    }

    /// No check in these episodes fails.
    pub fn in_any_place(&mut self, write: impl FnOnce(&mut Self)) {
        let checks = Checks { range: self.one_in(2), overflow: self.one_in(2) };
        self.here_or_in_procedure(checks, write);
    }

    pub fn wide_strings(&mut self) {
        let turn = self.name("Turn");
        self.declare(format!("function {turn}(s: UnicodeString; var c: WideChar): UnicodeString;"));
        self.declare("  begin if s <> '' then s[Length(s)] := c; Result := c + s;".into());
        self.declare("  c := Result[Length(Result) div 2 + 1] end;".into());
        self.in_any_place(|this| {
            let row = this.temporary("row", "array[0..1] of UnicodeString");
            let (c, each) = (this.temporary("c", "WideChar"), this.temporary("c", "WideChar"));
            let (first, second) = (this.temporary("u", "UnicodeString"), this.temporary("u", "WideString"));
            let narrow = this.temporary("s", "AnsiString");
            this.line(format!("{c} := #$20AC; {first} := 'ab'#$0416;"));
            let all = [first.clone(), second, format!("{row}[0]"), format!("{row}[1]")];
            let observe = all.each_ref().map(|u| format!("Mix(Length({u})); for {each} in {u} do Mix(Ord({each}))"));
            this.rounds(&observe, |this, k| {
                let [u, v] = [(); 2].map(|()| this.pick(&[&all[..], &[format!("{row}[{k} and 1]")]].concat()));
                let (at, test) = (format!("{k} mod (Length({u}) + 1) + 1"), this.pick(&["=", "<>", "<", ">="]));
                this.pick(&[
                    format!("{c} := WideChar({k} * {k} mod 1200 + 1)"),
                    format!("{u} := {v}"),
                    format!("{u} := {u} + {c}"),
                    format!("{u} := Copy({v} + 'x'#$00E9 + {u}, {k} and 3 + 1, 30)"),
                    format!("if Length({u}) + Length({v}) < 40 then {u} := {u} + {v}"),
                    format!("if {u} <> '' then {u}[{k} mod Length({u}) + 1] := {c}"),
                    format!("if {u} <> '' then {c} := {u}[{k} mod Length({u}) + 1]"),
                    format!("Insert(Copy({v}, 2, 3), {u}, {at})"),
                    format!("Delete({u}, {at}, {k} and 7)"),
                    format!("SetLength({u}, Length({u}) div 2)"),
                    format!("{first} := {turn}(Copy({v}, 1, 30), {c})"),
                    format!("Mix(Pos(Copy({v}, 1, 2), {u})); Mix(Ord({u} {test} {v}))"),
                    format!("{narrow} := {v}; {u} := {narrow}"),
                    format!("{narrow} := UTF8Encode({v}); Mix(Length({narrow})); {u} := UTF8Decode({narrow})"),
                ])
            });
        });
    }

    /// No product or quotient ends in a tie, or needs more digits than a `Double` has.
    pub fn amounts(&mut self) {
        self.in_any_place(|this| {
            let (row, text) = (this.temporary("row", "array[0..1] of Currency"), this.temporary("s", "string"));
            let [first, second] = [(); 2].map(|()| this.temporary("m", "Currency"));
            let all = [first, second, format!("{row}[0]"), format!("{row}[1]")];
            all.iter().for_each(|m| this.line(format!("{m} := 19.99;")));
            let observe = all.each_ref().map(|m| format!("Mix(PInt64(@{m})^)"));
            this.rounds(&observe, |this, k| {
                let [m, n] = [(); 2].map(|()| this.pick(&[&all[..], &[format!("{row}[{k} and 1]")]].concat()));
                let (cents, test) = (this.between(0, 9999), this.pick(&["=", "<", ">="]));
                let change = this.pick(&[
                    format!("{m} := {k} - 100"),
                    format!("{m} := {m} + 3.{cents:04}"),
                    format!("{m} := {n} - {m}"),
                    format!("{m} := {n} * ({k} and 15) + {m}"),
                    format!("{m} := {n} / ({k} or 1)"),
                    format!("{m} := {n} * 0.2"),
                    format!("{m} := AsReal({k}) / 16"),
                    format!("if {m} {test} {n} then {m} := -{n}"),
                    format!("Mix(Trunc({n})); Mix(Round({n}))"),
                    format!("Str({n}:0:{}, {text}); Write({text}, ' ')", cents % 5),
                ]);
                format!("{change}; if Abs({m}) > 100000 then {m} := 0.0625")
            });
        });
    }

    fn any_span(&mut self) -> Span {
        let most = self.pick(&[4, 4, 12, 31]);
        let half = 1 << self.between(0, most - 1);
        let count = self.between(half + 1, 2 * half);
        Span { low: self.pick(&[0, 0, 1, -count / 2]), count }
    }

    pub fn packed_bits(&mut self) {
        let spans: Vec<_> = (0..self.between(2, 6)).map(|_| self.any_span()).collect();
        let fields: String = spans.iter().enumerate().map(|(n, span)| format!("f{n}: {}; ", span.name())).collect();
        let record = self.named_type("Bits", &format!("bitpacked record b: Boolean; {fields}end"));
        let (element, length) = (self.any_span(), self.between(1, 40));
        let array = self.named_type("Bits", &format!("bitpacked array[1..{length}] of {}", element.name()));
        self.in_any_place(|this| {
            let records = this.temporary("r", &format!("array[0..1] of {record}"));
            let ([a, b], i) = ([(); 2].map(|()| this.temporary("a", &array)), this.temporary("i", "LongInt"));
            let (each_record, each_element) = (format!("for {i} := 0 to 1 do"), format!("for {i} := 1 to {length} do"));
            let mut observe = vec![format!("{each_record} Mix(Ord({records}[{i}].b))")];
            this.line(format!("{each_record} {records}[{i}].b := Odd({i});"));
            for (n, span) in spans.iter().enumerate() {
                this.line(format!("{each_record} {records}[{i}].f{n} := {};", span.holding("Next")));
                observe.push(format!("{each_record} Mix({records}[{i}].f{n})"));
            }
            for row in [&a, &b] {
                this.line(format!("{each_element} {row}[{i}] := {};", element.holding("Next")));
                observe.push(format!("{each_element} Mix({row}[{i}])"));
            }
            this.rounds(&observe, |this, k| {
                let [(target, span), (source, _)] = [(); 2].map(|()| {
                    let n = this.between(0, spans.len() as i64 - 1) as usize;
                    let which = this.pick(&["0".into(), "1".into(), format!("{k} and 1")]);
                    let fixed = this.between(1, length).to_string();
                    let (row, at) = (this.pick(&[&a, &b]), this.pick(&[fixed, format!("{k} mod {length} + 1")]));
                    this.pick(&[(format!("{records}[{which}].f{n}"), spans[n]), (format!("{row}[{at}]"), element)])
                });
                this.pick(&[
                    format!("{target} := {}", span.holding(&source)),
                    format!("{target} := {}", span.holding(&format!("Int64({target}) * {k} + {source}"))),
                    format!("{target} := {}", span.low + span.count - 1),
                    format!("{records}[{k} and 1].b := Int64({source}) < {target}"),
                    format!("if {records}[0].b then {records}[1] := {records}[0] else {b} := {a}"),
                    format!("for {i} := 2 to zero + {length} do {a}[{i} - 1] := {a}[{i}]"),
                    format!("{each_element} {b}[{i}] := {}", element.holding(&format!("Int64({a}[{i}]) + {source}"))),
                ])
            });
        });
    }
}

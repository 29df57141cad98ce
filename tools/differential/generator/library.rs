//! Variants, and the library's lists.
//!
//! Their units bring in SysUtils, under which the compilers report a run-time error differently. So they get programs
//! of their own, in which nothing fails outside a `try`.

use super::Generator;

pub const USES: &str = "uses Classes, fgl, Variants;";

impl Generator {
    /// Two hold integers, two strings, and one either.
    pub fn variants(&mut self) {
        let twice = self.name("Twice");
        self.declare(format!("function {twice}(v: Variant): Variant; begin v := v + v; Result := v end;"));
        self.in_any_place(|this| {
            let [i, j, s, t, any] = ["v"; 5].map(|prefix| this.temporary(prefix, "Variant"));
            let (text, c) = (this.temporary("s", "string"), this.temporary("c", "Char"));
            this.line(format!("{i} := 1; {j} := -70000; {s} := 'a'; {t} := '12'; {any} := 0;"));
            let observe = [&i, &j, &s, &t, &any]
                .map(|v| format!("Mix(Ord(VarIsStr({v}))); {text} := {v}; for {c} in {text} do Mix(Ord({c}))"));
            this.rounds(&observe, |this, k| {
                let ([m, n], [u, w]) = ([(); 2].map(|()| this.pick(&[&i, &j])), [(); 2].map(|()| this.pick(&[&s, &t])));
                let (op, test) = (this.pick(&["+", "-", "*", "and", "xor"]), this.pick(&["=", "<>", "<", ">="]));
                let (cast, other) = (this.pick(&["Byte", "SmallInt", "LongInt", "Int64"]), this.pick(&[m, u]));
                this.pick(&[
                    format!("{m} := {cast}({k})"),
                    format!("{m} := ({n} {op} {m}) mod 100003"),
                    format!("{m} := ({n} {op} {k}) div 256"),
                    format!("{m} := -{twice}({n}) mod 100003"),
                    format!("{u} := {w} + Chr(97 + {k} mod 26); {text} := {u}; {u} := Copy({text}, {k} and 1 + 1, 20)"),
                    format!("{text} := {twice}({w}); {u} := Copy({text}, 2, 20)"),
                    format!("{u} := VarToStr({n}); {m} := {u}; {m} := {m} * 1; {m} := LongInt({m})"),
                    format!("Mix(Ord({m} {test} {n})); Mix(Ord({u} {test} {w}))"),
                    format!("{any} := {other}"),
                    format!("if VarIsStr({any}) then {u} := {any} else {m} := {any}"),
                ])
            });
        });
    }

    pub fn lists(&mut self) {
        let generic = self.named_type("Numbers", "specialize TFPGList<LongInt>");
        // The class, its items, how one is made of a number and a number of one, and how a comparison takes them.
        let (class, item, made, number, mode) = self.pick(&[
            ("TStringList", "string", "HexStr(LongInt(#), 2)", "Ord(#[1]) * 256 + Ord(#[2])", None),
            ("TList", "Pointer", "Pointer(PtrInt(#))", "PtrInt(#)", Some("")),
            (&*generic, "LongInt", "#", "#", Some("const ")),
        ]);
        let order = mode.map_or(String::new(), |mode| {
            let (name, [a, b]) = (self.name("Order"), ["a", "b"].map(|it| number.replace('#', it)));
            self.declare(format!("function {name}({mode}a, b: {item}): Integer; begin Result := {a} - {b} end;"));
            format!("(@{name})")
        });
        self.in_any_place(|this| {
            let (lists, each) = ([(); 2].map(|()| this.temporary("l", class)), this.temporary("e", item));
            let (i, mixed) = (this.temporary("i", "LongInt"), format!("Mix({})", number.replace('#', &each)));
            lists.iter().for_each(|list| this.line(format!("{list} := {class}.Create;")));
            let observe = lists.each_ref().map(|list| format!("Mix({list}.Count); for {each} in {list} do {mixed}"));
            this.rounds(&observe, |this, k| {
                let (l, other) = this.pick(&[(&lists[0], &lists[1]), (&lists[1], &lists[0])]);
                let [new, counted] = [format!("{k} and 31"), i.clone()].map(|it| made.replace('#', &it));
                let (at, filled) = (format!("{k} mod {l}.Count"), format!("if {l}.Count > 0 then"));
                this.pick(&[
                    format!("Mix({l}.Add({new}))"),
                    format!("for {i} := 1 to {k} and 7 do {l}.Add({counted})"),
                    format!("{l}.Insert({k} mod ({l}.Count + 1), {new})"),
                    format!("{filled} {l}.Delete({at})"),
                    format!("{filled} {l}[{at}] := {l}[{l}.Count - 1]"),
                    format!("{filled} {l}.Exchange(0, {at})"),
                    format!("{filled} {l}.Move({at}, {l}.Count div 2)"),
                    format!("for {i} := 1 to {l}.Count - 1 do {l}[{i} - 1] := {l}[{i}]"),
                    format!("Mix({l}.IndexOf({new}))"),
                    format!("{l}.Sort{order}"),
                    format!("if {l}.Count > 40 then {l}.Clear else {other}.Assign({l})"),
                    format!("try {each} := {l}[{k} and 15 - 2]; {mixed} except Mix({k}) end"),
                ])
            });
            lists.iter().for_each(|list| this.line(format!("{list}.Free;")));
        });
    }
}

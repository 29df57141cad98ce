//! Calls between Pascal and C with generated signatures, against the C compiler.
//!
//! Each signature is called three ways: Pascal calls C by name, and through a pointer, and C calls Pascal. The callee
//! shows every scalar of its arguments, and the caller every scalar of the result.

use std::fmt::Write;

use fastrand::Rng;

use crate::support::{Folder, other_target};

const SIGNATURES: usize = 50;

/// In Pascal and in C, with a value that shows a wrong width or sign.
const SCALARS: &[(&str, &str, f64)] = &[
    ("Single", "float", -0.25),
    ("Double", "double", 1e10 + 0.5),
    ("ShortInt", "signed char", -120.0),
    ("Byte", "unsigned char", 130.0),
    ("SmallInt", "short", -30000.0),
    ("Word", "unsigned short", 60000.0),
    ("LongInt", "int", -2e9),
    ("LongWord", "unsigned", 4e9),
    ("Int64", "long", -5e12),
];

#[derive(Clone)]
struct Type {
    pascal: String,
    c: String,
    /// What follows a variable's name to reach each scalar, and a value for it.
    leaves: Vec<(String, f64)>,
}

struct Sources {
    random: Rng,
    types: usize,
    c: String,
    declarations: String,
    statements: String,
    expected: String,
}

impl Sources {
    fn scalar(&mut self, kinds: std::ops::Range<usize>) -> Type {
        let (pascal, c, value) = SCALARS[self.random.usize(kinds)];
        Type { pascal: pascal.into(), c: c.into(), leaves: vec![(String::new(), value)] }
    }

    fn record(&mut self, kinds: std::ops::Range<usize>, may_nest: bool) -> Type {
        let (mut pascal, mut c, mut leaves) = (String::new(), String::new(), Vec::new());
        let (is_packed, is_union) = (may_nest && self.random.u8(..8) == 0, self.random.u8(..8) == 0);
        for field in 0..self.random.usize(1..=4) {
            let is_nested = may_nest && self.random.u8(..6) == 0;
            let ty = if is_nested { self.record(kinds.clone(), false) } else { self.scalar(kinds.clone()) };
            let length = (self.random.u8(..6) == 0).then(|| self.random.usize(1..=3));
            let [before, after] =
                length.map_or_else(Default::default, |n| [format!("array[0..{}] of ", n - 1), format!("[{n}]")]);
            let declaration = format!("f{field}: {before}{}", ty.pascal);
            pascal += &if is_union { format!("{field}: ({declaration}); ") } else { format!("{declaration}; ") };
            c += &format!("{} f{field}{after}; ", ty.c);
            leaves.truncate(if is_union { 0 } else { usize::MAX });
            for index in length.map_or(vec![String::new()], |n| (0..n).map(|at| format!("[{at}]")).collect()) {
                leaves.extend(ty.leaves.iter().map(|(path, value)| (format!(".f{field}{index}{path}"), *value)));
            }
        }
        self.types += 1;
        let name = format!("T{}", self.types);
        let [packed, attribute] = if is_packed { ["packed ", "__attribute__((packed)) "] } else { [""; 2] };
        let [variants, keyword] = if is_union { ["case Byte of ", "union"] } else { ["", "struct"] };
        writeln!(self.declarations, "type {name} = {packed}record {variants}{pascal}end;").unwrap();
        writeln!(self.c, "typedef {keyword} {attribute}{{ {c}}} {name};").unwrap();
        Type { pascal: name.clone(), c: name, leaves }
    }

    /// Runs of reals use up the vector registers, and make the records that AArch64 passes in them.
    fn any_type(&mut self, likes_reals: bool) -> Type {
        let kinds = [0..1, 1..2, 0..2, 0..SCALARS.len()][if likes_reals { self.random.usize(..4) } else { 3 }].clone();
        let mut ty = if self.random.bool() { self.scalar(kinds) } else { self.record(kinds, true) };
        ty.leaves.iter_mut().for_each(|(_, value)| *value += f64::from(self.random.u8(..100)));
        ty
    }

    fn expect<'a>(&mut self, types: impl IntoIterator<Item = &'a Type>) {
        types.into_iter().flat_map(|ty| &ty.leaves).for_each(|(_, value)| self.expected += &format!("{value:.2}\n"));
    }

    fn signature(&mut self, n: usize) {
        let likes_reals = self.random.bool();
        let result = self.any_type(likes_reals);
        let types: Vec<Type> = (0..self.random.usize(1..14)).map(|_| self.any_type(likes_reals)).collect();
        let each = |part: &dyn Fn(String, &Type) -> String, between: &str| {
            Vec::from_iter(types.iter().enumerate().map(|(at, ty)| part(format!("a{at}"), ty))).join(between)
        };
        let show = |name: String, ty: &Type| {
            ty.leaves.iter().map(|(path, _)| format!("show({name}{path}); ")).collect::<String>()
        };
        let set = |name: &str, ty: &Type, sign: &str| {
            ty.leaves.iter().map(|(path, value)| format!("{name}{path} {sign} {value}; ")).collect::<String>()
        };
        let (shown, names, show_result) = (each(&show, ""), each(&|name, _| name, ", "), show("r".into(), &result));

        let (r, formals) = (&result.c, each(&|name, ty| format!("{} {name}", ty.c), ", "));
        let locals = each(&|name, ty| format!("{} {name}; {}", ty.c, set(&name, ty, "=")), "");
        writeln!(self.c, "{r} c{n}({formals}) {{ {r} r; {shown}{}return r; }}", set("r", &result, "=")).unwrap();
        writeln!(self.c, "void *pointer{n}(void) {{ return c{n}; }}").unwrap();
        writeln!(self.c, "void back{n}({r} (*f)({formals})) {{ {locals}{r} r = f({names}); {show_result}}}").unwrap();

        let mode = if self.random.bool() { "const " } else { "" };
        let (r, variables) = (&result.pascal, each(&|name, ty| format!("{name}: {}", ty.pascal), "; "));
        let heading = format!("({}): {r}; cdecl;", each(&|name, ty| format!("{mode}{name}: {}", ty.pascal), "; "));
        let (set_result, set_arguments) = (set("Result", &result, ":="), each(&|name, ty| set(&name, ty, ":="), ""));
        writeln!(
            self.declarations,
            "type F{n} = function{heading}
function c{n}{heading} external;
function pointer{n}: F{n}; cdecl; external;
procedure back{n}(f: F{n}); cdecl; external;
function Callback{n}{heading} begin {shown}{set_result}end;
procedure Test{n}; var {variables}; r: {r}; f: F{n};
begin {set_arguments}r := c{n}({names}); {show_result}f := pointer{n}(); r := f({names}); {show_result}back{n}(@Callback{n}) end;"
        )
        .unwrap();
        writeln!(self.statements, "Test{n};").unwrap();
        (0..3).for_each(|_| self.expect(types.iter().chain([&result])));
    }

    fn variadic_call(&mut self) {
        let kinds = if self.random.bool() { 0..3 } else { 0..SCALARS.len() };
        let types: Vec<Type> = (0..self.random.usize(1..24)).map(|_| self.scalar(kinds.clone())).collect();
        let code = |ty: &Type| match ty.c.as_str() {
            "float" | "double" => 'd',
            "long" => 'l',
            "unsigned" => 'u',
            _ => 'i',
        };
        let codes: String = types.iter().map(code).collect();
        let values = Vec::from_iter(types.iter().map(|ty| format!("As{}({})", ty.pascal, ty.leaves[0].1))).join(", ");
        writeln!(self.statements, "show_all('{codes}.', {values}); ShowList('{codes}.', [{values}]);").unwrap();
        writeln!(self.statements, "shower := @show_all; shower('{codes}.', {values});").unwrap();
        (0..3).for_each(|_| self.expect(&types));
    }
}

const C_PRELUDE: &str = r#"
#include <stdarg.h>
#include <stdio.h>
void show(double x) { printf("%.2f\n", x); }
void show_all(const char *codes, ...) {
    va_list rest;
    va_start(rest, codes);
    for (; *codes != '.'; codes++) {
        if (*codes == 'd') show(va_arg(rest, double));
        else if (*codes == 'l') show(va_arg(rest, long));
        else if (*codes == 'u') show(va_arg(rest, unsigned));
        else show(va_arg(rest, int));
    }
}
"#;

const PASCAL_PRELUDE: &str = "{$mode objfpc}{$packrecords c}
procedure show(x: Double); cdecl; external;
procedure show_all(codes: PChar); cdecl; varargs; external;
procedure ShowList(codes: PChar; rest: array of const); cdecl; external name 'show_all';
type TShower = procedure(codes: PChar); cdecl; varargs;
var shower: TShower;
";

fn check(compiler: &str, flags: &str) {
    let (c, declarations, statements, expected) =
        (C_PRELUDE.into(), PASCAL_PRELUDE.into(), String::new(), String::new());
    let mut sources = Sources { random: Rng::with_seed(1), types: 0, c, declarations, statements, expected };
    for (ty, ..) in SCALARS {
        writeln!(sources.declarations, "function As{ty}(x: {ty}): {ty}; begin Result := x end;").unwrap();
    }
    (0..SIGNATURES).for_each(|n| sources.signature(n));
    (0..SIGNATURES / 10).for_each(|_| sources.variadic_call());
    let pascal = format!("{}begin\n{}end.\n", sources.declarations, sources.statements);
    let folder = Folder::with(&[("other.c", &sources.c), ("main.pas", &pascal)]);
    folder.shell(&format!("{compiler} -O1 -c other.c")).output();
    folder.pasq(&format!("build main.pas -O0 --emit quads -o plain.quad {flags}")).output();
    for input in ["plain.quad -O0", "main.pas --verify"] {
        let printed = folder.pasq(&format!("run {input} other.o {flags}")).output();
        let difference = similar::TextDiff::from_lines(&sources.expected, &printed).unified_diff().to_string();
        assert!(difference.is_empty(), "{input}\n{difference:.1000}");
    }
}

#[test]
fn on_this_target() {
    check("cc", "");
}

#[test]
fn on_the_other_target() {
    let Some(target) = other_target() else { return };
    check(&format!("{target}-gcc"), &format!("--target {target}"));
}

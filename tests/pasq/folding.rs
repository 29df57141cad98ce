//! An operation gives the same result whether the machine carries it out, or the optimizer knows some or all of its
//! operands and folds it or makes it cheaper.

use std::fmt::Write;

use fastrand::Rng;

use crate::support::{Folder, other_target};

const CASES: usize = 700;
const WRAPS: [&str; 8] = ["i8", "u8", "i16", "u16", "i32", "u32", "i64", "i64"];
const ON_INTEGERS: [&str; 18] = [
    "A + B",
    "A - B",
    "A * B",
    "A div B",
    "A mod B",
    "A udiv B",
    "A umod B",
    "A and B",
    "A or B",
    "A xor B",
    "A shl B",
    "A shr B",
    "A sar B",
    "min(A, B)",
    "max(A, B)",
    "mulhi(A, B)",
    "umulhi(A, B)",
    "abs(A)",
];
const RELATIONS: [&str; 10] = ["=", "<>", "<", "<=", ">", ">=", "ult", "ule", "ugt", "uge"];
const ON_REALS: [&str; 9] = ["A + B", "A - B", "A * B", "A / B", "min(A, B)", "max(A, B)", "-(A)", "abs(A)", "sqrt(A)"];
const REALS: [f64; 12] = [0.0, 1.0, 2.0, 0.5, 2.5, 3.5, 0.1, 1e-310, 1e-40, 16_777_217.0, 9.3e18, 1e300];

/// Small, near a power of two, or anything.
fn integer(random: &mut Rng) -> i64 {
    let power = 1i64 << random.choice([0, 1, 3, 6, 7, 8, 15, 16, 24, 31, 32, 53, 62, 63]).unwrap();
    let near = power.wrapping_add(random.i64(-1..=1));
    [random.i64(-2..=9), near, near.wrapping_neg(), random.i64(..)][random.usize(..4)]
}

/// An operand as a constant, and as an expression that hides it from the optimizer, since `zero` is not known.
struct Value {
    constant: String,
    bits: i64,
    ty: &'static str,
}

impl Value {
    fn draw(ty: &'static str, random: &mut Rng) -> Value {
        let real = random.choice(REALS).unwrap() * if random.bool() { 1.0 } else { -1.0 };
        let bits = match ty {
            "f64" => real.to_bits() as i64,
            "f32" => (real as f32).to_bits().into(),
            _ => integer(random),
        };
        let constant = match ty {
            "f64" => format!("#{bits:016X}"),
            "f32" => format!("#{bits:08X}"),
            _ => bits.to_string(),
        };
        Value { constant, bits, ty }
    }

    fn hide_in(&self, name: &str) -> String {
        let Value { bits, ty, .. } = self;
        let conversion = if *ty == "i64" { "n".into() } else { format!("{ty}(bits(n))") };
        format!("n := zero + {bits}; {name}_{ty} := {conversion}")
    }
}

/// An expression in `A` and `B`, the type of those, and the type of the result.
fn operation(random: &mut Rng) -> (String, &'static str, &'static str) {
    let (wrap, real) = (random.choice(WRAPS).unwrap(), random.choice(["f32", "f64"]).unwrap());
    match random.u8(..12) {
        0 => (format!("A {} B", random.choice(RELATIONS).unwrap()), "i64", "i64"),
        1 => (format!("A {} B", random.choice(&RELATIONS[..6]).unwrap()), real, "i64"),
        2 => (format!("{wrap}({})", random.choice(["A", "-(A)", "not(A)"]).unwrap()), "i64", "i64"),
        3 => (format!("{real}({})", random.choice(["A", "unsigned(A)"]).unwrap()), "i64", real),
        4 if random.bool() => (format!("{real}(A)"), if real == "f32" { "f64" } else { "f32" }, real),
        4 => (format!("{wrap}({}(A))", random.choice(["trunc", "round"]).unwrap()), real, "i64"),
        5 | 6 => (random.choice(ON_REALS).unwrap().into(), real, real),
        _ => (format!("{wrap}({})", random.choice(ON_INTEGERS).unwrap()), "i64", "i64"),
    }
}

/// A program that writes four results for each case, and the cases.
fn program() -> (String, Vec<String>) {
    let (mut random, mut cases, mut text) = (Rng::with_seed(1), Vec::new(), String::new());
    while cases.len() < CASES {
        let (expression, ty, result) = operation(&mut random);
        let (a, b) = (Value::draw(ty, &mut random), Value::draw(ty, &mut random));
        let divides = expression.contains("div") || expression.contains("mod");
        if divides && (b.bits == 0 || (a.bits, b.bits) == (i64::MIN, -1)) {
            continue;
        }
        let with = |a: &str, b: &str| expression.split('A').map(|it| it.replace('B', b)).collect::<Vec<_>>().join(a);
        let (hidden_a, hidden_b) = (format!("a_{ty}"), format!("b_{ty}"));
        let forms =
            [(&hidden_a, &hidden_b), (&a.constant, &hidden_b), (&hidden_a, &b.constant), (&a.constant, &b.constant)];
        writeln!(text, "{}; {}", a.hide_in("a"), b.hide_in("b")).unwrap();
        for (index, (a, b)) in forms.into_iter().enumerate() {
            let offset = cases.len() * 32 + index * 8;
            writeln!(text, "r_{result} := {}; store.{result} [&results + {offset}] := r_{result}", with(a, b)).unwrap();
        }
        cases.push(with(&a.constant, &b.constant));
    }
    let size = CASES * 32;
    let opening =
        format!("external write\nglobal results: {size}\nprogram folding\nzero := call pasq_argument_count()");
    (format!("{opening}\n{text}call write(1, &results, {size})\n"), cases)
}

fn check_results(flags: &str) {
    let (text, cases) = program();
    let folder = Folder::with(&[("folding.quad", &text)]);
    let outcome = folder.pasq(&format!("run folding.quad {flags}"));
    assert_eq!(outcome.bytes.len(), CASES * 32, "{}", outcome.stderr);
    for (case, results) in cases.iter().zip(outcome.bytes.chunks(32)) {
        let results: Vec<_> = results.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes)).collect();
        assert!(results.iter().all(|&result| result == results[0]), "{case} with {flags}: {results:X?}");
    }
}

#[test]
fn the_optimizer_computes_what_the_machine_does() {
    check_results("--passes const-prop,cheap-div");
    let folder = Folder::with(&[("folding.quad", &program().0)]);
    let remarks = folder.pasq("explain folding.quad --json --passes const-prop").json();
    assert!(remarks.as_array().unwrap().len() > CASES * 9 / 10, "too little is folded");
}

#[test]
fn so_it_does_on_the_other_target() {
    let Some(target) = other_target() else { return };
    check_results(&format!("--passes const-prop,cheap-div --target {target}"));
}

/// The number of the program's arguments chooses a check, and its status tells whether that failed.
#[test]
fn a_check_of_constants_fails_just_when_the_machines_would() {
    const CHECKS: usize = 150;
    let mut random = Rng::with_seed(2);
    let arms: Vec<_> = (0..CHECKS).map(|case| format!("{case}: C{case}")).collect();
    let mut text = format!("count := call pasq_argument_count()\ncase count of {} else End\n", arms.join(", "));
    for case in 0..CHECKS {
        let [a, b, c] = [(); 3].map(|()| integer(&mut random));
        let check = match random.choice(["fits", "ufits", "within"]).unwrap() {
            "within" => format!("index {} <= {b} <= {}", a.min(c), a.max(c)),
            kind => format!("overflow {kind}({a} {} {b})", random.choice(["+", "-", "*"]).unwrap()),
        };
        writeln!(text, "C{case}: check {check}; goto End").unwrap();
    }
    let folder = Folder::with(&[("checks.quad", &(text + "End: return\n"))]);
    let statuses = |flags: &str| {
        let each = format!("for n in $(seq {CHECKS}); do ./checks $words; echo $?; words=\"$words x\"; done");
        folder.shell(&format!("pasq checks.quad {flags} && {each}")).output()
    };
    let expected = statuses("-O0");
    assert!(["0", "201", "215"].iter().all(|status| expected.lines().any(|line| line == *status)));
    assert_eq!(statuses("--passes const-prop"), expected);
    assert_eq!(statuses("--passes check-elim"), expected);
}

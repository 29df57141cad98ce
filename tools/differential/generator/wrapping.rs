//! Counters near the ends of `Int64` and `QWord`, and subscripts that are in range only because arithmetic wraps.
//!
//! Each subscript is drawn as a small number, and then spelled in some way that equals it modulo 2^64.

use super::episodes::Checks;
use super::expressions::RELATIONS;
use super::types::{BYTE, INT64, Integer, QWORD};
use super::{Generator, literal, plus};

const LARGEST_STRIDE: i64 = 3;
const LARGEST_OFFSET: i64 = 9;

/// A counter that takes the values `base..=base + span`. Those of a `QWord` are given by their bits.
#[derive(Clone)]
struct FarCounter {
    name: String,
    ty: Integer,
    base: i64,
    span: i64,
    /// One of its bounds and bases in so many is hidden from the compiler.
    odds_of_unknown: i64,
}

impl FarCounter {
    fn constant(&self, value: i64) -> String {
        if self.ty == QWORD { format!("QWord({})", value as u64) } else { literal(value) }
    }

    fn as_int64(&self) -> String {
        if self.ty == QWORD { format!("Int64({})", self.name) } else { self.name.clone() }
    }
}

/// What the statements of one episode share.
struct Walk {
    /// Overflow is checked, so counters come near the ends and nothing passes them.
    is_exact: bool,
    /// It has only what vectors and swapped loops allow: `for`, neighbouring elements, no branch and no call.
    is_regular: bool,
    counters: Vec<FarCounter>,
    /// They have a dimension for each counter.
    arrays: Vec<String>,
    element: Integer,
    total: String,
}

/// The number `stride * (counter - base) + offset`.
struct Subscript<'a> {
    counter: &'a FarCounter,
    stride: i64,
    offset: i64,
}

struct Element<'a> {
    array: String,
    subscripts: Vec<Subscript<'a>>,
}

/// The number whose product with `odd` is 1, by Newton's method.
fn inverse(odd: i64) -> i64 {
    (0..5).fold(odd, |guess, _| guess.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(guess))))
}

impl Generator {
    pub fn wrapping_subscripts(&mut self) {
        let checks = Checks { range: self.one_in(4), overflow: self.one_in(8) };
        self.here_or_in_procedure(checks, |this| {
            let is_nest = this.one_in(4);
            let span = if is_nest { this.between(3, 18) } else { this.pick(&[0, 2, 3, 7, 19, 33, 70, 3000]) };
            let counters: Vec<_> = (0..=i64::from(is_nest)).map(|_| this.far_counter(span)).collect();
            // A subscript of bytes is an offset as it stands, with no scaling to hide it.
            let element = if this.one_in(4) { BYTE } else { this.any_integer_type() };
            let total = this.temporary("total", "Int64");
            this.line(format!("{total} := 0;"));
            let (mut arrays, mut sums) = (Vec::new(), Vec::new());
            for _ in 0..this.between(1, 2) {
                let group = this.new_group();
                let (array, sum) = this.in_group(group, |this| this.walked_array(element, span, is_nest));
                arrays.push(array);
                sums.push((group, sum));
            }
            let is_regular = !checks.range && this.one_in(if is_nest { 2 } else { 3 });
            let walk = Walk { is_exact: checks.overflow, is_regular, counters, arrays, element, total };
            this.walk(&walk);
            for (group, sum) in sums {
                this.in_group(group, |this| this.optional_statement(sum));
            }
            this.line(format!("WriteLn({}, ' ', sum);", walk.total));
        });
    }

    fn far_counter(&mut self, span: i64) -> FarCounter {
        let ty = self.pick(&[INT64, INT64, QWORD]);
        let (low, high, middle) = if ty == QWORD { (0, -1, i64::MIN) } else { (i64::MIN, i64::MAX, 0) };
        let (gap, before) = (self.pick(&[0, 0, 0, 1, 2, 5]), self.between(0, span));
        let base = match self.between(0, 9) {
            0..=2 => low + gap,
            3..=5 => high - span - gap,
            6 => middle.wrapping_sub(before),
            7 => (1 << self.pick(&[31, 32, 60, 61, 62])) - before,
            _ => 0,
        };
        FarCounter { name: self.temporary("i", ty.name), ty, base, span, odds_of_unknown: self.pick(&[1, 2, 20, 20]) }
    }

    /// Declares and fills an array. Gives it with a statement that adds it to the checksum.
    fn walked_array(&mut self, element: Integer, span: i64, is_square: bool) -> (String, String) {
        let (last, is_dynamic) = (LARGEST_STRIDE * span + LARGEST_OFFSET, self.one_in(4));
        let indices: Vec<_> = (0..=i64::from(is_square)).map(|_| self.temporary("k", "LongInt")).collect();
        let dimension = if is_dynamic { "array of ".into() } else { format!("array[0..{last}] of ") };
        let array = self.temporary("a", &(dimension.repeat(indices.len()) + element.name));
        if is_dynamic {
            self.line(format!("SetLength({array}{});", format!(", {}", last + 1).repeat(indices.len())));
        }
        let each: String = indices.iter().map(|k| format!("for {k} := 0 to {last} do ")).collect();
        let cell = format!("{array}[{}]", indices.join(", "));
        self.line(format!("{each}{cell} := Next and 127;"));
        (array, format!("{each}Mix(Int64({cell}))"))
    }

    fn walk(&mut self, walk: &Walk) {
        let is_straight = !walk.is_regular && self.one_in(3);
        let count = if is_straight { 4 } else { self.pick(&[1, 1, 2, 2, 3, 4]) };
        let step = |_| {
            let group = self.new_group();
            (group, self.in_group(group, |this| this.walk_step(walk)))
        };
        let steps: Vec<_> = (0..count).map(step).collect();
        let mut closings = Vec::new();
        for counter in &walk.counters {
            let (opening, closing) = if is_straight { self.far_value(counter) } else { self.far_loop(counter, walk) };
            self.line(opening);
            closings.push(closing);
        }
        self.nested(1, |this| {
            for (group, text) in steps {
                this.in_group(group, |this| this.statement(text));
            }
        });
        closings.into_iter().rev().for_each(|closing| self.line(closing));
    }

    fn far_value(&mut self, counter: &FarCounter) -> (String, String) {
        let value = counter.base.wrapping_add(self.pick(&[0, 1.min(counter.span), counter.span]));
        (format!("{} := {}; begin", counter.name, self.unknown(counter.ty, value)), "end;".into())
    }

    fn far_loop(&mut self, counter: &FarCounter, walk: &Walk) -> (String, String) {
        let (i, mut first, mut last) = (&counter.name, counter.base, counter.base.wrapping_add(counter.span));
        let is_down = self.one_in(3);
        if is_down {
            (first, last) = (last, first);
        }
        let (direction, step, relation, sign) =
            if is_down { ("downto", "Dec", ">", -1) } else { ("to", "Inc", "<", 1) };
        // Free Pascal miscounts a `for` loop that starts from a constant at an end of its type.
        let is_extreme = [i64::MIN, i64::MAX, 0, -1].contains(&first);
        let start = if is_extreme || self.one_in(3) {
            self.unknown(counter.ty, first)
        } else {
            self.perhaps_unknown(counter, first)
        };
        let end = self.perhaps_unknown(counter, last);
        let counted = (format!("for {i} := {start} {direction} {end} do begin"), "end;".into());
        match self.between(0, 5) {
            _ if walk.is_regular => counted,
            0 => (format!("{i} := {start}; while {i} {relation} {end} do begin"), format!("{step}({i}) end;")),
            1 => (format!("{i} := {start}; repeat"), format!("if {i} = {end} then Break; {step}({i}) until False;")),
            // The last step may wrap.
            2 if !walk.is_exact => {
                let size = self.between(1, 3);
                let beyond = self.perhaps_unknown(counter, first.wrapping_add(sign * (counter.span / size + 1) * size));
                let stepping = format!("{{$push}}{{$R-}} {step}({i}, {size}); {{$pop}}");
                (format!("{i} := {start}; repeat"), format!("{stepping} until {i} = {beyond};"))
            }
            _ => counted,
        }
    }

    /// A variable whose value no compiler can know.
    fn unknown(&mut self, ty: Integer, value: i64) -> String {
        let name = self.temporary("u", ty.name);
        let source = self.pick(&["Int64(zero)", "(zero * state)", "(zero * state)"]);
        self.line(format!("{name} := {}({source} xor {});", ty.name, literal(value)));
        name
    }

    fn perhaps_unknown(&mut self, counter: &FarCounter, value: i64) -> String {
        if self.one_in(counter.odds_of_unknown) { self.unknown(counter.ty, value) } else { counter.constant(value) }
    }

    fn walk_step(&mut self, walk: &Walk) -> String {
        let (Walk { total, element, .. }, counter) = (walk, self.pick(&walk.counters));
        let (i, cast) = (&counter.name, element.name);
        match if walk.is_regular { self.pick(&[0, 5, 6, 7, 7, 7]) } else { self.between(0, 15) } {
            12.. => self.synonyms(walk),
            0 | 1 => format!("{total} := {total} + Int64({})", self.walked_element(walk)),
            2 => {
                let within = counter.base.wrapping_add(self.between(0, counter.span));
                let (pivot, relation) = (self.pick(&[0, within]), self.pick(&RELATIONS));
                format!("if {i} {relation} {} then Inc({total})", self.perhaps_unknown(&counter, pivot))
            }
            3 => {
                let operation = self.pick(&["div 2", "div 7", "mod 8", "mod 10", "shr 1", "shr 62"]);
                format!("{total} := {total} + Int64({i} {operation}) and 1023")
            }
            4 if walk.counters.len() == 1 => format!("if {total} > {} then Mix({total})", self.between(0, 999)),
            5 => format!("{} := {}", self.walked_element(walk), self.between(0, 127)),
            6 => format!("{} := {cast}({i} and 127)", self.walked_element(walk)),
            _ => {
                let (target, source) = (self.walked_element(walk), self.walked_element(walk));
                let other = if self.one_in(2) { target.clone() } else { self.between(1, 99).to_string() };
                format!("{target} := {cast}(({source} {} {other}) and 127)", self.pick(&["+", "xor"]))
            }
        }
    }

    /// Accesses to one element under two spellings, of which the second must not be taken for another place.
    fn synonyms(&mut self, walk: &Walk) -> String {
        let (element, total) = (self.draw_element(walk), &walk.total);
        let [first, second] = [(); 2].map(|()| self.spell_element(&element, walk));
        let (load, value) = (format!("{total} := {total} + Int64({first})"), self.between(0, 126));
        self.pick(&[
            format!("{first} := {value}; {second} := {}; {load}", value + 1),
            format!("{load}; {second} := {second} xor 1; {load}"),
            format!("{second} := {value}; {load}; {second} := 127"),
        ])
    }

    fn walked_element(&mut self, walk: &Walk) -> String {
        let element = self.draw_element(walk);
        self.spell_element(&element, walk)
    }

    fn draw_element<'a>(&mut self, walk: &'a Walk) -> Element<'a> {
        let subscript = |counter: &'a FarCounter| {
            let stride = if walk.is_regular { 1 } else { self.pick(&[0, 0, 0, 1, 1, 1, -1, 2, LARGEST_STRIDE]) };
            let offset = self.pick(&[0, 0, 0, 1, 1, 2, 4, LARGEST_OFFSET]) + if stride < 0 { counter.span } else { 0 };
            Subscript { counter, stride, offset }
        };
        let mut subscripts: Vec<_> = walk.counters.iter().map(subscript).collect();
        // A walk down the columns makes the loops worth swapping.
        if walk.is_regular || self.one_in(2) {
            subscripts.reverse();
        }
        Element { array: self.pick(&walk.arrays), subscripts }
    }

    fn spell_element(&mut self, Element { array, subscripts }: &Element, walk: &Walk) -> String {
        let texts: Vec<_> = subscripts.iter().map(|subscript| self.spell_subscript(subscript, walk)).collect();
        format!("{array}[{}]", texts.join(", "))
    }

    fn spell_subscript(&mut self, &Subscript { counter, stride, offset }: &Subscript, walk: &Walk) -> String {
        let times = |text: String| if stride == 1 { text } else { format!("{text} * {}", literal(stride)) };
        let form = if walk.is_exact { 0 } else { self.between(0, 7) };
        if stride == 0 {
            return if form < 4 { offset.to_string() } else { self.wrapped_number(offset) };
        }
        if form == 7 {
            let rest = offset.wrapping_sub(counter.base.wrapping_mul(stride));
            let rest = if self.one_in(2) { literal(rest) } else { self.unknown(INT64, rest) };
            return format!("{} + {rest}", times(counter.as_int64()));
        }
        let distance = format!("({} - {})", counter.name, self.perhaps_unknown(counter, counter.base));
        let distance = if counter.ty == QWORD { format!("Int64{distance}") } else { distance };
        match form {
            3..=5 if stride == LARGEST_STRIDE => {
                format!("({distance} + {}) * {stride}", self.unknown(INT64, offset.wrapping_mul(inverse(stride))))
            }
            4 | 5 => format!("{} + {}", times(distance), self.wrapped_number(offset)),
            6 => {
                let factor = self.odd_factor();
                let scale = inverse(factor).wrapping_mul(stride);
                let scale = if self.one_in(2) { literal(scale) } else { self.unknown(INT64, scale) };
                plus(&format!("{distance} * {scale} * {}", literal(factor)), offset)
            }
            _ => plus(&times(distance), offset),
        }
    }

    fn odd_factor(&mut self) -> i64 {
        self.pick(&[3, 3, 5, 7, 9, -3, 255, 1_000_003, (1 << 32) + 1, i64::MAX])
    }

    /// Arithmetic on large numbers that wraps to `value`.
    fn wrapped_number(&mut self, value: i64) -> String {
        let (factor, shift) = (self.odd_factor(), self.between(1, 4));
        let root = value.wrapping_mul(inverse(factor));
        let any = self.random.i64(..);
        let large = self.pick(&[i64::MAX, i64::MIN, i64::MIN + 1, 1 << 62, any]);
        // The shift drops its high bits.
        let (shifted, remainder) = (value >> shift | (large | 1) << (64 - shift), value % (1 << shift));
        let mut unknown = |value| self.unknown(INT64, value);
        match any & 7 {
            0..=2 => format!("{} * {}", unknown(root), literal(factor)),
            3 => format!("{} * {}", unknown(root), unknown(factor)),
            4 => plus(&format!("{} * {}", unknown(shifted), 1 << shift), remainder),
            5 => plus(&format!("({} shl {shift})", unknown(shifted)), remainder),
            6 => format!("({} + {})", unknown(value.wrapping_sub(large)), literal(large)),
            _ => format!("({} + {})", unknown(value.wrapping_sub(large)), unknown(large)),
        }
    }
}

//! Classes, virtual calls, interfaces, and exceptions whose handlers read what the code before them has left.
//!
//! A statement has at most one call or one operation that may fail, so the order of evaluation does not matter. Every
//! exception is caught at the top. Destructors add to the checksum, which shows when they run.

use super::Generator;
use super::episodes::Checks;

/// The names that one episode declares.
#[derive(Clone)]
struct World {
    interface: String,
    /// The root first.
    classes: Vec<String>,
    /// The second descends from the first.
    faults: [String; 2],
    /// Three instances, which the interfaces in another array keep alive.
    pool: String,
    handles: String,
    globals: [String; 2],
    row: String,
    /// To a global, or nil.
    pointer: String,
    routines: Vec<String>,
}

/// What the statements of one routine may use.
#[derive(Clone)]
struct Reach {
    world: World,
    /// Of type `Int64`. The first is a local that only calls assign to.
    places: Vec<String>,
    instances: Vec<String>,
    /// Calls, each to be completed with an integer argument and a parenthesis.
    calls: Vec<String>,
    text: String,
    /// A local interface, in a routine that may make instances.
    holder: Option<String>,
    depth: u32,
}

const CHECKED: Checks = Checks { range: true, overflow: false };

impl Generator {
    pub fn objects(&mut self) {
        let mut world = self.declare_classes();
        for _ in 0..self.between(1, 3) {
            let name = self.name("Use");
            let heading = format!("function {name}(o: {}; var v: Int64; n: Int64): Int64;", world.classes[0]);
            self.subroutine(&heading, CHECKED, |this| {
                let reach = this.reach_of_routine(&world, &["v", "n", "Result"], Some("o"));
                this.object_body(&reach);
            });
            world.routines.push(name);
        }
        let World { pool, handles, globals: [first, second], row, pointer, .. } = world.clone();
        for position in 0..3 {
            let class = self.pick(&world.classes);
            self.line(format!(
                "{pool}[{position}] := {class}.Create({position}); {handles}[{position}] := {pool}[{position}];"
            ));
        }
        for position in 0..3 {
            let other = self.between(0, 2);
            self.line(format!("{pool}[{position}].other := {pool}[{other}];"));
        }
        self.here_or_in_procedure(CHECKED, |this| {
            let (reach, round) = (this.reach_of_routine(&world, &[], None), this.temporary("round", "LongInt"));
            this.line(format!("for {round} := 0 to zero + 5 do begin"));
            this.line(format!(
                "  {first} := Next; {pointer} := @{second}; if {round} mod 3 = 1 then {pointer} := nil;"
            ));
            this.nested(6, |this| this.try_except(&reach, true));
            this.line(format!("  Mix({first}); Mix({second}); Mix({row}[1] + {row}[6]); WriteLn(sum);"));
            this.line("end;".into());
        });
        (0..3).for_each(|position| self.line(format!("{handles}[{position}] := nil;")));
        self.line("WriteLn(sum);".into());
    }

    fn declare_classes(&mut self) -> World {
        let interface = self.named_type("IWork", "interface function Work(n: Int64): Int64; end");
        let fault = self.named_type("Fault", "class code: Int64; constructor Create(n: Int64); end");
        self.declare(format!("constructor {fault}.Create(n: Int64); begin code := n end;"));
        let faults = [fault.clone(), self.named_type("Fault", &format!("class({fault}) end"))];
        let root = self.name("Worker");
        self.declare(format!("type {root} = class(TInterfacedObject, {interface})"));
        self.declare(format!("  a, b: Int64; cells: array[0..7] of Int64; other: {root}; name: string;"));
        self.declare(
            "  constructor Create(n: Int64); destructor Destroy; override; property P: Int64 read b write b;".into(),
        );
        self.declare(
            "  function Work(n: Int64): Int64; virtual; function Step(var v: Int64; n: Int64): Int64; virtual; end;"
                .into(),
        );
        self.declare(format!(
            "constructor {root}.Create(n: Int64); begin a := n; other := Self; name := StringOfChar('w', 2);"
        ));
        self.declare(format!("  if n and 7 = 7 then raise {fault}.Create(n) end;"));
        self.declare(format!("destructor {root}.Destroy; begin Mix(a); Mix(b); Mix(cells[3]) end;"));
        let mut world = World {
            pool: self.temporary("pool", &format!("array[0..2] of {root}")),
            handles: self.temporary("handles", &format!("array[0..2] of {interface}")),
            globals: [(); 2].map(|()| self.temporary("g", "Int64")),
            row: self.temporary("row", "array[0..11] of Int64"),
            pointer: self.temporary("p", "PInt64"),
            classes: vec![root.clone()],
            routines: Vec::new(),
            interface,
            faults,
        };
        self.methods(&world, &root, [true, true], false);
        for _ in 0..self.between(0, 3) {
            let (parent, overrides) = (self.pick(&world.classes), [(); 2].map(|()| !self.one_in(3)));
            let headings = [
                "function Work(n: Int64): Int64; override;",
                "function Step(var v: Int64; n: Int64): Int64; override;",
            ];
            let members: String =
                headings.into_iter().zip(overrides).filter_map(|(text, has)| has.then_some(text)).collect();
            let class = self.named_type("Worker", &format!("class({parent}) {members} end"));
            self.methods(&world, &class, overrides, true);
            world.classes.push(class);
        }
        world
    }

    /// `Step` may call `Work`, and either its inherited version, so nothing recurs.
    fn methods(&mut self, world: &World, class: &str, [has_work, has_step]: [bool; 2], inherits: bool) {
        let work = ("Work(n: Int64)", "inherited Work(", &["n", "Result"][..], &[][..]);
        let step = (
            "Step(var v: Int64; n: Int64)",
            "inherited Step(v, ",
            &["v", "n", "Result"][..],
            &["Work(", "other.Work("][..],
        );
        for (heading, inherited, places, calls) in has_work.then_some(work).into_iter().chain(has_step.then_some(step))
        {
            self.subroutine(&format!("function {class}.{heading}: Int64;"), CHECKED, |this| {
                let mut reach = this.reach(world, places, vec!["Self".into(), "other".into()], 1);
                reach.calls = calls.iter().copied().chain(inherits.then_some(inherited)).map(String::from).collect();
                this.object_body(&reach);
            });
        }
    }

    fn reach(&mut self, world: &World, parameters: &[&str], instances: Vec<String>, depth: u32) -> Reach {
        let mut places: Vec<_> = (0..3).map(|_| self.temporary("x", "Int64")).collect();
        places.iter().enumerate().for_each(|(value, local)| self.line(format!("{local} := zero + {value};")));
        places.extend(parameters.iter().map(|&name| name.to_string()).chain(world.globals.clone()));
        parameters.iter().filter(|&&name| name == "Result").for_each(|_| self.line("Result := 1;".into()));
        let text = self.temporary("s", "string");
        Reach { world: world.clone(), places, instances, calls: Vec::new(), text, holder: None, depth }
    }

    fn reach_of_routine(&mut self, world: &World, parameters: &[&str], own: Option<&str>) -> Reach {
        let pool = &world.pool;
        let mut instances = vec![format!("{pool}[0]"), format!("{pool}[zero + 1]"), format!("{pool}[2].other")];
        instances.extend(own.into_iter().flat_map(|own| [own.to_string(), own.to_string()]));
        let mut reach = self.reach(world, parameters, instances, 3);
        // A global would hold its instance until the program ends.
        reach.holder = (self.frame.level > 0 && self.one_in(2)).then(|| self.temporary("held", &world.interface));
        reach.calls.push(format!("{}[zero + 2].Work(", world.handles));
        for _ in 0..3 {
            let [instance, owner] = [(); 2].map(|()| self.pick(&reach.instances));
            let variables = [reach.places[1].clone(), world.globals[0].clone(), format!("{owner}.a")];
            let variable = self.pick(&variables);
            reach.calls.extend([format!("{instance}.Work("), format!("{instance}.Step({variable}, ")]);
            reach
                .calls
                .extend(self.try_pick(&world.routines).map(|routine| format!("{routine}({instance}, {variable}, ")));
        }
        reach
    }

    fn object_body(&mut self, reach: &Reach) {
        self.frame.jumps.push("Exit".into());
        self.object_statements(reach);
        let value = self.object_value(reach);
        self.line(format!("Result := Result + {value} + Length({});", reach.text));
    }

    fn object_statements(&mut self, reach: &Reach) {
        (0..self.between(1, 4)).for_each(|_| self.optional(|this| this.object_statement(reach)));
    }

    fn object_block(&mut self, reach: &Reach, iterations: i64) {
        self.nested(iterations, |this| this.object_statements(&Reach { depth: reach.depth - 1, ..reach.clone() }));
    }

    fn object_place(&mut self, reach: &Reach) -> String {
        let (instance, index) = (self.pick(&reach.instances), self.pick(&reach.places));
        match self.between(0, 9) {
            0..=4 => self.pick(&reach.places[1..]),
            5..=7 => format!("{instance}.{}", self.pick(&["a", "b", "P"])),
            8 => format!("{instance}.cells[{index} and 7]"),
            _ => format!("{}[{index} and 7]", reach.world.row),
        }
    }

    fn object_value(&mut self, reach: &Reach) -> String {
        let (left, right) = (self.object_place(reach), self.pick(&reach.places));
        match self.between(0, 3) {
            0 => left,
            1 => format!("({left} + {})", self.between(1, 9)),
            _ => format!("({left} {} {right})", self.pick(&["+", "xor", "* 3 -"])),
        }
    }

    fn object_statement(&mut self, reach: &Reach) {
        let (place, value, result) = (self.object_place(reach), self.object_value(reach), &reach.places[0]);
        let (World { row, pointer, faults, classes, .. }, text) = (&reach.world, &reach.text);
        let line = match self.between(0, if reach.depth == 0 { 12 } else { 19 }) {
            0..=3 => format!("{place} := {value};"),
            4 => format!("Mix({value});"),
            5 => self.pick(&[
                format!("{place} := 1000 div ({value} and 3);"),
                format!("{place} := {row}[{value} and 15];"),
                format!("{row}[{value} and 15] := {result};"),
                format!("{place} := {pointer}^;"),
                format!("{pointer}^ := {value};"),
            ]),
            6 => format!("if {value} and 3 = 0 then raise {}.Create({place});", self.pick(faults)),
            7..=9 if self.frame.repeats <= 24 && !reach.calls.is_empty() => {
                format!("{result} := {}{value}); {place} := {place} + {result};", self.pick(&reach.calls))
            }
            10 => format!("if Length({text}) < 40 then {text} := {text} + {}.name;", self.pick(&reach.instances)),
            11 if let Some(holder) = &reach.holder => {
                format!("{holder} := {}.Create({value}); {result} := {holder}.Work({place});", self.pick(classes))
            }
            11 => format!(
                "if TObject({}) is {} then {place} := {value};",
                self.pick(&reach.instances),
                self.pick(classes)
            ),
            12 if let Some(jump) = self.try_pick(&self.frame.jumps.clone()) => {
                format!("if {value} and 3 = 1 then {jump};")
            }
            13..=14 => return self.try_except(reach, false),
            15..=16 => return self.try_finally(reach),
            17..=18 => return self.object_loop(reach),
            19 => return self.failing_loop(reach),
            _ => format!("{place} := {place} + 1;"),
        };
        self.line(line);
    }

    fn object_loop(&mut self, reach: &Reach) {
        let (counter, iterations) = (self.temporary("k", "LongInt"), self.between(1, 4));
        self.line(format!("{counter} := 0; while {counter} < zero + {iterations} do begin Inc({counter});"));
        self.nested(1, |this| {
            this.frame.jumps.extend(["Break".into(), "Continue".into()]);
            this.object_block(reach, iterations);
        });
        self.line(format!("  {0} := {0} + {counter} * 5 end;", reach.places[2]));
    }

    /// One that could be vectorized or kept in registers, and that may fail half way.
    fn failing_loop(&mut self, reach: &Reach) {
        let (i, row, last) = (self.temporary("i", "LongInt"), &reach.world.row, self.between(5, 13));
        let (instance, total) = (self.pick(&reach.instances), self.pick(&reach.places[1..]));
        let body = self.pick(&[
            format!("{row}[{i}] := {row}[{i}] + {instance}.a"),
            format!("{instance}.cells[{i}] := {row}[{i}] xor {total}"),
            format!("begin {total} := {total} + {i}; {instance}.b := {instance}.b + {row}[{i}] end"),
        ]);
        self.line(format!("for {i} := 0 to zero + {last} do {body};"));
    }

    fn try_except(&mut self, reach: &Reach, catches_all: bool) {
        self.line("try".into());
        self.object_block(reach, 1);
        catches_all.then(|| self.object_block(reach, 1));
        self.line("except".into());
        let seen: String = reach.places.iter().map(|place| format!("Mix({place}); ")).collect();
        let fault = self.pick(&reach.world.faults);
        self.line(format!("  on e: {fault} do begin Mix(e.code); {seen}"));
        if !catches_all {
            self.object_block(reach, 1);
            self.one_in(4).then(|| self.line("  raise;".into()));
        }
        let is_complete = catches_all || self.one_in(2);
        self.line(if is_complete { format!("  end else {seen}Mix(Length({}))", reach.text) } else { "  end".into() });
        self.line("end;".into());
    }

    fn try_finally(&mut self, reach: &Reach) {
        self.line("try".into());
        self.object_block(reach, 1);
        let value = self.object_value(reach);
        self.line(format!("finally Mix({value}); Mix({});", reach.places[2]));
        self.nested(1, |this| {
            this.frame.jumps.clear();
            this.object_block(reach, 1);
        });
        self.line("end;".into());
    }
}

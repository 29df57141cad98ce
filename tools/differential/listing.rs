//! A program's text, which knows the parts that can be left out.

/// Lines that stand or fall together. Without them the program either does not compile or is still fully defined.
pub type Group = u32;

/// The line by which a program says that it may have two accesses through nil with no output between them.
pub const NIL_RACE: &str = "{ Accesses through nil may race. }";

#[derive(Clone)]
pub struct Line {
    pub text: String,
    /// The line goes when any of these does.
    pub groups: Vec<Group>,
}

#[derive(Clone)]
pub struct Listing {
    pub lines: Vec<Line>,
}

impl Listing {
    pub fn text(&self) -> String {
        self.lines.iter().flat_map(|line| [line.text.as_str(), "\n"]).collect()
    }

    pub fn has_nil_race(&self) -> bool {
        self.lines.iter().any(|line| line.text == NIL_RACE)
    }

    /// Leaves out groups for as long as what remains `is_wanted`.
    pub fn shrink(mut self, is_wanted: impl Fn(&Listing) -> bool) -> Listing {
        loop {
            let size = self.lines.len();
            for group in self.groups() {
                let smaller = self.without(group);
                if smaller.lines.len() < self.lines.len() && is_wanted(&smaller) {
                    self = smaller;
                }
            }
            if self.lines.len() == size {
                return self;
            }
        }
    }

    /// Last first, so that the uses of a declaration come before it, and a statement before its parts.
    fn groups(&self) -> Vec<Group> {
        let mut groups = Vec::new();
        for &group in self.lines.iter().rev().flat_map(|line| &line.groups) {
            if !groups.contains(&group) {
                groups.push(group);
            }
        }
        groups
    }

    fn without(&self, group: Group) -> Listing {
        Listing { lines: self.lines.iter().filter(|line| !line.groups.contains(&group)).cloned().collect() }
    }
}

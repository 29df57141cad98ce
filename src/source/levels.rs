//! Which warnings and notes are shown, and which are errors. Directives override the command line.

use super::code::{Code, CodeSet, Severity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Allow,
    Warn,
    Deny,
}

/// What has been said of each code. A code is in one set at most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    allowed: CodeSet,
    warned: CodeSet,
    denied: CodeSet,
}

impl Levels {
    pub fn set(&mut self, codes: CodeSet, level: Level) {
        self.allowed.put(codes, level == Level::Allow);
        self.warned.put(codes, level == Level::Warn);
        self.denied.put(codes, level == Level::Deny);
    }

    fn of(self, code: Code) -> Option<Level> {
        let sets = [(self.allowed, Level::Allow), (self.warned, Level::Warn), (self.denied, Level::Deny)];
        sets.into_iter().find(|(set, _)| set.contains(code)).map(|(_, level)| level)
    }
}

/// What the directives before some place have said.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Directed {
    pub levels: Levels,
    pub mutes_warnings: bool,
    pub mutes_notes: bool,
    pub mutes_hints: bool,
}

/// What the command line says.
#[derive(Clone, Copy, Debug, Default)]
pub struct Policy {
    pub levels: Levels,
    /// Even those that no flag names.
    pub shows_notes: bool,
}

impl Policy {
    /// `None` if a warning or note of this kind is not shown.
    pub(super) fn severity(self, code: Code, directed: Directed) -> Option<Severity> {
        let is_note = code.severity() == Severity::Note;
        // Free Pascal counts unreachable code among its warnings.
        let is_muted = directed.mutes_warnings && (!is_note || code == Code::Unreachable)
            || is_note && (directed.mutes_notes || directed.mutes_hints);
        // A directive that is not obeyed is always told: the program does not get what it asks for.
        if is_muted && code != Code::IgnoredDirective {
            return None;
        }
        match (directed.levels.of(code), self.levels.of(code)) {
            (Some(Level::Allow), _) | (None, Some(Level::Allow)) => None,
            (Some(Level::Deny), _) | (_, Some(Level::Deny)) => Some(Severity::Error),
            (_, asked) => (!is_note || self.shows_notes || asked == Some(Level::Warn)).then_some(code.severity()),
        }
    }
}

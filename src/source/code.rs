//! The kinds of diagnostics. Their names are released: a kind may be added, and none renamed.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// The program is right, but could be tidier.
    Note,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

macro_rules! codes {
    ($($severity:ident { $($code:ident $name:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code {
            $($($code,)*)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$($(Code::$code,)*)*];

            pub fn name(self) -> &'static str {
                match self {
                    $($(Code::$code => $name,)*)*
                }
            }

            /// Unless a flag or a directive says otherwise.
            pub fn severity(self) -> Severity {
                match self {
                    $($(Code::$code => Severity::$severity,)*)*
                }
            }
        }
    };
}

codes! {
    Error {
        Syntax "syntax",
        Directive "directive",
        UserError "user-error",
        MissingFile "missing-file",
        Undeclared "undeclared",
        Duplicate "duplicate",
        TypeMismatch "type-mismatch",
        Arguments "arguments",
        ReadOnly "read-only",
        Visibility "visibility",
        Dialect "dialect",
        Unsupported "unsupported",
        Limit "limit",
        Invalid "invalid",
        Quads "quads",
        Environment "environment",
        Usage "usage",
        Internal "internal",
    }
    Warning {
        PointerNil "pointer-nil",
        PointerUnset "pointer-unset",
        PointerFreed "pointer-freed",
        PointerDangling "pointer-dangling",
        PointerOverrun "pointer-overrun",
        PointerTwice "pointer-twice",
        PointerForeign "pointer-foreign",
        PointerLeak "pointer-leak",
        UnsetVariable "unset-variable",
        UnsetResult "unset-result",
        OutOfRange "out-of-range",
        HiddenMethod "hidden-method",
        AbstractInstance "abstract-instance",
        ScopedEnumeration "scoped-enumeration",
        IgnoredDirective "ignored-directive",
        UserWarning "user-warning",
        Imprecise "imprecise",
    }
    Note {
        UnusedVariable "unused-variable",
        UnusedRoutine "unused-routine",
        UnusedUnit "unused-unit",
        UnusedValue "unused-value",
        Unreachable "unreachable-code",
    }
}

/// Codes of warnings and notes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CodeSet(u64);

const _: () = assert!(Code::ALL.len() <= u64::BITS as usize);

impl CodeSet {
    pub const GROUPS: [&str; 4] = ["all", "warnings", "notes", "pointer"];

    /// One code, or a group of them.
    pub fn named(name: &str) -> Option<CodeSet> {
        let is_meant = |code: &Code| match name {
            "all" => true,
            "warnings" => code.severity() == Severity::Warning,
            "notes" => code.severity() == Severity::Note,
            "pointer" => code.is_about_pointers(),
            _ => code.name() == name,
        };
        let meant: CodeSet = Code::adjustable().filter(is_meant).collect();
        (meant != CodeSet::default()).then_some(meant)
    }

    pub fn contains(self, code: Code) -> bool {
        self.0 >> code as u8 & 1 != 0
    }

    /// Adds these, or takes them away.
    pub fn put(&mut self, codes: CodeSet, is_member: bool) {
        self.0 = if is_member { self.0 | codes.0 } else { self.0 & !codes.0 };
    }
}

impl FromIterator<Code> for CodeSet {
    fn from_iter<I: IntoIterator<Item = Code>>(codes: I) -> CodeSet {
        CodeSet(codes.into_iter().fold(0, |bits, code| bits | 1 << code as u8))
    }
}

impl Code {
    pub fn is_about_pointers(self) -> bool {
        self.name().starts_with("pointer-")
    }

    /// Those that can be silenced.
    pub fn adjustable() -> impl Iterator<Item = Code> {
        Code::ALL.iter().copied().filter(|code| code.severity() != Severity::Error)
    }
}

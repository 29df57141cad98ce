//! Directives: switches, modes, conditionals and includes.

use rustc_hash::FxHashSet;

use super::filter::{Filter, Stop};
use super::token::Token;
use super::{Dialect, LoadError, MAX_INCLUDE_DEPTH, Mode, Options, Switches, condition};
use crate::source::{Diagnostic, File, FileId, Span};

/// More than any program needs, and few enough that files which include each other over and over soon fail.
const MAX_INCLUDES: usize = 10_000;

/// What Free Pascal 3.2.2 defines on 64-bit Linux, as far as it is true here.
const ALWAYS_DEFINED: &str = "pasq fpc ver3 ver3_2 ver3_2_2 unix linux hasunix console cpu64 cpuint64 \
    endian_little fpc_little_endian fpc_has_type_single fpc_has_type_double";

/// Directives that ask for nothing that matters to a correct program here.
const HARMLESS: &str = "apptype asmmode calling checkpointer codealign codepage coperators debuginfo description \
    endregion excessprecision extendedsyntax externalsym fputype goto hint hints hppemit imagebase \
    implicitexceptions importeddata info inline interfaces librarypath localsymbols maxfpuregisters \
    maxstacksize memory minstacksize mmx nodefine note notes objectchecks objectpath openstrings optimization pic \
    pointermath profile referenceinfo region resource safefpuexceptions saturation setpeflags smartlink stackchecks \
    stackframes static typeinfo unitpath includepath varstringchecks version warn warnings weakpackageunit";

struct Conditional {
    span: Span,
    /// No later branch may be taken.
    is_settled: bool,
    is_active: bool,
}

/// What the directives so far have said.
pub(super) struct State {
    pub dialect: Dialect,
    pub switches: Switches,
    pub changes: Vec<(u32, Switches)>,
    pub libraries: Vec<String>,
    /// In lower case.
    pub defines: FxHashSet<String>,
    /// Otherwise `{$define a := b}` only defines `a`.
    has_macros: bool,
    options: Options,
    pushed: Vec<Switches>,
    conditionals: Vec<Conditional>,
    include_depth: usize,
    includes: usize,
}

impl State {
    pub fn new(options: &Options, file: &File) -> State {
        let options = if file.is_library {
            Options { defines: options.defines.clone(), ..Options::default() }
        } else {
            options.clone()
        };
        let dialect = Dialect::new(options.mode, options.mode == Mode::Iso);
        let given = options.defines.iter().map(|name| name.to_ascii_lowercase());
        let mut state = State {
            dialect,
            switches: Switches::new(dialect, options.checks),
            changes: Vec::new(),
            libraries: Vec::new(),
            defines: ALWAYS_DEFINED.split(' ').map(String::from).chain(given).collect(),
            has_macros: false,
            options,
            pushed: Vec::new(),
            conditionals: Vec::new(),
            include_depth: 0,
            includes: 0,
        };
        state.apply_given_switches();
        state
    }

    fn apply_given_switches(&mut self) {
        for (letter, on) in self.options.switches.clone() {
            self.switch(&letter.to_string()).into_iter().for_each(|switch| *switch = on);
        }
    }

    pub fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|conditional| conditional.is_active)
    }

    pub fn is_defined(&self, name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        self.defines.contains(&name) || name.strip_prefix("fpc_") == Some(self.dialect.mode.name())
    }

    /// Notes that the present switches hold from this offset on.
    pub fn record(&mut self, offset: u32) {
        self.changes.push((offset, self.switches));
    }

    /// Switches that directives have already changed stay as they are, unless the mode has a say in them.
    fn set_mode(&mut self, mode: Mode) {
        let was_strict = self.dialect.is_strict;
        self.dialect = Dialect::new(mode, mode == Mode::Iso && self.options.mode == Mode::Iso);
        let Switches { checks, long_strings, double_constants, enumeration_size, packs_sets, .. } =
            Switches::new(self.dialect, self.options.checks);
        self.switches = Switches { long_strings, double_constants, enumeration_size, packs_sets, ..self.switches };
        if was_strict != self.dialect.is_strict {
            self.switches.checks = checks;
            self.apply_given_switches();
        }
    }

    fn switch(&mut self, name: &str) -> Option<&mut bool> {
        let switches = &mut self.switches;
        Some(match name {
            "b" | "booleval" => &mut switches.complete_booleans,
            "c" | "assertions" => &mut switches.assertions,
            "h" | "longstrings" => &mut switches.long_strings,
            "i" | "iochecks" => &mut switches.checks.io,
            "j" | "writeableconst" => &mut switches.writable_constants,
            "q" | "overflowchecks" => &mut switches.checks.overflow,
            "r" | "rangechecks" => &mut switches.checks.range,
            "t" | "typedaddress" => &mut switches.typed_addresses,
            _ => return None,
        })
    }

    /// Carries out a directive that only sets something. `None` if it is unknown, or its argument is.
    fn set(&mut self, name: &str, argument: &str) -> Option<()> {
        let word = first_word(argument).to_ascii_lowercase();
        let on = on_or_off(argument);
        let size = word.parse::<u8>().ok().filter(|size| size.is_power_of_two());
        let is_default = matches!(&*word, "default" | "normal" | "c");
        match name {
            "a" | "align" | "packrecords" => {
                let switched = on.map(|on| if on { 4 } else { 1 });
                self.switches.field_alignment = size.or(switched).or(is_default.then_some(8))?;
            }
            "z" | "packenum" | "minenumsize" => {
                let switched = on.map(|on| if on { 4 } else { 1 });
                self.switches.enumeration_size = size.or(switched).or(is_default.then_some(4))?.min(4);
            }
            "packset" => self.switches.packs_sets = size.is_some_and(|size| size < 4),
            "minfpconstprec" => self.switches.double_constants = word == "64",
            "define" => drop(self.defines.insert(word)),
            "undef" => drop(self.defines.remove(&word)),
            "push" => self.pushed.push(self.switches),
            "pop" => self.switches = self.pushed.pop()?,
            "linklib" => self.libraries.push(argument.trim_matches('\'').to_string()),
            "modeswitch" => self.mode_switch(&word, on_or_off(argument[word.len()..].trim()).unwrap_or(true)),
            _ => match (self.switch(name), on) {
                (Some(switch), Some(on)) => *switch = on,
                _ if name.len() == 1 || HARMLESS.split(' ').any(|harmless| harmless == name) => {}
                _ => return None,
            },
        }
        Some(())
    }

    /// The switches not named here allow what is always allowed, or what is refused where it is used.
    fn mode_switch(&mut self, name: &str, on: bool) {
        match name {
            "result" => self.dialect.has_result = on,
            "out" => self.dialect.has_out_parameters = on,
            "defaultparameters" => self.dialect.has_default_parameters = on,
            "nestedcomments" => self.dialect.has_nested_comments = on,
            "classicprocvars" => self.dialect.has_classic_routine_values = on,
            "ansistrings" => self.switches.long_strings = on,
            _ => {}
        }
    }
}

fn first_word(text: &str) -> &str {
    &text[..text.find(|sign: char| !sign.is_ascii_alphanumeric() && sign != '_').unwrap_or(text.len())]
}

fn on_or_off(argument: &str) -> Option<bool> {
    match (argument.as_bytes().first(), &*first_word(argument).to_ascii_lowercase()) {
        (Some(b'+'), _) | (_, "on") => Some(true),
        (Some(b'-'), _) | (_, "off") => Some(false),
        _ => None,
    }
}

/// A directive's name in lower case, and its argument. `A4` and `Z1` have no space between the two.
fn split(directive: &str) -> (String, &str) {
    let length = directive.find(|sign: char| !sign.is_ascii_alphabetic()).unwrap_or(directive.len());
    (directive[..length].to_ascii_lowercase(), directive[length..].trim())
}

impl Filter<'_, '_, '_> {
    /// `text` is what follows the `$`.
    pub(super) fn directive(&mut self, text: &str, span: Span, file: FileId) -> Result<(), Stop> {
        let (name, argument) = split(text);
        // To the standard a directive is a comment. Only `$mode` leads out of it.
        if self.state.dialect.is_strict && name != "mode" || self.conditional(&name, argument, span)? {
            return Ok(());
        }
        if !self.state.is_active() {
            return Ok(());
        }
        let is_switch = argument.starts_with(['+', '-']);
        match &*name {
            "mode" => self.mode(argument, span)?,
            "i" | "include" if !is_switch => self.include(argument, span, file)?,
            "error" | "fatal" | "stop" => return Err(self.fail(Diagnostic::error(span, argument))),
            "warning" => self.remark(Diagnostic::warning(span, argument)),
            "message" => return self.message(argument, span, file),
            "macro" => self.state.has_macros = on_or_off(argument) == Some(true),
            "define" if self.state.has_macros && argument.contains(":=") => {
                self.error(Diagnostic::error(span, "macros are not supported"))?
            }
            "l" | "link" if !is_switch => {
                self.error(Diagnostic::error(span, "linking an object file with `{$link}` is not supported"))?;
            }
            "bitpacking" | "scopedenums" if on_or_off(argument) != Some(false) => {
                let message = format!("the directive `{name}` is not supported, and is ignored");
                self.remark(Diagnostic::warning(span, message));
            }
            _ if name.len() == 1 => text.split(',').for_each(|switch| self.setting(switch.trim(), span)),
            _ => self.setting(text, span),
        }
        self.state.record(span.end);
        Ok(())
    }

    fn setting(&mut self, text: &str, span: Span) {
        let (name, argument) = split(text);
        if !name.is_empty() && self.state.set(&name, argument).is_none() {
            let message = format!("this `{name}` directive is not understood, and is ignored");
            self.remark(Diagnostic::warning(span, message));
        }
    }

    fn message(&mut self, argument: &str, span: Span, file: FileId) -> Result<(), Stop> {
        match &*split(argument).0 {
            "error" | "fatal" | "warning" => self.directive(argument, span, file),
            _ => Ok(()),
        }
    }

    fn mode(&mut self, argument: &str, span: Span) -> Result<(), Stop> {
        let name = first_word(argument);
        match Mode::from_name(name).or(name.eq_ignore_ascii_case("default").then_some(Mode::Fpc)) {
            Some(mode) => {
                self.state.set_mode(mode);
                Ok(())
            }
            None => {
                let error = Diagnostic::error(span, format!("mode `{name}` is not supported"));
                Err(self.fail(error.with_help("the modes are fpc, objfpc, delphi, tp and iso")))
            }
        }
    }

    /// Whether the directive is part of a conditional, and has been dealt with.
    fn conditional(&mut self, name: &str, argument: &str, span: Span) -> Result<bool, Stop> {
        match name {
            "if" | "ifdef" | "ifndef" | "ifopt" => {
                let is_skipped = !self.state.is_active();
                let is_active = !is_skipped && self.holds(name, argument, span)?;
                self.state.conditionals.push(Conditional { span, is_settled: is_skipped || is_active, is_active });
            }
            "else" | "elseif" | "endif" | "ifend" => {
                let Some(Conditional { span: opening, is_settled, .. }) = self.state.conditionals.pop() else {
                    let message = format!("this `{{${name}}}` has no `{{$if}}` or `{{$ifdef}}` before it");
                    return Err(self.fail(Diagnostic::error(span, message)));
                };
                if name.starts_with("else") {
                    let is_active = !is_settled && (name == "else" || self.holds("if", argument, span)?);
                    let is_settled = is_settled || is_active;
                    self.state.conditionals.push(Conditional { span: opening, is_settled, is_active });
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn holds(&mut self, test: &str, argument: &str, span: Span) -> Result<bool, Stop> {
        Ok(match test {
            "ifdef" => self.state.is_defined(first_word(argument)),
            "ifndef" => !self.state.is_defined(first_word(argument)),
            "ifopt" => {
                let (name, sign) = split(argument);
                Some(self.state.switch(&name).is_some_and(|switch| *switch)) == on_or_off(sign)
            }
            _ => condition::evaluate(argument, &self.state, &self.tokens)
                .map_err(|message| self.fail(Diagnostic::error(span, message)))?,
        })
    }

    pub(super) fn close_conditionals(&mut self) -> Result<(), Stop> {
        match self.state.conditionals.pop() {
            Some(open) => Err(self.fail(Diagnostic::error(open.span, "this conditional has no `{$endif}`"))),
            None => Ok(()),
        }
    }

    fn include(&mut self, argument: &str, span: Span, from: FileId) -> Result<(), Stop> {
        if argument.starts_with('%') {
            return self.include_fact(argument, span, from);
        }
        let name = argument.trim_matches(['\'', '"']);
        self.state.includes += 1;
        if self.state.include_depth == MAX_INCLUDE_DEPTH {
            let error = Diagnostic::error(span, format!("includes are nested more than {MAX_INCLUDE_DEPTH} deep"));
            return Err(self.fail(error.with_help(format!("does `{name}` include itself?"))));
        } else if self.state.includes > MAX_INCLUDES {
            return Err(self.fail(Diagnostic::error(span, format!("there are more than {MAX_INCLUDES} includes"))));
        }
        let file = self.context.loader.include(self.context.sources, name, from).map_err(|error| {
            let message = match error {
                LoadError::NotFound => format!("cannot find the include file `{name}`"),
                LoadError::Unreadable(message) => message,
            };
            self.fail(Diagnostic::error(span, message))
        })?;
        self.state.include_depth += 1;
        self.read(file)?;
        self.state.include_depth -= 1;
        Ok(())
    }

    /// `{$I %LINE%}` and the like. The date, the time and the environment would make builds differ.
    fn include_fact(&mut self, argument: &str, span: Span, file: FileId) -> Result<(), Stop> {
        let sources = &*self.context.sources;
        let text = match &*argument.trim_matches('%').to_ascii_lowercase() {
            "line" => sources.line(span).to_string(),
            "file" => sources.file(file).path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            "fpcversion" => "3.2.2".to_string(),
            _ => return self.error(Diagnostic::error(span, format!("including `{argument}` is not supported"))),
        };
        let arena = self.context.words.arena;
        self.tokens.push((Token::String(arena.alloc(arena.alloc_str(&text).as_bytes())), span));
        Ok(())
    }
}

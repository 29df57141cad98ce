//! What the directives of a file have said so far, and the directives that only change that.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::argument::{first_word, on_or_off};
use super::ast::Convention;
use super::{Dialect, Mode, Options, Switches};
use crate::source::{Directed, File, Span};

/// What Free Pascal 3.2.2 defines on 64-bit Linux, as far as it is true here.
const ALWAYS_DEFINED: &str = "pasq fpc ver3 ver3_2 ver3_2_2 fpc_version fpc_release fpc_patch fpc_fullversion unix \
    linux hasunix console cpu64 cpuint64 endian_little fpc_little_endian fpc_abi_default fpc_has_type_single \
    fpc_has_type_double fpc_has_constref fpc_has_feature_ansistrings fpc_has_feature_commandargs \
    fpc_has_feature_consoleio fpc_has_feature_dynarrays fpc_has_feature_exitcode fpc_has_feature_fileio \
    fpc_has_feature_heap fpc_has_feature_initfinal fpc_has_feature_random fpc_has_feature_textio \
    fpc_has_feature_classes fpc_has_feature_exceptions fpc_has_feature_objects fpc_has_management_operators \
    fpc_has_feature_widestrings fpc_has_feature_unicodestrings fpc_has_unicodestring fpc_has_cpstring \
    fpc_widestring_equal_unicodestring fpc_has_feature_variants fpc_has_feature_rtti fpc_has_feature_resources \
    fpc_dynarraycopy_fixed fpc_has_operator_enumerator fpc_currency_is_int64 fpc_comp_is_int64";

/// Directives that change nothing in what a program does here.
const IDLE_DIRECTIVES: &str = "appid appname apptype asmcpu asmmode checklowaddrloads checkpointer coperators \
    copyright denypackageunit description endregion extendedsym extension externalsym fputype frameworkpath goto \
    hint hppemit hugecode ieeeerrors imagebase implicitexceptions info inline libexport libprefix \
    libsuffix linkframework localsymbols maxfpuregisters maxstacksize memory minstacksize mmx namespace nodefine \
    note objectpath optimization pascalmainname pic pointermath profile referenceinfo region \
    resource safefpuexceptions saturation screenname setpeflags setpeoptflags setpeosversion setpesubsysversion \
    setpeuserversion smartlink static stringchecks syscall threadname varparacopyoutcheck varpropsetter version \
    wait weakpackageunit";

/// Mode switches that allow what is always allowed, or what is refused where it is used.
const IDLE_MODE_SWITCHES: &str = "advancedrecords arrayoperators arraytodynarray cblocks cvar defaultinline \
    duplicatelocals finalfields hintdirective nestedprocvars nonlocalgoto objectivec1 \
    objectivec2 pchartostring properties systemcodepage typehelpers";

/// Why a directive is not obeyed.
pub enum Unheeded {
    Unknown,
    /// What happens instead.
    Unsupported(&'static str),
}

pub struct State {
    pub dialect: Dialect,
    pub switches: Switches,
    pub directed: Directed,
    pub changes: Vec<(u32, Switches)>,
    pub libraries: Vec<String>,
    pub unit_paths: Vec<String>,
    pub include_paths: Vec<String>,
    /// In lower case.
    defines: FxHashSet<String>,
    /// Otherwise `{$define a := b}` only defines `a`.
    pub has_macros: bool,
    /// The text of each, by its name in lower case.
    macros: FxHashMap<String, Arc<str>>,
    options: Options,
    pushed: Vec<(Switches, Directed)>,
    pub conditionals: Vec<Conditional>,
    pub include_depth: usize,
    pub includes: usize,
}

fn is_listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

fn folders(argument: &str) -> impl Iterator<Item = String> {
    argument.split([';', ':']).map(|folder| folder.trim().trim_matches(['\'', '"']).replace('\\', "/"))
}

/// Pointer checks find nil where it is followed, so that a program which is not ISO may still take an address from it.
fn starting_switches(dialect: Dialect, options: &Options) -> Switches {
    let mut switches = Switches::new(dialect, options.checks);
    switches.checks.nil &= dialect.is_strict || !options.has_pointer_checks;
    switches
}

impl State {
    pub fn new(options: &Options, file: &File) -> State {
        let options = if file.is_library || file.is_packaged {
            let (mode, switches) = if file.is_objfpc { (Mode::ObjFpc, vec![('h', true)]) } else { Default::default() };
            Options { mode, switches, target_defines: options.target_defines.clone(), ..Options::default() }
        } else if file.lies_in_package && options.has_pointer_checks {
            Options { checks: None, ..options.clone() }
        } else {
            options.clone()
        };
        let dialect = Dialect::new(options.mode, options.mode == Mode::Iso);
        let given = options.defines.iter().chain(&options.target_defines).map(|name| name.to_ascii_lowercase());
        let mut state = State {
            dialect,
            switches: Switches { utf8_literals: file.has_utf8_mark, ..starting_switches(dialect, &options) },
            directed: Directed::default(),
            changes: Vec::new(),
            libraries: Vec::new(),
            unit_paths: Vec::new(),
            include_paths: Vec::new(),
            defines: ALWAYS_DEFINED.split(' ').map(String::from).chain(given).collect(),
            has_macros: options.has_macros,
            macros: FxHashMap::default(),
            options,
            pushed: Vec::new(),
            conditionals: Vec::new(),
            include_depth: 0,
            includes: 0,
        };
        state.apply_given_switches();
        state.options.undefines.iter().for_each(|name| _ = state.defines.remove(&name.to_ascii_lowercase()));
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
        let (name, mode) = (name.to_ascii_lowercase(), self.dialect.mode);
        self.defines.contains(&name)
            || mode != Mode::Fpc && name.strip_prefix("fpc_") == Some(mode.name())
            || self.dialect.has_unicode_strings && matches!(&*name, "unicode" | "fpc_unicodestrings")
    }

    /// What a word in lower case is replaced by.
    pub fn macro_text(&self, name: &str) -> Option<Arc<str>> {
        match name {
            _ if !self.has_macros => None,
            "fpc_version" => Some("3".into()),
            "fpc_release" | "fpc_patch" => Some("2".into()),
            "fpc_fullversion" => Some("30202".into()),
            _ => self.macros.get(name).cloned(),
        }
    }

    /// What `{$ifopt}` finds.
    pub fn is_on(&mut self, letter: &str) -> bool {
        self.switch(letter).is_some_and(|switch| *switch) || letter == "z" && self.switches.enumeration_size == 4
    }

    /// Switches that directives have already changed stay as they are, unless the mode has a say in them.
    pub fn set_mode(&mut self, mode: Mode) {
        let was_strict = self.dialect.is_strict;
        self.dialect = Dialect::new(mode, mode == Mode::Iso && self.options.mode == Mode::Iso);
        let own = starting_switches(self.dialect, &self.options);
        let Switches { long_strings, enumeration_size, packs_sets, exact_var_strings, .. } = own;
        self.switches = Switches { long_strings, enumeration_size, packs_sets, exact_var_strings, ..self.switches };
        if was_strict != self.dialect.is_strict {
            self.switches = Switches { checks: own.checks, double_constants: own.double_constants, ..self.switches };
            self.apply_given_switches();
        }
    }

    fn switch(&mut self, name: &str) -> Option<&mut bool> {
        let switches = &mut self.switches;
        Some(match name {
            "b" | "booleval" => &mut switches.complete_booleans,
            "c" | "assertions" => &mut switches.assertions,
            "d" | "debuginfo" => &mut switches.idle.debug_information,
            "g" | "importeddata" => &mut switches.idle.imported_data,
            "h" | "longstrings" => &mut switches.long_strings,
            "i" | "iochecks" => &mut switches.checks.io,
            "j" | "writeableconst" => &mut switches.writable_constants,
            "m" | "typeinfo" => &mut switches.publishes,
            "p" | "openstrings" => &mut switches.open_strings,
            "q" | "overflowchecks" => &mut switches.checks.overflow,
            "r" | "rangechecks" => &mut switches.checks.range,
            "s" | "stackchecks" => &mut switches.idle.stack_checks,
            "t" | "typedaddress" => &mut switches.typed_addresses,
            "v" | "varstringchecks" => &mut switches.exact_var_strings,
            "w" | "stackframes" => &mut switches.idle.stack_frames,
            "x" | "extendedsyntax" => &mut switches.idle.extended_syntax,
            "excessprecision" => &mut switches.excess_precision,
            "scopedenums" => &mut switches.scoped_enumerations,
            "zerobasedstrings" => &mut switches.zero_based_strings,
            _ => return None,
        })
    }

    /// Carries out a directive that only sets something.
    pub fn set(&mut self, name: &str, argument: &str) -> Result<(), Unheeded> {
        let (word, on) = (first_word(argument).to_ascii_lowercase(), on_or_off(argument));
        match name {
            "a" | "align" | "packrecords" | "z" | "packenum" | "minenumsize" | "packset" => {
                return self.set_layout(name, &word, on).ok_or(Unheeded::Unknown);
            }
            "modeswitch" => return self.mode_switch(&word, on_or_off(argument[word.len()..].trim()).unwrap_or(true)),
            "bitpacking" | "objectchecks" if on == Some(false) => {}
            "objectchecks" => return Err(Unheeded::Unsupported("casts and calls do not check an instance's class")),
            "bitpacking" => return Err(Unheeded::Unsupported("the parts of a packed type still take whole bytes")),
            "codealign" => return code_alignment(argument),
            "calling" => return self.set_convention(&argument.trim_matches('\'').to_ascii_lowercase()),
            "codepage" => {
                let page = argument.trim_matches('\'').to_ascii_lowercase();
                self.switches.utf8_literals = matches!(&*page, "utf8" | "utf-8" | "cp65001");
            }
            "librarypath" => return Err(Unheeded::Unsupported("only `-L` names a folder of libraries")),
            "includepath" => self.include_paths.extend(folders(argument)),
            "unitpath" => self.unit_paths.extend(folders(argument)),
            "linklib" => self.libraries.push(argument.trim_matches('\'').to_string()),
            "minfpconstprec" => self.switches.double_constants = word == "64",
            "interfaces" if matches!(&*word, "com" | "corba" | "default") => {
                self.switches.corba_interfaces = word == "corba";
            }
            "define" => {
                match argument[word.len()..].trim_start().strip_prefix(":=").filter(|_| self.has_macros) {
                    Some(text) => self.macros.insert(word.clone(), text.trim().into()),
                    None => self.macros.remove(&word),
                };
                self.defines.insert(word);
            }
            "undef" => {
                self.macros.remove(&word);
                self.defines.remove(&word);
            }
            "warnings" => self.directed.mutes_warnings = !on.ok_or(Unheeded::Unknown)?,
            "notes" => self.directed.mutes_notes = !on.ok_or(Unheeded::Unknown)?,
            "hints" => self.directed.mutes_hints = !on.ok_or(Unheeded::Unknown)?,
            "push" => self.pushed.push((self.switches, self.directed)),
            "pop" => {
                let Switches { double_constants, open_strings, utf8_literals, calls_like_c, .. } = self.switches;
                let (saved, directed) = self.pushed.pop().ok_or(Unheeded::Unknown)?;
                self.directed = directed;
                self.switches = Switches { double_constants, open_strings, utf8_literals, calls_like_c, ..saved };
            }
            _ => match (self.switch(name), on) {
                (Some(switch), Some(on)) => *switch = on,
                _ if name.len() == 1 || is_listed(IDLE_DIRECTIVES, name) => {}
                _ => return Err(Unheeded::Unknown),
            },
        }
        Ok(())
    }

    fn set_layout(&mut self, name: &str, word: &str, on: Option<bool>) -> Option<()> {
        let size = word.parse::<u8>().ok().filter(|size| size.is_power_of_two());
        let switched = on.map(|on| if on { 4 } else { 1 });
        let is_default = matches!(word, "default" | "normal" | "c");
        match name {
            "a" | "align" | "packrecords" => {
                self.switches.field_alignment = size.or(switched).or(is_default.then_some(8))?;
            }
            "packset" => {
                self.switches.packs_sets = size.is_some_and(|size| size < 4);
                self.switches.set_granule = size;
            }
            _ => self.switches.enumeration_size = size.or(switched).or(is_default.then_some(4))?.min(4),
        }
        Some(())
    }

    fn set_convention(&mut self, name: &str) -> Result<(), Unheeded> {
        self.switches.calls_like_c = match Convention::named(name).ok_or(Unheeded::Unknown)? {
            Convention::Foreign => return Err(Unheeded::Unsupported("routines keep the system's convention")),
            convention => convention == Convention::C,
        };
        Ok(())
    }

    fn mode_switch(&mut self, name: &str, on: bool) -> Result<(), Unheeded> {
        let dialect = &mut self.dialect;
        let switch = match name {
            "ansistrings" => &mut self.switches.long_strings,
            "autoderef" => &mut dialect.follows_pointers,
            "class" => &mut dialect.has_classes,
            "exceptions" => &mut dialect.has_exceptions,
            "multihelpers" => &mut dialect.has_multiple_helpers,
            "classicprocvars" | "macprocvars" => &mut dialect.has_classic_routine_values,
            "defaultparameters" => &mut dialect.has_default_parameters,
            "initfinal" => &mut dialect.has_unit_sections,
            "isoio" => &mut dialect.has_iso_text,
            "isomod" => &mut dialect.has_iso_modulus,
            "isoprogramparas" => &mut dialect.has_file_parameters,
            "isounaryminus" => &mut dialect.signs_whole_terms,
            "nestedcomments" => &mut dialect.has_nested_comments,
            "objpas" => &mut dialect.has_long_integer,
            "out" => &mut dialect.has_out_parameters,
            "pointertoprocvar" => &mut dialect.has_pointers_as_routines,
            "repeatforward" => &mut dialect.repeats_headings,
            "result" => &mut dialect.has_result,
            "unicodestrings" => &mut dialect.has_unicode_strings,
            _ if is_listed(IDLE_MODE_SWITCHES, name) => return Ok(()),
            _ => return Err(Unheeded::Unknown),
        };
        *switch = on;
        Ok(())
    }
}

/// Of `{$codealign}`, only what it says of data can be seen by a program.
fn code_alignment(argument: &str) -> Result<(), Unheeded> {
    for setting in argument.to_ascii_lowercase().split(',') {
        let (name, value) = setting.split_once('=').ok_or(Unheeded::Unknown)?;
        match (name.trim(), value.trim().parse::<u32>().map_err(|_| Unheeded::Unknown)?) {
            ("recordmin" | "varmin" | "constmin" | "localmin", 2..) | ("recordmax", 1..8) => {
                return Err(Unheeded::Unsupported("fields and variables keep the alignment of their types"));
            }
            _ => {}
        }
    }
    Ok(())
}

pub struct Conditional {
    pub span: Span,
    /// No later branch may be taken.
    pub is_settled: bool,
    pub is_active: bool,
}

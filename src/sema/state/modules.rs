//! Finds and parses the units of a program.

use rustc_hash::FxHashMap;

use super::spelling::{nearest, suggest};
use crate::source::{Code, Diagnostic, FileId, Span};
use crate::syntax::{Context, LoadError, Name, Parsed, Symbol, ast, search_folders};

/// Units of Free Pascal and its kin that there is nothing like here, or that only work with its own runtime.
const UNSUPPORTED_UNITS: &str = "abcobjects exeinfo forms fpintres graph graph3d graphabc heaptrc initc iso7185 \
    macpas ports ptcgraph rtti syscall windows x86";

/// Units that only set Free Pascal's own runtime up.
const IDLE_UNITS: [&str; 6] = ["clocale", "cmem", "cthreads", "objpas", "lineinfo", "lnfodwrf"];

const SYNONYMS: [(&str, &str); 2] = [("wincrt", "Crt"), ("fpwidestring", "cwstring")];

/// A name in a `uses`, and whether that stands in the library, where the user's units are not seen.
type UnitKey = (Symbol, bool);

pub struct Modules<'a> {
    /// System is first and the main file last. A unit comes after those that it uses, as far as cycles allow.
    pub files: Vec<Parsed<'a>>,
    pub positions: FxHashMap<UnitKey, usize>,
    pub has_dotted_names: bool,
    /// Some module uses the library's cwstring.
    pub has_code_pages: bool,
}

impl<'a> Modules<'a> {
    pub fn main(&self) -> &Parsed<'a> {
        &self.files[self.files.len() - 1]
    }

    /// The position of the module whose text the file is part of. A module's include files are loaded right after it.
    pub fn containing(&self, file: FileId) -> Option<usize> {
        let earlier = self.files.iter().enumerate().filter(|(_, module)| module.file <= file);
        earlier.max_by_key(|(_, module)| module.file).map(|(position, _)| position)
    }
}

pub struct Search<'c, 'a, 'e> {
    pub context: &'c mut Context<'a, 'e>,
    pub files: Vec<Parsed<'a>>,
    /// The file that each name met so far stands for.
    pub seen: FxHashMap<UnitKey, Option<FileId>>,
    pub is_complete: bool,
    /// Where some `uses … in` has said that a unit is, with the file that says so.
    named_files: FxHashMap<Symbol, (String, FileId)>,
}

/// Parses the main file and all that it needs.
pub fn load<'a>(context: &mut Context<'a, '_>, main: FileId) -> Option<Modules<'a>> {
    let parsed = context.parse(main)?;
    let system = Name { word: context.words.intern("System"), span: Span::NONE };
    let mut search = Search {
        context,
        files: Vec::new(),
        seen: FxHashMap::default(),
        is_complete: true,
        named_files: FxHashMap::default(),
    };
    search.visit(system, None);
    if let Some(name) = parsed.module.name.filter(|_| parsed.module.is_unit) {
        search.seen.entry((name.symbol(), false)).or_insert(Some(main));
    }
    search.add(parsed);
    let Search { files, seen, is_complete, .. } = search;
    let by_file: FxHashMap<_, _> = files.iter().enumerate().map(|(position, parsed)| (parsed.file, position)).collect();
    let positions: FxHashMap<_, _> =
        seen.into_iter().filter_map(|(key, file)| Some((key, *by_file.get(&file?)?))).collect();
    let names = |file: &Parsed<'a>| {
        let ast::Module { name, interface, implementation, .. } = file.module;
        name.iter().chain(interface.uses).chain(implementation.uses)
    };
    let has_dotted_names = files.iter().flat_map(names).any(|name| name.text().contains('.'));
    let has_code_pages = context.words.find("cwstring").is_some_and(|name| positions.contains_key(&(name, true)));
    context.has_guessed |= !is_complete;
    (is_complete || context.is_lenient && files.len() > 1).then_some(Modules {
        files,
        positions,
        has_dotted_names,
        has_code_pages,
    })
}

impl<'a> Search<'_, 'a, '_> {
    fn add(&mut self, parsed: Parsed<'a>) {
        let is_library = self.context.sources.file(parsed.file).is_library;
        self.named_files.extend(parsed.unit_files.iter().map(|(name, path)| (*name, (path.clone(), parsed.file))));
        for &name in parsed.module.interface.uses.iter().chain(parsed.module.implementation.uses) {
            self.visit(name, Some(&parsed).filter(|_| !is_library));
        }
        self.files.push(parsed);
    }

    /// The user's own units come first, then the library's, then those of packages. `from` is `None` in the library.
    fn visit(&mut self, name: Name<'a>, from: Option<&Parsed>) -> Option<FileId> {
        let key = (name.symbol(), from.is_none());
        if let Some(&file) = self.seen.get(&key) {
            return file;
        }
        self.seen.insert(key, None);
        let found = match from {
            Some(_) if name.word.lower_case == "system" => Ok(None),
            Some(from) => self.own_unit(name, from),
            None => {
                let file = self.context.loader.library_unit(self.context.sources, name.text());
                self.parsed_unit(name, file.ok_or(LoadError::NotFound))
            }
        };
        let found = match found {
            Ok(None) if IDLE_UNITS.contains(&name.word.lower_case) => return None,
            Ok(None) if from.is_some() && self.is_library_unit(name.text()) => return self.redirect(key, name, None),
            Ok(None) if let Some((_, meant)) = SYNONYMS.iter().find(|(unit, _)| *unit == name.word.lower_case) => {
                let meant = Name { word: self.context.words.intern(meant), ..name };
                return self.redirect(key, meant, None);
            }
            Ok(None) if !is_unsupported(name) => {
                let file = self.context.loader.packaged_unit(self.context.sources, name.text());
                self.parsed_unit(name, file)
            }
            found => found,
        };
        match found {
            Ok(Some(parsed)) => {
                let file = parsed.file;
                self.seen.insert(key, Some(file));
                self.add(parsed);
                Some(file)
            }
            // `System.SysUtils` is SysUtils, unless a file has the whole name.
            Ok(None) if let Some((_, rest)) = name.text().split_once('.') => {
                let rest = Name { word: self.context.words.intern(rest), ..name };
                self.redirect(key, rest, from)
            }
            outcome => {
                let error = outcome.map_or_else(|error| error, |_| Some(self.missing(name)));
                self.context.diagnostics.extend(error);
                self.is_complete = false;
                None
            }
        }
    }

    fn redirect(&mut self, key: UnitKey, name: Name<'a>, from: Option<&Parsed>) -> Option<FileId> {
        let file = self.visit(name, from);
        self.seen.insert(key, file);
        file
    }

    fn is_library_unit(&self, name: &str) -> bool {
        self.context.loader.library_units().iter().any(|unit| unit.eq_ignore_ascii_case(name))
    }

    fn own_unit(&mut self, name: Name, from: &Parsed) -> Found<'a> {
        let context = &mut *self.context;
        let named = self.named_files.get(&name.symbol());
        let file = match named.map(|(path, naming)| context.loader.user_unit(context.sources, path, *naming)) {
            None | Some(Err(LoadError::NotFound)) => search_folders(name.text(), &from.unit_paths, |path| {
                context.loader.user_unit(context.sources, path, from.file)
            }),
            Some(found) => found,
        };
        let reported = context.diagnostics.len();
        match self.parsed_unit(name, file.clone()) {
            // A program that happens to be called `math.pas` does not hide the library's unit.
            Err(Some(_)) if file.is_ok() && self.is_library_unit(name.text()) => {
                self.context.diagnostics.truncate(reported);
                Ok(None)
            }
            found => found,
        }
    }

    fn parsed_unit(&mut self, name: Name, file: Result<FileId, LoadError>) -> Found<'a> {
        let problem = match file {
            Ok(file) => match self.context.parse(file).ok_or(None)? {
                parsed if parsed.module.is_unit => return Ok(Some(parsed)),
                _ => format!("{} is a program, not the unit `{name}`", self.context.sources.file(file).path.display()),
            },
            Err(LoadError::Unreadable(message)) => message,
            Err(LoadError::NotFound) => return Ok(None),
        };
        Err(Some(Diagnostic::error(name.span, problem)))
    }

    fn missing(&mut self, name: Name) -> Diagnostic {
        if is_unsupported(name) {
            let error = Code::Unsupported.at(name.span, format!("the unit `{name}` is not supported"));
            return error.with_help("docs/library.md lists the units that there are");
        }
        let error = Code::MissingFile.at(name.span, format!("cannot find the unit `{name}`"));
        let units = self.context.loader.library_units();
        let absent = format!("there is no {name}.pas beside this file or on the unit path");
        match nearest(name.text(), units.iter().map(String::as_str)) {
            None if self.context.loader.has_packages() => {
                error.with_help(format!("{absent}, and neither the library nor Free Pascal's packages have it"))
            }
            None => error.with_help(format!(
                "{absent}; if it is one of Free Pascal's, install the package fpc-source-3.2.2, or name its folder \
                 with `--fpc-source`"
            )),
            meant => suggest(error, meant),
        }
    }
}

/// An error without a diagnostic has been reported already.
type Found<'a> = Result<Option<Parsed<'a>>, Option<Diagnostic>>;

fn is_unsupported(name: Name) -> bool {
    UNSUPPORTED_UNITS.split_whitespace().any(|unit| unit == name.word.lower_case)
}

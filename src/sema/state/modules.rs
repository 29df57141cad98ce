//! Finds and parses the units of a program.

use rustc_hash::FxHashMap;

use super::spelling::{nearest, suggest};
use crate::source::{Diagnostic, FileId, Span};
use crate::syntax::{Context, LoadError, Name, Parsed, Symbol, ast, search_folders};

/// Units of Free Pascal and its kin that there is nothing like here.
pub const UNSUPPORTED_UNITS: &str = "abcobjects baseunix classes contnrs dateutils fgl forms graph graph3d graphabc objects \
    printer ptcgraph typinfo unix variants windows";

/// Units that only set Free Pascal's own runtime up.
pub const IDLE_UNITS: [&str; 5] = ["cmem", "cthreads", "cwstring", "objpas", "lineinfo"];

pub struct Modules<'a> {
    /// System is first and the main file last. A unit comes after those that it uses, as far as cycles allow.
    pub files: Vec<Parsed<'a>>,
    pub positions: FxHashMap<Symbol, usize>,
    pub has_dotted_names: bool,
}

impl<'a> Modules<'a> {
    pub fn main(&self) -> &Parsed<'a> {
        &self.files[self.files.len() - 1]
    }
}

pub struct Search<'c, 'a, 'e> {
    pub context: &'c mut Context<'a, 'e>,
    pub files: Vec<Parsed<'a>>,
    /// The file that each name met so far stands for.
    pub seen: FxHashMap<Symbol, Option<FileId>>,
    pub is_complete: bool,
}

/// Parses the main file and all that it needs.
pub fn load<'a>(context: &mut Context<'a, '_>, main: FileId) -> Option<Modules<'a>> {
    let parsed = context.parse(main)?;
    let system = Name { word: context.words.intern("System"), span: Span::NONE };
    let mut search = Search { context, files: Vec::new(), seen: FxHashMap::default(), is_complete: true };
    search.visit(system, None);
    if let Some(name) = parsed.module.name.filter(|_| parsed.module.is_unit) {
        search.seen.entry(name.symbol()).or_insert(Some(main));
    }
    search.add(parsed);
    let Search { files, seen, is_complete, .. } = search;
    let by_file: FxHashMap<_, _> = files.iter().enumerate().map(|(position, parsed)| (parsed.file, position)).collect();
    let positions = seen.into_iter().filter_map(|(symbol, file)| Some((symbol, *by_file.get(&file?)?))).collect();
    let names = |file: &Parsed<'a>| {
        let ast::Module { name, interface, implementation, .. } = file.module;
        name.iter().chain(interface.uses).chain(implementation.uses)
    };
    let has_dotted_names = files.iter().flat_map(names).any(|name| name.text().contains('.'));
    is_complete.then_some(Modules { files, positions, has_dotted_names })
}

impl<'a> Search<'_, 'a, '_> {
    fn add(&mut self, parsed: Parsed<'a>) {
        let is_library = self.context.sources.file(parsed.file).is_library;
        for &name in parsed.module.interface.uses.iter().chain(parsed.module.implementation.uses) {
            self.visit(name, Some(&parsed).filter(|_| !is_library));
        }
        self.files.push(parsed);
    }

    /// The user's own units are looked for only `from` the user's files.
    fn visit(&mut self, name: Name<'a>, from: Option<&Parsed>) {
        if self.seen.contains_key(&name.symbol()) || IDLE_UNITS.contains(&name.word.lower_case) {
            return;
        }
        self.seen.insert(name.symbol(), None);
        match self.find(name, from) {
            Ok(Some(parsed)) => {
                self.seen.insert(name.symbol(), Some(parsed.file));
                self.add(parsed);
            }
            Ok(None) if name.word.lower_case == "wincrt" => {
                let crt = Name { word: self.context.words.intern("Crt"), ..name };
                self.visit(crt, None);
                self.seen.insert(name.symbol(), self.seen[&crt.symbol()]);
            }
            // `System.SysUtils` is SysUtils, unless a file has the whole name.
            Ok(None) if let Some((_, last)) = name.text().rsplit_once('.') => {
                let last = Name { word: self.context.words.intern(last), ..name };
                self.visit(last, from);
                self.seen.insert(name.symbol(), self.seen.get(&last.symbol()).copied().flatten());
            }
            outcome => {
                let error = outcome.map_or_else(|error| error, |_| Some(self.missing(name)));
                self.context.diagnostics.extend(error);
                self.is_complete = false;
            }
        }
    }

    /// An error without a diagnostic has been reported already.
    fn find(&mut self, name: Name, from: Option<&Parsed>) -> Result<Option<Parsed<'a>>, Option<Diagnostic>> {
        let context = &mut *self.context;
        let own = from.map_or(Err(LoadError::NotFound), |from| {
            search_folders(name.text(), &from.unit_paths, |path| {
                context.loader.user_unit(context.sources, path, from.file)
            })
        });
        let mut other = None;
        match own {
            Ok(file) => {
                let (reported, parsed) = (context.diagnostics.len(), context.parse(file));
                let is_library_name =
                    || context.loader.library_units().iter().any(|unit| unit.eq_ignore_ascii_case(name.text()));
                match parsed {
                    Some(parsed) if parsed.module.is_unit => return Ok(Some(parsed)),
                    // A program that happens to be called `math.pas` does not hide the library's unit.
                    Some(_) if is_library_name() => context.diagnostics.truncate(reported),
                    Some(_) => other = Some(context.sources.file(file).path.display().to_string()),
                    None => return Err(None),
                }
            }
            Err(LoadError::Unreadable(message)) => return Err(Some(Diagnostic::error(name.span, message))),
            Err(LoadError::NotFound) => {}
        }
        if let Some(path) = other {
            return Err(Some(Diagnostic::error(name.span, format!("{path} is a program, not the unit `{name}`"))));
        }
        context
            .loader
            .library_unit(context.sources, name.text())
            .map(|file| context.parse(file).ok_or(None))
            .transpose()
    }

    fn missing(&self, name: Name) -> Diagnostic {
        let units = self.context.loader.library_units();
        let available = format!("the library has these units: {}", units.join(", "));
        if UNSUPPORTED_UNITS.split(' ').any(|unit| unit == name.word.lower_case) {
            return Diagnostic::error(name.span, format!("the unit `{name}` is not supported")).with_help(available);
        }
        let error = Diagnostic::error(name.span, format!("cannot find the unit `{name}`"));
        match nearest(name.text(), units.iter().map(String::as_str)) {
            None => {
                error.with_help(format!("there is no {name}.pas beside this file or on the unit path; {available}"))
            }
            meant => suggest(error, meant),
        }
    }
}

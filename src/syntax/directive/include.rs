//! `{$include}`: of a file, or of a fact about the build.

use crate::source::{Code, FileId, Span};
use crate::syntax::context::MAX_INCLUDE_DEPTH;
use crate::syntax::filter::{Filter, Stop};
use crate::syntax::token::Token;
use crate::syntax::{CURRENT_ROUTINE, LoadError, search_folders};

/// More than any program needs, and few enough that files which include each other over and over soon fail.
const MAX_INCLUDES: usize = 10_000;

/// The year, month, day, hour, minute and second of a time in seconds since 1970.
fn calendar(time: u64) -> [u64; 6] {
    let is_leap = |year: u64| year.is_multiple_of(4) && !year.is_multiple_of(100) || year.is_multiple_of(400);
    // The calendar repeats every 400 years.
    let (mut year, mut month, mut day) = (1970 + time / 86_400 / 146_097 * 400, 0, time / 86_400 % 146_097);
    loop {
        let length = [31, 28 + u64::from(is_leap(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if day < length {
            return [year, month as u64 + 1, day + 1, time / 3600 % 24, time / 60 % 60, time % 60];
        }
        (year, month, day) = (year + u64::from(month == 11), (month + 1) % 12, day - length);
    }
}

impl<'a> Filter<'_, 'a, '_> {
    pub(super) fn include(&mut self, argument: &str, span: Span, from: FileId) -> Result<(), Stop> {
        if let Some(fact) = argument.strip_prefix('%') {
            let token = self.fact(fact.split('%').next().unwrap_or_default(), span, from);
            self.tokens.push((token, span));
            return Ok(());
        }
        let name = argument.trim_matches(['\'', '"']);
        self.state.includes += 1;
        if self.state.include_depth == MAX_INCLUDE_DEPTH {
            let error = Code::Limit.at(span, format!("includes are nested more than {MAX_INCLUDE_DEPTH} deep"));
            return Err(self.fail(error.with_help(format!("does `{name}` include itself?"))));
        } else if self.state.includes > MAX_INCLUDES {
            return Err(self.fail(Code::Limit.at(span, format!("there are more than {MAX_INCLUDES} includes"))));
        }
        let context = &mut *self.context;
        let found =
            search_folders(name, &self.state.include_paths, |path| context.loader.include(context.sources, path, from));
        let file = found.map_err(|error| {
            let message = match error {
                LoadError::NotFound => format!("cannot find the include file `{name}`"),
                LoadError::Unreadable(message) => message,
            };
            self.fail(Code::MissingFile.at(span, message))
        })?;
        self.state.include_depth += 1;
        self.read(file)?;
        self.state.include_depth -= 1;
        Ok(())
    }

    /// `{$I %LINE%}` and the like. Any other name is that of an environment variable.
    fn fact(&mut self, name: &str, span: Span, file: FileId) -> Token<'a> {
        let (sources, arena) = (&*self.context.sources, self.context.words.arena);
        let [year, month, day, hour, minute, second] = calendar(self.context.loader.build_time());
        let number = |value: u64| Token::Integer(arena.alloc(i128::from(value)));
        let text = match &*name.to_ascii_lowercase() {
            "currentroutine" => return Token::Identifier(self.context.words.intern(CURRENT_ROUTINE)),
            "linenum" => return number(sources.line(span).into()),
            "dateyear" => return number(year),
            "datemonth" => return number(month),
            "dateday" => return number(day),
            "timehour" => return number(hour),
            "timeminute" => return number(minute),
            "timesecond" => return number(second),
            "date" => format!("{year:04}/{month:02}/{day:02}"),
            "time" => format!("{hour:02}:{minute:02}:{second:02}"),
            "line" => sources.line(span).to_string(),
            "file" => sources.file(file).path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            "fpcversion" => "3.2.2".into(),
            "fpcdate" => "2021/05/20".into(),
            "fpctarget" | "fpctargetcpu" if self.state.is_defined("cpuaarch64") => "aarch64".into(),
            "fpctarget" | "fpctargetcpu" => "x86_64".into(),
            "fpctargetos" => "Linux".into(),
            _ => self.context.loader.environment(name).unwrap_or_else(|| {
                let message = format!("the environment has no variable `{name}`, so this is an empty string");
                self.remark(Code::IgnoredDirective.at(span, message));
                String::new()
            }),
        };
        Token::String(arena.alloc(arena.alloc_str(&text).as_bytes()))
    }
}

#[cfg(test)]
mod tests {
    use super::calendar;

    #[test]
    fn leap_days_and_the_ends_of_years() {
        assert_eq!(calendar(0), [1970, 1, 1, 0, 0, 0]);
        assert_eq!(calendar(951_868_799), [2000, 2, 29, 23, 59, 59]);
        assert_eq!(calendar(4_107_542_400), [2100, 3, 1, 0, 0, 0]);
        assert_eq!(calendar(253_402_300_799), [9999, 12, 31, 23, 59, 59]);
    }
}

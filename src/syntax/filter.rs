//! Turns the lexemes of a file and of its includes into tokens, by the rules of the dialect.
//!
//! Comments, directives and text that a conditional leaves out go no further, nor does anything after `end.`.

use std::sync::Arc;

use logos::{Lexer, Logos};

use super::context::MAX_SOURCE_SIZE;
use super::keywords::{Feature, Fixed};
use super::lexer::{self, Lexeme};
use super::settings::State;
use super::token::{Spanned, Token};
use super::{Context, MAX_NESTING, Mode, too_deep};
use crate::source::{Code, Diagnostic, FileId, Severity, Sources, Span, has_errors};

/// After this many errors a file is hardly Pascal.
const MAX_ERRORS: usize = 20;
const MAX_MACRO_DEPTH: usize = 16;
const MAX_EXPANSION: usize = 4 << 20;

/// Nothing more is read.
pub(super) enum Stop {
    AtEnd,
    Failed,
}

pub(super) struct Filter<'c, 'a, 'e> {
    pub context: &'c mut Context<'a, 'e>,
    pub state: State,
    pub tokens: Vec<Spanned<'a>>,
    errors: usize,
    remarks: usize,
    open_brackets: usize,
    /// The macros whose texts are being read.
    expanding: Vec<String>,
    /// The bytes of all macro texts read so far.
    expanded: usize,
}

/// One file, as far as it has been read.
struct Reader<'t> {
    lexer: Lexer<'t, Lexeme>,
    file: FileId,
    start: u32,
    /// For the text of a macro, the place where it is used.
    usage: Option<Span>,
}

impl<'t> Reader<'t> {
    fn span(&self) -> Span {
        let range = self.lexer.span();
        self.usage.unwrap_or(Span { start: self.start + range.start as u32, end: self.start + range.end as u32 })
    }

    /// The text from the start of the current lexeme on.
    fn ahead(&self) -> &'t str {
        &self.lexer.source()[self.lexer.span().start..]
    }

    fn extend_to(&mut self, length: usize) {
        self.lexer.bump(length - self.lexer.span().len());
    }

    fn skip_line(&mut self) {
        let rest = self.lexer.remainder();
        self.lexer.bump(rest.find('\n').unwrap_or(rest.len()));
    }
}

impl<'c, 'a, 'e> Filter<'c, 'a, 'e> {
    pub fn new(context: &'c mut Context<'a, 'e>, file: FileId) -> Self {
        let state = State::new(context.options, context.sources.file(file));
        let (tokens, expanding) = (Vec::new(), Vec::new());
        Filter { context, state, tokens, errors: 0, remarks: 0, open_brackets: 0, expanding, expanded: 0 }
    }

    /// Reads the file. Unless the result is true, there has been an error that makes parsing pointless.
    pub fn run(&mut self, file: FileId) -> bool {
        match self.read(file).and_then(|()| self.close_conditionals()) {
            Ok(()) | Err(Stop::AtEnd) => self.errors == 0,
            Err(Stop::Failed) => false,
        }
    }

    pub fn read(&mut self, file: FileId) -> Result<(), Stop> {
        self.check_is_text(file)?;
        let source = self.context.sources.file(file);
        let (text, start) = (Arc::clone(&source.text), source.start);
        self.tokens.reserve(text.len() / 6);
        self.record(start);
        self.read_all(Reader { lexer: Lexeme::lexer(&text), file, start, usage: None })
    }

    /// Notes that what the directives have said holds from this offset on.
    pub fn record(&mut self, offset: u32) {
        self.state.changes.push((offset, self.state.switches));
        self.context.sources.direct(offset, self.state.directed);
    }

    fn read_all(&mut self, mut reader: Reader) -> Result<(), Stop> {
        while let Some(lexeme) = reader.lexer.next() {
            match lexeme {
                Ok(Lexeme::EndOfText) => break,
                Ok(Lexeme::CommentStart) => self.comment(&mut reader)?,
                Ok(Lexeme::LineCommentStart) if !self.state.dialect.is_strict => reader.skip_line(),
                _ if !self.state.is_active() => skip(lexeme, &mut reader),
                Ok(Lexeme::Word | Lexeme::ExtendedWord) if self.state.has_macros && self.expand(&reader)? => {}
                Ok(lexeme) => self.lexeme(lexeme, &mut reader)?,
                Err(()) => match self.misquoted(&mut reader) {
                    Some(string) => self.tokens.push((string, reader.span())),
                    None => self.stray(&mut reader)?,
                },
            }
        }
        Ok(())
    }

    /// Reads the text of the macro that the present word names, if it names one. A macro does not expand in itself.
    fn expand(&mut self, reader: &Reader) -> Result<bool, Stop> {
        let (name, span) = (reader.lexer.slice().to_ascii_lowercase(), reader.span());
        let Some(text) = self.state.macro_text(&name).filter(|_| !self.expanding.contains(&name)) else {
            return Ok(false);
        };
        self.expanded += text.len() + 1;
        if self.expanding.len() == MAX_MACRO_DEPTH || self.expanded > MAX_EXPANSION {
            let limits = format!("{MAX_MACRO_DEPTH} levels and {} MiB in a file", MAX_EXPANSION >> 20);
            return Err(self.fail(Code::Limit.at(span, format!("macros expand beyond the limits of {limits}"))));
        }
        self.expanding.push(name);
        self.read_all(Reader { lexer: Lexeme::lexer(&text), usage: Some(span), ..*reader })?;
        self.expanding.pop();
        Ok(true)
    }

    pub fn fail(&mut self, diagnostic: Diagnostic) -> Stop {
        self.context.diagnostics.push(diagnostic);
        Stop::Failed
    }

    /// An error after which the tokens are in doubt.
    pub fn error(&mut self, diagnostic: Diagnostic) -> Result<(), Stop> {
        self.context.diagnostics.push(diagnostic);
        self.errors += 1;
        if self.errors < MAX_ERRORS { Ok(()) } else { Err(Stop::Failed) }
    }

    /// A warning, or an error that leaves it plain which token was meant.
    pub fn remark(&mut self, diagnostic: Diagnostic) {
        self.remarks += 1;
        let is_first_error = diagnostic.severity == Severity::Error && !has_errors(&self.context.diagnostics);
        if self.remarks <= MAX_ERRORS || is_first_error {
            self.context.diagnostics.push(diagnostic);
        }
    }

    fn check_is_text(&mut self, file: FileId) -> Result<(), Stop> {
        let sources = &*self.context.sources;
        let file = sources.file(file);
        let head = file.text.bytes().take(1024).take_while(|&byte| byte != 0x1A);
        let problem = if head.filter(|&byte| byte < 7).count() > 3 {
            "is a binary file, not Pascal source".to_string()
        } else if file.text.len() > Sources::MAX_FILE_SIZE {
            format!("is larger than the limit of {} MiB for a source file", Sources::MAX_FILE_SIZE >> 20)
        } else if sources.size() > MAX_SOURCE_SIZE {
            format!("takes the program's source over the limit of {} MiB", MAX_SOURCE_SIZE >> 20)
        } else {
            return Ok(());
        };
        let message = format!("{} {problem}", file.path.display());
        Err(self.fail(Code::Environment.at(Span::NONE, message)))
    }

    fn comment(&mut self, reader: &mut Reader) -> Result<(), Stop> {
        let (text, dialect) = (reader.ahead(), self.state.dialect);
        let Some((inside, length)) = lexer::comment(text, dialect.has_nested_comments, dialect.is_strict) else {
            let mut error = Code::Syntax.at(reader.span(), "this comment has no end");
            if lexer::comment(text, false, dialect.is_strict).is_some() {
                error = error.with_help("comments nest in this mode; modes `tp` and `delphi` would accept this");
            }
            return Err(self.fail(error));
        };
        reader.extend_to(length);
        match text[inside].strip_prefix('$') {
            Some(directive) => self.directive(directive, reader.span(), reader.file),
            None => Ok(()),
        }
    }

    fn lexeme(&mut self, lexeme: Lexeme, reader: &mut Reader) -> Result<(), Stop> {
        let is_strict = self.state.dialect.is_strict;
        if is_strict && matches!(lexeme, Lexeme::ExtendedWord | Lexeme::Based(_) | Lexeme::ExtendedSign(_)) {
            self.remark(not_standard(reader.span(), &format!("`{}`", reader.lexer.slice())));
        }
        let token = match lexeme {
            Lexeme::Word | Lexeme::ExtendedWord => self.word(reader)?,
            Lexeme::Decimal | Lexeme::Real | Lexeme::Based(_) => self.number(lexeme, reader)?,
            Lexeme::StringStart => self.string(reader)?,
            Lexeme::Sign(Fixed::Caret) if !self.follows_variable() && lexer::starts_control_string(reader.ahead()) => {
                self.string(reader)?
            }
            // ISO's other spelling.
            Lexeme::Sign(Fixed::At) if is_strict || self.state.dialect.mode == Mode::Iso && self.follows_variable() => {
                Token::Fixed(Fixed::Caret)
            }
            Lexeme::Sign(Fixed::Dot | Fixed::DotDot) if self.last_is(Fixed::End) => {
                self.tokens.push((Token::Fixed(Fixed::Dot), reader.span()));
                return Err(Stop::AtEnd);
            }
            Lexeme::Sign(sign) | Lexeme::ExtendedSign(sign) => {
                self.count_brackets(sign, reader.span())?;
                Token::Fixed(sign)
            }
            Lexeme::LineCommentStart | Lexeme::CommentStart | Lexeme::EndOfText => {
                let error = not_standard(reader.span(), "a comment that starts with `//`");
                reader.skip_line();
                self.remark(error);
                return Ok(());
            }
        };
        self.tokens.push((token, reader.span()));
        Ok(())
    }

    /// Sema would find too deep a nest as well, but only after all of it had been parsed.
    fn count_brackets(&mut self, sign: Fixed, span: Span) -> Result<(), Stop> {
        match sign {
            Fixed::OpenParen | Fixed::OpenBracket => self.open_brackets += 1,
            Fixed::CloseParen | Fixed::CloseBracket => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        if self.open_brackets > MAX_NESTING { Err(self.fail(too_deep(span))) } else { Ok(()) }
    }

    fn last_is(&self, fixed: Fixed) -> bool {
        self.tokens.last().is_some_and(|(token, _)| token.is(fixed))
    }

    /// Whether a `^` here would follow a pointer.
    fn follows_variable(&self) -> bool {
        let is_named = self.tokens.last().is_some_and(|(token, _)| token.word().is_some());
        is_named || [Fixed::CloseBracket, Fixed::CloseParen, Fixed::Caret].into_iter().any(|sign| self.last_is(sign))
    }

    fn word(&mut self, reader: &Reader) -> Result<Token<'a>, Stop> {
        let text = reader.lexer.slice();
        if let Some(escaped) = text.strip_prefix('&') {
            return Ok(Token::Identifier(self.context.words.intern(escaped)));
        }
        let word = self.context.words.intern(text);
        match word.keyword.filter(|keyword| keyword.is_reserved(self.state.dialect)).map(|keyword| keyword.token) {
            // What follows is not made of Pascal's tokens.
            Some(Fixed::Asm) => Err(self.fail(Feature::Assembler.refusal(reader.span(), self.state.dialect.mode))),
            Some(Fixed::Implementation) if self.context.reads_only_interfaces => {
                let ending = [Fixed::Implementation, Fixed::End, Fixed::Dot];
                self.tokens.extend(ending.map(|fixed| (Token::Fixed(fixed), reader.span())));
                Err(Stop::AtEnd)
            }
            Some(fixed) => Ok(Token::Fixed(fixed)),
            None => Ok(Token::Identifier(word)),
        }
    }

    fn number(&mut self, mut lexeme: Lexeme, reader: &mut Reader) -> Result<Token<'a>, Stop> {
        let rest = reader.lexer.remainder();
        if self.state.dialect.is_strict {
            if rest.starts_with(|next: char| next.is_ascii_alphabetic()) {
                self.remark(Code::Syntax.at(reader.span(), "a space must separate this number from the next word"));
            }
        } else if let (Lexeme::Decimal, Some(more)) = (lexeme, lexer::bare_point(rest)) {
            reader.lexer.bump(more);
            lexeme = Lexeme::Real;
        }
        let text = reader.lexer.slice();
        let integer = match lexeme {
            // Sixty-four bits in another base are a bit pattern, so the top one is the sign.
            Lexeme::Based(radix) => u64::from_str_radix(&text[1..], radix).ok().map(|bits| i128::from(bits as i64)),
            _ => text.parse::<u64>().ok().map(i128::from),
        };
        if let Some(integer) = integer {
            return Ok(Token::Integer(self.context.words.arena.alloc(integer)));
        }
        let is_real = lexeme == Lexeme::Real || !self.state.dialect.is_strict;
        let real = text.parse::<f64>().ok().filter(|real| is_real && real.is_finite());
        if real.is_none() {
            self.error(Code::Syntax.at(reader.span(), "this number is too large"))?;
        }
        Ok(Token::Real(real.unwrap_or_default()))
    }

    fn string(&mut self, reader: &mut Reader) -> Result<Token<'a>, Stop> {
        let literal =
            lexer::string(reader.ahead(), self.context.sources.file(reader.file), self.state.switches.utf8_literals);
        reader.extend_to(literal.length);
        if let Some(message) = literal.error {
            let error = Code::Syntax.at(reader.span(), message);
            let is_typographic = reader.lexer.slice().contains(['’', '‘', '´', '`']);
            self.error(if is_typographic { error.with_help(PLAIN_QUOTES) } else { error })?;
        } else if self.state.dialect.is_strict && literal.has_codes {
            self.error(not_standard(reader.span(), "a character given by its code"))?;
        } else if self.state.dialect.is_strict && literal.bytes.is_empty() {
            self.error(not_standard(reader.span(), "an empty string"))?;
        }
        let arena = self.context.words.arena;
        if literal.is_wide {
            return Ok(Token::WideString(arena.alloc(&*arena.alloc_slice_copy(&literal.units))));
        }
        Ok(Token::String(arena.alloc(&*arena.alloc_slice_copy(&literal.bytes))))
    }

    /// Reads a string in quotes other than Pascal's, if there is one, as if they were.
    fn misquoted(&mut self, reader: &mut Reader) -> Option<Token<'a>> {
        let is_quote = |sign: char| "‘’“”„«»´`\"".contains(sign);
        let text = reader.ahead();
        let inside = text.strip_prefix(is_quote)?;
        let (length, closer) =
            inside.char_indices().find(|&(_, sign)| is_quote(sign) || matches!(sign, '\'' | '\n'))?;
        reader.extend_to(text.len() - inside.len() + length + if closer == '\n' { 0 } else { closer.len_utf8() });
        let kind = if text.starts_with('"') { "double" } else { "typographic" };
        let error = Code::Syntax.at(reader.span(), format!("{kind} quotes cannot enclose a string"));
        self.remark(error.with_help(PLAIN_QUOTES));
        let arena = self.context.words.arena;
        Some(Token::String(arena.alloc(arena.alloc_str(&inside[..length]).as_bytes())))
    }

    /// Reports a character that starts no lexeme, together with what plainly belongs to it.
    fn stray(&mut self, reader: &mut Reader) -> Result<(), Stop> {
        let text = reader.ahead();
        let first = text.chars().next().unwrap_or_default();
        let line = text.lines().next().unwrap_or(text);
        let (length, message, help) = if first.is_alphabetic() {
            let length = line.find(|sign: char| !sign.is_alphanumeric() && sign != '_').unwrap_or(line.len());
            (length, format!("a name cannot contain `{first}`"), Some("use the letters A to Z, digits and `_`"))
        } else {
            let length = line.find(|sign| sign != first).unwrap_or(line.len());
            (length, format!("the character `{}` has no meaning here", first.escape_debug()), sign_meant(first))
        };
        reader.extend_to(length.max(reader.lexer.span().len()));
        self.error(Diagnostic { help: help.map(String::from), ..Code::Syntax.at(reader.span(), message) })
    }
}

const PLAIN_QUOTES: &str = "write strings between plain single quotes: 'like this'";

fn sign_meant(sign: char) -> Option<&'static str> {
    Some(match sign {
        '!' => "Pascal writes `<>` for \"not equal\", and `not` for negation",
        '&' => "Pascal writes `and`",
        '|' => "Pascal writes `or`",
        '%' => "Pascal writes `mod` for the remainder",
        '–' | '—' | '−' => "write a plain minus sign: `-`",
        '}' => "no comment is open here",
        _ => return None,
    })
}

/// Passes over a lexeme that a conditional leaves out. A string may hide the start of a comment.
fn skip(lexeme: Result<Lexeme, ()>, reader: &mut Reader) {
    if lexeme == Ok(Lexeme::StringStart) && reader.lexer.slice() == "'" {
        let rest = reader.lexer.remainder();
        reader.lexer.bump(rest.find(['\'', '\n']).map_or(rest.len(), |inside| inside + 1));
    }
}

/// The error for an extension in strict ISO mode.
pub fn not_standard(span: Span, what: &str) -> Diagnostic {
    Code::Dialect.at(span, format!("{what} is not ISO 7185 Pascal")).with_help("`--mode fpc` would accept it")
}

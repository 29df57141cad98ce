//! Rewrites what users of fpc and gcc type into what the argument parser knows.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use clap::Subcommand;

use super::arguments::Command;
use crate::driver::is_source_name;

/// Options whose value follows without a space.
const PREFIXES: &[(&str, &str)] = &[
    ("-Fu", "--unit-path="),
    ("-Fi", "--include-path="),
    ("-Fl", "-L"),
    ("-FE", "--output-dir="),
    ("-u", "--undefine="),
    ("-Wno-", "--allow="),
    ("-Werror=", "--deny="),
];

const VALUES_ARE_FILES: &[&str] = &["-o", "--output", "--html", "--link", "--base"];

#[rustfmt::skip]
const SYNONYMS: &[(&str, &str)] = &[
    ("-O", "-O2"), ("-Os", "-O2"), ("-gl", "-g"), ("-gw", "-g"), ("-gw2", "-g"), ("-gw3", "-g"), ("-gs", "-g"),
    ("-gv", "-g"), ("-ggdb", "-g"), ("-Xs", "--strip"),
    ("-w", "--allow=all"), ("-Wall", "--warn=all"), ("-Werror", "--deny=warnings"),
    ("-Px86_64", "--target=x86_64-linux-gnu"), ("-Paarch64", "--target=aarch64-linux-gnu"),
];

/// These ask for what pasq always does, or concern files and messages that it does not make.
const IDLE: &[&str] = &["-B", "-n", "-XX", "-CX", "-Cg", "-Xs-", "-Xi", "-Xd", "-Tlinux", "-Ur", "-Un"];
const IDLE_PREFIXES: &[&str] = &["-v", "-FU", "-Oo", "-Op", "-Oa", "-Cp", "-Cf", "-Ch", "-Cs", "-Se"];

pub fn translate(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let mut options_end = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
    let names_file = |arguments: &[OsString]| arguments.iter().skip(1).any(|argument| is_input(argument));
    // In `pasq run -- -odd.pas` the dashes only shield the file's name.
    if !names_file(&arguments[..options_end]) && arguments.get(options_end + 1).is_some_and(|next| is_input(next)) {
        arguments.remove(options_end);
        options_end += 1;
    }
    let mut options: Vec<_> = arguments.iter().take(1).cloned().collect();
    for pair in arguments[..options_end].windows(2) {
        let is_a_value = VALUES_ARE_FILES.iter().any(|option| pair[0] == *option);
        options.extend(if is_a_value { vec![pair[1].clone()] } else { expanded(respelled(&pair[1])) });
    }
    let options_end = {
        let count = options.len();
        arguments.splice(..options_end, options);
        count
    };
    let is_command = |word: &OsString| word.to_str().is_some_and(|it| it == "help" || Command::has_subcommand(it));
    let builds = |first: &OsString| {
        is_input(first) || Path::new(first).is_file() || (first.as_bytes().starts_with(b"-") && names_file(&arguments))
    };
    if !arguments[..options_end].iter().skip(1).any(is_command) && arguments.get(1).is_some_and(builds) {
        arguments.insert(1, "build".into());
    }
    arguments
}

fn is_input(argument: &OsStr) -> bool {
    is_source_name(Path::new(argument)) || argument.as_bytes().ends_with(b".quad")
}

fn respelled(argument: &OsStr) -> OsString {
    let bytes = argument.as_bytes();
    if bytes.starts_with(b"-") && is_input(argument) && Path::new(argument).is_file() {
        return Path::new(".").join(argument).into();
    }
    if !bytes.starts_with(b"-") && [".o", ".a", ".so"].iter().any(|suffix| bytes.ends_with(suffix.as_bytes())) {
        return OsStr::from_bytes(&[b"--link=", bytes].concat()).into();
    }
    let prefixed = PREFIXES.iter().find_map(|(old, new)| Some([new.as_bytes(), bytes.strip_prefix(old.as_bytes())?]));
    let synonym = SYNONYMS.iter().find(|(old, _)| *old == argument).map(|(_, new)| new.into());
    synonym.or(prefixed.map(|parts| OsStr::from_bytes(&parts.concat()).into())).unwrap_or_else(|| argument.into())
}

/// What one of fpc's options comes to, which may be nothing. One that is not known stays, to be refused by its name.
fn expanded(argument: OsString) -> Vec<OsString> {
    let text = argument.to_string_lossy();
    if IDLE.contains(&&*text) || IDLE_PREFIXES.iter().any(|prefix| text.starts_with(prefix)) {
        return Vec::new();
    }
    let known = text.strip_prefix("-S").filter(|letters| !letters.is_empty()).and_then(syntax_options);
    known.map_or_else(|| vec![argument.clone()], |options| options.into_iter().map(OsString::from).collect())
}

/// The letters after `-S`, each of which a `-` may follow.
fn syntax_options(letters: &str) -> Option<Vec<String>> {
    let (mut options, mut letters) = (Vec::new(), letters.chars().peekable());
    while let Some(letter) = letters.next() {
        let sign = letters.next_if(|next| matches!(next, '+' | '-')).unwrap_or('+');
        options.extend(match (letter, sign) {
            ('2', '+') => Some("-Mobjfpc".into()),
            ('d', '+') => Some("-Mdelphi".into()),
            ('o', '+') => Some("-Mtp".into()),
            ('m', '+') => Some("--macros".into()),
            ('h' | 'j', _) => Some(format!("--switch={letter}{sign}")),
            ('a', _) => Some(format!("--switch=c{sign}")),
            ('y', _) => Some(format!("--switch=t{sign}")),
            // `+=`, `goto`, `inline` and `static` need no switch.
            ('c' | 'g' | 'i' | 't', _) | ('m', '-') => None,
            _ => return None,
        });
    }
    Some(options)
}

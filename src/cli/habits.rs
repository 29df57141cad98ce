//! Rewrites what users of fpc and gcc type into what the argument parser knows.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use clap::Subcommand;

use super::arguments::Command;
use crate::driver::is_source_name;

/// Options whose value follows without a space.
const PREFIXES: &[(&str, &str)] = &[("-Fu", "--unit-path="), ("-Fi", "--include-path="), ("-Fl", "-L")];

const VALUES_ARE_FILES: &[&str] = &["-o", "--output", "--html", "--link", "--base"];

#[rustfmt::skip]
const SYNONYMS: &[(&str, &str)] = &[
    ("-O", "-O2"), ("-gl", "-g"), ("-gw", "-g"), ("-ggdb", "-g"), ("-S2", "-Mobjfpc"), ("-Sd", "-Mdelphi"), ("-So", "-Mtp"),
];

pub fn translate(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let mut options_end = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
    let names_file = |arguments: &[OsString]| arguments.iter().skip(1).any(|argument| is_input(argument));
    // In `pasq run -- -odd.pas` the dashes only shield the file's name.
    if !names_file(&arguments[..options_end]) && arguments.get(options_end + 1).is_some_and(|next| is_input(next)) {
        arguments.remove(options_end);
        options_end += 1;
    }
    for index in 1..options_end {
        let previous = arguments[index - 1].as_bytes();
        let is_a_value = VALUES_ARE_FILES.iter().any(|option| option.as_bytes() == previous);
        if !is_a_value {
            arguments[index] = respelled(&arguments[index]);
        }
    }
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
    prefixed.map(|parts| OsStr::from_bytes(&parts.concat()).into()).or(synonym).unwrap_or_else(|| argument.into())
}

//! `--allow`, `--warn` and `--deny`. Of those that name a code, the last holds.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::source::{Code, CodeSet, Level, Policy};

const FLAGS: [(&str, Level, &str); 3] = [
    ("allow", Level::Allow, "Silence these warnings or notes: codes, or the groups all, warnings, notes and pointer"),
    ("warn", Level::Warn, "Show these; a build shows notes only if they are named"),
    ("deny", Level::Deny, "Make these errors"),
];

/// Written out, since a derived parser would lose the order among the flags.
#[derive(Clone, Default)]
pub struct LevelFlags(Policy);

impl LevelFlags {
    pub fn policy(&self) -> Policy {
        self.0
    }
}

impl FromArgMatches for LevelFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = LevelFlags::default();
        flags.update_from_arg_matches(matches).map(|()| flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let mut given = Vec::new();
        for (name, level, _) in FLAGS {
            let codes = matches.get_many::<CodeSet>(name).into_iter().flatten();
            given.extend(matches.indices_of(name).into_iter().flatten().zip(codes).map(|(at, &it)| (at, it, level)));
        }
        given.sort_by_key(|&(position, ..)| position);
        given.into_iter().for_each(|(_, codes, level)| self.0.levels.set(codes, level));
        Ok(())
    }
}

impl Args for LevelFlags {
    fn augment_args(command: Command) -> Command {
        command.args(FLAGS.map(|(name, _, help)| {
            let flag = Arg::new(name).long(name).value_name("CODES").help(help);
            flag.value_delimiter(',').value_parser(codes).action(ArgAction::Append)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

fn codes(name: &str) -> Result<CodeSet, String> {
    CodeSet::named(name).ok_or_else(|| {
        if Code::ALL.iter().any(|code| code.name() == name) {
            return "this is the code of an error, which stays one".into();
        }
        let names: Vec<_> = CodeSet::GROUPS.into_iter().chain(Code::adjustable().map(Code::name)).collect();
        format!("the groups and codes are {}", names.join(", "))
    })
}

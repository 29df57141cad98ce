//! The machines that code is made for.

use target_lexicon::{Aarch64Architecture, BinaryFormat, Environment, OperatingSystem, Triple, Vendor};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Architecture {
    X86_64,
    Aarch64,
}

impl Architecture {
    pub const ALL: [Architecture; 2] = [Architecture::X86_64, Architecture::Aarch64];
    pub const HOST: Architecture =
        if cfg!(target_arch = "aarch64") { Architecture::Aarch64 } else { Architecture::X86_64 };

    pub fn triple(self) -> Triple {
        let architecture = match self {
            Architecture::X86_64 => target_lexicon::Architecture::X86_64,
            Architecture::Aarch64 => target_lexicon::Architecture::Aarch64(Aarch64Architecture::Aarch64),
        };
        let (operating_system, environment) = (OperatingSystem::Linux, Environment::Gnu);
        Triple {
            architecture,
            vendor: Vendor::Unknown,
            operating_system,
            environment,
            binary_format: BinaryFormat::Elf,
        }
    }

    /// From a triple with any vendor. The vendor, the C library and the system may be left out.
    pub fn parse(text: &str) -> Option<Architecture> {
        let triple: Triple = text.parse().ok()?;
        let is_linux = triple.operating_system == OperatingSystem::Linux || !text.contains('-');
        let has_glibc = matches!(triple.environment, Environment::Gnu | Environment::Unknown);
        Architecture::ALL
            .into_iter()
            .find(|it| is_linux && has_glibc && it.triple().architecture == triple.architecture)
    }
}

#[cfg(test)]
mod tests {
    use super::Architecture::{self, Aarch64, X86_64};

    #[test]
    fn the_usual_spellings_are_accepted_and_other_systems_are_not() {
        for text in [
            "x86_64-linux-gnu",
            "x86_64-unknown-linux-gnu",
            "x86_64-pc-linux-gnu",
            "x86_64-linux",
            "x86_64-redhat-linux",
            "x86_64",
        ] {
            assert_eq!(Architecture::parse(text), Some(X86_64), "{text}");
        }
        for text in ["aarch64-linux-gnu", "aarch64-unknown-linux-gnu", "arm64-linux-gnu", "aarch64-linux"] {
            assert_eq!(Architecture::parse(text), Some(Aarch64), "{text}");
        }
        for text in [
            "x86_64-pc-windows-gnu",
            "x86_64-linux-musl",
            "aarch64-apple-darwin",
            "aarch64_be-linux-gnu",
            "i686-linux-gnu",
            "",
        ] {
            assert_eq!(Architecture::parse(text), None, "{text}");
        }
    }
}

//! Where a unit comes from: the user's files, the library, or Free Pascal's packages.

use std::path::Path;

use rayon::prelude::*;

use crate::programs::{fault, pasq_on, programs};
use crate::support::{Folder, files, in_project, is_installed};

fn unit(name: &str, origin: &str) -> String {
    format!("unit {name}; interface const Origin = '{origin}'; implementation end.")
}

/// With sources of its own making in `fpc`.
fn with_packages(program: &str) -> Folder {
    Folder::with(&[
        ("p.pas", program),
        ("fpc/packages/tools/src/tool.pp", "unit Tool; interface {$i origin.inc} implementation end."),
        ("fpc/packages/tools/src/unix/origin.inc", "const Origin = 'package';"),
        ("fpc/packages/tools/src/win/origin.inc", "const Origin = 'another system';"),
        ("fpc/packages/other/src/origin.inc", "const Origin = 'another package';"),
        ("fpc/packages/other/src/math.pp", &unit("Math", "package")),
    ])
}

#[test]
fn a_packaged_unit_gets_the_include_files_of_its_package_and_system() {
    let folder = with_packages("uses Tool; begin WriteLn(Origin) end.");
    folder.write("origin.inc", "const Origin = 'user';");
    assert_eq!(folder.pasq("run -O0 p.pas --fpc-source fpc").output(), "package\n");
}

#[test]
fn a_users_unit_wins_over_the_library_and_that_over_a_package() {
    let folder = with_packages("uses Math; begin WriteLn(Max(1, 2)) end.");
    assert_eq!(folder.pasq("run -O0 p.pas --fpc-source fpc").output(), "2\n");
    // StrUtils must go on seeing the library's SysUtils.
    folder.write("p.pas", "uses Tool, SysUtils, StrUtils; begin WriteLn(Tool.Origin, DupeString(Origin, 2)) end.");
    folder.write("own/tool.pas", &unit("Tool", "a"));
    folder.write("sysutils.pas", &unit("SysUtils", "b"));
    assert_eq!(folder.pasq("run -O0 p.pas --fpc-source fpc -Fuown").output(), "abb\n");
}

#[test]
fn a_missing_unit_names_the_debian_package_only_if_that_is_missing() {
    let folder = with_packages("uses fpjson; begin end.");
    folder.pasq("check p.pas --fpc-source absent").assert_fails(1, "install the package fpc-source-3.2.2");
    folder.pasq("check p.pas --fpc-source fpc").assert_fails(1, "neither the library nor Free Pascal's packages");
}

#[test]
fn programs_on_free_pascals_packages_need_no_flags() {
    if !is_installed("fpc-source-3.2.2", Path::new("/usr/share/fpcsrc/3.2.2/packages").is_dir()) {
        return;
    }
    let run = |path: &Path| fault(path, &mut pasq_on(&Folder::with(&[]), "run", path, "-O0"), "-O0");
    let faults: Vec<_> = programs("tests/packages").par_iter().filter_map(|path| run(path)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// An ordinary build checks only the bodies that it reaches.
#[test]
fn the_whole_library_is_free_of_errors() {
    let units = files(&in_project("runtime/units"), "pas");
    let names = units.iter().map(|path| path.file_stem().unwrap().to_str().unwrap());
    let names: Vec<_> = names.filter(|&name| name != "system").collect();
    let outcome = Folder::with(&[("p.pas", &format!("uses {}; begin end.", names.join(", ")))])
        .pasq("check --verify --allow unused-unit p.pas");
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""));
}

#[test]
fn a_unit_is_found_where_the_program_says_that_it_is() {
    let program = "uses First in 'one\\First.pas', Second in 'two/second.pas', Third in 'gone/third.pas';
        begin WriteLn(First.Origin, ' ', Third.Origin) end.";
    let folder = Folder::with(&[
        ("p.pas", program),
        ("one/first.pas", "unit First; interface uses Second; const Origin = Second.Origin; implementation end."),
        ("two/second.pas", &unit("Second", "named")),
        ("second.pas", &unit("Second", "beside")),
        ("third.pas", &unit("Third", "beside")),
    ]);
    assert_eq!(folder.pasq("run p.pas").output(), "named beside\n");
}

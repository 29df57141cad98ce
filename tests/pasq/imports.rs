//! Imports run one way. Among the files and folders of any one folder there is no cycle, and a folder imports only
//! those of its neighbours that its `mod.rs` names.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};

use crate::support::{files, in_project};

const ALLOWED: &str = "May import, of what lies beside it:";

/// From the crate's root.
type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    /// Its opening comment, on one line.
    heading: String,
    is_folder: bool,
    /// As written.
    mentions: Vec<Vec<String>>,
    reexports: Vec<Vec<String>>,
}

fn leaves(tree: &syn::UseTree, mut path: Vec<String>, found: &mut Vec<Vec<String>>) {
    match tree {
        syn::UseTree::Path(step) => {
            path.push(step.ident.to_string());
            leaves(&step.tree, path, found);
        }
        syn::UseTree::Group(group) => group.items.iter().for_each(|item| leaves(item, path.clone(), found)),
        syn::UseTree::Name(syn::UseName { ident }) | syn::UseTree::Rename(syn::UseRename { ident, .. }) => {
            found.push([path, vec![ident.to_string()]].concat());
        }
        syn::UseTree::Glob(_) => found.push(path),
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        let is_private = matches!(item.vis, syn::Visibility::Inherited);
        leaves(&item.tree, Vec::new(), if is_private { &mut self.mentions } else { &mut self.reexports });
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.mentions
            .extend((path.segments.len() > 1).then(|| path.segments.iter().map(|it| it.ident.to_string()).collect()));
        visit::visit_path(self, path);
    }

    /// A module within a file holds that file's tests.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

struct Tree(BTreeMap<ModulePath, Module>);

impl Tree {
    fn new<'a>(sources: impl Iterator<Item = (&'a Path, String)>) -> Tree {
        let read = |(file, text): (&Path, String)| {
            let mut path: ModulePath = file.with_extension("").iter().map(|it| it.to_string_lossy().into()).collect();
            let is_folder = path.pop_if(|last| last == "mod" || last == "lib").is_some();
            let heading = text.lines().map_while(|line| line.strip_prefix("//!")).collect();
            let mut module = Module { heading, is_folder, ..Module::default() };
            module.visit_file(&syn::parse_file(&text).unwrap());
            (path, module)
        };
        Tree(sources.map(read).filter(|(path, _)| path.last().is_none_or(|last| last != "tests")).collect())
    }

    /// The module that defines what `written` names in `from`; `None` if it is not in the crate.
    fn definer(&self, from: &[String], written: &[String]) -> Option<ModulePath> {
        let mut path = from.to_vec();
        for (position, step) in written.iter().enumerate() {
            let child = [&path[..], std::slice::from_ref(step)].concat();
            match step.as_str() {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                "self" => {}
                _ if self.0.contains_key(&child) => path = child,
                _ if position == 0 => return None,
                _ => {
                    let reexport = self.0[&path].reexports.iter().find(|it| it.last() == Some(step));
                    return reexport.and_then(|it| self.definer(&path, it)).or(Some(path));
                }
            }
        }
        Some(path)
    }

    fn faults(&self) -> Vec<String> {
        // By folder, which of its entries import which. Its own `mod.rs` is the entry "mod".
        let mut edges: BTreeMap<&[String], BTreeSet<(String, String)>> = BTreeMap::new();
        let mut faults = Vec::new();
        for (from, module) in &self.0 {
            if module.is_folder && !from.is_empty() && !module.heading.contains(ALLOWED) {
                faults.push(format!("{} does not say what it may import", from.join("/")));
            }
            for to in module.mentions.iter().filter_map(|it| self.definer(from, it)).filter(|to| to != from) {
                let depth = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                let [user, used] = [from, &to].map(|path| path.get(depth).cloned().unwrap_or("mod".into()));
                let folder = from.get(..=depth).map(|path| &self.0[path]).filter(|it| it.is_folder);
                let allowed = folder.and_then(|it| it.heading.split_once(ALLOWED));
                if allowed.is_some_and(|(_, names)| !names.contains(&format!("`{used}`"))) {
                    faults.push(format!("{} may not import {}", from.join("/"), to.join("/")));
                }
                edges.entry(&from[..depth]).or_default().insert((user, used));
            }
        }
        for (folder, mut edges) in edges {
            // Only what lies on a cycle is left once all that imports nothing, or that nothing imports, has gone.
            loop {
                let before = edges.clone();
                edges.retain(|(a, b)| before.iter().any(|it| it.0 == *b) && before.iter().any(|it| it.1 == *a));
                if edges == before {
                    break;
                }
            }
            faults.extend((!edges.is_empty()).then(|| format!("a cycle in `{}`: {edges:?}", folder.join("/"))));
        }
        faults.dedup();
        faults
    }
}

#[test]
fn imports_run_one_way() {
    let root = in_project("src");
    let sources = files(&root, "rs");
    let tree = Tree::new(sources.iter().map(|it| (it.strip_prefix(&root).unwrap(), fs::read_to_string(it).unwrap())));
    let faults = tree.faults();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn cycles_and_imports_from_above_are_found() {
    let sources = [
        ("lib.rs", String::new()),
        ("high.rs", "pub struct High;".into()),
        ("low/mod.rs", format!("//! {ALLOWED} nothing.\npub use a::A;")),
        ("low/a.rs", "use super::b::B; fn f() { crate::high::High; }".into()),
        ("low/b.rs", "use super::A;".into()),
    ];
    let faults = Tree::new(sources.into_iter().map(|(name, text)| (Path::new(name), text))).faults();
    assert_eq!(faults, ["low/a may not import high", r#"a cycle in `low`: {("a", "b"), ("b", "a")}"#]);
}

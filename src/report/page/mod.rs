//! One self-contained page that steps through the passes.
//!
//! All that comes from the program enters the page as JSON, and the scripts only ever put it into text nodes.
//! `data.d.ts` describes that JSON.
//!
//! May import, of what lies beside it: `analyze`, `execution`, `explain`, `listing`, `matching`.

mod history;

use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use super::analyze::{Subject, facts_at};
use super::execution::Comparison;
use super::explain::is_tidying;
use super::listing::Listing;
use crate::passes::Remark;
use crate::source::Sources;

pub use history::History;

/// No picture could show more at one line, and a large program could have thousands at each.
const MOST_FACTS: usize = 120;

const SCRIPTS: [&str; 3] = [include_str!("vendor/dagre.min.js"), include_str!("graphs.js"), include_str!("page.js")];

pub struct Page<'a> {
    pub sources: &'a Sources,
    /// The program before any pass.
    pub written: &'a Subject<'a>,
    pub history: History,
    /// The flags and the quads of the build that is compared with.
    pub base: (&'a str, &'a Listing),
    pub assembly: &'a Listing,
    pub remarks: &'a [Remark],
    pub comparison: &'a Comparison,
}

impl Page<'_> {
    pub fn html(self) -> String {
        // No `</script>` or `<!--` can be spelled without this character.
        let data = self.data().to_string().replace('<', "\\u003c");
        let scripts = SCRIPTS.map(|script| format!("<script>\n{script}</script>\n")).concat();
        let style = format!("<style>\n{}</style>", include_str!("page.css"));
        let tail = format!("<script type=\"application/json\" id=\"data\">{data}</script>\n{scripts}");
        include_str!("page.html").replace("<!-- style -->", &style).replace("<!-- scripts -->", &tail)
    }

    fn data(mut self) -> Value {
        let measures =
            self.comparison.measures().into_iter().map(|it| json!([it.name, it.before, it.after, it.change]));
        let mut data = self.history.json(self.base.1, self.assembly, self.sources);
        data["files"] = self.history.places.files(self.sources);
        data["base"] = json!(self.base.0);
        data["remarks"] = self.remarks();
        data["pointsTo"] = self.points_to();
        data["measures"] = measures.collect();
        data["executed"] = self.executed();
        data["verdict"] = json!(self.comparison.verdict());
        data
    }

    fn executed(&self) -> Value {
        let lines = self.comparison.after.by_line.iter();
        let places = lines.map(|(&(file, line), &count)| (self.history.places.of_line(file, line), count));
        places.filter(|&(place, _)| place > 0).map(|(place, count)| (place.to_string(), count)).collect()
    }

    fn remarks(&self) -> Value {
        let remark = |remark: &Remark| {
            let place = self.history.places.of(remark.span, self.sources);
            let Remark { pass, applied, message, .. } = remark;
            let tidies = is_tidying(remark);
            (place > 0).then(
                || json!({"place": place, "pass": pass, "applied": applied, "tidies": tidies, "message": message}),
            )
        };
        self.remarks.iter().filter_map(remark).collect()
    }

    /// Each different set of facts once, and for each line of the main file, whose places come first, the index of its
    /// set.
    fn points_to(&self) -> Value {
        let (lines, points): (Vec<_>, Vec<_>) = self.written.statements().into_iter().unzip();
        let (facts, _) = facts_at(self.written, &points).unwrap_or_default();
        let (mut sets, mut indices, mut at) = (Vec::new(), FxHashMap::default(), Map::new());
        for (line, facts) in lines.into_iter().zip(facts) {
            let set: Vec<_> = facts.iter().take(MOST_FACTS).map(|it| (it.pointer(), it.target(), it.is_must)).collect();
            let index = *indices.entry((set, facts.len())).or_insert_with_key(|(set, total)| {
                sets.push(json!({"facts": set, "total": total}));
                sets.len() - 1
            });
            at.insert(line.to_string(), index.into());
        }
        json!({"sets": sets, "at": at})
    }
}

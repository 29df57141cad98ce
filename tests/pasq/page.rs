//! The page of `pasq diff --html`, driven in headless Chromium by `page.js`.

use std::os::unix::fs::MetadataExt;

use crate::support::{Folder, have, run};

const SOURCE: &str = "\
program Marked;
var a: array[1..100] of LongInt; p: ^LongInt; target, i, n: LongInt;
procedure Shout;
begin
  WriteLn('</script><img src=x onerror=\"document.title=1\"><!-- scripts -->&amp;')
end;
begin
  Read(n); p := @target;
  for i := 1 to n do
    a[i] := n * n + p^;
  Shout; WriteLn(a[1])
end.
";

#[test]
fn it_steps_links_draws_and_escapes() {
    if !have(&["chromium"]) {
        return;
    }
    let folder = Folder::with(&[("marked.pas", SOURCE)]);
    folder.shell("echo 9 | pasq diff marked.pas -O1 --run --html page.html").output();
    folder.write("driven.html", &format!("{}<script>{}</script>", folder.read("page.html"), include_str!("page.js")));
    let mut chromium = folder.command("chromium");
    chromium.args(["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking"]);
    chromium.args(["--disable-component-update", "--disable-sync", "--disable-quic", "--window-size=1400,900"]);
    // Chromium refuses to start as root with its sandbox.
    chromium.args((folder.path("page.html").metadata().unwrap().uid() == 0).then_some("--no-sandbox"));
    chromium.arg(format!("--user-data-dir={}", folder.path("profile").display()));
    let page = run(chromium.arg("--dump-dom").arg(folder.path("driven.html")), b"").output();
    let title = page.split("<title>").nth(1).and_then(|rest| rest.split("</title>").next());
    assert_eq!(title, Some("passed"));
}

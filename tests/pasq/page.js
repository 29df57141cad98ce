// Uses the page of the program in page.rs as a reader would, and leaves the verdict in the title.
"use strict";

/** @param {string} selector */
const texts = (selector) => [...document.querySelectorAll(selector)].map((found) => found.textContent ?? "");
/** @param {string} selector @param {string} words */
const shows = (selector, words) => texts(selector).some((text) => text.includes(words));
/** @param {string} key */
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
/** @param {string} selector */
const click = (selector) => document.querySelector(selector)?.dispatchEvent(new MouseEvent("click", { bubbles: true }));

/** @param {boolean} holds @param {string} claim */
function demand(holds, claim) {
  if (!holds) throw new Error(`not so: ${claim}`);
}

function testEscaping() {
  demand(document.title === "marked.pas · pasq" && !document.querySelector("img"), "markup does nothing");
  demand(shows("#source .row", `'\x3c/script><img src=x onerror="document.title=1">\x3c!-- scripts -->&amp;'`), "it shows");
}

function testStepping() {
  demand(shows("#routine :checked", "Marked") && shows("#step :checked", "all changes"), "it opens on the result");
  const result = texts("#quads .row:not(.removed)").map((text) => text.replace(/^\+/, ""));
  press("ArrowRight");
  demand(shows("#step :checked", "as written") && !texts("#quads .added").length, "the first step marks nothing");
  const steps = texts("#step option");
  for (const step of steps.slice(1, -1)) {
    press("ArrowRight");
    demand(shows("#step :checked", step) && texts("#quads .added, #quads .removed").length > 0, `${step} is marked`);
    if (step === steps.find((it) => it.endsWith("licm"))) demand(shows("#quads .added", " * "), "licm moves n * n");
  }
  const stepped = texts("#quads .row:not(.removed)").map((text) => text.replace(/^\+/, ""));
  demand(steps.some((it) => it.endsWith("licm")) && stepped.join() === result.join(), "the steps lead to the result");
}

function testLinking() {
  click('#source [data-place="10"]');
  demand(shows("#quads .selected", "store.i32") && texts("#assembly .selected").length > 0, "the panes follow");
  demand(shows("#remarks p", "licm"), "the line's remarks show");
  demand(texts("#pointers svg text").join() === "p,target", "p points to its variable");
  press("ArrowUp");
  demand(shows("#source .selected", "for i := 1 to n"), "the keys move the line");
  click('#quads [data-place="8"]');
  demand(shows("#source .selected", "Read(n)"), "a quad leads to its line");
  click('#source [data-place="5"]');
  demand(shows("#routine :checked", "Shout"), "a line leads to its routine");
  press("]");
}

function testGraphAndCounts() {
  press("g");
  demand(texts("#flow .loop").length === 1 && texts("#flow .edge").length > 3, "the flow graph has the loop");
  demand(shows("#measures tr", "executed") && shows("#measures p", "print the same"), "the counts show");
  demand(Number(texts('#source [data-place="10"] .count')[0]) >= 9, "the loop's line has its count");
}

try {
  for (const test of [testEscaping, testStepping, testLinking, testGraphAndCounts]) test();
  document.title = "passed";
} catch (error) {
  document.title = String(error);
}

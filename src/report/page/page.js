// The page's state, and the panes that show it. Text from the program only ever goes into text nodes.
"use strict";
/* global drawFlowGraph, drawPointsTo, LINE_HEIGHT */

/** Rows are grouped by this many, so that the browser lays out only the groups in view. */
const CHUNK = 200;
const MOST_REMARKS = 300;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const menu = (id) => /** @type {HTMLSelectElement} */ (byId(id));

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
/** For each place, its number within its file. */
const lineNumbers = [0, ...data.files.flatMap((file) => file.lines.map((_, index) => index + 1))];

/** `version` counts the routine's versions. One past the last is the comparison with the base. */
const state = { routine: data.routines[0], version: 0, place: 0, showsFlow: false };

/** @param {string} name @param {string} kind @param {(Node | string)[]} children */
function element(name, kind, ...children) {
  const made = document.createElement(name);
  made.className = kind;
  made.append(...children);
  return made;
}

/** @param {LineId} id @param {Row["change"]} change @returns {Row} */
const rowOf = (id, change) => ({ text: data.lines[id][0], place: data.lines[id][1], change });
/** @param {Row[]} rows */
const remaining = (rows) => rows.filter((row) => row.change !== "removed");

/** The rows of `old` with the edits marked in. @param {Row[]} old @param {Edit[]} edits */
function edited(old, edits) {
  /** @type {Row[]} */
  const rows = [];
  let position = 0;
  /** @param {number} end @param {Row["change"]} change */
  const copy = (end, change) => {
    for (; position < end; position++) rows.push({ ...old[position], change });
  };
  for (const [start, removed, added] of edits) {
    copy(start, "");
    copy(start + removed, "removed");
    for (const id of added) rows.push(rowOf(id, "added"));
  }
  copy(old.length, "");
  return rows;
}

/** @returns {Row[]} */
function quadRows() {
  const { versions, base, editsToBase } = state.routine;
  if (state.version === versions.length) return edited(base.map((id) => rowOf(id, "")), editsToBase);
  const start = edited(edited([], versions[0].edits), []);
  return versions.slice(1, state.version + 1).reduce((rows, { edits }) => edited(remaining(rows), edits), start);
}

/** The pass whose changes are shown, if it is one pass. */
function currentPass() {
  const step = state.routine.versions[state.version]?.step;
  return step ? data.steps[step] : undefined;
}

/** @param {string} text @param {Place} place @param {string} kind @param {string} mark */
function rowElement(text, place, kind, mark) {
  const row = element("div", `row ${kind}`, element("span", "mark", mark), text);
  if (place) Object.assign(row.dataset, { place, number: lineNumbers[place] });
  return row;
}

/** @param {HTMLElement[]} rows */
function chunked(rows) {
  return Array.from({ length: Math.ceil(rows.length / CHUNK) }, (_, index) => {
    const chunk = element("div", "chunk", ...rows.slice(index * CHUNK, (index + 1) * CHUNK));
    chunk.style.containIntrinsicHeight = `${chunk.childElementCount * LINE_HEIGHT}px`;
    return chunk;
  });
}

/** @param {string} id @param {Row[]} rows @param {string} otherwise */
function showRows(id, rows, otherwise) {
  const marks = { "": "", added: "+", removed: "−" };
  const elements = rows.map(({ text, place, change }) => rowElement(text, place, change, marks[change]));
  byId(id).replaceChildren(...(rows.length ? chunked(elements) : [element("p", "prose hint", otherwise)]));
}

const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });

/** A count over a bar that shows its share of the greatest. @param {number} count @param {number} most */
function countElement(count, most) {
  const made = element("span", "count", count ? COMPACT.format(count) : "");
  made.style.backgroundSize = `${(100 * count) / most}%`;
  return made;
}

function showSource() {
  /** @type {Map<Place, string>} */
  const kinds = new Map();
  for (const { place, applied, tidies } of data.remarks) {
    if (!tidies && kinds.get(place) !== "declined") kinds.set(place, applied ? "applied" : "declined");
  }
  const most = Object.values(data.executed).reduce((a, b) => Math.max(a, b), 0);
  if (most) byId("source-title").append(", with executed operations");
  let place = 0;
  for (const file of data.files) {
    const rows = file.lines.map((text) => {
      const kind = kinds.get(++place) ?? "";
      const row = rowElement(text, place, kind, kind && (kind === "applied" ? "✓" : "✗"));
      if (most) row.prepend(countElement(data.executed[place] ?? 0, most));
      return row;
    });
    if (data.files.length > 1) byId("source").append(element("div", "file", file.name));
    byId("source").append(...chunked(rows));
  }
}

function showMeasures() {
  /** @param {string} cell @param {string[]} texts */
  const row = (cell, texts) => element("tr", "", ...texts.map((text) => element(cell, "", text)));
  const rows = data.measures.map((texts) => row("td", texts));
  const verdict = element("p", "hint", data.verdict ?? "With --run, this also counts executed operations.");
  byId("measures").append(element("table", "", row("th", ["", data.base, "this build", ""]), ...rows), verdict);
}

/** @param {Remark} remark */
function remarkElement({ place, pass, applied, message }) {
  const words = message.split("`").map((text, index) => (index % 2 ? element("code", "", text) : text));
  const head = element("b", "", `${applied ? "✓" : "✗"} ${pass}`);
  const made = element("p", applied ? "applied" : "declined", head, ` line ${lineNumbers[place]}: `, ...words);
  if (!state.place) made.dataset.place = String(place);
  return made;
}

/** Those of the selected line; without one, those of the current pass, or the notable ones, in the routine. */
function showRemarks() {
  const pass = currentPass();
  const places = placesOf(state.routine);
  /** @param {Remark} it */
  const isWanted = (it) =>
    state.place ? it.place === state.place : places.has(it.place) && (pass ? it.pass === pass : !it.tidies);
  /** @param {Remark} it */
  const rank = (it) => (it.pass === pass ? 0 : it.tidies ? 2 : 1);
  const remarks = data.remarks.filter(isWanted).sort((a, b) => rank(a) - rank(b));
  const subject = state.place ? `on line ${lineNumbers[state.place]}` : `${pass ? `of ${pass} ` : ""}in this routine`;
  byId("remarks-title").textContent = `Remarks ${subject}`;
  byId("remarks").replaceChildren(...remarks.slice(0, MOST_REMARKS).map(remarkElement));
  if (remarks.length > MOST_REMARKS) byId("remarks").append(element("p", "hint", "Select a line to see the others."));
  if (!remarks.length) byId("remarks").append(element("p", "hint", "None."));
}

function showPointers() {
  const facts = data.pointsTo.sets[data.pointsTo.at[state.place]];
  const where = state.place ? ` before line ${lineNumbers[state.place]}, as written` : "";
  byId("pointers-title").textContent = `Points-to graph${where}`;
  const none = state.place ? "No pointer has a known target here." : "Select a line.";
  const { picture, caption } = facts?.total ? drawPointsTo(facts) : { picture: "", caption: none };
  byId("pointers").replaceChildren(element("p", "hint", caption), picture);
}

function showFlow() {
  for (const id of ["assembly", "flow"]) {
    byId(id).hidden = (id === "flow") !== state.showsFlow;
    byId(`show-${id}`).ariaPressed = String(!byId(id).hidden);
  }
  if (!state.showsFlow) return;
  const graph = state.routine.versions.slice(0, state.version + 1).findLast((version) => version.graph)?.graph;
  const { picture, caption } = graph?.blocks.length
    ? drawFlowGraph(graph, remaining(quadRows()), state.place)
    : { picture: "", caption: "The routine is no longer called." };
  byId("flow").replaceChildren(element("div", "prose hint", caption), picture);
}

/** Scrolls a pane, and nothing around it, until `target` is in view. @param {string} id @param {string} target */
function reveal(id, target) {
  const pane = byId(id);
  const found = pane.querySelector(target)?.getBoundingClientRect();
  const view = pane.getBoundingClientRect();
  if (!found) return;
  if (found.top < view.top || found.bottom > view.bottom - LINE_HEIGHT) pane.scrollTop += found.top - view.top - view.height / 3;
  if (id === "flow") pane.scrollLeft += found.left - view.left - view.width / 8;
}

/** Marks the selected line in every pane. @param {string} [except] A pane that must not scroll. */
function showSelection(except) {
  for (const id of ["source", "quads", "assembly", "flow"]) {
    for (const row of byId(id).querySelectorAll(".selected")) row.classList.remove("selected");
    for (const row of byId(id).querySelectorAll(`[data-place="${state.place}"]`)) row.classList.add("selected");
    if (id !== except) reveal(id, ".selected");
  }
  showRemarks();
  showPointers();
}

/** @param {number} version */
function selectVersion(version) {
  state.version = Math.max(0, Math.min(version, state.routine.versions.length));
  menu("step").selectedIndex = state.version;
  const rows = quadRows();
  /** @param {string} change */
  const count = (change) => rows.filter((row) => row.change === change).length;
  byId("summary").textContent = state.version ? `+${count("added")} −${count("removed")} lines` : "";
  showRows("quads", rows, "The routine is in neither build.");
  showFlow();
  const changeOfLine = `:is(.added, .removed)[data-place="${state.place}"]`;
  reveal("quads", byId("quads").querySelector(changeOfLine) ? changeOfLine : ".added, .removed");
  showSelection(currentPass() ? "quads" : undefined);
}

/** @param {number} index */
function selectRoutine(index) {
  index = (index + data.routines.length) % data.routines.length;
  state.routine = data.routines[index];
  menu("routine").selectedIndex = index;
  const { versions, assembly, place } = state.routine;
  const steps = versions.map(({ step }, number) => (step ? `${number}. ${data.steps[step]}` : data.steps[step]));
  menu("step").replaceChildren(...[...steps, `all changes from ${data.base}`].map((text) => new Option(text)));
  showRows("assembly", assembly.map((id) => rowOf(id, "")), "No code of its own: it is inlined, or no longer called.");
  if (!placesOf(state.routine).has(state.place)) {
    state.place = 0;
    reveal("source", `[data-place="${place}"]`);
  }
  selectVersion(versions.length);
}

/** @type {Map<Routine, Set<Place>>} */
const knownPlaces = new Map();

/** The lines of source that any version of the routine has quads for. @param {Routine} routine */
function placesOf(routine) {
  const ids = () => routine.versions.flatMap(({ edits }) => edits.flatMap(([, , added]) => added));
  const places = knownPlaces.get(routine) ?? new Set(ids().map((id) => data.lines[id][1]));
  places.delete(0);
  knownPlaces.set(routine, places);
  return places;
}

/** Goes to another routine if this one has nothing of the line. @param {Place} place @param {string} [pane] */
function selectPlace(place, pane) {
  state.place = Math.max(0, Math.min(place, lineNumbers.length - 1));
  const owner = data.routines.findIndex((routine) => placesOf(routine).has(place));
  if (owner >= 0 && !placesOf(state.routine).has(place)) selectRoutine(owner);
  else if (pane !== "flow") showFlow();
  showSelection(pane);
}

/** @param {boolean} showsFlow */
function selectView(showsFlow) {
  state.showsFlow = showsFlow;
  showFlow();
  showSelection();
}

/** @param {number} step */
const moveLine = (step) => selectPlace(state.place ? Math.max(1, state.place + step) : state.routine.place);

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowLeft: () => selectVersion(state.version - 1),
  ArrowRight: () => selectVersion((state.version + 1) % (state.routine.versions.length + 1)),
  ArrowUp: () => moveLine(-1),
  ArrowDown: () => moveLine(1),
  Escape: () => selectPlace(0),
  "[": () => selectRoutine(menu("routine").selectedIndex - 1),
  "]": () => selectRoutine(menu("routine").selectedIndex + 1),
  g: () => selectView(!state.showsFlow),
};

function listen() {
  byId("previous").onclick = KEYS.ArrowLeft;
  byId("next").onclick = KEYS.ArrowRight;
  byId("show-assembly").onclick = () => selectView(false);
  byId("show-flow").onclick = () => selectView(true);
  menu("step").onchange = () => selectVersion(menu("step").selectedIndex);
  menu("routine").onchange = () => selectRoutine(menu("routine").selectedIndex);
  document.addEventListener("click", ({ target }) => {
    const row = target instanceof Element ? target.closest("[data-place]") : null;
    if (row) selectPlace(Number(row.getAttribute("data-place")), row.closest(".pane")?.id);
  });
  document.addEventListener("keydown", (event) => {
    const isForMenu = event.target instanceof HTMLSelectElement && /Up|Down/.test(event.key);
    const isShortcut = event.metaKey || ((event.ctrlKey || event.altKey || event.shiftKey) && /^Arrow|g/.test(event.key));
    if (isForMenu || isShortcut || !Object.hasOwn(KEYS, event.key)) return;
    event.preventDefault();
    KEYS[event.key]();
  });
}

/** The routine with the most remarks on code that it still has is the best place to start. */
function mostRemarkable() {
  const counts = lineNumbers.map(() => 0);
  for (const remark of data.remarks) counts[remark.place] += remark.tidies ? 0 : 1;
  /** @param {Routine} routine */
  const score = (routine) => (routine.assembly.length ? [...placesOf(routine)].reduce((sum, it) => sum + counts[it], 1) : 0);
  const scores = data.routines.map(score);
  return scores.indexOf(scores.reduce((a, b) => Math.max(a, b)));
}

document.title = `${data.files[0].name} · pasq`;
byId("title").textContent = data.files[0].name;
for (const routine of data.routines) menu("routine").append(new Option(routine.name));
showSource();
showMeasures();
listen();
selectRoutine(mostRemarkable());

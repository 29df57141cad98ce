// Draws the flow graph and the points-to graph as SVG. dagre decides where things go.
"use strict";
/* exported drawFlowGraph, drawPointsTo, LINE_HEIGHT */
/* global dagre */

const CHARACTER_WIDTH = 7.25;
const LINE_HEIGHT = 17;
const PADDING = 6;
/** Layout takes seconds beyond this many nodes, and the picture says little. */
const MOST_NODES = 120;
/** A picture shrinks to fit its pane, but no further than this. */
const LEAST_SCALE = 0.7;

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(name, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

/** @param {Box} box @param {string} kind */
function rectangle({ x, y, width, height }, kind) {
  return shape("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 4, class: kind });
}

/** @param {Box} box @param {Row[]} rows */
function textBox(box, rows) {
  const x = box.x - box.width / 2 + PADDING;
  const top = box.y - box.height / 2 + PADDING / 2 - 4;
  const lines = rows.map(({ text, place, change }, index) => {
    const y = top + (index + 1) * LINE_HEIGHT;
    return shape("text", { x, y, class: change, ...(place ? { "data-place": place } : {}) }, text);
  });
  const group = shape("g", {}, rectangle(box, "node"));
  for (const line of lines) group.append(line);
  return group;
}

/** A curve from the first point to the last that rounds off those between. @param {{x: number, y: number}[]} points */
function curve(points) {
  const bends = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2];
    const share = index + 3 === points.length ? 1 : 0.5;
    return `Q${point.x},${point.y} ${point.x + (next.x - point.x) * share},${point.y + (next.y - point.y) * share}`;
  });
  return `M${points[0].x},${points[0].y} ${bends.join(" ") || `L${points[1].x},${points[1].y}`}`;
}

/** An edge from a box to itself, which the layout library does not route well. @param {Box} box @param {string} kind */
function ownEdge({ x, y, width, height }, kind) {
  const [right, reach] = [x + width / 2, height / 2 - 4];
  return shape("path", { d: `M${right},${y + reach} c20,0 20,${-2 * reach} 0,${-2 * reach}`, class: `edge ${kind}` });
}

/**
 * Lays out a graph that has its edges and loops, with a box of text for each node.
 * @param {Layout} layout @param {Map<string, Row[]>} nodes @param {string[]} loops @param {string} description
 */
function draw(layout, nodes, loops, description) {
  for (const [name, rows] of nodes) {
    const longest = rows.reduce((most, row) => Math.max(most, row.text.length), 0);
    layout.setNode(name, { width: longest * CHARACTER_WIDTH + 2 * PADDING, height: rows.length * LINE_HEIGHT + PADDING });
  }
  const own = layout.edges().filter(({ v, w }) => v === w).map((edge) => ({ ...edge, ...layout.edge(edge) }));
  for (const edge of own) layout.removeEdge(edge);
  dagre.layout(layout);
  const { width, height } = layout.graph();
  const edges = layout.edges().map((edge) => layout.edge(edge));
  const picture = shape(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description },
    ...loops.map((loop) => rectangle(layout.node(loop), "loop")),
    ...edges.map(({ points, kind }) => shape("path", { d: curve(points), class: `edge ${kind}` })),
    ...own.map(({ v, kind }) => ownEdge(layout.node(v), kind)),
    ...[...nodes].map(([name, rows]) => textBox(layout.node(name), rows)),
  );
  picture.style.minWidth = `${width * LEAST_SCALE}px`;
  return picture;
}

/** @param {string} rankdir */
function newLayout(rankdir) {
  const spacing = { nodesep: 20, ranksep: rankdir === "LR" ? 60 : 24, edgesep: 10, marginx: 20, marginy: 8 };
  return new dagre.graphlib.Graph({ compound: true }).setGraph({ rankdir, ...spacing });
}

/**
 * Of a large routine, only the blocks around those of `place` are drawn.
 * @param {Graph} graph @param {Row[]} rows The routine's text. @param {Place} place
 * @returns {{picture: Element, caption: string}}
 */
function drawFlowGraph(graph, rows, place) {
  /** @type {Row[][]} */
  const texts = [];
  for (const row of rows.slice(1)) {
    if (!row.text.startsWith(" ")) texts.push([]);
    texts.at(-1)?.push(row);
  }
  const centre = texts.findIndex((text) => text.some((row) => row.place === place));
  const first = Math.max(0, Math.min(centre - MOST_NODES / 2, texts.length - MOST_NODES));
  const nodes = new Map(texts.slice(first, first + MOST_NODES).map((text, index) => [String(first + index), text]));
  const layout = newLayout("TB");
  const loops = [];
  for (const name of nodes.keys()) {
    const [successors, innermost] = graph.blocks[Number(name)];
    const branches = nodes.get(name)?.at(-1)?.text.startsWith("  if ");
    successors.map(String).forEach((to, index) => {
      if (nodes.has(to)) layout.setEdge(name, to, { kind: branches && index === 0 ? "taken" : "" });
    });
    for (let inner = name, loop = innermost; loop; inner = loop, loop = graph.loops[loop]) {
      if (!layout.hasNode(loop)) loops.push(loop);
      layout.setNode(loop, {});
      layout.setParent(inner, loop);
    }
  }
  const part = nodes.size < texts.length ? ` Showing ${nodes.size} of ${texts.length} blocks, around the line.` : "";
  const caption = `Loops are shaded; a green edge is taken when the test holds.${part}`;
  return { picture: draw(layout, nodes, loops, "Flow graph"), caption };
}

/** @param {Facts} known @returns {{picture: Element, caption: string}} */
function drawPointsTo({ facts, total }) {
  const layout = newLayout("LR");
  /** @type {Map<string, Row[]>} */
  const nodes = new Map();
  for (const [pointer, target, must] of facts) {
    // The prefix keeps a variable named `constructor` away from the layout library's plain objects.
    for (const text of [pointer, target]) nodes.set(`:${text}`, [{ text, place: 0, change: "" }]);
    layout.setEdge(`:${pointer}`, `:${target}`, { kind: must ? "" : "may" });
  }
  const words = facts.map(([pointer, target, must]) => `${pointer} ${must ? "points" : "may point"} to ${target}`);
  const part = facts.length < total ? ` Showing ${facts.length} of ${total} facts.` : "";
  return { picture: draw(layout, nodes, [], words.join("; ")), caption: `Solid: must. Dashed: may.${part}` };
}

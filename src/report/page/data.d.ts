// The JSON that mod.rs and history.rs put into the page.

/** A line of source, counted from one through all the files. Zero is no place. */
type Place = number;
/** An index into `Data.lines`. */
type LineId = number;
type Edit = [start: number, removed: number, added: LineId[]];
type Fact = [pointer: string, target: string, must: boolean];

interface Facts {
  /** The first few. */
  facts: Fact[];
  total: number;
}

interface Graph {
  /** In the order of the text. */
  blocks: [successors: number[], loop: string | null][];
  /** Each loop with the one around it. */
  loops: Record<string, string | null>;
}

interface Routine {
  name: string;
  place: Place;
  /** One for each step that changed it. A graph is null while it stays the same. */
  versions: { step: number; edits: Edit[]; graph: Graph | null }[];
  /** Its quads in the build that is compared with, and the edits that give its last version. */
  base: LineId[];
  editsToBase: Edit[];
  assembly: LineId[];
}

interface Remark {
  place: Place;
  pass: string;
  applied: boolean;
  tidies: boolean;
  message: string;
}

interface Data {
  files: { name: string; lines: string[] }[];
  lines: [text: string, place: Place][];
  steps: string[];
  base: string;
  routines: Routine[];
  remarks: Remark[];
  pointsTo: { sets: Facts[]; at: Record<Place, number> };
  /** The operations that this build executed for each line. */
  executed: Record<Place, number>;
  measures: string[][];
  verdict: string | null;
}

interface Row {
  text: string;
  place: Place;
  change: "" | "added" | "removed";
}

/** What graphs.js uses of the layout library. */
interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Layout {
  setGraph(options: object): Layout;
  setNode(name: string, size: object): void;
  setParent(child: string, parent: string): void;
  setEdge(from: string, to: string, label: object): void;
  hasNode(name: string): boolean;
  graph(): Box;
  node(name: string): Box;
  edges(): { v: string; w: string }[];
  removeEdge(edge: object): void;
  edge(edge: object): { points: { x: number; y: number }[]; kind: string };
}

declare const dagre: {
  graphlib: { Graph: new (options: object) => Layout };
  layout(graph: Layout): void;
};

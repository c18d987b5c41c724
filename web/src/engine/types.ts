// The JSON that crosses to and from the engine. `web/engine/src/` says what each field means.

export interface Board {
  name: string;
  source: string;
  size: number;
  rules: string;
  givens: number[];
  clashing: boolean[];
  symbols: string[];
  labels: string[];
  boxWalls: number[];
  cageWalls: number[];
  inWindow: boolean[];
  hasDiagonals: boolean;
}

export interface Reading {
  boards: Board[];
  errors: string[];
  hasMore: boolean;
}

export interface Order {
  size: number;
  rule: string;
  level: string;
  fill: number | null;
  seed: number;
}

export interface Method {
  name: string;
  summary: string;
  iteration: string;
  isMetaheuristic: boolean;
  presets: { name: string; summary: string }[];
}

export interface Catalogue {
  methods: Method[];
  samples: string[];
  levels: string[];
  rules: string[];
  presolves: string[];
}

/** A method with its parameters. An empty text stands for the default. */
export interface Setting {
  method: string;
  preset: string;
  presolve: string;
  params: [name: string, value: string][];
}

export interface Request extends Setting {
  puzzle: string;
  seed: string;
  maxEvals: string;
  maxIters: string;
}

export interface Knob {
  name: string;
  help: string;
  value: string;
  range: [least: number, most: number] | null;
  choices: string[];
  isRate: boolean;
  warning: string | null;
}

export interface Description {
  knobs: Knob[];
  presolve: string;
  command: string | null;
  refusal: string | null;
}

export interface Change {
  iteration: number;
  name: string;
  value: string;
}

export interface Curves {
  iteration: number[];
  best: number[];
  mean: number[];
  worst: number[];
  diversity: number[];
}

export interface Child {
  parents: { role: string; cells: number[] }[];
  sources: (number | null)[];
  crossed: number[];
  cells: number[];
  fitness: number;
  survives: boolean;
  rival: [role: string, fitness: number] | null;
}

export interface Position {
  cells: number[];
  clashing: boolean[];
  fitness: number;
}

export interface Move {
  before: Position;
  after: Position;
  refused: number;
  reason: string;
}

export type Slide =
  { kind: "breedings"; children: Child[] } | ({ kind: "move" } & Move) | { kind: "empty"; reason: string };

export interface Ending {
  status: string;
  stop: string;
  message: string | null;
}

export interface Frame {
  iteration: number;
  evaluations: number;
  seconds: number;
  cells: number[];
  clashing: boolean[];
  conflicts: number;
  presolved: number[];
  agreement: number[] | null;
  individuals: number;
  curves: Curves;
  changes: Change[];
  slide: Slide | null;
  result: Ending | null;
}

export interface Lap {
  isSolved: boolean;
  evaluations: number;
  seconds: number;
  milestones: [evaluations: number, conflicts: number][];
  budget: number;
  evaluation: string;
}

/** What a worker can be asked. */
export interface Calls {
  catalogue(): Catalogue;
  describe(request: Request): Description;
  read(bytes: Uint8Array, name: string): Reading;
  edit(source: string, givens: number[]): Board;
  blank(size: number): Board;
  generate(order: Order): Board;
  start(request: Request, changes: Change[]): Frame;
  advance(iterations: number): Frame;
  examine(): Frame;
  retune(name: string, value: string): Frame;
  trace(): string;
  lap(request: Request): Lap;
}

export interface Question {
  name: keyof Calls;
  values: unknown[];
}

/** After a crash the engine's memory cannot be trusted. */
export type Reply = { value: unknown } | { error: string; isCrash: boolean };

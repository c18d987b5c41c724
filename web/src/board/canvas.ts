// A board on a canvas, which is quick at any size. Whatever a colour says, a shape says too.

import type { Board } from "../engine/types";
import { colour, FONT } from "../theme";
import { drawLabels, drawRules, stroke, type Pen } from "./rules";

/** What a picture shows besides the puzzle. Each list is by cell. */
export interface Picture {
  cells: number[];
  clashing?: boolean[];
  /** The grid after logic, whose values are not the search's. */
  presolved?: number[];
  /** In percent. */
  agreement?: number[] | null;
  /** The number of the parent that a cell comes from. */
  sources?: (number | null)[];
  ringed?: boolean[];
  framed?: boolean[];
  /** Whether a blank cell is one that the search has failed to fill. */
  marksBlanks?: boolean;
  /** The two cells of each conflict. */
  links?: [number, number][];
}

/** The margin that leaves room for the outer wall, in pixels. */
export const MARGIN = 3;

/** In a smaller cell, in the screen's pixels, no value could be read. */
const LEAST_LEGIBLE = 9;
/** Phones refuse a larger canvas. */
const MOST_PIXELS = 4096;
/** More lines than this would hide the board. */
const MOST_LINKS = 30;

export function drawBoard(canvas: HTMLCanvasElement, board: Board, picture: Picture): void {
  const pen = canvas.getContext("2d");
  const width = canvas.clientWidth;
  if (pen === null || width === 0) {
    return;
  }
  const ratio = Math.min(devicePixelRatio, MOST_PIXELS / width);
  const pixels = Math.round(width * ratio);
  if (canvas.width !== pixels || canvas.height !== pixels) {
    canvas.width = pixels;
    canvas.height = pixels;
  }
  pen.resetTransform();
  pen.clearRect(0, 0, pixels, pixels);
  const side = (width - 2 * MARGIN) / board.size;
  pen.scale(ratio, ratio);
  pen.translate(MARGIN, MARGIN);

  // For the shapes, a cell is 1 wide.
  pen.save();
  pen.scale(side, side);
  shade(pen, board, picture);
  drawRules(pen, board, side);
  drawConflicts(pen, board.size, picture, side);
  drawLinks(pen, board.size, picture.links ?? []);
  drawMarks(pen, board.size, picture);
  pen.restore();

  if (side * ratio >= LEAST_LEGIBLE) {
    drawLabels(pen, board, side);
    drawValues(pen, board, picture, side);
  }
}

function shade(pen: Pen, board: Board, { cells, agreement, sources, marksBlanks }: Picture): void {
  const size = board.size;
  pen.fillStyle = colour("paper");
  pen.fillRect(0, 0, size, size);
  const fill = (cell: number, colourName: string, strength: number): void => {
    pen.globalAlpha = strength;
    pen.fillStyle = colour(colourName);
    pen.fillRect(cell % size, Math.floor(cell / size), 1, 1);
  };
  board.givens.forEach((given, cell) => {
    const source = sources?.[cell] ?? null;
    const percent = agreement?.[cell];
    if (source !== null) {
      fill(cell, `series-${source}`, 0.24);
    } else if (marksBlanks && cells[cell] === 0) {
      fill(cell, "extra-unit", 0.7);
    } else if (given !== 0) {
      fill(cell, "given-shade", 1);
    } else if (percent !== undefined) {
      // Cubed, because most cells are in the upper half.
      fill(cell, "agreement", (percent / 100) ** 3);
    }
  });
  pen.globalAlpha = 1;
}

/** A corner of each cell in conflict. They are one path, as a large board has thousands. */
function drawConflicts(pen: Pen, size: number, { cells, clashing }: Picture, side: number): void {
  pen.beginPath();
  cells.forEach((_, cell) => {
    // In a tiny cell, a small corner would be overlooked.
    const width = side < LEAST_LEGIBLE ? 1 : Math.max(0.3, 4 / side);
    const right = (cell % size) + 1;
    const top = Math.floor(cell / size);
    if (clashing?.[cell]) {
      pen.moveTo(right - width, top);
      pen.lineTo(right, top);
      pen.lineTo(right, top + width);
    }
  });
  pen.fillStyle = colour("clash");
  pen.fill();
}

/** A bow for each conflict. Two cells may clash in a line and in a box, and then get two. */
function drawLinks(pen: Pen, size: number, links: [number, number][]): void {
  if (links.length > MOST_LINKS) {
    return;
  }
  const centre = (cell: number): { x: number; y: number } => ({
    x: (cell % size) + 0.5,
    y: Math.floor(cell / size) + 0.5,
  });
  const drawn = new Set<string>();
  const traceBow = (link: [number, number]): void => {
    const from = centre(link[0]);
    const to = centre(link[1]);
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const along = { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
    const bow = (drawn.has(String(link)) ? -1 : 1) * Math.min(0.3 + 0.1 * length, 0.9);
    drawn.add(String(link));
    // It starts and ends beside the values, so that they stay legible.
    pen.moveTo(from.x + 0.3 * along.x, from.y + 0.3 * along.y);
    pen.quadraticCurveTo(
      (from.x + to.x) / 2 - bow * along.y,
      (from.y + to.y) / 2 + bow * along.x,
      to.x - 0.3 * along.x,
      to.y - 0.3 * along.y,
    );
  };
  pen.globalAlpha = 0.75;
  stroke(pen, "clash", 0.04 * Math.max(1, size / 12), () => links.forEach(traceBow));
  pen.globalAlpha = 1;
}

function drawMarks(pen: Pen, size: number, { cells, sources, ringed, framed }: Picture): void {
  cells.forEach((_, cell) => {
    const x = cell % size;
    const y = Math.floor(cell / size);
    const source = sources?.[cell] ?? null;
    if (source !== null) {
      drawSource(pen, source, x + 0.82, y + 0.82);
    }
    if (framed?.[cell]) {
      stroke(pen, "series-3", 0.09, () => pen.rect(x + 0.07, y + 0.07, 0.86, 0.86));
    }
    if (ringed?.[cell]) {
      const width = 0.07 * Math.max(1, size / 16);
      stroke(pen, "ink", width, () => pen.arc(x + 0.5, y + 0.5, 0.41, 0, 2 * Math.PI));
    }
  });
}

/** A dot for the first parent, a square for the second and a triangle for the third. */
function drawSource(pen: Pen, parent: number, x: number, y: number): void {
  const radius = 0.1;
  pen.beginPath();
  if (parent === 0) {
    pen.arc(x, y, radius, 0, 2 * Math.PI);
  } else if (parent === 1) {
    pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  } else {
    pen.moveTo(x, y - radius);
    pen.lineTo(x + radius, y + radius);
    pen.lineTo(x - radius, y + radius);
  }
  pen.fillStyle = colour(`series-${parent}`);
  pen.fill();
}

function drawValues(pen: Pen, board: Board, picture: Picture, side: number): void {
  const isWide = board.symbols.some((symbol) => symbol.length > 1);
  const hasLabels = board.labels.some((label) => label !== "");
  const usual = side * (board.size > 99 ? 0.45 : hasLabels ? 0.5 : isWide ? 0.58 : 0.62);
  // In a small cell, a single digit takes more of the room.
  const height = isWide || hasLabels ? usual : Math.max(usual, Math.min(0.8 * side, 13));
  pen.textAlign = "center";
  // Setting a font is slow, so the givens go first and then the rest.
  for (const areGivens of [true, false]) {
    pen.font = `${areGivens ? 700 : 400} ${height}px ${FONT}`;
    picture.cells.forEach((value, cell) => {
      if (value === 0 || areGivens !== (board.givens[cell] !== 0)) {
        return;
      }
      const isFixed = areGivens || (picture.presolved?.[cell] ?? 0) !== 0;
      pen.fillStyle = colour(picture.clashing?.[cell] ? "clash" : isFixed ? "ink" : "searched");
      const x = ((cell % board.size) + 0.5) * side;
      const y = (Math.floor(cell / board.size) + (hasLabels ? 0.56 : 0.5)) * side + 0.36 * height;
      pen.fillText(board.symbols[value - 1] ?? "", x, y);
    });
  }
}

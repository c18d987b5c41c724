// The lines that show a board's rules: cells, boxes or regions, diagonals and cages.

import type { Board } from "../engine/types";
import { colour, FONT } from "../theme";

export type Pen = CanvasRenderingContext2D;

// The bits of a cell's walls.
const TOP = 1;
const RIGHT = 2;
const BOTTOM = 4;
const LEFT = 8;

/** How far inside its cells the outline of a cage runs. Here and below, a cell is 1 wide. */
const INSET = 0.09;

function line(pen: Pen, x1: number, y1: number, x2: number, y2: number): void {
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
}

/** Draws the path that `trace` makes. */
export function stroke(pen: Pen, colourName: string, width: number, trace: () => void): void {
  pen.beginPath();
  trace();
  pen.strokeStyle = colour(colourName);
  pen.lineWidth = width;
  pen.stroke();
}

function traceWalls(pen: Pen, size: number, wallsByCell: number[], inset: number): void {
  wallsByCell.forEach((walls, cell) => {
    // At an open side, a line runs on to meet that of the next cell.
    const margin = (side: number): number => (walls & side ? inset : 0);
    const left = (cell % size) + margin(LEFT);
    const right = (cell % size) + 1 - margin(RIGHT);
    const top = Math.floor(cell / size) + margin(TOP);
    const bottom = Math.floor(cell / size) + 1 - margin(BOTTOM);
    if (walls & TOP) line(pen, left, top, right, top);
    if (walls & RIGHT) line(pen, right, top, right, bottom);
    if (walls & BOTTOM) line(pen, left, bottom, right, bottom);
    if (walls & LEFT) line(pen, left, top, left, bottom);
  });
}

function frameWindows(pen: Pen, board: Board): void {
  const { size, inWindow } = board;
  const wallsOf = (isInside: boolean, cell: number): number => {
    const wall = (side: number, neighbour: number): number => (inWindow[neighbour] ? 0 : side);
    const walls =
      wall(TOP, cell - size) | wall(RIGHT, cell + 1) | wall(BOTTOM, cell + size) | wall(LEFT, cell - 1);
    return isInside ? walls : 0;
  };
  stroke(pen, "extra-unit", 0.07, () => traceWalls(pen, size, inWindow.map(wallsOf), 0.04));
}

/** `side` is that of a cell on the screen, in the page's pixels. */
export function drawRules(pen: Pen, board: Board, side: number): void {
  const size = board.size;
  const pixel = 1 / side;
  pen.lineCap = "square";
  stroke(pen, "cell-line", Math.min(pixel, 0.06), () => {
    for (let at = 1; at < size; at++) {
      line(pen, at, 0, at, size);
      line(pen, 0, at, size, at);
    }
  });
  frameWindows(pen, board);
  if (board.hasDiagonals) {
    pen.globalAlpha = 0.5;
    stroke(pen, "extra-unit", 0.05, () => {
      line(pen, 0, 0, size, size);
      line(pen, size, 0, 0, size);
    });
    pen.globalAlpha = 1;
  }
  stroke(pen, "box-line", Math.max(side < 8 ? pixel : 1.8 * pixel, 0.05), () =>
    traceWalls(pen, size, board.boxWalls, 0),
  );

  pen.lineCap = "butt";
  pen.setLineDash([0.06, 0.05]);
  stroke(pen, "box-line", Math.min(pixel, 0.03), () => traceWalls(pen, size, board.cageWalls, INSET));
  pen.setLineDash([]);
}

/** The sums of cages. The pen is in pixels. */
export function drawLabels(pen: Pen, board: Board, side: number): void {
  pen.font = `600 ${0.22 * side}px ${FONT}`;
  pen.textAlign = "left";
  pen.fillStyle = colour("ink");
  board.labels.forEach((label, cell) => {
    const x = ((cell % board.size) + 0.13) * side;
    const y = (Math.floor(cell / board.size) + 0.31) * side;
    if (label !== "") {
      pen.fillText(label, x, y);
    }
  });
}

// A line chart. Each line has its own dashes as well as its own colour.

import "./locale";

import uPlot from "uplot";

import { make } from "./dom";
import { explained } from "./panels/glossary";
import { colour, FONT, keepDrawn, textSize } from "./theme";
import { inBrief } from "./words";

const DASHES = [[], [9, 5], [2, 4], [12, 4, 2, 4]];
const LINE_WIDTH = 2;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => 10 ** power);
const WHOLE_STEPS = POWERS_OF_TEN.flatMap((power) => [power, 2 * power, 5 * power]);

/** The size of a chart and of its letters, in the page's pixels. */
interface Size {
  width: number;
  height: number;
  text: number;
}

/** That of a saved chart, whatever the screen. */
const SAVED: Size = { width: 1200, height: 440, text: 20 };

export interface Layout {
  title: string;
  lines: string[];
  across: string;
  isLogarithmic?: boolean;
  /** The top of the vertical axis, if it is fixed. */
  most?: number;
  /** The colour of the first line. */
  firstColour?: number;
}

/** An upright line with a label. */
export interface Mark {
  at: number;
  label: string;
}

/** The places across, and then the heights of each line. */
export type Data = [number[], ...(number | null)[][]];

function sample(pen: CanvasRenderingContext2D, layout: Layout, line: number, x: number, y: number): void {
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(x + 34, y);
  pen.strokeStyle = colourOf(layout, line);
  pen.lineWidth = LINE_WIDTH + 1;
  pen.setLineDash(DASHES[line] ?? []);
  pen.stroke();
}

/** `text` in lines that are no wider than `width`, in the pen's font. */
function wrapped(pen: CanvasRenderingContext2D, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ").filter((word) => word !== "")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(word);
    }
  }
  return lines;
}

function colourOf(layout: Layout, line: number): string {
  return colour(`series-${(layout.firstColour ?? 0) + line}`);
}

export class Chart {
  private readonly heading = make("figcaption");
  private readonly area = make("div", { className: "plot", role: "img" });
  private plot: uPlot | undefined;
  private layout: Layout | undefined;
  private data: Data = [[]];
  private marks: Mark[] = [];

  constructor(figure: HTMLElement) {
    figure.append(this.heading, this.area);
    keepDrawn(this.area, () => this.rebuild());
  }

  show(layout: Layout, data: Data, marks: Mark[] = []): void {
    const isNew = JSON.stringify(layout) !== JSON.stringify(this.layout);
    this.layout = layout;
    this.data = data;
    this.marks = marks;
    this.area.ariaLabel = this.inWords(layout);
    if (isNew) {
      this.rebuild();
    } else {
      this.plot?.setData(data);
    }
  }

  /** A large copy, with its title, its key and any `subject`. `undefined` if there is nothing to show. */
  async picture(subject = ""): Promise<HTMLCanvasElement | undefined> {
    const { layout } = this;
    const canvas = make("canvas");
    const pen = canvas.getContext("2d");
    if (layout === undefined || pen === null) {
      return undefined;
    }
    const { width, text } = SAVED;
    const plot = await new Promise<uPlot>((ready) => {
      const options = this.options(layout, SAVED);
      new uPlot({ ...options, hooks: { ...options.hooks, ready: [ready] } }, this.data, make("div"));
    });
    const row = 1.6 * text;
    pen.font = `${text}px ${FONT}`;
    const heading = wrapped(pen, subject, width - 24);
    const top = row * (heading.length + layout.lines.length + 1.5);
    canvas.width = plot.ctx.canvas.width;
    canvas.height = plot.ctx.canvas.height + top * devicePixelRatio;
    pen.fillStyle = colour("paper");
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.drawImage(plot.ctx.canvas, 0, top * devicePixelRatio);
    plot.destroy();

    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.fillStyle = colour("ink");
    pen.textBaseline = "middle";
    pen.font = `${text}px ${FONT}`;
    heading.forEach((words, line) => pen.fillText(words, 12, (line + 0.8) * row, width - 24));
    pen.translate(0, heading.length * row);
    pen.font = `600 ${text}px ${FONT}`;
    pen.fillText(layout.title, 12, 0.8 * row, width - 24);
    pen.font = `${text}px ${FONT}`;
    layout.lines.forEach((name, line) => {
      sample(pen, layout, line, 12, (line + 1.8) * row);
      pen.fillText(name, 54, (line + 1.8) * row, width - 66);
    });
    return canvas;
  }

  private inWords(layout: Layout): string {
    const latest = layout.lines.map((name, line) => `${name} ${inBrief(this.data[line + 1]?.at(-1) ?? 0)}`);
    const marks = this.marks.map(({ at, label }) => `${label} from ${at}`);
    const contents = this.data[0].length === 0 ? ["empty"] : [...latest, ...marks];
    return `${layout.title}: ${contents.join(", ")}`;
  }

  private rebuild(): void {
    const layout = this.layout;
    this.plot?.destroy();
    this.plot = undefined;
    if (layout === undefined) {
      return;
    }
    const keys =
      layout.lines.length > 1 ? layout.lines.map((name, line) => this.key(layout, name, line)) : [];
    this.heading.replaceChildren(
      make("strong", {}, ...explained(layout.title)),
      make("span", { className: "keys" }, ...keys),
    );
    if (this.area.clientWidth > 0) {
      // uPlot scales a font for the screen by its digits, and would misread a fraction.
      const text = Math.round(0.85 * textSize());
      const size = { width: this.area.clientWidth, height: this.area.clientHeight, text };
      this.plot = new uPlot(this.options(layout, size), this.data, this.area);
    }
  }

  private key(layout: Layout, name: string, line: number): HTMLElement {
    const swatch = make("canvas", { width: 34, height: 8, ariaHidden: "true" });
    const pen = swatch.getContext("2d");
    if (pen !== null) {
      sample(pen, layout, line, 0, 4);
    }
    return make("span", {}, swatch, name);
  }

  private options(layout: Layout, { width, height, text }: Size): uPlot.Options {
    const axis: uPlot.Axis = {
      stroke: colour("quiet"),
      font: `${text}px ${FONT}`,
      labelFont: `${text}px ${FONT}`,
      grid: { stroke: colour("edge"), width: 1 },
      ticks: { show: false },
      values: (_, ticks: (number | null)[]) => ticks.map((tick) => (tick === null ? "" : inBrief(tick))),
    };
    const across: uPlot.Axis = { ...axis, label: layout.across, size: 1.7 * text, labelSize: 1.5 * text };
    const line = (_: string, index: number): uPlot.Series => ({
      stroke: colourOf(layout, index),
      width: LINE_WIDTH,
      dash: (DASHES[index] ?? []).map((length) => length * devicePixelRatio),
      points: { show: false },
    });
    return {
      width,
      height,
      padding: [0.6 * text, 1.4 * text, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: {
          time: false,
          distr: layout.isLogarithmic ? 3 : 1,
          range: (_, least: number | null, most: number | null) => [least ?? 0, Math.max(most ?? 0, 10)],
        },
        y: { range: (_, __, most: number | null) => [0, layout.most ?? Math.max(1.05 * (most ?? 40), 1)] },
      },
      axes: [
        layout.isLogarithmic
          ? {
              ...across,
              splits: (_, __, least, most) => POWERS_OF_TEN.filter((tick) => tick >= least && tick <= most),
              filter: (_, ticks) => ticks,
            }
          : { ...across, incrs: WHOLE_STEPS, space: 4.5 * text },
        { ...axis, incrs: WHOLE_STEPS, size: 3 * text, space: 2 * text },
      ],
      series: [{}, ...layout.lines.map(line)],
      hooks: { draw: [(plot) => this.drawMarks(plot, text * devicePixelRatio)] },
    };
  }

  private drawMarks(plot: uPlot, text: number): void {
    const pen = plot.ctx;
    const { left, top, width, height } = plot.bbox;
    pen.save();
    pen.font = `600 ${text}px ${FONT}`;
    pen.textBaseline = "top";
    pen.fillStyle = colour("ink");
    this.marks.forEach(({ at, label }, index) => {
      const x = plot.valToPos(at, "x", true);
      pen.fillRect(x, top, devicePixelRatio, height);
      // Only the latest few have room for a label.
      const row = this.marks.length - 1 - index;
      if (row < 3) {
        const isOnTheRight = x > left + width / 2;
        pen.textAlign = isOnTheRight ? "right" : "left";
        pen.fillText(label, x + (isOnTheRight ? -0.4 : 0.4) * text, top + 1.2 * text * row);
      }
    });
    pen.restore();
  }
}

// The browser and the page that the tests and the benchmark use.

import { execFileSync } from "node:child_process";

const program = process.env.CHROMIUM ?? "chromium";

export const LAUNCH_OPTIONS = {
  executablePath: execFileSync("sh", ["-c", 'command -v "$0"', program], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update"],
};

export const PAGE = new URL("dist/index.html", import.meta.url).href;

// Where a syntax error is. Browsers say what it is, but not where.

import { parse } from "acorn";

/** How many letters of `script` are JavaScript. `undefined` if all of it is. */
function soundLength(script: string): number | undefined {
  try {
    parse(script, { ecmaVersion: "latest", allowReturnOutsideFunction: true });
    return undefined;
  } catch (error) {
    return (error as { pos: number }).pos;
  }
}

/** The source is a script, or one function without a name. The reading that gets further is the right one. */
export function lineOfSyntaxError(source: string): number | undefined {
  const asScript = soundLength(source);
  const asFunction = soundLength(`(${source.replace(/;\s*$/, "")}\n)`);
  if (asScript === undefined || asFunction === undefined) {
    return undefined;
  }
  const soundPart = source.trimEnd().slice(0, Math.max(asScript, asFunction - 1));
  return soundPart.split("\n").length;
}

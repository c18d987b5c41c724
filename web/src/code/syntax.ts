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

/** `message` is the browser's. The source is a script, or one function without a name.
 * `undefined` if it is sound, and the error has come from running it. */
export function explainSyntaxError(source: string, message: string): string | undefined {
  const asScript = soundLength(source);
  const asFunction = soundLength(`(${source.replace(/;\s*$/, "")}\n)`);
  if (asScript === undefined || asFunction === undefined) {
    return undefined;
  }
  // The reading that gets further is the right one.
  const whole = source.trimEnd();
  const soundPart = whole.slice(0, Math.max(asScript, asFunction - 1));
  // At the end, the browser would name a bracket that the page has put round the code.
  const reason =
    soundPart === whole ? "SyntaxError: the code ends too early. Is a closing bracket missing?" : message;
  return `Line ${soundPart.split("\n").length}: ${reason}`;
}

// Working with the settings of a run.

import type { Setting } from "./engine/types";

export type Param = [name: string, value: string];

export function withParam<Kind extends Setting>(setting: Kind, name: string, value: string): Kind {
  return { ...setting, params: [...withoutParam(setting, name).params, [name, value]] };
}

export function withoutParam<Kind extends Setting>(setting: Kind, name: string): Kind {
  return { ...setting, params: setting.params.filter(([other]) => other !== name) };
}

export function withParams<Kind extends Setting>(setting: Kind, params: Param[]): Kind {
  return params.reduce((changed, [name, value]) => withParam(changed, name, value), setting);
}

/** `ga classic crossover=none presolve=singles`. */
export function inWords({ method, preset, presolve, params }: Setting): string {
  const pairs: Param[] = presolve === "" ? params : [...params, ["presolve", presolve]];
  const words = [method, preset, ...pairs.map(([name, value]) => `${name}=${value.replaceAll(" ", "")}`)];
  return words.filter((word) => word !== "").join(" ");
}

/** The reverse. A comma parts two parameters, unless it is within a number. */
export function fromWords(text: string): Setting {
  const [method = "", ...words] = text
    .trim()
    .replace(/\s*=\s*/g, "=")
    .split(/[,;]?\s+|[,;](?=[a-z])/i);
  const preset = words[0]?.includes("=") ? "" : (words.shift() ?? "");
  const pairs = words.map((word): Param => {
    const [name = "", ...value] = word.split("=");
    return [parameterName(name), value.join("=")];
  });
  return {
    method,
    preset,
    presolve: pairs.findLast(([name]) => name === "presolve")?.[1] ?? "",
    params: pairs.filter(([name]) => name !== "presolve"),
  };
}

/** The name that a key stands for. An underscore is as good as a hyphen. */
export function parameterName(key: string): string {
  return key.replaceAll("_", "-");
}

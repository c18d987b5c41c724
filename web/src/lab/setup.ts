// What the page's state says of the lab, and its keys in the address.

/** A file of puzzles. A small text travels in the link. Any other is kept by the browser, under its checksum. */
export type LabFile = { name: string; text: string } | { name: string; kept: string };

export interface LabSetup {
  /** In TOML. There is none until the lab is first opened. */
  plan: string | undefined;
  files: LabFile[];
  /** The checksum of the zip that is open, if one is. */
  zip: string;
  /** Whether the page shows the lab, and not the board. */
  isShown: boolean;
  /** Whether it starts by itself. */
  runs: boolean;
}

export function isAKeyOfTheLab(key: string): boolean {
  return /^(plan$|lab$|lab_run$|zip$|view$|file\.|kept\.)/.test(key);
}

export function readLab(pairs: URLSearchParams): LabSetup {
  const files: LabFile[] = [];
  for (const [key, value] of pairs) {
    const [, kind, name = ""] = /^(file|kept)\.(.+)$/s.exec(key) ?? [];
    if (kind !== undefined) {
      files.push(kind === "file" ? { name, text: value } : { name, kept: value });
    }
  }
  return {
    plan: pairs.get("plan")?.replace(/^\ufeff/, ""),
    files,
    zip: pairs.get("zip") ?? "",
    isShown: (pairs.has("plan") || pairs.has("lab")) && pairs.get("view") !== "board",
    runs: pairs.get("lab_run") === "1",
  };
}

export function labPairs({ plan, files, zip, isShown, runs }: LabSetup): [string, string][] {
  if (plan === undefined) {
    return [];
  }
  const ofFile = (file: LabFile): [string, string] =>
    "text" in file ? [`file.${file.name}`, file.text] : [`kept.${file.name}`, file.kept];
  const others: [string, string][] = [
    ["zip", zip],
    ["view", isShown ? "" : "board"],
    ["lab_run", runs ? "1" : ""],
  ];
  return [["plan", plan], ...files.map(ofFile), ...others.filter(([, value]) => value !== "")];
}

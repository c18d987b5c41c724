// What the browser keeps between visits. Where it keeps nothing, the page works all the same.

const PREFIX = "evodoku.";

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep(key: string, value: string): void {
  try {
    localStorage.setItem(PREFIX + key, value);
  } catch {
    // The storage is full, or turned off.
  }
}

// What the browser keeps between visits. Where it keeps nothing, the page works all the same.

const PREFIX = "evodoku.";

/** All tabs share the first. The second belongs to one tab, and outlives a reload of it. */
type Place = "localStorage" | "sessionStorage";

export function recall(key: string, place: Place = "localStorage"): string | undefined {
  try {
    return window[place].getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** An empty list if there is none, or it is damaged. */
export function recallList(key: string, place?: Place): unknown[] {
  try {
    const list: unknown = JSON.parse(recall(key, place) ?? "[]");
    return Array.isArray(list) ? list : [];
  } catch {
    return [];
  }
}

export function keep(key: string, value: string, place: Place = "localStorage"): void {
  try {
    window[place].setItem(PREFIX + key, value);
  } catch {
    // The storage is full, or turned off.
  }
}

/** The shared keys that begin with `start`, in order. */
export function keysFrom(start: string): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + start));
    return keys.map((key) => key.slice(PREFIX.length)).sort();
  } catch {
    return [];
  }
}

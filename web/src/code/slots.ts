// The operators that a visitor can write.

/** Each is the name of the parameter that chooses such an operator. */
export const SLOTS = ["mutator", "crossover", "fitness", "selection"] as const;
export type Slot = (typeof SLOTS)[number];
export type Sources = Partial<Record<Slot, string>>;

/** The choice of a parameter that stands for the visitor's code. */
export const YOURS = "yours";

export const FUNCTION_NAMES: Record<Slot, string> = {
  mutator: "mutate",
  crossover: "cross",
  fitness: "fitness",
  selection: "select",
};

/** The slots that any of these settings fills with the visitor's code. */
export function slotsUsedBy(settings: { params: [string, string][] }[]): Slot[] {
  const params = settings.flatMap((setting) => setting.params);
  return SLOTS.filter((slot) =>
    params.some(([name, value]) => name.trim() === slot && value.trim() === YOURS),
  );
}

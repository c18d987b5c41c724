/** The answer to a question that was dropped. It is no fault, and is shown to nobody. */
export class Cancelled extends Error {}

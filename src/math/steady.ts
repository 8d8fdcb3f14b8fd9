/** Far finer than the gap at which items rest, and far coarser than the rounding of a double. */
const STEPS = 2 ** 36;

/**
 * Rounds a number of about 1. A change of units alters the last digits of every ratio, and the search would grow that
 * into another layout.
 */
export const steady = (value: number): number => Math.round(value * STEPS) / STEPS + 0;

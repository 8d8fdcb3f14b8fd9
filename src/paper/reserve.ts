import { PAPER_CONSTANTS } from '../api/paper-constants.js';

/** What is compared of a packing that has passed the exact checks. */
export interface Standing {
	/** 1 for each item that is placed. */
	present: Uint8Array;
	/** The worth of those items. */
	value: number;
	/** Of the container. */
	volume: number;
}

const placedIn = ({ present }: Standing): number => present.reduce((sum, flag) => sum + flag, 0);

/**
 * Whether the paper's finished layout is the result, and not the reserve: a plain packing of the items' boxes.
 *
 * The reserve is often the smaller, but it is not what was asked for. So the paper's layout gives way only when it has
 * failed: it places less, or it is looser than the container that Algorithm 1 starts from.
 */
export function isAcceptable(finished: Standing, reserve: Standing): boolean {
	if (placedIn(finished) < placedIn(reserve) || finished.value < reserve.value) return false;
	return finished.value > reserve.value || PAPER_CONSTANTS.startFill * finished.volume <= reserve.volume;
}

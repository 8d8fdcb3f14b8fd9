// Notices a search that has become much worse. The effort is counted work, so the volumes are the same on any machine.
import { expect, test } from 'vitest';
import { SETS } from '../../fixtures/sets.js';
import { packMeshes } from '../../src/index.js';

/** What commit c1378e8 found at fast effort, for the sets and searches of seeds 0, 1 and 2. */
const RELEASED = [
	['convex', 24, [2.181, 2.283, 2.281]],
	['gear', 12, [1.138, 1.877, 1.438]],
	['kitchen', 16, [0.9628, 1.855, 1.409]],
	['mixed', 20, [2.396, 3.884, 2.478]],
	['cuboids', 20, [3.832, 6.001, 4.652]],
];
/** Other random numbers alone move the mean of three by up to this much. */
const NOISE = 1.04;

test.each(RELEASED)('%s-%i is packed as tightly as by the release', async (set, count, released) => {
	let ratio = 1;
	for (const [seed, volume] of released.entries()) {
		ratio *= (await packMeshes(SETS[set](count, seed), { effort: 'fast', seed })).metrics.volume / volume;
	}
	expect(Math.cbrt(ratio)).toBeLessThan(NOISE);
});

import { bottle, channel, convexPolyhedron, cup, lBracket, ring } from '../../fixtures/shapes/index.js';
import { Random } from '../../src/math/random.js';
import { placed } from '../oracle.js';

/** A few light shapes of different kinds, at random sizes and angles. */
export function things(count = 6, seed = 0) {
	const random = new Random(seed);
	const shapes = [
		cup({ segments: 10, wall: 0.04 }),
		lBracket(),
		ring({ segments: 10, tubeSegments: 5 }),
		convexPolyhedron(random),
		channel(),
		bottle({ segments: 6 }),
	];
	return Array.from({ length: count }, (_, index) =>
		placed(shapes[index % shapes.length], {
			translation: [2 * index, 0, 0],
			rotation: random.rotation(),
			scale: random.between(0.6, 1),
		}),
	);
}

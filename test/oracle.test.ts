import { describe, expect, it } from 'vitest';
import { cuboid, hollowBox, ring } from '../fixtures/shapes/index.js';
import { faultsOf } from './oracle.js';

const cube = cuboid();
const QUARTER_ABOUT_X = [Math.SQRT1_2, 0, 0, Math.SQRT1_2];

/** The first item is centred half a unit above the floor, and the second goes in after it. */
function judge(items, translation, { rotation = [0, 0, 0, 1], direction = [0, -1, 0], ...options } = {}) {
	const poses = [
		{ translation: [0, 0.5, 0], rotation: [0, 0, 0, 1] },
		{ translation, rotation },
	];
	const loading = [
		{ items: [0], direction: [0, -1, 0] },
		{ items: [1], direction },
	];
	const containers = [{ size: [4, 3, 4], position: [0, 0, 0], items: [0, 1], loading }];
	return faultsOf(items, { poses, containers, unplaced: [] }, options);
}

describe('the oracle', () => {
	it('passes cubes that touch', () => {
		expect(judge([cube, cube], [0.3, 1.5, 0])).toEqual([]);
		expect(judge([cube, cube], [1, 0.5, 0])).toEqual([]);
	});

	it.each([
		['0 and 1 overlap', [cube, cube], [0, 1.4999, 0]],
		['0 and 1 overlap', [hollowBox(), cuboid([0.2, 0.2, 0.2])], [0, 0.15, 0]],
		['0 and 1 overlap', [cube, { ...cube, solid: null }], [0.3, 1.4, 0.2]],
		['0 and 1 are within the clearance', [cube, cube], [1.09, 0.5, 0], { clearance: 0.1 }],
		['1 floats', [cube, cube], [0, 1.501, 0]],
		['1 floats', [cube, cube], [1, 0.6, 0]],
		['1 is outside', [cube, cube], [1.501, 0.5, 0]],
		['0 is outside', [cube, cube], [1, 0.5, 0], { padding: 0.1 }],
		[
			'1 breaks its rotation rule',
			[cube, { ...cube, rotation: 'upright' }],
			[1, 0.5, 0],
			{ rotation: QUARTER_ABOUT_X },
		],
		['1 meets 0 on its way in', [cube, cube], [1.4, 0.5, 0], { direction: [1, 0, 0] }],
		['1 meets 0 on its way in', [ring(), ring()], [0.4, 0.5, 0], { rotation: QUARTER_ABOUT_X }],
		['1 does not go straight down', [cube, cube], [1, 0.5, 0], { direction: [-1, 0, 0], loadFrom: 'top' }],
	])('finds that %s', (fault, items, translation, options = {}) => {
		expect(judge(items, translation, options)).toContain(fault);
	});
});

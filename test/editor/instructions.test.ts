import { Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { costText, weightText } from '../../editor/figures.js';
import { fromTheFront } from '../../editor/plan/facing.js';
import { instructionOf } from '../../editor/plan/instructions.js';
import { movesOf } from '../../editor/plan/moves.js';

const HALF_TURN_X = [1, 0, 0, 0];
/** Tips the top to the left. */
const QUARTER_TURN_Z = [0, 0, Math.SQRT1_2, Math.SQRT1_2];

/** The steps for a carton of 10 × 10 × 10. Each item is its name, its corner from the back left, its size, and the rest. */
function stepsOf(rows, more = {}, container = {}, direction = [0, -1, 0]) {
	const bounds = rows.map(([, corner, size]) => {
		const min = [corner[0] - 5, corner[1], corner[2] - 5];
		return { min, max: min.map((value, axis) => value + size[axis]) };
	});
	const items = rows.map(([name, , , rest], id) => ({ id, name, rotation: [0, 0, 0, 1], standIn: 'box', ...rest }));
	const loading = items.map(({ id, holdUntil }) => ({ items: [id], direction, holdUntil }));
	const containers = [{ size: [10, 10, 10], items: [...items.keys()], bounds, loading, ...container }];
	const report = fromTheFront({ options: { clearance: 0, padding: 0 }, containers, items, ...more });
	const moves = movesOf(report);
	return moves.map((_, index) => {
		const { what, sku, how, caution } = instructionOf(moves, index, report);
		return [what, sku, how, caution].filter(Boolean).join(' | ').replaceAll('\u00a0', ' ');
	});
}

test('a step says which corner or beside what, and how the item lies', () => {
	expect(
		stepsOf([
			['Book', [0, 0, 0], [5, 1, 4], { sku: 'B-1' }],
			['Tin', [5, 0, 0], [2, 6, 2], { standIn: 'cylinder' }],
			['Frame', [0, 0, 9], [10, 5, 1]],
			['Mug', [0, 1, 0], [2, 3, 2], { standIn: undefined, rotation: HALF_TURN_X }],
			['Oil', [2, 0, 5], [6, 2, 2], { standIn: undefined, rotation: QUARTER_TURN_Z }],
			['Cake', [8, 0, 0], [2, 1, 4], { up: 'y' }],
		]),
	).toEqual([
		'Book | B-1 | On the floor, in the back left corner. Lying flat, long side left to right.',
		'Tin | On the floor, against the back wall, to the right of Book (step 1). On a round end.',
		'Frame | On the floor, against the front wall. Standing on its long edge, long side left to right.',
		'Mug | On Book (step 1), in the back left corner. Standing, upside down.',
		'Oil | On the floor, in the middle. Lying on its side, its top to the left.',
		'Cake | On the floor, in the back right corner. Lying flat, this side up, long side front to back.',
	]);
});

const cubes = (name, ...corners) => corners.map((corner) => [name, corner, [5, 5, 5]]);
const firstWords = (steps) => steps.map((step) => step.split(/ on the|,|\./)[0]);

test('copies in a row, a layer or a stack share a step', () => {
	expect(firstWords(stepsOf(cubes('A', [0, 0, 0], [5, 0, 0], [0, 0, 5], [5, 0, 5], [0, 5, 0], [5, 5, 0])))).toEqual([
		'4 × A | In a layer',
		'2 × A | In a row on A (step 1)',
	]);
	expect(firstWords(stepsOf(cubes('A', [0, 0, 0], [0, 5, 0])))).toEqual(['2 × A | In a stack']);
	expect(stepsOf(cubes('A', [0, 0, 0], [5, 0, 5]))).toHaveLength(2);
});

test('a copy is brought forward past another product, but never past one that it lies on', () => {
	const names = (...rows) => stepsOf(rows.flat()).map((step) => step.split(' |')[0]);
	expect(names(cubes('A', [0, 0, 0]), cubes('B', [5, 0, 0]), cubes('A', [0, 0, 5]))).toEqual(['2 × A', 'B']);
	const towers = [cubes('B', [0, 0, 0]), cubes('A', [0, 5, 0]), cubes('C', [5, 0, 0]), cubes('A', [5, 5, 0])];
	expect(names(...towers)).toEqual(['B', 'A', 'C', 'A']);
});

test('a step says what is fragile, what to hold until which step, and what may tip', () => {
	const rows = [
		['Glass', [0, 0, 0], [1, 9, 1], { maxLoad: 0, holdUntil: 3 }],
		...cubes('A', [5, 0, 0], [5, 0, 5]),
		['Tray', [1, 0, 0], [1, 9, 1], { maxLoad: 0.90718474 }],
	];
	const steps = stepsOf(rows, { unstable: [3], listUnits: { weight: 'lb' } });
	expect([steps[0], steps[2]].map((step) => step.split(' | ').at(-1))).toEqual([
		'Fragile: nothing on top. Hold in place until step 3 is in.',
		'At most 2 lb on top. May tip or slide: wedge it with filling.',
	]);
});

const vessel = (volume) => ({ volume, model: { role: 'vessel', bounds: { min: [-6, -1, -6], max: [6, 11, 6] } } });

test('shelves are described from their open side, however they stand', () => {
	const turn = new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), 0.6);
	const rotation = turn.toArray();
	// They are open toward their own +x, so a person before them has +z on the left.
	const inward = new Vector3(-1, 0, 0).applyQuaternion(turn).toArray();
	const rows = [
		['Book', [0, 0, 6], [2, 1, 4], { rotation }],
		['Tin', [8, 0, 4], [2, 2, 2], { rotation }],
		['Jar', [0, 5, 0], [2, 2, 2], { rotation }],
		['Jar (2)', [0, 5, 2], [2, 2, 2], { rotation, copyOf: 2 }],
		['Mug', [1.9, 5.001, 1], [2, 2, 2], { rotation }],
	];
	expect(stepsOf(rows, {}, { ...vessel(950), rotation }, inward)).toEqual([
		'Book | Slide in from the front. At the bottom, in the back left corner. Lying flat, long side left to right.',
		'Tin | Slide in from the front. At the bottom, at the front, in the middle.',
		'2 × Jar | Slide in from the front. In a row on the shelf 5 m up, in the back right corner.',
		'Mug | Slide in from the front. On the shelf 5 m up, in front of Jar (step 3).',
	]);
});

test('a bowl has no corners, and an item may rest on an obstacle', () => {
	const rows = [['Pear', [0, 3, 0], [2, 2, 2]]];
	expect(stepsOf(rows, {}, vessel(500))).toEqual(['Pear | 3 m above the bottom, at the back left.']);
	expect(stepsOf(rows, { obstacles: ['Arch'] })).toEqual(['Pear | 3 m above the floor, in the back left corner.']);
});

test("figures are in the units of the shop's lists", () => {
	const weights = ['g', 'lb', 'oz'].map((weight) => weightText(0.5669904625, { weight }));
	expect(weights).toEqual(['567 g', '1.25 lb', '1 lb 4 oz']);
	expect(['$', 'eur', 'kr'].map((currency) => costText(7, { currency }))).toEqual(['$7.00', '7.00 EUR', '7.00 kr']);
});

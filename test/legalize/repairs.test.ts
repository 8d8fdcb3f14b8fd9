import { beforeEach, expect, test, vi } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { boxLayout } from '../../src/construct/box-layout.js';
import { certify } from '../../src/legalize/certify.js';
import { compact, easeIn } from '../../src/legalize/compact.js';
import { legalize } from '../../src/legalize/legalize.js';
import { things } from '../search/things.js';

vi.mock('../../src/legalize/certify.js', { spy: true });
vi.mock('../../src/legalize/compact.js', { spy: true });
beforeEach(() => vi.clearAllMocks());

const { sceneFor } = await loadScene(things(8));

/** Legalises a layout whose first item is said to interlock once, and fits no other hole. */
function legalizeWithInterlock(work, changes = {}) {
	const scene = sceneFor(changes);
	vi.mocked(certify).mockReturnValueOnce({ culprits: [0] });
	vi.mocked(easeIn).mockReturnValue(false);
	return legalize(scene, boxLayout(scene, { work: 0, seed: 0 }), work);
}

test('with work to spare, an interlock gets another compaction', () => {
	expect(legalizeWithInterlock(10).present).not.toContain(0);
	expect(compact).toHaveBeenCalledTimes(2);
});

test('with none, the item goes to an open end, and the rest of the layout is kept', () => {
	const packing = legalizeWithInterlock(1e-9);
	expect(compact).toHaveBeenCalledOnce();
	expect(packing.loading.flatMap(({ items }) => items).toSorted()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test('a part of a larger problem leaves it out instead', () => {
	expect([...legalizeWithInterlock(1e-9, { objective: 'dense' }).present]).toEqual([0, 1, 1, 1, 1, 1, 1, 1]);
});

import { beforeEach, expect, test, vi } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { boxLayout } from '../../src/construct/box-layout.js';
import { certify } from '../../src/legalize/certify.js';
import { easeIn, spread } from '../../src/legalize/compact.js';
import { legalize } from '../../src/legalize/legalize.js';
import { things } from '../search/things.js';

vi.mock('../../src/legalize/certify.js', { spy: true });
vi.mock('../../src/legalize/compact.js', { spy: true });
beforeEach(() => vi.clearAllMocks());

const { sceneFor } = await loadScene(things(8));

/** Legalises a layout whose first item is said to interlock so many times, and fits no other hole. */
function legalizeWithInterlock(times, work, changes = {}, mostWork = Infinity) {
	const scene = sceneFor(changes);
	for (let count = 0; count < times; count++) vi.mocked(certify).mockReturnValueOnce({ culprits: [0] });
	vi.mocked(easeIn).mockReturnValue(false);
	return legalize(scene, boxLayout(scene, { work: 0, seed: 0 }), work, {}, mostWork);
}

test('an interlock gets a little play, which costs little volume', () => {
	const [plain, loosened] = [0, 1].map((times) => legalizeWithInterlock(times, 10, { support: 'contact' }));
	expect(spread).toHaveBeenCalledOnce();
	expect(loosened.present).not.toContain(0);
	expect(loosened.volume / plain.volume).toBeLessThan(1.03);
});

test('one that outlasts the other repairs goes to an open end', () => {
	const packing = legalizeWithInterlock(6, 1e-9);
	expect(packing.loading.flatMap(({ items }) => items).toSorted()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test('without time for the slow repairs it goes there at once', () => {
	expect(legalizeWithInterlock(1, 10, { support: 'contact' }, 0).present).not.toContain(0);
	expect(spread).not.toHaveBeenCalled();
});

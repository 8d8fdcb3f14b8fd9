import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { partsOf } from '../../bench/page/parts.js';

const run = (suite, name, setting, figures) => ({
	...{ suite, name, isPublic: true, budget: '10', passedOn: [], seed: 0, support: 'contact', isOther: false },
	...{ commit: setting.isOther ? 'old' : 'new', machine: 'a machine', ...setting },
	figures: { items: 1, unplaced: 0, volume: 1, density: 0.5, seconds: 10, cpuSeconds: 9, megabytes: 100, ...figures },
});

const textOf = (runs, part) => partsOf(runs)['benchmarks.md'][part].markdown.replace(/ +/g, ' ');

describe('the tables of the benchmarks page', () => {
	it('set the median beside the published figure, and give none for a packing that left items out', () => {
		const runs = [
			...[33, 11, 16.5].map((height, seed) => run('heights', 'liu-36', { seed }, { size: [20, height, 20] })),
			run('heights', 'liu-36', { support: 'stable' }, { size: [20, 5, 20], unplaced: 2 }),
			run('heights', 'liu-36', { passedOn: ['--clearance', '1'] }, { size: [20, 99, 20] }),
		];
		expect(textOf(runs, 'heights')).toContain('| `liu-36` | `contact` | 20 × 20 | 22.00 | 16.50 (−25.0%) |');
		expect(textOf(runs, 'heights')).toContain('| `stable` | | | 2 left out |');
	});

	it('judge a record by the longest side', () => {
		const text = textOf([run('records', 'cubes-13', {}, { size: [2.9, 2.956 * 1.005, 2.9] })], 'records');
		expect(text).toContain('| 2.956 | +0.50% |');
		expect(text).toContain('1 and 0 of 1');
	});

	it('take means over the cases that have every figure, and keep the public ones apart', () => {
		const series = (suite, name, isPublic, volumes) =>
			[{ budget: '2' }, {}, { isOther: true }]
				.slice(0, volumes.length)
				.map((setting, k) => run(suite, name, { isPublic, ...setting }, { volume: volumes[k] }));
		const runs = [
			...series('folder-mine', 'a|b', false, [40, 5, 10]),
			...series('generated', 'gen-gear-10', true, [200, 100, 200]),
			...series('generated', 'gen-gear-100', true, [7, 1]),
			run('generated', 'gen-block-10', { support: 'stable', budget: '60' }, {}),
		];
		const [open, all] = textOf(runs, 'time').split('Mean of all 2 †');
		expect(open).toContain('| `contact` | 100.0 | 50.0 |');
		expect(all).toContain('| `contact` | 200.0 | 50.0 |');
		expect(all).toContain('| `a\\|b` † |');
		expect(all).toMatch(/Commit new, beside old, on a machine.* † The case is not public/);
		expect(partsOf(runs)['benchmarks.md'].time.images['volumes.svg']).not.toMatch(/NaN|Infinity/);
	});

	it('cost loading from the top on the seeds that have both runs', () => {
		const runs = [{}, { loadFrom: 'top' }, { seed: 1 }].map((setting, k) =>
			run('generated', 'gen-gear-10', setting, { volume: [10, 12, 99][k] }),
		);
		expect(textOf(runs, 'loading')).toContain('12.00 (+20.0%)');
	});

	it('each have a place in the manual', () => {
		const figures = { size: [1, 1, 1], searchSeconds: 1 };
		const runs = [
			...['heights', 'volumes'].map((suite) => run(suite, 'liu-36', {}, figures)),
			run('volumes', 'liu-36', { loadFrom: 'top' }, figures),
			run('records', 'cubes-10', {}, figures),
			run('items', 'gen-mixed-10', { budget: 'fast' }, figures),
			...['1', '2'].map((threads) => run('threads', 'gen-mixed-100', { budget: 'normal', threads }, figures)),
			...['copies', 'capacity'].map((suite) => run(suite, 'cans', { budget: 'normal' }, figures)),
		];
		for (const [page, parts] of Object.entries(partsOf(runs))) {
			const places = [...readFileSync(`docs/${page}`, 'utf8').matchAll(/<!-- (\w+) -->.*<!-- \/\1 -->/gs)];
			expect(places.map(([, name]) => name)).toEqual(Object.keys(parts));
			expect(JSON.stringify(parts)).not.toMatch(/NaN|undefined/);
		}
	});
});

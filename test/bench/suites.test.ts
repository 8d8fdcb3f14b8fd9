import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { Triangle, Vector3 } from 'three';
import { afterAll, describe, expect, it } from 'vitest';
import { parseBenchArguments } from '../../bench/arguments.js';
import { itemsOf } from '../../bench/read-items.js';
import { readInstance } from '../../bench/suites/esicup.js';
import { RECORDS } from '../../bench/suites/records.js';
import { findSuites } from '../../bench/suites/suites.js';
import { boundsOf, solidVolume } from '../../fixtures/shapes/index.js';

const checkout = mkdtempSync(join(tmpdir(), 'bench-test-'));
const folder = join(checkout, '3d_irregular');
mkdirSync(folder);
afterAll(() => rmSync(checkout, { recursive: true }));

function read(files, instance = {}) {
	for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
	const types = Object.keys(files).map((path, k) => ({ path, demand: k + 2 }));
	writeFileSync(join(folder, 'list.json'), JSON.stringify({ 'item-types': types }));
	return readInstance(folder, { file: 'list.json', ...instance });
}

function trianglesOf({ positions, indices }) {
	const corners = [...indices].map((vertex) => new Vector3().fromArray(positions, 3 * vertex));
	return Array.from({ length: corners.length / 3 }, (_, k) => new Triangle(...corners.slice(3 * k, 3 * k + 3)));
}

/** An L of three unit squares, 5 high along z. A fan from its first corner would cover the notch. */
const ELL = [
	...[0, 5].flatMap((z) => ['2 1', '1 1', '1 2', '0 2', '0 0', '2 0'].map((xy) => `v ${xy} ${z}`)),
	'#f 1 2 3',
	'f 6 5 4 3 2 1 # the floor',
	'f 7/1 8/1 9/1 10/1 11/1 -1/1',
	...[1, 2, 3, 4, 5, 6].map((k) => `f ${k} ${(k % 6) + 1} ${(k % 6) + 7} ${k + 6}`),
].join('\r\n');

const facet = (corners) =>
	`facet normal 0 0 0\nouter loop\n${[...corners].map((k) => `vertex ${['0 0 0', '1 0 0', '0 2 0', '0 0 3'][k]}\n`).join('')}endloop\nendfacet\n`;
const CORNER = `solid corner\n${['021', '013', '032', '123'].map(facet).join('')}endsolid corner\n`;

describe('the reader of ESICUP instances', () => {
	it('reads OBJ and STL in the listed counts, with y up and notches left open', () => {
		const items = read({ 'ell.obj': ELL, 'corner.stl': CORNER });
		expect(items.map(({ name }) => name)).toEqual(['ell 1', 'ell 2', 'corner 1', 'corner 2', 'corner 3']);
		expect(items.map(solidVolume)).toEqual([15, 15, 1, 1, 1]);
		expect(boundsOf(items[0]).size).toEqual([2, 5, 2]);
		expect(trianglesOf(items[0]).reduce((sum, triangle) => sum + triangle.getArea(), 0)).toBeCloseTo(2 * 3 + 8 * 5);
		expect(items[2].positions).toHaveLength(12);
	});

	it('takes hulls and another count where the instance says so', () => {
		expect(read({ 'ell.obj': ELL }, { isConvex: true, each: 1 }).map(solidVolume)).toEqual([17.5]);
	});

	it('names what it cannot read', () => {
		expect(() => read({ 'bad.obj': 'v 0 0 0\nf 1 2 3' })).toThrow(/bad\.obj: the face on line 2/);
		expect(() => read({ 'bad.obj': 'v 0 0,5 0' })).toThrow(/bad\.obj: line 1/);
		expect(() => read({ 'bad.stl': 'cut short' })).toThrow(/bad\.stl/);
		expect(() => read({})).toThrow(/list\.json: "item-types"/);
		expect(() => findSuites(['published'], /./)).toThrow(/--esicup/);
		expect(() => findSuites(['published'], /./, join(checkout, 'nowhere'))).toThrow(/no .*nowhere.3d_irregular/);
	});
});

describe('the suites', () => {
	it('pack each published instance on its base, and with free sides', () => {
		const suites = findSuites(['published'], /stoyan-20/, checkout);
		expect(suites.map(({ cases }) => cases[0].options)).toEqual([['--container', '35,auto,30'], []]);
	});

	it('have regular solids of edge 1 for the fourteen records', async () => {
		const volumes = { cubes: 1, tetrahedra: Math.SQRT2 / 12, octahedra: Math.SQRT2 / 3 };
		expect(RECORDS).toHaveLength(14);
		for (const { name, glb } of RECORDS) {
			const [solid, count] = name.split('-');
			const items = itemsOf((await new NodeIO().readBinary(await glb())).getRoot().listNodes());
			expect(items).toHaveLength(Number(count));
			expect(solidVolume(items[0])).toBeCloseTo(volumes[solid], 6);
			for (const face of trianglesOf(items[0]))
				expect(face.getArea()).toBeCloseTo(solid === 'cubes' ? 0.5 : Math.sqrt(3) / 4, 6);
		}
	});

	it('are told from flags, which are kept or passed on', () => {
		const args = 'records models --time-limit 5,10 --effort best --seeds 4,7 --clearance 2mm --cases=gear';
		expect(parseBenchArguments(args.split(' '))).toMatchObject({
			suites: ['records', 'models'],
			budgets: ['best', '5', '10'],
			seeds: [4, 7],
			cases: /gear/,
			passedOn: ['--clearance', '2mm'],
		});
		expect(() => parseBenchArguments(['--seeds', '0'])).toThrow(/count or a list/);
		expect(() => parseBenchArguments(['--time-limit', '2,0'])).toThrow(/--time-limit takes/);
		expect(() => findSuites(['recrods'], /./)).toThrow(/"recrods" is neither/);
	});
});

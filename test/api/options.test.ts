import { BoxGeometry, Mesh } from 'three';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { GLOBAL_OPTIONS, OPTIONS } from '../../cli/command-line.js';
import { aboutFile, linesOf } from '../../cli/failures.js';
import { parseArguments } from '../../cli/parse-arguments.js';
import { packObjects } from '../../editor/index.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { PackError, packMeshes } from '../../src/index.js';
import { PACK_DEFAULTS, pack } from '../../transforms/index.js';
import { resolvePackOptions } from '../../transforms/options.js';
import { folderWith, io, packIn, QUICK } from '../transforms/routes.js';

const { positions, indices } = cuboid([1, 1, 1]);
const CUBE = { positions, indices };
const cartons = [{ name: 'S', size: [2, 2, 2] }];

async function warningsOf(items, options) {
	const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
	onTestFinished(() => warn.mockRestore());
	await packMeshes(items, { ...QUICK, ...options });
	return warn.mock.calls.map(([message]) => message.replace('gltf-transform-pack: ', ''));
}

describe('an unknown key', () => {
	test('of the options is a warning in packMeshes, with the nearest known name', async () => {
		expect(await warningsOf([CUBE], { clearence: 0.1, time_limit: 1, jobId: 7, spare: undefined })).toEqual([
			'There is no option "clearence", so it is ignored. Did you mean "clearance"?',
			'There is no option "time_limit", so it is ignored. Did you mean "timeLimit"?',
			'There is no option "jobId", so it is ignored.',
		]);
	});

	test('of an item is named only if it is a near miss', async () => {
		expect(await warningsOf([{ ...CUBE, wieght: 2, height: 1, sku: 'a' }], {})).toEqual([
			'Items have no key "wieght", so it is ignored. Did you mean "weight"?',
		]);
	});

	test('is an error in pack() and on the command line', () => {
		expect(() => pack({ paddign: 1 })).toThrow('There is no option "paddign". Did you mean "padding"?');
		expect(() => pack({ toString: 1 })).toThrow('There is no option "toString".');
		expect(() => parseArguments(['--klearance', '1'], OPTIONS)).toThrow('Did you mean --clearance?');
	});
});

describe('PACK_DEFAULTS', () => {
	test('has every key and value of version 0.1.0', () => {
		const released = {
			container: ['auto', 'auto', 'auto'],
			overflow: false,
			maxAspect: 2,
			clearance: 0,
			padding: 0,
			rotation: 'free',
			method: 'sdf',
			device: 'cpu',
			loadFrom: 'any',
			allowInterlock: false,
			effort: 'normal',
			seed: 0,
			items: 'meshes',
			animate: false,
		};
		for (const [key, value] of Object.entries(released)) expect(PACK_DEFAULTS).toHaveProperty(key, value);
	});

	test.each([{}, { cartons }, { device: 'gpu' }, { cartons, loadFrom: 'any' }])('change nothing in %j', (options) => {
		expect(resolvePackOptions({ ...PACK_DEFAULTS, ...options })).toEqual(resolvePackOptions(options));
	});

	test('leave each of several files one item', async () => {
		const folder = folderWith({ 'a.glb': await io.writeBinary(itemsToDocument([CUBE, CUBE])) });
		const { report } = await packIn(folder, ['a.glb', 'a.glb'], 'o.glb', { ...PACK_DEFAULTS, ...QUICK });
		expect(report.items).toHaveLength(2);
	});

	test('are taken without a word by packMeshes and packObjects', async () => {
		const options = { ...PACK_DEFAULTS, ...QUICK };
		expect(await warningsOf([CUBE], options)).toEqual([]);
		expect((await packObjects([new Mesh(new BoxGeometry())], options)).warnings).toEqual([]);
	});
});

test.each([
	['a --animate true b', ['a', 'b'], { animate: true }],
	['--animate false a b --verbose true', ['a', 'b'], { animate: false, verbose: true }],
	['--animate a b', ['a', 'b'], { animate: true }],
	['a --animate=false true', ['a', 'true'], { animate: false }],
	['a --scene x true', ['a', 'true'], { scene: 'x' }],
	['a --animate -- true', ['a', 'true'], { animate: true }],
])('the arguments %s are read', (line, files, values) => {
	expect(parseArguments(line.split(' '), [...OPTIONS, ...GLOBAL_OPTIONS])).toEqual({ files, values });
});

test("the advice on a missing GPU has its own lines, and a file's name adds none", async () => {
	const linesFor = (code, message) =>
		aboutFile('a\nb.glb', () => Promise.reject(new PackError(code, message))).catch(linesOf);
	expect(await linesFor('DEVICE_UNAVAILABLE', 'No GPU.\nUse the CPU.')).toEqual(['No GPU.', 'Use the CPU.']);
	expect(await linesFor('INVALID_INPUT', 'Bad.')).toEqual(['a\nb.glb: Bad.']);
});

// The real command on generated vessels. Manifold and three.js judge what it wrote.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { pantryScene } from '../../fixtures/demo/pantry.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { turn } from '../../fixtures/gltf/builder.js';
import { cuboid, posed } from '../../fixtures/shapes/index.js';
import { carBoot, openBox, shelves, urn } from '../../fixtures/vessels.js';
import { colorsOf, keepDrawings, useBrowser } from '../editor/browser.js';
import { cubes } from '../editor/models.js';
import { Body } from '../oracle.js';
import { openQueuedShop } from '../queue/shop.js';
import { folderWith, io, jsonOf } from '../transforms/routes.js';
import { expectMovedAsReported, validationErrors, view } from '../transforms/viewer.js';
import { inProject, run, runBin, STOCK_CLI } from './run-bin.js';

const glbOf = (...items) => io.writeBinary(itemsToDocument(items));
const standing = (place, degrees = 0) =>
	new Matrix4().makeRotationFromQuaternion(new Quaternion(...turn([0, 1, 0], degrees))).setPosition(...place);
const block = (name, size = [0.09, 0.09, 0.09]) => ({ name, ...posed(cuboid(size), [5, 0, 0]) });
const boxOf = ({ points }, frame = new Matrix4()) =>
	new Box3().setFromPoints(points.map((point) => point.clone().applyMatrix4(frame.clone().invert())));
const isWithin = (part, [x, y, z], frame) =>
	new Box3(new Vector3(-x / 2, 0, -z / 2), new Vector3(x / 2, y, z / 2))
		.expandByScalar(1e-5)
		.containsBox(boxOf(part, frame));

async function packed(folder, ...args) {
	const result = await runBin(folder, ...args, '--report', 'report.json');
	expect(result.status, result.stderr).not.toBe(1);
	const glb = readFileSync(
		join(
			folder,
			args.findLast((arg, at) => /\.glb$/.test(arg) && !args[at - 1]?.startsWith('--')),
		),
	);
	return {
		...result,
		glb,
		report: JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')),
		...(await view(glb)),
	};
}

test('a turned box from a file is filled where it stands, also by the stock CLI, and again with no option', async () => {
	const matrix = standing([2, 1, -3], 25).elements;
	const folder = folderWith({
		'cube.glb': await glbOf(block('cube')),
		'tote.glb': await glbOf({ name: 'walls', ...openBox({ inside: [0.19, 0.1, 0.1] }), matrix }),
	});
	const options = ['--into', 'tote.glb', '--copies', 'max'];
	const { stdout, stderr, glb, parts, report } = await packed(folder, 'cube.glb', 'out.glb', ...options);
	expect([stdout, stderr]).toEqual([expect.stringMatching(/^Packed 2 items into "tote" \(/), '']);
	const floor = standing([2, 1.01, -3], 25);
	expect([...parts].filter(([, part]) => isWithin(part, [0.19, 0.1, 0.1], floor))).toHaveLength(2);
	expect(await validationErrors(glb)).toEqual([]);

	// The plan relies on the report's bounds being along the container's axes.
	const [{ position, rotation, bounds, items }] = report.containers;
	const own = new Matrix4().makeRotationFromQuaternion(new Quaternion(...rotation)).setPosition(...position);
	const { min } = boxOf(parts.get(report.items[items[0]].name), own);
	expect(min.distanceTo(new Vector3(...bounds[0].min))).toBeLessThan(1e-5);

	const stock = [STOCK_CLI, 'pack', 'cube.glb', 'stock.glb', ...options, '--effort', 'fast'];
	await run(process.execPath, [...stock, '--config', inProject('config.mjs')], folder);
	expect(readFileSync(join(folder, 'stock.glb'))).toEqual(glb);

	const again = await packed(folder, 'out.glb', 'again.glb', '--items', 'meshes');
	expect([again.status, again.stderr, again.containers.length]).toEqual([0, '', 1]);
	expect([...again.parts].filter(([, part]) => isWithin(part, [0.19, 0.1, 0.1], floor))).toHaveLength(2);
});

test('an urn is loaded from beyond its neck, and what is too large is named', async () => {
	const input = await glbOf(block('small', [0.05, 0.05, 0.05]), block('wide', [0.4, 0.4, 0.4]), {
		name: 'Urn',
		...urn(),
	});
	const result = await packed(folderWith({ 'in.glb': input }), 'in.glb', 'out.glb', '--into', 'urn', '--animate');
	expect(result.status).toBe(3);
	expect(result.stdout).toContain('Too large for "Urn" or its opening, and set down beside it: "wide".');
	expectMovedAsReported(await view(input), result, result.report);
	const { parts } = await view(result.glb, { time: 0 });
	expect(boxOf(parts.get('small')).min.y).toBeGreaterThan(boxOf(parts.get('Urn')).max.y);
});

test('a volume, and a box at an origin, are packed round an obstacle', async () => {
	const [boot, cargo] = [carBoot(), posed(cuboid([0.7, 0.3, 0.4]), [0, 0.15, -0.2])];
	const bag = block('bag', [0.45, 0.3, 0.35]);
	const folder = folderWith({ 'in.glb': await glbOf(bag, { name: 'boot', ...boot }, { name: 'cargo', ...cargo }) });
	const common = ['in.glb', 'out.glb', '--obstacles', 'cargo', '--copies', '2', '--items', 'bag'];
	const bodies = ({ report }) => report.items.map((pose) => new Body(bag, pose));

	const inBoot = await packed(folder, ...common, '--volume', 'boot');
	expect(inBoot.stdout).toMatch(/^Packed 2 items into "boot", round 1 obstacle /);
	for (const body of bodies(inBoot)) {
		expect([body.overlap(new Body(boot)), body.collides(new Body(cargo))]).toEqual([expect.closeTo(1, 4), false]);
	}

	const inBox = await packed(folder, ...common, '--container', '1,0.31,0.8', '--origin', '0,0,1cm');
	expect(inBox.report.containers[0].position).toEqual([0, 0, expect.closeTo(0.01, 9)]);
	expect([inBox.status, ...bodies(inBox).map((body) => body.collides(new Body(cargo)))]).toEqual([0, false, false]);
	expect(inBox.stderr).toMatch(
		/^warning: Packed items overlap .* "boot". To pack round it, name it in --obstacles.\n$/,
	);
});

test.each([
	[['--into', 'brick'], /^error: in.glb: .*"brick".* holds nothing/],
	[['--volume', 'sheet'], /^error: in.glb: .*"sheet".* not closed/],
	[['--into', 'brick', '--container', '1,1,1'], /^error: --into .* --container must be left out/],
	[['--volume', 'brik'], /^error: --volume "brik" matches no node. Did you mean "brick"/],
])('%j is refused', async (options, message) => {
	const sheet = { name: 'sheet', ...cuboid(), indices: cuboid().indices.slice(6) };
	const folder = folderWith({ 'in.glb': await glbOf(block('a'), { name: 'brick', ...cuboid() }, sheet) });
	expect(await runBin(folder, 'in.glb', 'out.glb', ...options)).toMatchObject({
		status: 1,
		stderr: expect.stringMatching(message),
	});
});

test('a queue packs a batch into a vessel as this process does', async (context) => {
	const files = { 'tote.glb': await glbOf({ ...openBox(), matrix: standing([1, 0, 0], 40).elements }) };
	const { command, contents, redis, worker, at } = await openQueuedShop(context, { files });
	const options = ['--into', 'tote.glb', '--effort', 'fast'];
	worker();
	expect((await command('one.csv', 'local', ...options)).stdout).toContain('Order "N1": 4 items in "tote".');
	expect(await command('one.csv', 'queued', ...options, '--queue', redis.url)).toMatchObject({ status: 0 });
	expect(contents('queued')).toEqual(contents('local'));
	expect(jsonOf(readFileSync(at('queued', 'N1.glb'))).nodes.filter(({ extras }) => extras?.pack.role)).toHaveLength(1);
});

test("the guide's script fills each vessel of the guide's scene", async () => {
	const [, script] = /```js\n([^`]*)```/.exec(readFileSync(inProject('docs/scene.md'), 'utf8'));
	const input = await io.writeBinary(pantryScene());
	const folder = folderWith({ 'out/pantry.glb': input, 'out/dress.mjs': script });
	mkdirSync(join(folder, 'node_modules'));
	symlinkSync(inProject(''), join(folder, 'node_modules/gltf-transform-pack'), 'junction');
	symlinkSync(inProject('node_modules/@gltf-transform'), join(folder, 'node_modules/@gltf-transform'), 'junction');
	expect(await run(process.execPath, ['out/dress.mjs'], folder)).toEqual({ status: 0, stdout: '', stderr: '' });

	const output = readFileSync(join(folder, 'out/dressed.glb'));
	const [before, { parts }] = [await view(input), await view(output)];
	expect(await validationErrors(output)).toEqual([]);
	for (const [vessel, goods, least] of [
		['Bowl', /apple|Orange/, 8],
		['Crate', /oil/, 14],
		['Shelves', /Soup|Tuna|Mug/, 18],
	]) {
		expect(parts.get(vessel).points).toEqual(before.parts.get(vessel).points);
		const inside = [...parts].filter(([name]) => goods.test(name)).map(([, part]) => boxOf(part));
		expect(inside.length, vessel).toBeGreaterThanOrEqual(least);
		expect(inside.every((box) => boxOf(parts.get(vessel)).expandByScalar(1e-4).containsBox(box))).toBe(true);
	}
});

describe('in a browser', () => {
	const open = useBrowser();

	test('the plan of turned shelves shows the items and the obstacle, and loads from the front', async () => {
		const document = cubes(['red', 'green', 'bookend']);
		const place = standing([1, 0, 0], 140);
		document
			.getRoot()
			.listNodes()[2]
			.setMatrix(place.clone().multiply(standing([-0.1, 0.068, 0.01])).elements);
		const unit = { ...shelves({ inside: [0.33, 0.12, 0.12], count: 1 }), matrix: place.elements };
		const folder = folderWith({ 'in.glb': await io.writeBinary(document), 'Shelf.glb': await glbOf(unit) });
		const options = '--into Shelf.glb --obstacles bookend --items meshes --report plan.html'.split(' ');
		expect(await runBin(folder, 'in.glb', 'out.glb', ...options)).toMatchObject({ status: 0, stderr: '' });

		const prepare = (page) => page.addInitScript(keepDrawings);
		const page = await open(pathToFileURL(join(folder, 'plan.html')).href, { prepare });
		await page.locator('.view[aria-busy=false]').waitFor();
		expect(await colorsOf(page.locator('.view canvas'))).toEqual(['red', 'green', 'blue']);
		expect(await page.locator('.container h2').innerText()).toBe('Shelf');
		const steps = await page.locator('.row .how').allInnerTexts();
		expect(steps).toEqual(new Array(2).fill(expect.stringMatching(/^Slide in from the front. At the bottom/)));
		// The bookend has the left end.
		expect(steps.join()).not.toMatch(/left (wall|corner)/);
	});
});

import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { draco, meshopt, unpartition } from '@gltf-transform/functions';
import { MeshoptEncoder } from 'meshoptimizer';
import { expect, test } from 'vitest';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { folderWith, io, jsonOf, packIn, viaFile } from '../transforms/routes.js';
import { expectMovedAsReported, validationErrors, view } from '../transforms/viewer.js';

const PNG = Buffer.from(
	'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
	'base64',
);
const binOf = (glb) => Buffer.from(glb).subarray(28 + Buffer.from(glb).readUInt32LE(12));
const filesIn = (folder) =>
	readdirSync(folder, { recursive: true })
		.filter((name) => lstatSync(join(folder, name)).isFile())
		.sort();

function withImages(...uris) {
	const builder = sceneOfKind('plain');
	for (const uri of uris) builder.add('images', { uri });
	return builder;
}

test.each([
	['Draco', draco(), 'EXT'],
	['EXT_meshopt_compression', meshopt({ encoder: MeshoptEncoder }), 'EXT'],
	['KHR_meshopt_compression', meshopt({ encoder: MeshoptEncoder }), 'KHR'],
])('%s data is kept byte for byte, also by way of .gltf', async (_, compress, prefix) => {
	const document = await io.readBinary(sceneOfKind('plain').glb());
	const written = Buffer.from(await io.writeBinary(await document.transform(compress)));
	const input = Buffer.from(written.toString('latin1').replaceAll('EXT_meshopt', `${prefix}_meshopt`), 'latin1');
	const folder = folderWith({ 'in.glb': input });
	const { glb, report } = await packIn(folder, ['in.glb'], 'out.glb');
	await packIn(folder, ['in.glb'], 'out.gltf');
	for (const output of [glb, (await packIn(folder, ['out.gltf'], 'back.glb')).glb]) {
		expect(binOf(output).subarray(0, binOf(input).length)).toEqual(binOf(input));
		expect(jsonOf(output).extensionsRequired).toEqual(jsonOf(input).extensionsRequired);
		expect(output.length - input.length).toBeLessThan(2200);
	}
	expectMovedAsReported(await view(input), await view(glb), report);
});

test('all that is unknown survives, and the indices in it keep their meaning', async () => {
	const b = sceneOfKind('sheared');
	b.use('ACME_joints');
	Object.assign(b.json, {
		extensionsRequired: ['ACME_joints'],
		extensions: { ACME_joints: { nodes: [0, 1], accessor: 2 } },
		future: [1],
	});
	b.json.asset = { version: '2.1', generator: 'ACME', extras: { id: 'ID' } };
	b.json.nodes[0].extensions = { ACME_joints: { to: 1 } };
	const folder = folderWith({ 'in.gltf': b.gltf().text.replace('"ID"', '18446744073709551615') });
	const { glb: text, warnings } = await packIn(folder, ['in.gltf'], 'out.gltf', { items: 'meshes' });
	expect(warnings).toEqual([expect.stringContaining('requires ACME_joints')]);
	expect(String(text)).toContain('"id": 18446744073709551615');

	const { nodes, scenes, asset, ...before } = b.json;
	const after = JSON.parse(text);
	for (const [key, value] of Object.entries(before))
		expect(value.length ? after[key].slice(0, value.length) : after[key]).toEqual(value);
	expect(after.nodes.slice(0, 3).map(({ name, extensions }) => [name, extensions])).toEqual(
		nodes.map(({ name, extensions }) => [name, extensions]),
	);
});

test('untidy files give the same result as a clean one', async () => {
	const b = sceneOfKind('plain');
	const { text, bin } = b.gltf();
	const untidy = {
		'bom.gltf': `\ufeff${text.replaceAll('\n', '\r\n')}`,
		'utf16.gltf': Buffer.from(`\ufeff${text}`, 'utf16le'),
		'UPPER.GLB': b.glb(),
		'unaligned.glb': b.glb(1),
		'misnamed.gltf': b.glb(),
		'escaped.gltf': b.gltf('a%20b%25%E2%9D%A4.bin').text,
		'100% raw ❤.gltf': b.gltf('a b%❤.bin').text,
		'sub/windows.gltf': b.gltf('..\\a b%❤.bin').text,
	};
	const folder = folderWith({ ...untidy, 'a b%❤.bin': bin });
	const clean = await viaFile(b.glb());
	for (const name of Object.keys(untidy)) {
		const { glb } = await packIn(folder, [name], 'OUT.GLB');
		expect([jsonOf(glb), binOf(glb)], name).toEqual([jsonOf(clean.glb), binOf(clean.glb)]);
	}
});

test.each(['out/a b%20❤.gltf', 'out/a b%20❤.glb'])('several buffers and images reach %s', async (output) => {
	const b = withImages('../textures/a%20b.png', `data:image/png;base64,${PNG.toString('base64')}`);
	const { text, bin } = b.gltf('one.bin');
	const json = JSON.parse(text);
	json.buffers.push({ uri: 'deep/two.bin', byteLength: bin.length + 4 });
	Object.assign(json.bufferViews[2], { buffer: 1, byteOffset: json.bufferViews[2].byteOffset + 4 });
	const two = Buffer.concat([Buffer.alloc(4), bin]);
	const folder = folderWith({
		'x/in/m.gltf': JSON.stringify(json),
		'x/in/one.bin': bin,
		'x/in/deep/two.bin': two,
		'x/textures/a b.png': PNG,
	});

	const { glb: bytes, report } = await packIn(folder, ['x/in/m.gltf'], output);
	expect(
		await validationErrors(
			bytes,
			async (uri) => new Uint8Array(readFileSync(join(folder, 'out', decodeURIComponent(uri)))),
		),
	).toEqual([]);
	const document = await io.read(join(folder, output));
	expect(
		document
			.getRoot()
			.listTextures()
			.map((texture) => Buffer.from(texture.getImage())),
	).toEqual([PNG, PNG]);
	expectMovedAsReported(
		await view(sceneOfKind('plain').glb()),
		await view(await io.writeBinary(await document.transform(unpartition()))),
		report,
	);
});

test('no URI writes outside the output folder, or over another file', async () => {
	const uris = ['../a.png', '%2e%2e/b.png', 'link/c.png', 'taken.png', '.hidden/d.png', 'o.gltf'];
	const sources = ['x/a.png', 'x/b.png', 'x/in/link/c.png', 'x/in/taken.png', 'x/in/.hidden/d.png', 'x/in/o.gltf'];
	const files = {
		...Object.fromEntries(sources.map((name) => [name, PNG])),
		'out/taken.png': 'mine',
		'elsewhere/keep': '',
	};
	const folder = folderWith({ ...files, 'x/in/m.gltf': withImages(...uris).gltf().text });
	symlinkSync(join(folder, 'elsewhere'), join(folder, 'out/link'), 'junction');
	const before = filesIn(folder);

	const { images } = JSON.parse((await packIn(folder, ['x/in/m.gltf'], 'out/o.gltf')).glb);
	for (const { uri } of images) expect(readFileSync(join(folder, 'out', uri))).toEqual(PNG);
	const added = filesIn(folder).filter((name) => !before.includes(name));
	expect(added.filter((name) => !/^out.[\w-]+\.(png|gltf)$/.test(name))).toEqual([]);
	expect(readFileSync(join(folder, 'out/taken.png'), 'utf8')).toBe('mine');
});

test('in place, only the .gltf itself is replaced, and keeps its permissions', async () => {
	const { text, bin } = withImages('../a.png').gltf('m.bin');
	const folder = folderWith({ 'in/m.gltf': text, 'in/m.bin': bin, 'a.png': PNG });
	chmodSync(join(folder, 'in/m.gltf'), 0o600);
	const [before, { mode }] = [filesIn(folder), statSync(join(folder, 'in/m.gltf'))];
	await packIn(folder, ['in/m.gltf'], 'in/m.gltf');
	const json = JSON.parse((await packIn(folder, ['in/m.gltf'], 'in/m.gltf')).glb);
	expect([json.images, json.buffers.length, json.nodes.length]).toEqual([[{ uri: '../a.png' }], 2, 3]);
	expect([filesIn(folder), statSync(join(folder, 'in/m.gltf')).mode]).toEqual([before, mode]);
	expect(readFileSync(join(folder, 'in/m.bin'))).toEqual(bin);
});

test.each(['', '\t'])('text that is indented with %j stays so', async (indent) => {
	const text = JSON.stringify(JSON.parse(sceneOfKind('plain').gltf().text), null, indent);
	const { glb: output } = await packIn(folderWith({ 'in.gltf': text }), ['in.gltf'], 'out.gltf');
	expect(String(output).slice(0, 40)).toBe(text.slice(0, 40));
});

test('a file that cannot be brought along is named, and still referred to', async () => {
	const b = withImages('gone.png');
	b.json.extensions = { ACME_audio: { clips: [{ uri: 'beep.mp3' }] } };
	const { glb, warnings } = await packIn(folderWith({ 'in.gltf': b.gltf().text }), ['in.gltf'], 'out/o.glb');
	expect(warnings).toEqual([expect.stringContaining('"gone.png"'), expect.stringContaining('"beep.mp3"')]);
	expect(jsonOf(glb).images).toEqual([{ uri: 'gone.png' }]);
});

test('a node with two parents is packed under the last', async () => {
	const b = sceneOfKind('sheared');
	b.json.scenes[0].nodes.push(b.node('second', { children: [0] }));
	const { glb, warnings } = await viaFile(b.glb(), { items: 'meshes' });
	expect(warnings).toEqual([expect.stringMatching(/only one parent.*node 0 "a"/)]);
	expect(jsonOf(glb).nodes[3].children).toEqual([0]);
	expect(await validationErrors(glb)).toEqual([]);
});

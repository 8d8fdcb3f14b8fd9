// Files as models. An obstacle far from the box keeps the search short.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packOrder, packOrders } from '../../cli/orders/index.js';
import { GltfBuilder } from '../../fixtures/gltf/builder.js';
import { folderWith, jsonOf, packIn, QUICK } from '../transforms/routes.js';
import { validationErrors, view } from '../transforms/viewer.js';

function fileOf(name, node = {}, change = (_) => {}) {
	const builder = new GltfBuilder();
	change(builder.scene([builder.wedge(name, node)]));
	return builder.glb();
}

const post = fileOf('post', { translation: [40, 0, 0] }, ({ json }) => Object.assign(json.asset, { copyright: 'B' }));
const part = fileOf('part');

test('a file joins the output where it stands, once, and the input is not merged', async () => {
	const input = fileOf('part', {}, (builder) => {
		builder.scene([builder.wedge('spare')], 'Other').use('ACME_notes');
		Object.assign(builder.json, { extensions: { ACME_notes: { node: 0 } } }).asset.copyright = 'A';
	});
	const folder = folderWith({ 'in.glb': input, 'Post.glb': post });
	const options = { obstacles: join(folder, 'Post.glb') };
	const { glb, report, warnings } = await packIn(folder, ['in.glb'], 'out.glb', options);
	expect([warnings, await validationErrors(glb)]).toEqual([[], []]);
	expect(report).toMatchObject({ items: [{ name: 'part' }], obstacles: ['Post'], options: { items: 'meshes' } });
	expect(jsonOf(glb)).toMatchObject({
		asset: { copyright: 'A; B' },
		extensions: { ACME_notes: { node: 0 } },
		scenes: [{}, { name: 'Other', nodes: [1] }],
	});
	expect((await view(glb)).parts.get('post')).toEqual((await view(post)).parts.get('post'));

	const again = await packIn(folder, ['out.glb'], 'again.glb', options);
	expect(jsonOf(again.glb).nodes.map(({ name }) => name)).toEqual(jsonOf(glb).nodes.map(({ name }) => name));
	expect(jsonOf(again.glb).asset.copyright).toBe('A; B');
});

test('among several inputs, it is only the model', async () => {
	const folder = folderWith({ 'a.glb': part, 'post.glb': post });
	const options = { obstacles: join(folder, 'post.glb') };
	const { report } = await packIn(folder, ['a.glb', 'post.glb'], 'out.glb', options);
	expect(report).toMatchObject({ items: [{ name: 'a' }], obstacles: ['post'] });
	await expect(packIn(folder, ['post.glb'], 'out.glb', options)).rejects.toThrow(/post.glb" is to stay put/);
	await expect(packIn(folder, ['a.glb'], 'post.glb', options)).rejects.toThrow(/would overwrite the input/);
});

test('a batch packs again only if the file has changed, and does not start without it', async () => {
	const folder = folderWith({ 'a.glb': part, 'post.glb': post, 'orders.csv': 'order,file\nA,a.glb' });
	const run = (options) => packOrders(join(folder, 'orders.csv'), join(folder, 'packed'), { ...QUICK, ...options });
	const resumes = async () => (await run({ obstacles: join(folder, 'post.glb') }))[0].resumed === true;
	expect([await resumes(), await resumes()]).toEqual([false, true]);
	writeFileSync(join(folder, 'post.glb'), fileOf('post', { translation: [50, 0, 0] }));
	expect(await resumes()).toBe(false);
	expect(JSON.parse(readFileSync(join(folder, 'packed/A.json'), 'utf8')).obstacles).toEqual(['post']);
	await expect(run({ into: 'tote.glb' })).rejects.toThrow('--into: tote.glb: Cannot read it: there is no such file.');
});

test('an ordered product with a role is refused', async () => {
	const marked = fileOf('bowl', { extras: { pack: { role: 'vessel' } } });
	const folder = folderWith({ 'a.glb': part, 'b.glb': marked, 'order.csv': 'file\na.glb\nb.glb' });
	await expect(packOrder(join(folder, 'order.csv'), join(folder, 'out.glb'))).rejects.toThrow(
		/row 3.*b.glb: node 0 "bowl" has an extras.pack.role/,
	);
});

// What an extension ties to a node moves with it.
import { Extension, ExtensionProperty, PropertyType } from '@gltf-transform/core';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { GltfBuilder, turn } from '../../fixtures/gltf/builder.js';
import { packDocument } from '../../transforms/index.js';
import { folderWith, io, jsonOf, packIn, QUICK, viaFile } from '../transforms/routes.js';
import { expectMovedAsReported, validationErrors, view } from '../transforms/viewer.js';

const ROOMY = { container: [30, 30, 30] };
const TILT = turn([1, 2, 3], 40);

const matrixOf = ({ translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] }) =>
	new Matrix4().compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(...scale));

/** As a viewer places it: a lower level of detail hangs from the parent of the node that it replaces. */
function worldOf({ nodes }, index) {
	const replaced = nodes.findIndex(({ extensions }) => extensions?.MSFT_lod?.ids.includes(index));
	const parent = nodes.findIndex(({ children }) => children?.includes(replaced < 0 ? index : replaced));
	return (parent < 0 ? new Matrix4() : worldOf({ nodes }, parent)).multiply(matrixOf(nodes[index]));
}

/** Packs, and checks that each named node made the motion of the named item, or for null none. */
async function expectCarried(builder, options, carriers) {
	const input = builder.glb();
	const result = await viaFile(input, { ...ROOMY, ...options });
	const [before, after] = [jsonOf(input), jsonOf(result.glb)];
	for (const [name, itemName] of Object.entries(carriers)) {
		const index = before.nodes.findIndex((node) => node.name === name);
		const motion = matrixOf(itemName === null ? {} : result.report.items.find((item) => item.name === itemName));
		const expected = motion.multiply(worldOf(before, index)).elements;
		expect(worldOf(after, index).elements, name).toEqual(expected.map((value) => expect.closeTo(value, 6)));
	}
	expectMovedAsReported(await view(input), await view(result.glb), result.report);
	expect(await validationErrors(result.glb)).toEqual([]);
	return { ...result, json: after, items: result.report.items.map(({ name }) => name) };
}

function withExtension(builder, name, value) {
	builder.use(name);
	return { extensions: { [name]: value } };
}

describe('levels of detail', () => {
	function scene() {
		const b = new GltfBuilder();
		const parts = (level) => [10, 12].map((x) => b.wedge(`${level}${x}`, { translation: [x, 0, 0] }));
		const low = b.node('Low', { children: parts('low'), rotation: TILT });
		const high = b.node('High', {
			children: parts('high'),
			rotation: TILT,
			...withExtension(b, 'MSFT_lod', { ids: [low] }),
		});
		return b.scene([b.node('Root', { translation: [0, 5, 0], children: [high, b.wedge('other')] })]);
	}

	test.each([{}, { items: 'top' }, { items: '{High,other}' }])('go with their item under %j', async (options) => {
		const { items, warnings } = await expectCarried(scene(), options, { low10: 'High', low12: 'High' });
		expect([items, warnings]).toEqual([['High', 'other'], []]);
	});

	test('are named if a pattern takes their parts apart', async () => {
		const { warnings } = await expectCarried(scene(), { items: 'high1?' }, { Low: null });
		expect(warnings).toEqual([expect.stringMatching(/lower levels of detail.*"High"/)]);
	});

	test('that the scene shows too are no items of their own', async () => {
		const b = new GltfBuilder();
		const low = b.wedge('Low', { translation: [9, 0, 0] });
		b.scene([b.wedge('High', { translation: [9, 0, 0], ...withExtension(b, 'MSFT_lod', { ids: [low] }) }), low]);
		expect((await expectCarried(b, {}, { Low: 'High' })).items).toEqual(['High']);
	});
});

const PHYSICS = {
	OMI: {
		body: (b) => withExtension(b, 'OMI_physics_body', { motion: { type: 'dynamic' } }),
		collider: (b) => withExtension(b, 'OMI_physics_body', { collider: { shape: 0 } }),
		joint: (b, connectedNode) => withExtension(b, 'OMI_physics_joint', { connectedNode, joint: 0 }),
		lists: (tag) => ({
			OMI_physics_shape: { shapes: [{ type: 'trimesh', trimesh: { mesh: 0 }, name: tag }] },
			OMI_physics_joint: { physicsJoints: [{ name: tag }] },
		}),
		follow: ({ extensions: all }, collider, joint) => {
			const shape = all.OMI_physics_shape.shapes[collider.extensions.OMI_physics_body.collider.shape];
			const link = joint.extensions.OMI_physics_joint;
			return [shape, all.OMI_physics_joint.physicsJoints[link.joint], link.connectedNode];
		},
	},
	KHR: {
		body: (b) => withExtension(b, 'KHR_physics_rigid_bodies', { motion: { mass: 1 } }),
		collider: (b) => withExtension(b, 'KHR_physics_rigid_bodies', { collider: { geometry: { shape: 0 } } }),
		joint: (b, connectedNode) => withExtension(b, 'KHR_physics_rigid_bodies', { joint: { connectedNode, joint: 0 } }),
		lists: (tag) => ({
			KHR_implicit_shapes: { shapes: [{ type: 'box', name: tag }] },
			KHR_physics_rigid_bodies: { physicsJoints: [{ name: tag }] },
		}),
		follow: ({ extensions: all }, collider, joint) => {
			const shape =
				all.KHR_implicit_shapes.shapes[collider.extensions.KHR_physics_rigid_bodies.collider.geometry.shape];
			const link = joint.extensions.KHR_physics_rigid_bodies.joint;
			return [shape, all.KHR_physics_rigid_bodies.physicsJoints[link.joint], link.connectedNode];
		},
	},
};

describe.each(Object.keys(PHYSICS))('%s physics', (kind) => {
	const { body, collider, joint, lists, follow } = PHYSICS[kind];
	const bodyNode = (b, name, x, more = []) => {
		const children = [b.node(`${name} shape`, collider(b)), b.wedge(`${name} mesh`), ...more];
		return b.node(name, { translation: [x, 1, 0], rotation: TILT, children, ...body(b) });
	};
	function jointed(tag = '') {
		const b = new GltfBuilder();
		const [socket, hook] = [b.node(`${tag}socket`), b.node(`${tag}hook`, { translation: [0, 7, 0] })];
		const hinge = b.node(`${tag}hinge`, joint(b, socket));
		const bodies = [
			bodyNode(b, `${tag}A`, 10, [hinge]),
			bodyNode(b, `${tag}B`, 12, [socket, b.node(`${tag}rope`, joint(b, hook))]),
		];
		b.json.extensions = lists(tag);
		for (const name of Object.keys(b.json.extensions)) b.use(name);
		return b.scene([...bodies, hook, bodyNode(b, `${tag}C`, 20)]);
	}

	test('a body is one item, and one inside it is another', async () => {
		const b = new GltfBuilder();
		b.scene([bodyNode(b, 'A', 10, [b.wedge('lid', { translation: [0, 1, 0] }), bodyNode(b, 'B', 3)])]);
		const { items, warnings } = await expectCarried(
			b,
			{ items: 'meshes' },
			{ A: 'A', 'A shape': 'A', lid: 'A', 'B shape': 'B' },
		);
		expect([items, warnings]).toEqual([['A', 'B'], []]);
		expect((await expectCarried(b, { items: 'top' }, { 'B shape': 'A' })).items).toEqual(['A']);
	});

	test('a body follows the mesh that a pattern names, or is named if it cannot', async () => {
		const b = new GltfBuilder();
		b.scene([bodyNode(b, 'A', 10), bodyNode(b, 'B', 20, [b.wedge('lid')])]);
		const { warnings } = await expectCarried(b, { items: '* mesh' }, { A: 'A mesh', 'A shape': 'A mesh', B: null });
		expect(warnings).toEqual([expect.stringMatching(/away from the bodies.*: node \d+ "B"\.$/)]);
	});

	test("a collider goes with the mesh beside it, and one that is no one item's is named", async () => {
		const b = new GltfBuilder();
		const prop = b.node('prop', { translation: [5, 0, 0], children: [b.wedge('a'), b.node('shape', collider(b))] });
		b.scene([prop, b.wedge('b'), b.node('ground', collider(b))]);
		const { warnings } = await expectCarried(b, {}, { shape: 'a', ground: null });
		expect(warnings).toEqual([expect.stringMatching(/stay in place: node \d+ "ground"\.$/)]);
	});

	test('jointed bodies are one item, with the point that they hang from', async () => {
		const { items, warnings } = await expectCarried(
			jointed(),
			{},
			{ hinge: 'A', socket: 'A', hook: 'A', 'C shape': 'C' },
		);
		expect([items, warnings]).toEqual([['A', 'C'], []]);
	});

	test.each([{ items: '?' }, { exclude: 'B' }])('a joint that %j tears is named', async (options) => {
		const { warnings } = await expectCarried(jointed(), options, { hinge: 'A' });
		expect(warnings).toEqual([expect.stringMatching(/moved apart: node \d+ "hinge"/)]);
	});

	test('the copy of a joint that another scene shows refers to the other copies', async () => {
		const b = jointed();
		const json = jsonOf((await viaFile(b.scene(b.json.scenes[0].nodes).glb(), ROOMY)).glb);
		const copy = (name) => json.nodes.findLastIndex((node) => node.name === name);
		expect(copy('socket')).toBeGreaterThan(0);
		expect(follow(json, json.nodes[copy('A shape')], json.nodes[copy('hinge')])[2]).toBe(copy('socket'));
	});

	test("a merge keeps each file's shapes and joints", async () => {
		const files = { 'x.glb': jointed('x').glb(), 'y.glb': jointed('y').glb() };
		const { glb, warnings } = await packIn(folderWith(files), ['x.glb', 'y.glb'], 'out.glb', ROOMY);
		const json = jsonOf(glb);
		const named = (name) => json.nodes.find((node) => node.name === name);
		expect(warnings).toEqual([]);
		for (const tag of 'xy') {
			const [shape, settings, end] = follow(json, named(`${tag}A shape`), named(`${tag}hinge`));
			expect([shape.name, settings.name, json.nodes[end].name]).toEqual([tag, tag, `${tag}socket`]);
			if (shape.trimesh) expect(shape.trimesh.mesh).toBe(named(`${tag}A mesh`).mesh);
		}
	});
});

describe('KHR_interactivity', () => {
	function scene(op, pointer, values = {}) {
		const b = new GltfBuilder();
		const step = { declaration: 0, configuration: { pointer: { value: [pointer] } }, values };
		Object.assign(
			b.json,
			withExtension(b, 'KHR_interactivity', { graphs: [{ declarations: [{ op }], nodes: [step] }] }),
		);
		return b.scene([b.wedge('a', { translation: [10, 0, 0] }), b.wedge('b', { translation: [20, 0, 0] })]);
	}

	test.each([
		['pointer/set', '/nodes/0/translation', {}, ['a']],
		['pointer/interpolate', '/nodes/1/rotation', {}, ['b']],
		['pointer/set', '/nodes/[n]/translation', { n: { value: [1] } }, ['b']],
		['pointer/set', '/nodes/{n}/translation', { n: { value: ['/nodes/1'] } }, ['b']],
		['pointer/set', '/nodes/{n}/translation', { n: { node: 4 } }, ['a', 'b']],
		['pointer/set', '/nodes/0/scale', {}, []],
		['pointer/get', '/nodes/0/translation', {}, []],
	])('%s of %s with %j puts wrappers on %j', async (op, pointer, values, wrapped) => {
		const b = scene(op, pointer, values);
		const once = await viaFile(b.glb(), ROOMY);
		expectMovedAsReported(await view(b.glb()), await view(once.glb), once.report);
		const { nodes } = jsonOf((await viaFile(once.glb, ROOMY)).glb);
		const inner = nodes.filter(({ extras }) => extras.pack.wrapper).map(({ children }) => children[0]);
		expect(inner.map((node) => nodes[node].name)).toEqual(wrapped);
		for (const node of inner) expect(nodes[node]).toEqual({ ...b.json.nodes[node], extras: expect.anything() });
	});

	test('is named if the packed scene gets copies of its nodes', async () => {
		const { warnings } = await viaFile(scene('pointer/set', '/nodes/0/translation').scene([0, 1]).glb(), ROOMY);
		expect(warnings).toEqual([expect.stringMatching(/KHR_interactivity acts only on/)]);
	});
});

describe('GODOT_single_root', () => {
	function scene(more = () => ({}), names = ['a', 'b']) {
		const b = new GltfBuilder();
		b.use('GODOT_single_root');
		b.node('Root');
		const children = names.map((name, k) => b.wedge(name, { translation: [10 + 5 * k, 0, 0] }));
		Object.assign(b.json.nodes[0], { children }, more(b));
		return b.scene([0]);
	}
	const expectOneRoot = ({ glb, warnings }) => {
		const { scenes, nodes, extensionsUsed } = jsonOf(glb);
		expect([scenes, warnings]).toEqual([[{ nodes: [0] }], []]);
		expect(extensionsUsed).toContain('GODOT_single_root');
		expect(matrixOf(nodes[0])).toEqual(new Matrix4());
		expect(nodes[0].children.filter((child) => nodes[child].extras?.pack.container)).toHaveLength(1);
	};

	test.each([
		['its children', () => scene(), {}],
		['its only child', () => scene(undefined, ['a']), { items: 'top' }],
		['itself, by name', () => scene(), { items: 'Root', animate: true }],
		['an animated root', () => scene((b) => b.animate(0, 'translation', [0, 0, 0], [1, 0, 0]), ['a']), {}],
	])('keeps one root with no transform when packing %s, and again', async (_, build, options) => {
		const once = await expectCarried(build(), options, { Root: null });
		expectOneRoot(once);
		const twice = await viaFile(once.glb, { ...ROOMY, ...options });
		expectOneRoot(twice);
		expectMovedAsReported(await view(once.glb), await view(twice.glb), twice.report);
	});

	test.each([
		['a mesh', (b) => ({ mesh: b.mesh() })],
		['a body', PHYSICS.OMI.body],
	])('is given up, with a warning, if the root is %s and must move', async (_, more) => {
		const { json, warnings } = await expectCarried(scene(more), { items: 'meshes' }, { Root: 'Root' });
		expect(json.extensionsUsed ?? []).not.toContain('GODOT_single_root');
		expect(warnings).toEqual([expect.stringMatching(/GODOT_single_root is no longer declared/)]);
	});
});

test('an unknown extension is named if its node stays while the meshes under it move', async () => {
	const b = new GltfBuilder();
	const rig = b.node('rig', {
		children: [b.wedge('a', withExtension(b, 'ACME_paint', {}))],
		...withExtension(b, 'ACME_cloth', {}),
	});
	const { warnings } = await expectCarried(b.scene([rig]), {}, { rig: null });
	expect(warnings).toEqual([expect.stringMatching(/: ACME_cloth of node 1 "rig"\.$/)]);
});

test("a program's own classes for these extensions are honoured in a document", async () => {
	const b = new GltfBuilder();
	const parts = [b.wedge('a'), b.wedge('b', { translation: [3, 0, 0] })];
	b.scene([b.node('Body', { translation: [9, 0, 0], children: parts }), b.wedge('High', { translation: [20, 0, 0] })]);
	const document = await io.readBinary(b.glb());
	const named = (name) =>
		document
			.getRoot()
			.listNodes()
			.find((node) => node.getName() === name);
	for (const [name, extensionName] of [
		['Body', 'OMI_physics_body'],
		['High', 'MSFT_lod'],
	]) {
		class Own extends Extension {
			static EXTENSION_NAME = extensionName;
			extensionName = extensionName;
		}
		class OwnProperty extends ExtensionProperty {
			init() {
				Object.assign(this, { extensionName, propertyType: 'Own', parentTypes: [PropertyType.NODE] });
			}
		}
		document.createExtension(Own);
		named(name).setExtension(extensionName, new OwnProperty(document.getGraph()));
	}
	const report = await packDocument(document, { ...QUICK, ...ROOMY });
	expect(report.items.map(({ name }) => name)).toEqual(['Body', 'High']);
	expect([named('b').getTranslation(), named('High').getTranslation()]).toEqual([
		[3, 0, 0],
		[20, 0, 0],
	]);
});

import { Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { GltfBuilder, turn } from '../../fixtures/gltf/builder.js';
import { viaDocument } from './routes.js';

const marked = (pack) => ({ extras: { pack } });

/** A model as exporters with z up write it, under a root that has the marks. */
function scene(ofRoot, ofPart = {}) {
	const builder = new GltfBuilder();
	const part = builder.wedge('Part', { rotation: turn([1, 0, 0], -90), ...marked(ofPart) });
	builder.add('scenes', {
		nodes: [
			builder.node('Model', { children: [part], ...marked(ofRoot) }),
			builder.wedge('Other', { translation: [5, 0, 0], ...marked({ weight: 2 }) }),
		],
	});
	return builder.glb();
}

const upOf = ({ rotation }, axis) => new Vector3(...axis).applyQuaternion(new Quaternion(...rotation)).y;

test.each([
	['the option, as axes of the item', { up: 'y' }, {}, {}, [0, 1, 0]],
	['a mark on its root', {}, { up: '-y' }, {}, [0, -1, 0]],
	['a mark on a node within, as axes of that node', {}, {}, { up: ['y'] }, [0, 0, -1]],
])('up is read from %s', async (_, options, ofRoot, ofPart, axis) => {
	const { report } = await viaDocument(scene(ofRoot, ofPart), { items: 'top', ...options });
	expect(upOf(report.items[0], axis)).toBeCloseTo(1, 6);
});

test('the report has the limits, the loads and the unstable items, and an item without a weight gets a warning', async () => {
	const { report, warnings } = await viaDocument(scene({ maxLoad: '500g' }), { items: 'top' });
	expect(report.items.map(({ maxLoad, load }) => [maxLoad, load])).toEqual([
		[0.5, 0],
		[undefined, 0],
	]);
	expect(report.unstable).toEqual([]);
	expect(warnings).toEqual([expect.stringMatching(/Without a weight.*maxLoad.*"Model"/)]);
});

test.each([
	[{ up: 'top' }, /"Model": extras.pack.up must be one or more of/],
	[{ maxLoad: 'light' }, /"Model": extras.pack.maxLoad must be a weight/],
])('%j names its node', async (mark, message) => {
	await expect(viaDocument(scene(mark))).rejects.toThrow(message);
});

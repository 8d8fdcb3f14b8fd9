import { describe, expect, test } from 'vitest';
import { colouredCubes } from '../../fixtures/gltf/colours.js';
import { folderWith, jsonOf, packIn } from '../transforms/routes.js';
import { expectAllInOneContainer, gltfpackTo } from '../transforms/tools.js';

const CUBES = colouredCubes().glb();
const PLAIN = { rotation: 'none', container: [8, 8, 8] };

describe.each(['ext', 'khr'])('meshopt data by gltfpack -cf -ce %s', (kind) => {
	const extension = `${kind.toUpperCase()}_meshopt_compression`;
	const written = () => gltfpackTo('in.gltf', CUBES, '-cf', '-ce', kind, '-kn');

	test('needs no fallback buffer, and the output then requires the decoder', async () => {
		const { 'in.fallback.bin': _, ...files } = await written();
		const folder = folderWith(files);
		const { glb, report, warnings } = await packIn(folder, ['in.gltf'], 'out.glb', PLAIN);
		expect(report.items).toHaveLength(6);
		expect(warnings).toEqual([expect.stringMatching(/"in.fallback.bin".*only a fallback/)]);
		expect(jsonOf(glb).extensionsRequired).toContain(extension);
		if (kind === 'ext') await expectAllInOneContainer(CUBES, glb);

		const text = JSON.parse((await packIn(folder, ['in.gltf'], 'out.gltf', PLAIN)).glb);
		expect(text.buffers[1]).toEqual({
			byteLength: expect.any(Number),
			extensions: { [extension]: { fallback: true } },
		});
		expect((await packIn(folder, ['out.gltf'], 'again.glb', PLAIN)).warnings).toEqual([]);
	});

	test('does need the compressed buffer', async () => {
		const { 'in.bin': _, ...files } = await written();
		await expect(packIn(folderWith(files), ['in.gltf'], 'out.glb')).rejects.toThrow(/Cannot read buffer 0 at "in.bin"/);
	});
});

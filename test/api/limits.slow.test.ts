import { expect, test } from 'vitest';
import { packMeshes } from '../../src/index.js';

test('one shape of 45 million vertices is refused before it is prepared', async () => {
	const positions = new Float32Array(3 * 45e6);
	for (let vertex = 0; vertex < 45e6; vertex++) {
		positions[3 * vertex] = vertex & 8191;
		positions[3 * vertex + 1] = vertex % 3;
		positions[3 * vertex + 2] = vertex >> 13;
	}
	const onProgress = () => expect.unreachable();
	await expect(packMeshes([{ positions }], { onProgress })).rejects.toMatchObject({
		code: 'LIMIT_EXCEEDED',
		message: expect.stringContaining('20,000,000 distinct vertices'),
	});
});

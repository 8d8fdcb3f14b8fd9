// The native binding of @tensorflow/tfjs-node-gpu, built by scripts/build-tensorflow.sh against a libtensorflow for
// the CPU. Every kernel goes through the binding as it would with CUDA, but none runs on a GPU.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { itemsToDocument } from '../../fixtures/document.js';
import { gear } from '../../fixtures/sets.js';
import { CUDA_PACKAGE, openCuda } from '../../src/paper/gpu/cuda.js';
import { withGpu } from '../../src/paper/gpu/with-gpu.js';
import { inProject, run } from '../cli/run-bin.js';
import { faultsOf } from '../oracle.js';
import { need } from '../prerequisites.js';
import { expectSameObjective, expectSameTrajectory } from './agreement.js';

const FOLDER = inProject('out/tensorflow');
const ADDON = join(FOLDER, 'node_modules', CUDA_PACKAGE, 'lib/napi-v8/tfjs_binding.node');
const ADVICE =
	"TensorFlow's binding is not built. With micromamba and a C++ compiler, run scripts/build-tensorflow.sh.";

process.env.TF_CPP_MIN_LOG_LEVEL = '2';
beforeEach((context) => need(context, 'tensorflow', existsSync(ADDON), ADVICE));

const require = createRequire(join(FOLDER, 'package.json'));
const host = { isNode: true, load: async (name) => require(name) };

test('the binding is refused when it finds no CUDA device', async () => {
	await expect(openCuda(host)).rejects.toThrow('it found no CUDA device');
});

test('the binding agrees with the hand-written path on the losses, the gradient and 20 steps', async () => {
	const tf = require(CUDA_PACKAGE);
	const backend = tf.findBackend('tensorflow');
	backend.isUsingGpuDevice = true;
	onTestFinished(() => {
		backend.isUsingGpuDevice = false;
	});
	await withGpu(async (device) => {
		expect([device.name, tf.getBackend()]).toEqual([`cuda (${CUDA_PACKAGE})`, 'tensorflow']);
		await expectSameObjective(tf, 1e-5);
		await expectSameTrajectory(tf, device, 20, 1e-4);
	}, host);
});

/** Claims a GPU, and takes away the functions that Node 23 removed. */
const PRELOAD = `
const util = require('node:util');
delete util.isNullOrUndefined;
delete util.isArray;
if (require('node:worker_threads').isMainThread) require('${CUDA_PACKAGE}').backend().isUsingGpuDevice = true;
`;

test('the command finds the installed binding, and packs ten gears with it', async () => {
	// A copy of the package, from which Node finds the binding as it would in a user's project.
	const copy = mkdtempSync(join(FOLDER, 'package-'));
	onTestFinished(() => rmSync(copy, { recursive: true, force: true }));
	for (const name of ['dist', 'package.json']) cpSync(inProject(name), join(copy, name), { recursive: true });
	writeFileSync(join(copy, 'preload.cjs'), PRELOAD);
	const gears = gear(10);
	await new NodeIO().write(join(copy, 'in.glb'), itemsToDocument(gears));

	const command = ['--require', './preload.cjs', 'dist/cli/bin.js', 'in.glb', 'out.glb', '--report', 'report.json'];
	const result = await run(process.execPath, [...command, '--device', 'gpu', '--effort', 'fast'], copy);
	expect(result.status, result.stderr).toBe(0);
	const { paper, items, containers, unplaced } = JSON.parse(readFileSync(join(copy, 'report.json'), 'utf8'));
	expect(paper).toMatchObject({ finished: true, raw: { backend: `cuda (${CUDA_PACKAGE})` } });
	expect(paper.raw.squeezes).toBeGreaterThan(0);
	expect(unplaced).toEqual([]);
	expect(faultsOf(gears, { poses: items, containers, unplaced })).toEqual([]);
});

// The two ways from a GLB to a packed GLB. Whatever is asked of one is asked of the other.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import draco3d from 'draco3dgltf';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { onTestFinished } from 'vitest';
import { packFiles } from '../../cli/pack-files.js';
import { packDocument } from '../../transforms/index.js';

await MeshoptEncoder.ready;
export const io = new NodeIO()
	.setLogger(new Logger(Logger.Verbosity.SILENT))
	.registerExtensions(ALL_EXTENSIONS)
	.registerDependencies({
		'draco3d.decoder': await draco3d.createDecoderModule(),
		'draco3d.encoder': await draco3d.createEncoderModule(),
		'meshopt.decoder': MeshoptDecoder,
		'meshopt.encoder': MeshoptEncoder,
	});

export const QUICK = { effort: 'fast', threads: 1 } as const;

export const jsonOf = (glb: Uint8Array) =>
	JSON.parse(Buffer.from(glb).toString('utf8', 20, 20 + Buffer.from(glb).readUInt32LE(12)));

/** A folder with these files, which is removed after the test. */
export function folderWith(files = {}) {
	const folder = mkdtempSync(join(tmpdir(), 'pack-test-'));
	onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
	for (const [name, content] of Object.entries(files)) {
		mkdirSync(dirname(join(folder, name)), { recursive: true });
		writeFileSync(join(folder, name), content);
	}
	return folder;
}

export async function viaDocument(glb: Uint8Array, options = {}) {
	const warnings = [];
	const document = await io.readBinary(new Uint8Array(glb));
	document.setLogger({ debug() {}, info() {}, error() {}, warn: (message) => warnings.push(message) });
	const report = await packDocument(document, { ...QUICK, ...options });
	// To write Draco again would reorder and round the vertices.
	document.disposeExtension('KHR_draco_mesh_compression');
	return { report, warnings, glb: await io.writeBinary(document) };
}

/** Packs files of a folder, as the command does once it has read its arguments. */
export async function packIn(folder: string, inputs: string[], output: string, options = {}) {
	const warnings = [];
	const job = {
		inputs: inputs.map((name) => join(folder, name)),
		output: join(folder, output),
		reports: [],
		allowNet: false,
	};
	const report = await packFiles({ ...job, options: { ...QUICK, ...options } }, (message) => warnings.push(message));
	return { report, warnings, glb: readFileSync(job.output) };
}

export const viaFile = (glb: Uint8Array, options = {}) =>
	packIn(folderWith({ 'in.glb': glb }), ['in.glb'], 'out.glb', options);

export const ROUTES = [
	['a document', viaDocument],
	['a file', viaFile],
] as const;

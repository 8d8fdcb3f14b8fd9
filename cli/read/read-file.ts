import { dirname, extname, resolve } from 'node:path';
import { PackError } from '../../src/api/errors.js';
import { count, listSome, quote } from '../../transforms/wording.js';
import { aboutFile, causeOf } from '../failures.js';
import { isGlb, splitGlb } from '../glb.js';
import { type GltfFile, invalid, isRemote, type Warn } from '../gltf-file.js';
import { encodingOf, indentOf, parseJson } from '../json-text.js';
import { checkJson } from './check-json.js';
import { dropFallbackBuffer, isFallbackBuffer } from './fallback-buffers.js';
import { repairHierarchy } from './repair-hierarchy.js';
import { readBytes, readResource } from './resources.js';

const OTHER_FORMATS = /^\.(stl|obj|fbx|ply|dae|3mf|3ds|off|step|stp|iges|igs|usd[acz]?|blend)$/i;

/** Reads a `.gltf` or `.glb` file, known by its content, with the buffers and images that it refers to. */
export function readGltfFile(location: string, allowNet: boolean, warn: Warn): Promise<GltfFile> {
	return aboutFile(location, async () => {
		const warnOfFile: Warn = (message) => warn(`${location}: ${message}`);
		const bytes = await readBytes(location, allowNet).catch((error) => {
			throw new PackError('READ_FAILED', `Cannot read it: ${causeOf(error)}.`, { cause: error });
		});
		const { json: text, bin, otherChunks } = isGlb(bytes) ? splitGlb(bytes) : asText(bytes, location);
		const json = checkJson(parseJson(text), warnOfFile);
		repairHierarchy(json, warnOfFile);

		const base = isRemote(location) ? location : resolve(dirname(location));
		const file: GltfFile = {
			json,
			buffers: [],
			images: [],
			otherChunks,
			base,
			indent: isGlb(bytes) ? undefined : indentOf(text),
		};
		await readBuffers(file, bin, base, allowNet, warnOfFile);
		await readImages(file, base, allowNet, warnOfFile);
		return file;
	});
}

function asText(bytes: Buffer, location: string): ReturnType<typeof splitGlb> {
	const start = new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 4096)).trimStart();
	if (start.startsWith('{')) return { json: bytes, otherChunks: [] };
	if (!bytes.length) invalid('The file is empty');
	if (start.startsWith('version https://git-lfs'))
		invalid('This is a Git LFS pointer. Fetch the model with "git lfs pull"');
	const format = OTHER_FORMATS.exec(extname(location))?.[1].toUpperCase() ?? guessFormat(bytes, start);
	if (!format) invalid('This is not a glTF file: it starts with neither the GLB header nor JSON');
	return invalid(`This is ${format}, not glTF. Convert it to .glb first, for example with Blender or assimp`);
}

function guessFormat(bytes: Buffer, start: string): string | undefined {
	const isBinaryStl = bytes.length >= 84 && bytes.length === 84 + 50 * bytes.readUInt32LE(80);
	if (isBinaryStl || /^solid\b/.test(start)) return 'STL';
	return /^(v\s+-?[\d.]|mtllib )/m.test(start) ? 'OBJ' : undefined;
}

async function readBuffers(
	file: GltfFile,
	bin: Uint8Array | undefined,
	base: string,
	allowNet: boolean,
	warn: Warn,
): Promise<void> {
	for (const [index, { uri, byteLength }] of (file.json.buffers ?? []).entries()) {
		const place = uri === undefined || uri.startsWith('data:') ? `buffer ${index}` : `buffer ${index} at ${quote(uri)}`;
		if (uri === undefined) {
			file.buffers[index] = index === 0 && bin ? { bytes: bin, storage: 'chunk' } : undefined;
		} else {
			file.buffers[index] = await readResource(uri, base, allowNet).catch((error) => {
				const problem = `Cannot read ${place}: ${causeOf(error)}.`;
				if (!isFallbackBuffer(file.json, index)) throw new PackError('READ_FAILED', problem, { cause: error });
				dropFallbackBuffer(file.json, index);
				warn(`${problem} It is only a fallback for meshopt data, so the output requires a meshopt decoder instead.`);
				return undefined;
			});
		}
		const length = file.buffers[index]?.bytes.length ?? byteLength;
		if (length < byteLength) invalid(`${place} is truncated: it has ${count(length, 'byte')} of ${byteLength}`);
	}
}

/** Packing needs no image, so one that cannot be read costs only a warning. */
async function readImages(file: GltfFile, base: string, allowNet: boolean, warn: Warn): Promise<void> {
	const unread = new Map<string, string[]>();
	for (const [index, { uri }] of (file.json.images ?? []).entries()) {
		if (uri === undefined) continue;
		try {
			file.images[index] = await readResource(uri, base, allowNet);
		} catch (error) {
			unread.set(causeOf(error), [...(unread.get(causeOf(error)) ?? []), quote(uri)]);
		}
	}
	for (const [cause, uris] of unread) {
		warn(
			`Cannot read ${uris.length > 1 ? 'images' : 'image'} ${listSome(uris)}: ${cause}. The output keeps the reference.`,
		);
	}
}

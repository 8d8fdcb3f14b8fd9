// Reads glTF and GLB files into one plain model.
import { Document, type GLTF, getBounds, Logger, type Scene, WebIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { mergeDocuments, unpartition } from '@gltf-transform/functions';
import createDracoDecoder from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import { messageOf } from '../dom.js';
import type { GivenFile } from './dropped-files.js';
import { withResources } from './gltf-resources.js';

export interface Model {
	/** Without its extension. */
	name: string;
	glb: Uint8Array<ArrayBuffer>;
	/** Whether it was made of several files, each of which is a root of its scene. */
	isMerged: boolean;
}

/** Compressing again would round the vertices after the packing had been checked. */
const COMPRESSIONS = ['KHR_draco_mesh_compression', 'EXT_meshopt_compression'];

export const io = new WebIO().setLogger(new Logger(Logger.Verbosity.ERROR)).registerExtensions(ALL_EXTENSIONS);
let decoders: Promise<void> | undefined;

async function registerDecoders(): Promise<void> {
	const draco = await createDracoDecoder({ locateFile: (name) => `decoders/${name}` });
	await MeshoptDecoder.ready;
	io.registerDependencies({ 'draco3d.decoder': draco, 'meshopt.decoder': MeshoptDecoder });
}

const EXTENSION = /\.gl(b|tf)$/i;

const stemOf = ({ file }: GivenFile): string => file.name.replace(EXTENSION, '');

function parseGltf(bytes: Uint8Array): GLTF.IGLTF {
	const text = new TextDecoder().decode(bytes);
	const json = text.trimStart().startsWith('{') && JSON.parse(text);
	if (!json?.asset) throw new Error('This is not a glTF or GLB file.');
	return json;
}

async function readFile(model: GivenFile, given: readonly GivenFile[]): Promise<Document> {
	const { file } = model;
	try {
		const bytes = new Uint8Array(await file.arrayBuffer());
		const isBinary = new TextDecoder().decode(bytes.subarray(0, 4)) === 'glTF';
		const document = await (isBinary
			? io.readBinary(bytes)
			: io.readJSON(await withResources(parseGltf(bytes), model, given)));
		if (!document.getRoot().listScenes().length) throw new Error('It has no scene.');
		for (const name of COMPRESSIONS) document.disposeExtension(name);
		return document;
	} catch (error) {
		throw new Error(`${file.name}: ${messageOf(error)}`, { cause: error });
	}
}

export async function readFiles(given: readonly GivenFile[]): Promise<Model> {
	decoders ??= registerDecoders();
	await decoders;
	const models = given.filter(({ path }) => EXTENSION.test(path));
	// A lone file is known by its content, whatever its name.
	const files = models.length || given.length !== 1 ? models : given;
	if (!files.length) throw new Error('None of these files is a .glb or a .gltf file.');
	const documents = await Promise.all(files.map((file) => readFile(file, given)));
	const isMerged = files.length > 1;
	const document = isMerged ? merge(documents, files.map(stemOf)) : documents[0];
	await document.transform(unpartition());
	return { name: isMerged ? 'models' : stemOf(files[0]), glb: await io.writeBinary(document), isMerged };
}

/** Each document's scene becomes a node, and they stand in a row. */
function merge(documents: readonly Document[], names: readonly string[]): Document {
	const merged = new Document().setLogger(new Logger(Logger.Verbosity.ERROR));
	const scene = merged.createScene();
	let left = 0;
	for (const [index, document] of documents.entries()) {
		const scenes = document.getRoot().listScenes();
		const shown = document.getRoot().getDefaultScene() ?? scenes[0];
		const { min, max } = getBounds(shown);
		const copies = mergeDocuments(merged, document);
		const node = merged.createNode(names[index]);
		const children = (copies.get(shown) as Scene).listChildren();
		for (const each of scenes) copies.get(each)?.dispose();
		for (const child of children) node.addChild(child);
		scene.addChild(node);
		if (!Number.isFinite(min[0])) continue;
		node.setTranslation([left - min[0], -min[1], -(min[2] + max[2]) / 2]);
		left += 1.15 * (max[0] - min[0]);
	}
	merged.getRoot().setDefaultScene(scene);
	return merged;
}

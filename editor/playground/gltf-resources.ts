// Finds the buffers and images of a .gltf file among the files that came with it.
import type { GLTF, JSONDocument } from '@gltf-transform/core';
import { listSome, quote } from '../../transforms/wording.js';
import type { GivenFile } from './dropped-files.js';

/** As a list of folders and a name, in the form in which file systems that ignore case would compare them. */
function partsOf(path: string): string[] {
	const parts: string[] = [];
	for (const part of path.normalize().toLowerCase().split(/[/\\]/)) {
		if (part === '..') parts.pop();
		else if (part && part !== '.') parts.push(part);
	}
	return parts;
}

/** Some exporters write a bare `%`. */
function decoded(uri: string): string {
	try {
		return decodeURIComponent(uri);
	} catch {
		return uri;
	}
}

/** Files that were chosen one by one have lost their folders, so a name will do if no other URI ends in it. */
function find(uri: string, uris: readonly string[], model: GivenFile, files: readonly GivenFile[]): File | undefined {
	const pathOf = (each: string): string => partsOf(`${model.path}/../${decoded(each)}`).join('/');
	const nameOf = (path: string): string | undefined => partsOf(path).at(-1);
	const exact = files.filter(({ path }) => partsOf(path).join('/') === pathOf(uri));
	const isAmbiguous = uris.some(
		(other) => pathOf(other) !== pathOf(uri) && nameOf(pathOf(other)) === nameOf(pathOf(uri)),
	);
	const named = isAmbiguous ? [] : files.filter(({ path }) => nameOf(path) === nameOf(pathOf(uri)));
	return [exact, named].find((matches) => matches.length === 1)?.[0].file;
}

export async function withResources(
	json: GLTF.IGLTF,
	model: GivenFile,
	files: readonly GivenFile[],
): Promise<JSONDocument> {
	const named = [...(json.buffers ?? []), ...(json.images ?? [])].flatMap(({ uri }) => uri ?? []);
	const uris = [...new Set(named)].filter((uri) => !uri.startsWith('data:'));
	const resources: JSONDocument['resources'] = {};
	const missing: string[] = [];
	for (const uri of uris) {
		const file = find(uri, uris, model, files);
		if (file) resources[uri] = new Uint8Array(await file.arrayBuffer());
		else missing.push(quote(decoded(uri)));
	}
	if (missing.length)
		throw new Error(`It needs ${listSome(missing)}. Choose all its files together, or drop its folder.`);
	return { json, resources };
}

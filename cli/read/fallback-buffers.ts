import { extensionOf, type GltfJson, MESHOPT_EXTENSIONS, meshoptOf } from '../gltf-file.js';

/** Whether the buffer holds only uncompressed copies of meshopt data, for viewers that have no decoder. */
export function isFallbackBuffer({ bufferViews = [], buffers = [] }: GltfJson, buffer: number): boolean {
	const views = bufferViews.filter((view) => view.buffer === buffer);
	const isFlagged = MESHOPT_EXTENSIONS.some(
		(name) => extensionOf<{ fallback?: boolean }>(buffers[buffer], name)?.fallback,
	);
	const holdsSource = bufferViews.some((view) => meshoptOf(view)?.buffer === buffer);
	return (isFlagged || views.length > 0) && views.every(meshoptOf) && !holdsSource;
}

/** Makes a fallback buffer a placeholder with no data. Viewers then need the decoder, and the file must say so. */
export function dropFallbackBuffer(json: GltfJson, buffer: number): void {
	delete json.buffers?.[buffer].uri;
	const views = json.bufferViews?.filter((view) => view.buffer === buffer) ?? [];
	const needed = MESHOPT_EXTENSIONS.filter((name) => views.some((view) => extensionOf(view, name)));
	if (needed.length) json.extensionsRequired = [...new Set([...(json.extensionsRequired ?? []), ...needed])];
}

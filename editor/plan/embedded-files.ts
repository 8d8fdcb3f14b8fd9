/** The files that the page carries, by name. Each is gzipped, and in Base64. */
export async function readEmbeddedFiles(): Promise<Map<string, Blob>> {
	const files = new Map<string, Blob>();
	for (const holder of document.querySelectorAll<HTMLElement>('script[data-file]')) {
		const text = atob(holder.textContent ?? '');
		const bytes = new Uint8Array(text.length);
		for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
		const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
		files.set(holder.dataset.file as string, await new Response(stream).blob());
	}
	return files;
}

/** Known by their first bytes, since file names and declared types are often wrong or missing. */
const SIGNATURES: [RegExp, string][] = [
	[/^\x89PNG/, 'image/png'],
	[/^\xff\xd8\xff/, 'image/jpeg'],
	[/^RIFF.{4}WEBP/s, 'image/webp'],
	[/^\xabKTX 20/, 'image/ktx2'],
	[/^.{4}ftypavi[fs]/s, 'image/avif'],
	[/^DDS /, 'image/vnd-ms.dds'],
	[/^GIF8/, 'image/gif'],
	[/^BM/, 'image/bmp'],
];

export function mimeTypeOf(bytes: Uint8Array): string {
	const start = String.fromCharCode(...bytes.subarray(0, 12));
	return SIGNATURES.find(([signature]) => signature.test(start))?.[1] ?? 'application/octet-stream';
}

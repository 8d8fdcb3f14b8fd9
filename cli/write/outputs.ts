import { statSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { PackError } from '../../src/api/errors.js';
import type { PackReport } from '../../transforms/report.js';
import { count, listSome, quote } from '../../transforms/wording.js';
import { type GltfFile, visitObjects, type Warn } from '../gltf-file.js';
import { checkWritable, type OutputFile } from './atomic-write.js';
import { encodeGlb } from './encode-glb.js';
import { encodeGltf } from './encode-gltf.js';
import { encodePlan } from './encode-plan.js';

export const encodeJsonReport = (report: PackReport): Uint8Array[] => [
	Buffer.from(`${JSON.stringify(report, null, 2)}\n`),
];

/** How a report is written, by the extension of its file. */
const REPORT_FORMATS: Record<string, (report: PackReport, model: GltfFile, title: string) => Uint8Array[]> = {
	'.json': encodeJsonReport,
	'.html': encodePlan,
};

const formatOf = (path: string): string => extname(path).toLowerCase();

/** Refuses, before any work is done, paths that could not be written afterwards. */
export function checkOutputs(inputs: readonly string[], output: string, reports: readonly string[]): void {
	const refuse = (problem: string): never => {
		throw new PackError('INVALID_OPTION', problem);
	};
	if (!isModelPath(output)) refuse(`The output must end in .glb or .gltf, but is ${quote(output)}.`);
	for (const path of reports) {
		const formats = Object.keys(REPORT_FORMATS);
		if (!formats.includes(formatOf(path)))
			refuse(`--report must end in ${formats.join(' or ')}, but is ${quote(path)}.`);
		if (inputs.some((input) => resolve(input) === resolve(path)))
			refuse(`--report would overwrite the input ${quote(path)}.`);
	}
	for (const path of [output, ...reports]) checkWritable(path);
}

/** Files that must survive, known by what they are and not by how their paths are spelt. */
export class InputPaths {
	private readonly identities: Set<string | undefined>;

	constructor(paths: readonly string[]) {
		this.identities = new Set([...new Set(paths)].map(identityOf));
	}

	has(path: string): boolean {
		return this.identities.has(identityOf(path));
	}

	protect(outputs: readonly string[]): void {
		const clash = outputs.find((path) => this.has(path));
		if (clash) throw new PackError('INVALID_OPTION', `An output would overwrite the input ${quote(clash)}.`);
	}
}

function identityOf(path: string): string {
	try {
		const { dev, ino } = statSync(path, { bigint: true });
		// Some file systems number no files.
		return ino ? `${dev} ${ino}` : resolve(path);
	} catch {
		return resolve(path);
	}
}

export const isModelPath = (path: string): boolean => ['.glb', '.gltf'].includes(formatOf(path));

/** `model` is the packed file, and `output` the path that it is written to. */
export function encodeReport(report: PackReport, path: string, model: GltfFile, output: string): OutputFile {
	return {
		path,
		pieces: REPORT_FORMATS[formatOf(path)](report, model, report.order ?? basename(output, extname(output))),
	};
}

/** The files that make up the model, with the one at `path` last. */
export async function encodeModel(
	file: GltfFile,
	path: string,
	reports: readonly string[],
	warn: Warn,
): Promise<OutputFile[]> {
	const strays = file.base === dirname(resolve(path)) ? [] : filesOfExtensions(file);
	if (strays.length)
		warn(`An extension refers to ${listSome(strays.map(quote))}. Copy that to the output's folder yourself.`);
	if (formatOf(path) === '.glb') return [{ path, pieces: encodeGlb(file) }];
	if (file.otherChunks.length)
		warn(`A .gltf file cannot keep the input's ${count(file.otherChunks.length, 'custom GLB chunk')}.`);
	return encodeGltf(file, path, reports);
}

/** Relative URIs of things other than buffers and images, such as sounds and metadata schemas. */
function filesOfExtensions({ json }: GltfFile): string[] {
	const uris = new Set<string>();
	visitObjects({ ...json, buffers: undefined, images: undefined }, (object) => {
		for (const uri of [object.uri, object.schemaUri])
			if (typeof uri === 'string' && !/^[a-z]+:/i.test(uri)) uris.add(uri);
	});
	return [...uris];
}

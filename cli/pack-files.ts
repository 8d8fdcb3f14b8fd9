import { type PackOptions, resolvePackOptions } from '../transforms/options.js';
import { planPacking } from '../transforms/plan-packing.js';
import type { PackReport } from '../transforms/report.js';
import { flagOf } from './command-line.js';
import { editFile } from './edit/edit-file.js';
import { aboutFile } from './failures.js';
import type { GltfFile, Warn } from './gltf-file.js';
import { type MergeInput, mergeFiles } from './merge/merge-files.js';
import { assetOfFile } from './read/file-asset.js';
import { readGltfFile } from './read/read-file.js';
import { writeAtomically } from './write/atomic-write.js';
import { checkOutputs, encodeModel, encodeReport } from './write/outputs.js';

export interface PackJob {
	inputs: readonly string[];
	output: string;
	reports: readonly string[];
	allowNet: boolean;
	options: PackOptions;
}

/** What is kept back from `--time-limit` for writing: a fixed part, a slow disk, and the JSON of each node. */
const WRITING = { seconds: 0.1, secondsPerByte: 1 / 100e6, secondsPerNode: 1e-4 };

/** Reads, packs and writes. If it throws, nothing was written. */
export async function packFiles(
	{ inputs, output, reports, allowNet, options }: PackJob,
	warn: Warn,
): Promise<PackReport> {
	resolvePackOptions(options, flagOf);
	checkOutputs(inputs, output, reports);

	const files = new Map<string, GltfFile>();
	for (const path of new Set(inputs)) files.set(path, await readGltfFile(path, allowNet, warn));
	const sources = inputs.map((path): MergeInput => ({ path, file: files.get(path) as GltfFile }));
	const isMerged = sources.length > 1;
	const merged = isMerged ? await mergeFiles(sources, options.scene, warn) : undefined;
	const file = merged?.file ?? sources[0].file;

	const { edits, report } = await aboutFile(isMerged ? 'The merged inputs' : inputs[0], async () => {
		const asset = merged?.asset ?? (await assetOfFile(file));
		// The process's clock started with the process.
		const reservedSeconds = performance.now() / 1000 + secondsToWrite(file);
		const context = { warn, label: flagOf, reservedSeconds, rootsAreItems: isMerged };
		return planPacking(asset, isMerged ? { ...options, scene: undefined } : options, context);
	});
	report.options.scene = options.scene;

	editFile(file, edits);
	const model = await encodeModel(file, output, reports, warn);
	writeAtomically([...reports.map((path) => encodeReport(report, path)), ...model]);
	return report;
}

function secondsToWrite({ json, buffers, images }: GltfFile): number {
	const bytes = [...buffers, ...images].reduce((sum, resource) => sum + (resource?.bytes.length ?? 0), 0);
	return WRITING.seconds + bytes * WRITING.secondsPerByte + (json.nodes?.length ?? 0) * WRITING.secondsPerNode;
}

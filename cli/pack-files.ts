import type { Asset } from '../transforms/asset/asset.js';
import { type PackOptions, resolvePackOptions } from '../transforms/options.js';
import { planPacking } from '../transforms/plan-packing.js';
import type { PackReport } from '../transforms/report.js';
import { flagOf } from './command-line.js';
import { editFile } from './edit/edit-file.js';
import { aboutFile } from './failures.js';
import type { GltfFile, Warn } from './gltf-file.js';
import { readMerged } from './merge/read-merged.js';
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

	const packAsset = async (file: GltfFile, asset: Asset, rootsAreItems: boolean): Promise<PackReport> => {
		// The process's clock started with the process.
		const reservedSeconds = performance.now() / 1000 + secondsToWrite(file);
		const context = { warn, label: flagOf, reservedSeconds, rootsAreItems };
		const { edits, report } = await planPacking(
			asset,
			rootsAreItems ? { ...options, scene: undefined } : options,
			context,
		);
		editFile(file, edits);
		return { ...report, options: { ...report.options, scene: options.scene } };
	};
	const merged = inputs.length > 1 ? await readMerged(inputs, options.scene, allowNet, warn) : undefined;
	const file = merged?.file ?? (await readGltfFile(inputs[0], allowNet, warn));
	const report = merged
		? await packAsset(file, merged.asset, true)
		: await aboutFile(inputs[0], async () => packAsset(file, await assetOfFile(file), false));

	const model = await encodeModel(file, output, reports, warn);
	writeAtomically([...reports.map((path) => encodeReport(report, path, file, output)), ...model]);
	return report;
}

function secondsToWrite({ json, buffers, images }: GltfFile): number {
	const bytes = [...buffers, ...images].reduce((sum, resource) => sum + (resource?.bytes.length ?? 0), 0);
	return WRITING.seconds + bytes * WRITING.secondsPerByte + (json.nodes?.length ?? 0) * WRITING.secondsPerNode;
}

import { PackError } from '../src/api/errors.js';
import type { PackItem, PackMeshesOptions, PackResult } from '../src/api/types.js';
import type { Session } from '../src/runtime/session.js';
import type { Asset } from '../transforms/asset/asset.js';
import { chooseScene } from '../transforms/asset/choose-scene.js';
import { type PackOptions, resolvePackOptions } from '../transforms/options.js';
import { type PlanContext, planPacking } from '../transforms/plan-packing.js';
import type { ListUnits, PackReport } from '../transforms/report.js';
import { quote } from '../transforms/wording.js';
import { flagOf } from './command-line.js';
import { editFile } from './edit/edit-file.js';
import { aboutFile } from './failures.js';
import type { GltfFile, Warn } from './gltf-file.js';
import { joinModels, modelFilesOf, readModelFiles } from './merge/join-models.js';
import type { MergeSource } from './merge/merge-files.js';
import { readMerged } from './merge/read-merged.js';
import { assetOfFile } from './read/file-asset.js';
import { readGltfFile } from './read/read-file.js';
import { type OutputFile, writeAtomically } from './write/atomic-write.js';
import { checkOutputs, encodeModel, encodeReport, InputPaths } from './write/outputs.js';

export interface PackJob {
	/** One path is packed as it is. Anything else is merged, and each entry is one item. */
	inputs: readonly (string | MergeSource)[];
	output: string;
	reports: readonly string[];
	allowNet: boolean;
	options: PackOptions;
	/** Files that no output may replace. */
	keep?: readonly string[];
	/** The name of the order, for the report. */
	order?: string;
	/** The units of the shop's lists, for the report. */
	listUnits?: ListUnits;
	/** When the time limit began to run, by `performance.now()`. Without it, when the process started. */
	startedAt?: number;
	session?: Session;
	/** Runs the search somewhere else. `heldBytes` are those of the input, which waits in memory for the result. */
	packMeshes?: (items: readonly PackItem[], options: PackMeshesOptions, heldBytes: number) => Promise<PackResult>;
}

/** What is kept back from `--time-limit` for writing: a fixed part, a slow disk, and the JSON of each node. */
const WRITING = { seconds: 0.1, secondsPerByte: 1 / 100e6, secondsPerNode: 1e-4 };

/** Reads, packs and writes. If it throws, nothing was written. */
export async function packFiles(job: PackJob, warn: Warn): Promise<PackReport> {
	const { report, files } = await packInMemory(job, warn);
	writeAtomically(files);
	return report;
}

/** Returns the files to write, with the model last. */
export async function packInMemory(job: PackJob, warn: Warn): Promise<{ report: PackReport; files: OutputFile[] }> {
	const { output, reports, allowNet, options, keep = [], order, listUnits, startedAt = 0, session } = job;
	resolvePackOptions(options, flagOf);
	const sources = itemSources(job);
	const inputs = sources.flatMap(({ path }) => path ?? []);
	checkOutputs(inputs, output, reports);
	new InputPaths([...keep, ...modelFilesOf(options)]).protect([output, ...reports]);
	const modelFiles = await readModelFiles(options, allowNet, warn);

	const packAsset = async (file: GltfFile, own: Asset, rootsAreItems: boolean): Promise<PackReport> => {
		const scene = rootsAreItems ? undefined : options.scene;
		const { asset, models } = modelFiles.length
			? await joinModels({ file, asset: own }, chooseScene(own, scene, flagOf), modelFiles, options, warn)
			: { asset: own, models: undefined };
		const reservedSeconds = (performance.now() - startedAt) / 1000 + secondsToWrite(file);
		const { packMeshes: remote } = job;
		const packMeshes: PlanContext['packMeshes'] = remote && ((items, given) => remote(items, given, bytesOf(file)));
		const context = { warn, label: flagOf, reservedSeconds, rootsAreItems, models, session, packMeshes };
		const { edits, report } = await planPacking(asset, { ...options, scene }, context);
		editFile(file, edits, warn);
		return {
			...report,
			...(order !== undefined && { order }),
			...(listUnits && { listUnits }),
			options: { ...report.options, scene: options.scene },
		};
	};
	const isOneFile = job.inputs.length === 1 && typeof job.inputs[0] === 'string';
	const merged = isOneFile ? undefined : await readMerged(sources, options.scene, allowNet, warn);
	const file = merged?.file ?? (await readGltfFile(inputs[0], allowNet, warn));
	const report = merged
		? await packAsset(file, merged.asset, true)
		: await aboutFile(inputs[0], async () => packAsset(file, await assetOfFile(file), false));

	const model = await encodeModel(file, output, reports, warn);
	return { report, files: [...reports.map((path) => encodeReport(report, path, file, output)), ...model] };
}

/** A file that is both an input and a model, as `*.glb` makes it, is only the model. */
function itemSources({ inputs, options }: PackJob): MergeSource[] {
	const models = new InputPaths(modelFilesOf(options));
	const sources = inputs.flatMap((input) =>
		typeof input !== 'string' ? input : models.has(input) ? [] : { path: input },
	);
	if (sources.length || !inputs.length) return sources;
	const problem = `Nothing to pack: ${quote(inputs[0] as string)} is to stay put. For a part of it, give the name of a node.`;
	throw new PackError('NOTHING_TO_PACK', problem);
}

const bytesOf = ({ buffers, images }: GltfFile): number =>
	[...buffers, ...images].reduce((sum, resource) => sum + (resource?.bytes.length ?? 0), 0);

function secondsToWrite(file: GltfFile): number {
	return (
		WRITING.seconds + bytesOf(file) * WRITING.secondsPerByte + (file.json.nodes?.length ?? 0) * WRITING.secondsPerNode
	);
}

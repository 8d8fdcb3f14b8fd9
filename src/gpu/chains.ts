// The chains' buffers on a device, and the three things that can be done with them.
import type { Conditions } from '../anneal/schedule.js';
import { pointAt, scale, type Vec3 } from '../math/vector.js';
import { emptyLayout, type Layout, poseIn, rotationOf } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import type { Width } from './config.js';
import { withinRule } from './rotations.js';
import { chainBytes } from './shader/data.js';
import { shaderSource } from './shader/source.js';
import type { ShapeData } from './shape-data.js';

/** WebGPU's `GPUBufferUsage`, `GPUShaderStage.COMPUTE` and `GPUMapMode.READ`, which Node does not have as globals. */
const USAGE = { mapRead: 1, copySource: 4, copyTarget: 8, uniform: 64, storage: 128 };
const COMPUTE = 4;
const READ = 1;

const ENTRIES = ['load', 'advance', 'measure'] as const;
type Entry = (typeof ENTRIES)[number];
const SUMMARY_BYTES = 64;
/** A record has this for each item's pose, and then as much for its gradient. */
const POSE_BYTES = 32;
const FIRST_WRITTEN = 5;

/** A chain's accepted layout, under the conditions in force. */
export interface Summary {
	extent: Vec3;
	/** How many of the items are in. They are the first. */
	present: number;
	energy: number;
	/** The part of the energy that comes from overlaps. */
	overlap: number;
	/** The energy's gradient with respect to the half sides. */
	bySides: Vec3;
	/** Since it was loaded. */
	tally: { moves: number; accepted: number; evaluations: number; lookups: number };
}

export class Chains {
	/** How many take part. It may be lowered before a `load`. */
	count: number;
	bytesRead = 0;
	private readonly settings = new Float32Array(20);
	private readonly integers = new Uint32Array(this.settings.buffer);
	private readonly buffers: Record<'settings' | 'parents' | 'summaries' | 'records' | 'readBack', GPUBuffer>;
	private readonly bindings: GPUBindGroup;
	private readonly posesBytes: number;

	/** The problem's items must be in order of size, largest first, and all take part. */
	static async create(device: GPUDevice, problem: Problem, data: ShapeData, width: Width): Promise<Chains> {
		const typeAt = (binding: number): GPUBufferBindingType =>
			binding ? (binding < FIRST_WRITTEN ? 'read-only-storage' : 'storage') : 'uniform';
		const bindings = device.createBindGroupLayout({
			entries: Array.from({ length: 8 }, (_, binding) => ({
				binding,
				visibility: COMPUTE,
				buffer: { type: typeAt(binding) },
			})),
		});
		const layout = device.createPipelineLayout({ bindGroupLayouts: [bindings] });
		const module = device.createShaderModule({ code: shaderSource(problem.items.length, width) });
		const [load, advance, measure] = await Promise.all(
			ENTRIES.map((entryPoint) => device.createComputePipelineAsync({ layout, compute: { module, entryPoint } })),
		);
		return new Chains(device, problem, { load, advance, measure }, bindings, data, width.chains);
	}

	private constructor(
		private readonly device: GPUDevice,
		private readonly problem: Problem,
		private readonly pipelines: Record<Entry, GPUComputePipeline>,
		layout: GPUBindGroupLayout,
		data: ShapeData,
		count: number,
	) {
		const { items, container, clearance } = problem;
		const create = (size: number, usage = USAGE.storage | USAGE.copySource): GPUBuffer =>
			device.createBuffer({ size, usage: usage | USAGE.copyTarget });
		const upload = (words: Uint32Array): GPUBuffer => {
			const buffer = create(words.byteLength);
			this.write(buffer, 0, words);
			return buffer;
		};
		this.count = count;
		this.posesBytes = POSE_BYTES * items.length;
		this.buffers = {
			settings: create(this.settings.byteLength, USAGE.uniform),
			parents: create(4 * count),
			summaries: create(SUMMARY_BYTES * count),
			records: create(2 * this.posesBytes * count),
			readBack: create(Math.max(SUMMARY_BYTES * count, this.posesBytes), USAGE.mapRead),
		};
		const { settings, parents, summaries, records } = this.buffers;
		const shapes = [data.items, data.points, data.fields].map(upload);
		const bound = [settings, ...shapes, parents, create(chainBytes(items.length) * count), summaries, records];
		this.bindings = device.createBindGroup({
			layout,
			entries: bound.map((buffer, binding) => ({ binding, resource: { buffer } })),
		});
		this.settings.set(container.limits.map((limit) => Number(limit === Infinity)));
		// A shader need not know infinity.
		this.settings.set([container.padding, clearance, Math.min(container.maxAspect, 1e6), container.forcedSide], 4);
	}

	/** Makes a layout the record of a chain. The items that are present must be the first. */
	put(chain: number, layout: Layout): void {
		const poses = [...layout.present.keys()].map((item) => poseIn(layout, item));
		const padded = poses.flatMap((pose) => [...pointAt(pose, 0), 0, ...rotationOf(pose)]);
		this.write(this.buffers.records, 2 * this.posesBytes * chain, Float32Array.from(padded));
		const summary = new Float32Array(SUMMARY_BYTES / 4);
		summary.set(scale(layout.extent, 0.5));
		summary.set([layout.present.filter(Boolean).length, 1], 12);
		this.write(this.buffers.summaries, SUMMARY_BYTES * chain, summary);
	}

	/** Starts each chain from its parent's record. At the end of a run, a chain with all `due` items in only relaxes. */
	load(parents: readonly number[], conditions: Conditions, due: number, seed: number): void {
		const { squeezed, itemCost, temperature, spacing, progress } = conditions;
		this.settings[3] = squeezed.pressure ?? 0;
		this.settings.set([squeezed.gap, squeezed.wallStiffness, itemCost, temperature, spacing], 8);
		this.integers.set([seed, Number(progress < 1), due], 14);
		this.write(this.buffers.parents, 0, Uint32Array.from(parents));
		this.dispatch('load');
	}

	/** Submits one dispatch, in which each chain takes this many ticks. */
	advance(ticks: number): void {
		this.integers[13] = ticks;
		this.dispatch('advance');
	}

	drain(): Promise<unknown> {
		return this.device.queue.onSubmittedWorkDone();
	}

	/** Records each chain's accepted layout on the device. The chains must be loaded again before they go on. */
	async measure(): Promise<Summary[]> {
		this.dispatch('measure');
		const all = await this.read(this.buffers.summaries, 0, SUMMARY_BYTES * this.count);
		return Array.from({ length: this.count }, (_, chain) => {
			const [x, y, z, energy, moves, accepted, evaluations, lookups, ...rest] = all.subarray(
				16 * chain,
				16 * chain + 16,
			);
			const tally = { moves, accepted, evaluations, lookups };
			return {
				extent: scale([x, y, z], 2),
				present: rest[4],
				energy,
				overlap: rest[3],
				bySides: pointAt(rest, 0),
				tally,
			};
		});
	}

	/** As last measured. */
	async layoutOf(chain: number, { extent, present }: Summary): Promise<Layout> {
		const poses = await this.read(this.buffers.records, 2 * this.posesBytes * chain, this.posesBytes);
		const layout = emptyLayout(this.problem.items.length, extent);
		layout.present.fill(1, 0, present);
		for (const item of layout.present.keys()) {
			const [x, y, z, , qx, qy, qz, qw] = poses.subarray(8 * item, 8 * item + 8);
			poseIn(layout, item).set([x, y, z, ...withinRule(this.problem.items[item], [qx, qy, qz, qw])]);
		}
		return layout;
	}

	/** As last measured: for each item, three numbers for a shift and three for a turn. */
	async gradientOf(chain: number): Promise<number[]> {
		const padded = await this.read(this.buffers.records, (2 * chain + 1) * this.posesBytes, this.posesBytes);
		return [...padded].filter((_, at) => at % 4 < 3);
	}

	private write(buffer: GPUBuffer, offset: number, array: Float32Array | Uint32Array): void {
		this.device.queue.writeBuffer(buffer, offset, array.buffer as ArrayBuffer);
	}

	private dispatch(entry: Entry): void {
		this.write(this.buffers.settings, 0, this.settings);
		const encoder = this.device.createCommandEncoder();
		const pass = encoder.beginComputePass();
		pass.setPipeline(this.pipelines[entry]);
		pass.setBindGroup(0, this.bindings);
		pass.dispatchWorkgroups(this.count);
		pass.end();
		this.device.queue.submit([encoder.finish()]);
	}

	private async read(buffer: GPUBuffer, offset: number, bytes: number): Promise<Float32Array> {
		const { readBack } = this.buffers;
		const encoder = this.device.createCommandEncoder();
		encoder.copyBufferToBuffer(buffer, offset, readBack, 0, bytes);
		this.device.queue.submit([encoder.finish()]);
		await readBack.mapAsync(READ, 0, bytes);
		const copy = new Float32Array(readBack.getMappedRange(0, bytes).slice(0));
		readBack.unmap();
		this.bytesRead += bytes;
		return copy;
	}
}

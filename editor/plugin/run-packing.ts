import type { Object3D } from 'three';
import { lastingSession } from '../../src/packer.js';
import { type ObjectPlan, planObjects } from '../objects/plan-objects.js';
import type { PackObjectsOptions, PackObjectsProgress } from '../objects/types.js';
import { emptiedContainers } from './emptied-containers.js';
import type { Editor } from './host.js';
import { commitPacking } from './pack-command.js';
import { SearchOverlay } from './search-overlay.js';

/** After any of these, the packing would be of a scene that is no longer there. */
const SCENE_EDITS = ['historyChanged', 'editorCleared', 'startPlayer'] as const;

/** Packing again, or after Stop, finds the workers running and the shapes prepared. */
const session = lastingSession();

export interface PackingJob {
	items: Object3D[];
	/** The objects that take no part. */
	bystanders: Object3D[];
	options: PackObjectsOptions;
}

type Follower = (progress: PackObjectsProgress) => void;

/** One search, shown in the viewport. The scene itself changes only at its end, in one step. */
export class PackingRun {
	private readonly controller = new AbortController();
	private isCancelled = false;

	constructor(private readonly editor: Editor) {}

	/** Ends the search, and keeps the best layout so far. */
	readonly stop = (): void => this.controller.abort();

	readonly cancel = (): void => {
		this.isCancelled = true;
		this.stop();
	};

	/** Resolves with undefined if it was cancelled. */
	async pack(job: PackingJob, follow: Follower): Promise<ObjectPlan | undefined> {
		const { editor } = this;
		const plan = await this.search(job, follow).catch((error) => {
			if (!this.isCancelled) throw error;
		});
		if (!plan || this.isCancelled) return undefined;
		commitPacking(editor, plan.change, plan.containers, emptiedContainers(editor.scene, job.items));
		return plan;
	}

	private async search({ items, bystanders, options }: PackingJob, follow: Follower): Promise<ObjectPlan> {
		const { signals } = this.editor;
		const overlay = new SearchOverlay(this.editor, items);
		const onProgress = (progress: PackObjectsProgress): void => {
			// The engine would otherwise go on until it has a first layout.
			if (this.isCancelled) throw new Error('Cancelled.');
			overlay.show(progress.best);
			follow(progress);
		};
		for (const name of SCENE_EDITS) signals[name].add(this.cancel);
		try {
			const { signal } = this.controller;
			return await planObjects(session, items, { ...options, preview: true, signal, onProgress }, bystanders);
		} finally {
			for (const name of SCENE_EDITS) signals[name].remove(this.cancel);
			overlay.remove();
			// An autosave may have caught instances at their preview poses. This brings on another.
			signals.sceneGraphChanged.dispatch();
		}
	}
}

// Packs a model, while the viewer follows the search.
import { Matrix4 } from 'three';
import type { PackLayout, PackProgress } from '../../src/api/types.js';
import { lastingSession } from '../../src/packer.js';
import { editDocument } from '../../transforms/document/edit-document.js';
import { readDocument } from '../../transforms/document/read-document.js';
import type { FoundItems } from '../../transforms/items/item.js';
import { matrixOf } from '../../transforms/matrix.js';
import type { PackOptions } from '../../transforms/options.js';
import { planPacking } from '../../transforms/plan-packing.js';
import type { PackReport } from '../../transforms/report.js';
import type { Viewer } from '../viewer/viewer.js';
import { io, type Model } from './read-files.js';

export interface PackedModel {
	glb: Uint8Array<ArrayBuffer>;
	report: PackReport;
	warnings: string[];
}

/** Packing again, or after Stop, finds the workers running and the shapes prepared. */
const session = lastingSession();

/** The model as it came, and no container. */
export function showUnpacked(viewer: Viewer): void {
	viewer.groupItems(() => 0);
	viewer.setContainers([]);
	const bounds = viewer.boundsOf();
	if (bounds.isEmpty()) return;
	viewer.stage.setBounds(bounds);
	viewer.stage.frame(bounds);
}

export async function packModel(model: Model, options: PackOptions, viewer: Viewer): Promise<PackedModel> {
	const document = await io.readBinary(model.glb);
	const source = readDocument(document);
	const warnings: string[] = [];
	let shown: PackLayout | undefined;
	const onProgress = (progress: PackProgress): void => {
		if (progress.best && progress.best !== shown) showLayout(viewer, progress.best);
		shown = progress.best;
		options.onProgress?.(progress);
	};
	const { edits, report } = await planPacking(
		source.asset,
		{ ...options, onProgress },
		{
			warn: (message) => warnings.push(message),
			session,
			rootsAreItems: model.isMerged,
			onItems: (found) => showItems(viewer, found),
		},
	);
	const unplaced = report.unplaced.map(({ id, reason }) => ({ item: id, reason }));
	showLayout(viewer, { poses: report.items, containers: report.containers, unplaced });
	editDocument(document, source, edits);
	return { glb: await io.writeBinary(document), report, warnings };
}

function showItems(viewer: Viewer, { items }: FoundItems): void {
	const ids = new Map<string, number>();
	for (const [id, { group, instance = 'all' }] of items.entries()) {
		for (const node of group.meshNodes) ids.set(`${node} ${instance}`, id);
	}
	showUnpacked(viewer);
	viewer.groupItems(({ node, instance }) => ids.get(`${node} all`) ?? ids.get(`${node} ${instance}`));
}

function showLayout(viewer: Viewer, { poses, containers, unplaced }: PackLayout): void {
	for (const [id, pose] of poses.entries()) viewer.moveItem(id, pose, true);
	const bounds = viewer.setContainers(containers, true);
	for (const { item } of unplaced)
		bounds.union(viewer.boundsOf([item]).applyMatrix4(new Matrix4().fromArray(matrixOf(poses[item]))));
	viewer.stage.setBounds(bounds);
	viewer.stage.frame(bounds, true);
}

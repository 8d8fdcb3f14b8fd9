// Packs a model, while the view follows the search.
import type { PackLayout, PackProgress } from '../../src/api/types.js';
import { lastingSession } from '../../src/packer.js';
import { editDocument } from '../../transforms/document/edit-document.js';
import { readDocument } from '../../transforms/document/read-document.js';
import type { PackOptions } from '../../transforms/options.js';
import { planPacking } from '../../transforms/plan-packing.js';
import type { PackReport } from '../../transforms/report.js';
import { applyWishes, type Wish } from './kinds.js';
import type { ModelView } from './model-view.js';
import { io, type Model } from './read-files.js';

export interface PackedModel {
	name: string;
	glb: Uint8Array<ArrayBuffer>;
	extensions: string[];
	report: PackReport;
	warnings: string[];
}

/** Packing again, or after Stop, finds the workers running and the shapes prepared. */
const session = lastingSession();

export async function packModel(
	model: Model,
	wishes: readonly Wish[],
	options: PackOptions,
	view: ModelView,
): Promise<PackedModel> {
	if (['vessel', 'volume'].every((role) => wishes.some(({ use }) => use === role))) {
		throw new Error('One packing fills either vessels or volumes, but the list has both.');
	}
	const document = await io.readBinary(model.glb);
	applyWishes(document, wishes);
	const source = readDocument(document);
	const warnings: string[] = [];
	let shown: PackLayout | undefined;
	const onProgress = (progress: PackProgress): void => {
		if (progress.best && progress.best !== shown) view.showLayout(progress.best);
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
			onItems: (found) => view.showItems(found, wishes),
		},
	);
	view.showLayout({
		poses: report.items,
		copyOf: report.items.map(({ id, copyOf }) => copyOf ?? id),
		containers: report.containers,
		unplaced: report.unplaced.map(({ id, reason }) => ({ item: id, reason })),
	});
	editDocument(document, source, edits);
	const extensions = document
		.getRoot()
		.listExtensionsUsed()
		.map(({ extensionName }) => extensionName);
	return { name: model.name, glb: await io.writeBinary(document), extensions, report, warnings };
}

import { NodeIO } from '@gltf-transform/core';
import { itemsToDocument } from '../../fixtures/document.js';
import type { Shape } from '../../fixtures/shapes/index.js';
import type { PackItem } from '../../src/api/types.js';

export interface BenchCase {
	name: string;
	/** Options of the command that are part of the problem. */
	options: string[];
	glb(): Promise<Uint8Array>;
}

/** The items are made only when the case is run, as some take hundreds of megabytes. */
export const caseOf = (name: string, items: () => PackItem[], options: string[] = []): BenchCase => ({
	name,
	options,
	glb: () => new NodeIO().writeBinary(itemsToDocument(items())),
});

export const copiesOf = (name: string, shape: Shape, count: number): PackItem[] =>
	Array.from({ length: count }, (_, k) => ({ ...shape, name: `${name} ${k + 1}` }));

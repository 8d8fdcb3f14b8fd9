import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { resolveOptions } from '../../src/api/options.js';
import type { PackItem, PackMeshesOptions } from '../../src/api/types.js';
import { CollisionScene } from '../../src/collision/scene.js';
import { compileKernels } from '../../src/kernels/compile.js';
import { Kernels } from '../../src/kernels/kernels.js';
import { stateProblem } from '../../src/model/problem.js';
import { fieldNodes } from '../../src/search/plan.js';
import { distinctShapes, type ShapeUse } from '../../src/shapes/distinct-shapes.js';
import { prepareShape } from '../../src/shapes/prepare-shape.js';
import type { PreparedShape } from '../../src/shapes/types.js';

/** Prepares the items and loads them into kernels on this thread, as a worker would. None is placed yet. */
export async function loadScene(
	items: readonly PackItem[],
	given: PackMeshesOptions = {},
): Promise<{ scene: CollisionScene; uses: ShapeUse[] }> {
	await MeshoptSimplifier.ready;
	const kernels = new Kernels(await compileKernels());
	const options = resolveOptions(given);
	const { sources, uses } = distinctShapes(items);
	const detail = { nodes: fieldNodes(options, sources.length), clearance: options.clearance };
	const shapes = sources.map((source) => prepareShape(kernels, source, detail) as PreparedShape);
	const rules = items.map((item) => item.rotation ?? options.rotation);
	return { scene: new CollisionScene(kernels, stateProblem(shapes, uses, rules, options)), uses };
}

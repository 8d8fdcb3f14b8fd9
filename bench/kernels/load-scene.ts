import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { resolveOptions } from '../../src/api/options.js';
import type { PackItem, PackMeshesOptions } from '../../src/api/types.js';
import { CollisionScene } from '../../src/collision/scene.js';
import { uploadProxy, uploadShape } from '../../src/collision/upload-shape.js';
import { compileKernels } from '../../src/kernels/compile.js';
import { Kernels } from '../../src/kernels/kernels.js';
import type { Problem } from '../../src/model/problem.js';
import { stateProblem } from '../../src/model/state-problem.js';
import { SHAPE_CONFIG } from '../../src/shapes/config.js';
import { distinctShapes } from '../../src/shapes/distinct-shapes.js';
import { exactShape, proxyShape } from '../../src/shapes/prepare-shape.js';
import type { PreparedShape, ProxyShape } from '../../src/shapes/types.js';
import { itemRules } from '../../src/validate/item-rules.js';

export interface LoadedScene {
	scene: CollisionScene;
	kernels: Kernels;
	shapes: PreparedShape[];
	proxies: ProxyShape[];
	/** Replaces the scene by one for a changed problem. */
	sceneFor(changes: Partial<Problem>): CollisionScene;
}

/** Prepares the items and loads them into kernels on this thread, as a worker would. None is placed yet. */
export async function loadScene(items: readonly PackItem[], given: PackMeshesOptions = {}): Promise<LoadedScene> {
	await MeshoptSimplifier.ready;
	const kernels = new Kernels(await compileKernels());
	const options = resolveOptions(given);
	const { sources, uses } = distinctShapes(items);
	const shapes = sources.map((source) => exactShape(kernels, source) as PreparedShape);
	const detail = { nodes: SHAPE_CONFIG.field.nodes, clearance: options.clearance };
	const proxies = shapes.map((shape) => proxyShape(kernels, shape, detail));
	const pointers = shapes.map((shape, k) => uploadProxy(kernels, uploadShape(kernels, shape), proxies[k]));
	const problem = stateProblem({ shapes, uses, ...itemRules(items, options), options });
	let scene = new CollisionScene(kernels, problem, pointers);
	const sceneFor = (changes: Partial<Problem>): CollisionScene => {
		scene.dispose();
		scene = new CollisionScene(kernels, { ...problem, ...changes }, pointers);
		return scene;
	};
	return { scene, kernels, shapes, proxies, sceneFor };
}

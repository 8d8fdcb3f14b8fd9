// The worker's side. The build bundles this file, with all that it imports, into one script.
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { CollisionScene } from '../collision/scene.js';
import { uploadProxy, uploadShape, uploadStatic } from '../collision/upload-shape.js';
import type { Pointer } from '../kernels/exports.js';
import { Kernels } from '../kernels/kernels.js';
import { type Problem, shapesOf, staticShapesOf } from '../model/problem.js';
import type { PreparedShape, ProxyShape } from '../shapes/types.js';
import type { StaticShape } from '../sites/types.js';
import type { Boot, Reply, Request } from './protocol.js';
import { EXACT_TASKS, PROXY_TASKS, SHAPE_TASKS } from './tasks.js';

type AnyTasks<First> = Record<string, (first: First, ...args: unknown[]) => unknown>;

const shapeTasks = SHAPE_TASKS as AnyTasks<Kernels>;
const sceneTasks = { ...EXACT_TASKS, ...PROXY_TASKS } as AnyTasks<CollisionScene>;

class Cancelled extends Error {}

class Server {
	private kernels: Kernels | undefined;
	/** WebAssembly never gives memory back, so preparation has an instance of its own, which can be dropped. */
	private scratch: Kernels | undefined;
	private readonly problems = new Map<number, Problem>();
	private readonly uploads = new Map<number, Pointer>();

	constructor(private readonly boot: Boot) {}

	perform(request: Request): { result: unknown; work: number } {
		const { task, args } = request;
		if (task in shapeTasks) {
			this.scratch ??= new Kernels(this.boot.module);
			return { result: shapeTasks[task](this.scratch, ...args), work: 0 };
		}
		this.scratch = undefined;
		const scene = this.sceneFor(request);
		try {
			scene.startCounting();
			return { result: sceneTasks[task](scene, ...args), work: scene.work };
		} catch (error) {
			if (error instanceof Cancelled) return { result: undefined, work: 0 };
			throw error;
		} finally {
			scene.dispose();
		}
	}

	/** The request needs a problem, then its static shapes, then its items' shapes, and then perhaps their proxies. */
	private sceneFor({ needs: [id, ...rest], shipped, forget }: Request): CollisionScene {
		const { problems, uploads, boot } = this;
		if (forget || !this.kernels) {
			this.kernels = new Kernels(boot.module);
			problems.clear();
			uploads.clear();
		}
		const { kernels } = this;
		const problem = problems.get(id) ?? (shipped.get(id) as Problem);
		problems.set(id, problem);
		const [shapes, { length }] = [shapesOf(problem), staticShapesOf(problem)];
		const statics = rest.slice(0, length).map((part) => {
			if (!uploads.has(part)) uploads.set(part, uploadStatic(kernels, shipped.get(part) as StaticShape));
			return uploads.get(part) as Pointer;
		});
		const pointers: Pointer[] = [];
		rest.slice(length).forEach((part, k) => {
			const [shape, fresh] = [shapes[k % shapes.length], shipped.get(part)];
			if (!uploads.has(part)) {
				const isProxy = k >= shapes.length;
				uploads.set(
					part,
					isProxy
						? uploadProxy(kernels, pointers[shape], fresh as ProxyShape)
						: uploadShape(kernels, fresh as PreparedShape),
				);
			}
			pointers[shape] = uploads.get(part) as Pointer;
		});
		const checkpoint = (): void => {
			if (boot.cancelled && Atomics.load(boot.cancelled, 0)) throw new Cancelled();
		};
		return new CollisionScene(kernels, problem, pointers, checkpoint, statics);
	}
}

/** Returns the handler for the messages that arrive. */
export function serve(reply: (message: Reply) => void): (message: Boot | Request) => Promise<void> {
	let server: Server;
	return async (message) => {
		if ('module' in message) {
			server = new Server(message);
			return;
		}
		try {
			if (message.task in shapeTasks) await MeshoptSimplifier.ready;
			const startedAt = performance.now();
			reply({ ...server.perform(message), seconds: (performance.now() - startedAt) / 1000 });
		} catch (error) {
			reply({ error });
		}
	};
}

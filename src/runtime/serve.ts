// The worker's side. The build bundles this file, with all that it imports, into one script.
import { perform, Tasks } from './tasks.js';

export interface Request {
	task: keyof Tasks;
	args: unknown[];
}

export type Reply = { result: unknown } | { error: unknown };

/** Returns the handler for the requests that arrive. */
export function serve(reply: (message: Reply) => void): (request: Request) => Promise<void> {
	const tasks = new Tasks();
	return async ({ task, args }) => {
		try {
			reply({ result: await perform(tasks, task, args) });
		} catch (error) {
			reply({ error });
		}
	};
}

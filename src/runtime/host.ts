/** What the choice of a GPU needs from its surroundings. */
export interface Host {
	isNode: boolean;
	/** Imports a package, or gives undefined if it is not installed. Throws if it is installed but fails to load. */
	load(name: string): Promise<unknown>;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const isNode = typeof process === 'object' && typeof process.versions?.node === 'string';

export const HOST: Host = {
	isNode,
	async load(name) {
		try {
			// The name is a variable, so bundlers leave the optional peers alone; the comments stop their warnings.
			const module = await import(/* @vite-ignore */ /* webpackIgnore: true */ /* turbopackIgnore: true */ name);
			// A CommonJS package has all its exports on `default`, and only some by name.
			return module.default ?? module;
		} catch (error) {
			// Node, browsers and test runners all quote the name that they could not resolve.
			if ([`'${name}'`, `"${name}"`, `“${name}”`].some((quoted) => messageOf(error).includes(quoted))) return undefined;
			throw error;
		}
	},
};

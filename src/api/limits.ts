/** The largest input that is accepted. Anything beyond is refused before memory is set aside for it. */
export const LIMITS = {
	items: 50_000,
	/** Counted once for each distinct mesh, however many items share it. */
	triangles: 25_000_000,
	/** More threads than this are not started, whatever is asked: each holds a copy of every shape. */
	threads: 32,
} as const;

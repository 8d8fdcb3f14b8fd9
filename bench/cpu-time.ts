/** Seconds of processor time so far, over all threads. Unlike the clock, it hardly depends on other programs. */
export function cpuSeconds(): number {
	const { user, system } = process.cpuUsage();
	return (user + system) / 1e6;
}

export async function timed<Value>(work: () => Value | Promise<Value>): Promise<[Value, seconds: number]> {
	const start = cpuSeconds();
	return [await work(), cpuSeconds() - start];
}

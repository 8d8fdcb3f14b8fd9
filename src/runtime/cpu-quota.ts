// Node 20 counts the machine's cores even where a container may use only a few. Linux states that quota in cgroups.

/** A file's text. Throws if it cannot be read. */
type ReadText = (path: string, encoding: 'utf8') => string;

/** How many threads can run at once: the machine's `cores`, or fewer under a CPU quota. */
export function coresWithinQuota(cores: number, readText: ReadText): number {
	const read = (path: string): string => {
		try {
			return readText(path, 'utf8').trim();
		} catch {
			return '';
		}
	};
	const quotas = cgroupFolders(read).map((folder) => {
		// Version 2 has both numbers in one file. No quota is "max" there, and -1 in version 1.
		const text =
			read(`${folder}/cpu.max`) || `${read(`${folder}/cpu.cfs_quota_us`)} ${read(`${folder}/cpu.cfs_period_us`)}`;
		const [quota, period] = text.split(' ').map(Number);
		return quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity;
	});
	return Math.min(cores, ...quotas);
}

/** The folders of this process's CPU group and of the groups above it, whose quotas bind it too. See cgroups(7). */
function cgroupFolders(read: (path: string) => string): string[] {
	const mounts = read('/proc/self/mountinfo').split('\n').map(parseMount);
	return read('/proc/self/cgroup')
		.split('\n')
		.flatMap((line) => {
			const [, controllers, group] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
			const isOurs = ({ type, options }: Mount): boolean =>
				controllers ? type === 'cgroup' && hasCpu(controllers) && hasCpu(options) : type === 'cgroup2';
			if (!group) return [];
			return mounts.filter(isOurs).flatMap(({ root, point }) => {
				// In a container, the mount often starts at the container's own group.
				const [above, path] = [root, group].map((each) => each.split('/').filter(Boolean));
				const below = above.every((name, depth) => name === path[depth]) ? path.slice(above.length) : [];
				return [point, ...below.map((_, depth) => [point, ...below.slice(0, depth + 1)].join('/'))];
			});
		});
}

const hasCpu = (list: string): boolean => list.split(',').includes('cpu');

interface Mount {
	/** The group that is mounted, and where. */
	root: string;
	point: string;
	type: string;
	options: string;
}

function parseMount(line: string): Mount {
	const [before, after = ''] = line.split(' - ');
	const unescaped = (text: string): string =>
		text.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
	const [, , , root = '', point = ''] = before.split(' ').map(unescaped);
	const [type, , options = ''] = after.split(' ');
	return { root, point, type, options };
}

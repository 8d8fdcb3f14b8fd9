import { expect, test } from 'vitest';
import { coresWithinQuota } from '../../src/runtime/cpu-quota.js';

const V2 = '30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate';
const v1 = (root, point = '/sys/fs/cgroup/cpu,cpuacct') =>
	`34 32 0:31 ${root} /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset
35 32 0:32 ${root} ${point} rw - cgroup cgroup rw,cpu,cpuacct`;
const cfs = (folder, quota) => ({
	[`${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
	[`${folder}/cpu.cfs_period_us`]: '100000\n',
});

test.each([
	['no cgroups', 16, undefined, undefined, {}],
	['v2 without a quota', 16, '0::/', V2, { '/sys/fs/cgroup/cpu.max': 'max 100000\n' }],
	['v2 in a container', 2, '0::/', V2, { '/sys/fs/cgroup/cpu.max': '200000 100000\n' }],
	['a part of a core', 1, '0::/', V2, { '/sys/fs/cgroup/cpu.max': '10000 100000\n' }],
	['two and a half cores', 3, '0::/', V2, { '/sys/fs/cgroup/cpu.max': '125000 50000\n' }],
	['a quota above the cores', 16, '0::/', V2, { '/sys/fs/cgroup/cpu.max': '6400000 100000\n' }],
	[
		'a tighter quota on a parent',
		3,
		'0::/pod/app',
		V2,
		{ '/sys/fs/cgroup/pod/cpu.max': '300000 100000', '/sys/fs/cgroup/pod/app/cpu.max': '800000 100000' },
	],
	["another group's quota", 16, '0::/app', V2, { '/sys/fs/cgroup/other/cpu.max': '100000 100000' }],
	['v1 without a quota', 16, '4:cpu,cpuacct:/', v1('/'), cfs('/sys/fs/cgroup/cpu,cpuacct', -1)],
	['v1 in Docker', 4, '3:cpuset:/\n4:cpu,cpuacct:/docker/1f', v1('/docker/1f'), cfs('/sys/fs/cgroup/cpu,cpuacct', 4e5)],
	['v1 beside v2', 5, '4:cpu,cpuacct:/job\n0::/', `${V2}\n${v1('/', '/my\\040groups')}`, cfs('/my groups/job', 5e5)],
	['unreadable numbers', 16, '0::/', V2, { '/sys/fs/cgroup/cpu.max': '100 0' }],
])('16 cores with %s give %i threads', (_, expected, cgroup, mountinfo, more) => {
	const files = { '/proc/self/cgroup': cgroup, '/proc/self/mountinfo': mountinfo, ...more };
	const read = (path) => {
		if (files[path] === undefined) throw new Error('ENOENT');
		return files[path];
	};
	expect(coresWithinQuota(16, read)).toBe(expected);
});

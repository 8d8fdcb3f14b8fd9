import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

const gitIn = (cwd: string, ...args: string[]): string =>
	execFileSync('git', args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

export interface Build {
	/** The path of its command. */
	bin: string;
	commit: string;
	/** Changes with the code that was built, and not with the docs. */
	fingerprint: string;
	/** Version 0.1.0 has no `--support`, and its rule is `contact`. */
	knowsSupport: boolean;
}

/** Builds a commit in `out/commits`, unless that was done before, and returns its folder. */
function buildCommit(commit: string): string {
	const folder = join(ROOT, 'out', 'commits', commit);
	const finished = join(folder, 'dist', 'web', 'NOTICE.txt');
	if (existsSync(finished)) return folder;
	rmSync(folder, { recursive: true, force: true });
	mkdirSync(folder, { recursive: true });
	gitIn(ROOT, 'archive', '--output', join(folder, 'tree.tar'), commit);
	execFileSync('tar', ['-xf', 'tree.tar'], { cwd: folder });
	// Both sides run on the same dependencies, so that a difference is the commit's own.
	symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
	execFileSync('npm', ['run', '--silent', 'build'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
	return folder;
}

function commitIn(folder: string): string {
	if (!existsSync(join(folder, '.git'))) return 'unknown';
	return gitIn(folder, 'describe', '--always', '--abbrev=7', '--exclude=*', '--dirty= with changes');
}

function buildIn(folder: string, commit = commitIn(folder)): Build {
	const [bin, stamp] = [join(folder, 'dist', 'cli', 'bin.js'), join(folder, 'dist', '.fingerprint')];
	if (!existsSync(bin)) throw new Error(`There is no ${bin}. Run npm run build in that checkout.`);
	return {
		bin,
		commit,
		fingerprint: existsSync(stamp) ? readFileSync(stamp, 'utf8').trim() : commit,
		knowsSupport: execFileSync(process.execPath, [bin, '--help'], { encoding: 'utf8' }).includes('--support'),
	};
}

export const ownBuild = (): Build => buildIn(ROOT);

/** Takes a revision, or the folder of a built checkout. */
export function otherBuild(revision: string): Build {
	if (existsSync(join(revision, 'dist'))) return buildIn(resolve(revision));
	let commit: string;
	try {
		commit = gitIn(ROOT, 'rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`);
	} catch {
		throw new Error(`--against takes a commit or the folder of a built checkout, and "${revision}" is neither.`);
	}
	return buildIn(buildCommit(commit), commit.slice(0, 7));
}

// SwiftShader is the software Vulkan driver that comes with Chromium.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { inProject } from '../cli/run-bin.js';
import { need } from '../prerequisites.js';

const DRIVER = '/usr/lib/chromium/vk_swiftshader_icd.json';
const ADVICE = 'WebGPU has no software adapter. On Debian: apt-get install chromium libvulkan1';

/** Points Dawn at SwiftShader. */
export const SWIFTSHADER_ENV = { VK_ICD_FILENAMES: DRIVER, XDG_RUNTIME_DIR: process.env.XDG_RUNTIME_DIR ?? tmpdir() };

/** The driver is of no use without Vulkan's loader, which Chromium does not bring, so Dawn itself is asked. */
function hasAdapter() {
	const probe = `const gpu = (await import('webgpu')).create([]); process.exit((await gpu.requestAdapter()) ? 0 : 1);`;
	const settings = { cwd: inProject(''), env: { ...process.env, ...SWIFTSHADER_ENV } };
	return spawnSync(process.execPath, ['--input-type', 'module', '--eval', probe], settings).status === 0;
}

let isUsable: boolean | undefined;

export function needSwiftShader(context) {
	isUsable ??= existsSync(DRIVER) && hasAdapter();
	need(context, 'webgpu', isUsable, ADVICE);
}

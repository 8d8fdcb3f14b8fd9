import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';

const DRIVER = '/usr/lib/chromium/vk_swiftshader_icd.json';
const MISSING = "SwiftShader was not found. Install Debian's chromium and libvulkan1 to run the WebGPU tests.";

export const CHROMIUM = '/usr/bin/chromium';

/** Points Dawn at the software Vulkan driver that comes with Chromium. */
export const SWIFTSHADER_ENV = { VK_ICD_FILENAMES: DRIVER, XDG_RUNTIME_DIR: process.env.XDG_RUNTIME_DIR ?? tmpdir() };

/** Without SwiftShader a test is skipped with a notice, or fails in CI. */
export function needSwiftShader({ skip, task }) {
	if (existsSync(DRIVER)) return;
	if (process.env.CI) throw new Error(MISSING);
	process.stderr.write(`SKIPPED: ${task.name}. ${MISSING}\n`);
	skip(MISSING);
}

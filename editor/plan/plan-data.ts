import type { PackReport } from '../../transforms/report.js';

/** What the command writes into the page as JSON. */
export interface PlanData {
	title: string;
	report: PackReport;
	/** Index of the packed scene in the model. Without it, the default scene. */
	scene?: number;
}

/** The name of the packed model among the page's embedded files. */
export const MODEL_FILE = 'model.glb';

/** The decoder that the viewer needs for each extension. A page holds only those of its own model. */
export const DECODER_FILES: Record<string, string[]> = {
	KHR_draco_mesh_compression: ['draco_wasm_wrapper.js', 'draco_decoder.wasm'],
	KHR_texture_basisu: ['basis_transcoder.js', 'basis_transcoder.wasm'],
};

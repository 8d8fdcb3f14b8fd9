import { CanvasTexture, Mesh, MeshBasicMaterial, PlaneGeometry, SRGBColorSpace } from 'three';
import { IDENTITY } from '../../src/math/quaternion.js';
import { add } from '../../src/math/vector.js';
import { element } from '../dom.js';
import type { ReportContainer } from './facing.js';
import { inScene } from './setting.js';

const PIXELS = { width: 512, height: 128 };

/** Writes FRONT on the ground before each container, as the steps say left, right, front and back. */
export function frontLabels(containers: readonly ReportContainer[]): Mesh[] {
	const canvas = element('canvas', PIXELS);
	const context = canvas.getContext('2d') as CanvasRenderingContext2D;
	Object.assign(context, { font: 'bold 120px sans-serif', fillStyle: '#8a8378', textAlign: 'center' });
	context.fillText('FRONT', PIXELS.width / 2, 108, PIXELS.width);
	const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace, anisotropy: 8 });
	const material = new MeshBasicMaterial({ map, transparent: true, depthWrite: false, toneMapped: false });
	const geometry = new PlaneGeometry(1, PIXELS.height / PIXELS.width).rotateX(-Math.PI / 2);
	return containers.map((container) => {
		const { size, position, rotation = IDENTITY, model } = container;
		const width = Math.min(0.8 * size[0], 0.3 * Math.hypot(...size));
		const label = new Mesh(geometry, material);
		label.scale.setScalar(width);
		const [ground, front] = model ? [model.bounds.min[1], model.bounds.max[2]] : [0, size[2] / 2];
		// A little above the ground, which may be an obstacle that is drawn.
		label.position.fromArray(add(position, inScene(container, [0, ground + 0.005 * width, front + 0.16 * width])));
		label.quaternion.fromArray(rotation);
		return label;
	});
}

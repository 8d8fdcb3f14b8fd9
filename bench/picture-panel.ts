// The part of picture.ts that runs in the browser.
import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

export interface Panel {
	title: string;
	/** An uncompressed GLB, in base 64. */
	glb: string;
	width: number;
	height: number;
}

/** Frames averaged, each lit from another point of the sky: that gives soft shadows, and shade in the gaps. */
const FRAMES = 16;
const TOWARD_CAMERA = new THREE.Vector3(0.5, 0.62, 1).normalize();

/** Adds a captioned view of the file to the page. */
export async function drawPanel({ title, glb, width, height }: Panel): Promise<void> {
	const bytes = Uint8Array.from(atob(glb), (character) => character.charCodeAt(0));
	const { scene: model } = await new GLTFLoader().parseAsync(bytes.buffer, '');
	const containers: THREE.Object3D[] = [];
	model.traverse((object) => {
		if (object.userData.pack?.container) containers.push(object);
		object.castShadow = object.receiveShadow = true;
		// By default only back faces cast shadows, which leaves a bright rim where a thing touches the ground.
		if (object instanceof THREE.Mesh) object.material.shadowSide = THREE.DoubleSide;
	});
	for (const container of containers) container.traverse((object) => Object.assign(object, { castShadow: false }));

	const canvas = render(model, Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
	canvas.style.width = `${width}px`;
	// The container of a vessel draws nothing, and its size would say little.
	const box = containers.find(({ children }) => children.length);
	const sides = box?.userData.pack.container.size.map((side: number) => Number(side.toPrecision(3)));
	const count = `${model.children.length - containers.length} objects`;
	const figure = document.body.appendChild(document.createElement('figure'));
	figure.innerHTML = `<figcaption><b>${title}</b>${sides ? `${sides.join(' × ')} m` : count}</figcaption>`;
	figure.append(canvas);
}

function render(model: THREE.Object3D, width: number, height: number): HTMLCanvasElement {
	const renderer = new THREE.WebGLRenderer({ alpha: true, antialias: true });
	renderer.setSize(width, height, false);
	renderer.shadowMap.enabled = true;
	renderer.toneMapping = THREE.NeutralToneMapping;

	const bounds = new THREE.Box3().setFromObject(model, true);
	const { center, radius } = bounds.getBoundingSphere(new THREE.Sphere());
	const ground = new THREE.Mesh(
		new THREE.PlaneGeometry(9 * radius, 9 * radius),
		new THREE.ShadowMaterial({ opacity: 0.45 }),
	);
	ground.rotateX(-Math.PI / 2).position.set(center.x, bounds.min.y - radius / 500, center.z);
	ground.receiveShadow = true;
	const light = new THREE.DirectionalLight(0xffffff, 2.3);
	light.target.position.copy(center);
	light.castShadow = true;
	light.shadow.mapSize.setScalar(1024);
	light.shadow.radius = 3;
	light.shadow.normalBias = radius / 120;
	Object.assign(light.shadow.camera, {
		left: -radius,
		right: radius,
		top: radius,
		bottom: -radius,
		near: radius,
		far: 9 * radius,
	});
	const scene = new THREE.Scene().add(model, ground, light, light.target);
	scene.environment = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04).texture;
	scene.environmentIntensity = 0.55;
	const camera = framing(model, center, radius, width / height);

	const canvas = Object.assign(document.createElement('canvas'), { width, height });
	const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
	/** Sums of red, green and blue times alpha, and of alpha, for each pixel. */
	const sums = new Float32Array(4 * width * height);
	for (let frame = 0; frame < FRAMES; frame++) {
		// A golden-angle spiral round a point above the viewer's left shoulder.
		const spread = new THREE.Vector3().setFromCylindricalCoords(
			0.75 * Math.sqrt((frame + 0.5) / FRAMES),
			2.4 * frame,
			1,
		);
		light.position
			.set(-0.1, 0, 0.55)
			.add(spread)
			.setLength(3 * radius)
			.add(center);
		renderer.render(scene, camera);
		context.clearRect(0, 0, width, height);
		context.drawImage(renderer.domElement, 0, 0);
		const { data } = context.getImageData(0, 0, width, height);
		for (let at = 0; at < data.length; at++) sums[at] += at % 4 === 3 ? data[at] : data[at] * data[at | 3];
	}
	const mean = Uint8ClampedArray.from(sums, (sum, at) => sum / (at % 4 === 3 ? FRAMES : sums[at | 3]));
	context.putImageData(new ImageData(mean, width, height), 0, 0);
	return canvas;
}

/** A camera that shows all the model's vertices, with room for the caption. */
function framing(model: THREE.Object3D, center: THREE.Vector3, radius: number, aspect: number): THREE.Camera {
	const camera = new THREE.PerspectiveCamera(20, aspect, radius, 20 * radius);
	camera.position.copy(center).addScaledVector(TOWARD_CAMERA, 5 * radius);
	camera.lookAt(center);
	camera.updateMatrixWorld();
	const seen = new THREE.Box3();
	const point = new THREE.Vector3();
	model.traverse((object) => {
		const positions = (object as THREE.Mesh).geometry?.getAttribute('position');
		for (let vertex = 0; vertex < positions?.count; vertex++) {
			seen.expandByPoint(point.fromBufferAttribute(positions, vertex).applyMatrix4(object.matrixWorld).project(camera));
		}
	});
	const size = seen.getSize(new THREE.Vector3());
	const span = Math.max(size.x / 0.9, size.y / 0.76);
	const { x, y } = seen.getCenter(point);
	camera.setViewOffset(2 * aspect, 2, (1 + x - span / 2) * aspect, 1 - y - 0.54 * span, span * aspect, span);
	return camera;
}

// The canvas, the lights and the orbiting camera. It draws only when something has changed.
import {
	type Box3,
	DirectionalLight,
	Mesh,
	NeutralToneMapping,
	PerspectiveCamera,
	PlaneGeometry,
	PMREMGenerator,
	Scene,
	ShadowMaterial,
	Sphere,
	Vector3,
	WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { aimAt, VIEW_DIRECTION } from './aim.js';
import { Tweens } from './tweens.js';

const SUN_DIRECTION = new Vector3(0.35, 1, 0.55).normalize();

export class Stage {
	readonly scene = new Scene();
	readonly camera = new PerspectiveCamera(30);
	readonly renderer = new WebGLRenderer({ antialias: true, alpha: true });
	readonly tweens = new Tweens(() => this.redraw());
	private readonly controls = new OrbitControls(this.camera, this.renderer.domElement);
	private readonly sun = new DirectionalLight(0xffffff, 1.7);
	private readonly ground = new Mesh(
		new PlaneGeometry().rotateX(-Math.PI / 2),
		new ShadowMaterial({ opacity: 0.1, depthWrite: false }),
	);
	private readonly everything = new Sphere();
	/** What the camera keeps in view when the canvas changes shape, until the user takes over. */
	private framed: Box3 | undefined;
	private isDrawDue = false;

	constructor(private readonly holder: HTMLElement) {
		const { renderer, scene, sun, ground, controls } = this;
		renderer.toneMapping = NeutralToneMapping;
		renderer.shadowMap.enabled = sun.castShadow = ground.receiveShadow = true;
		sun.shadow.mapSize.setScalar(1024);
		sun.shadow.radius = 3;
		scene.environment = new PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04, 0.1, 100, {
			size: 32,
		}).texture;
		scene.environmentIntensity = 0.65;
		scene.add(sun, sun.target, ground);
		this.camera.position.copy(VIEW_DIRECTION);
		controls.addEventListener('change', () => this.redraw());
		controls.addEventListener('start', () => {
			this.tweens.cancel(this.camera);
			this.framed = undefined;
		});
		holder.prepend(renderer.domElement);
		new ResizeObserver(() => this.fitCanvas()).observe(holder);
		this.fitCanvas();
	}

	/** Fits the shadows and the depth range to all that there is to see. */
	setBounds(bounds: Box3): void {
		const { center, radius } = bounds.getBoundingSphere(this.everything);
		this.sun.target.position.copy(center);
		this.sun.position.copy(center).addScaledVector(SUN_DIRECTION, 2 * radius);
		const { shadow } = this.sun;
		Object.assign(shadow.camera, {
			left: -radius,
			right: radius,
			top: radius,
			bottom: -radius,
			near: 0.2 * radius,
			far: 5 * radius,
		});
		shadow.camera.updateProjectionMatrix();
		shadow.normalBias = 0.008 * radius;
		this.ground.position.copy(center).setY(bounds.min.y - 0.002 * radius);
		this.ground.scale.setScalar(4 * radius);
		this.redraw();
	}

	/** Brings a box into view, from `direction`, or else from the side that the camera is on. */
	frame(box: Box3, isAnimated = false, direction?: Vector3): void {
		const { camera, controls } = this;
		const [fromPosition, fromTarget] = [camera.position.clone(), controls.target.clone()];
		const { position, target } = aimAt(box, direction ?? fromPosition.clone().sub(fromTarget), camera);
		this.framed = box;
		this.tweens.start(camera, isAnimated, (share) => {
			camera.position.lerpVectors(fromPosition, position, share);
			controls.target.lerpVectors(fromTarget, target, share);
			camera.lookAt(controls.target);
		});
	}

	redraw(): void {
		if (this.isDrawDue) return;
		this.isDrawDue = true;
		requestAnimationFrame(() => {
			this.tweens.advance();
			this.isDrawDue = false;
			this.draw(this.camera);
			if (this.tweens.isRunning) this.redraw();
		});
	}

	/** Draws a box onto another canvas, at once. */
	photograph(box: Box3, picture: HTMLCanvasElement, direction = VIEW_DIRECTION): void {
		const camera = new PerspectiveCamera(this.camera.fov, picture.width / picture.height);
		const { position, target } = aimAt(box, direction, camera);
		camera.position.copy(position);
		camera.lookAt(target);
		this.setCanvasSize(picture.width, picture.height);
		this.ground.visible = false;
		this.draw(camera);
		this.ground.visible = true;
		picture.getContext('2d')?.drawImage(this.renderer.domElement, 0, 0);
	}

	/** Also gives the canvas back its size after `photograph`. */
	fitCanvas(): void {
		const { clientWidth: width, clientHeight: height } = this.holder;
		if (!width || !height) return;
		const ratio = Math.min(devicePixelRatio, 2);
		this.setCanvasSize(Math.round(ratio * width), Math.round(ratio * height));
		const isReshaped = this.camera.aspect !== width / height;
		this.camera.aspect = width / height;
		if (isReshaped && this.framed) this.frame(this.framed);
		this.redraw();
	}

	private setCanvasSize(width: number, height: number): void {
		const canvas = this.renderer.domElement;
		if (canvas.width !== width || canvas.height !== height) this.renderer.setSize(width, height, false);
	}

	private draw(camera: PerspectiveCamera): void {
		camera.far = camera.position.distanceTo(this.everything.center) + 4 * this.everything.radius;
		camera.near = camera.far / 2000;
		camera.updateProjectionMatrix();
		this.renderer.render(this.scene, camera);
	}
}

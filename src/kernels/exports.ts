/** An address in the kernels' memory. */
export type Pointer = number;

/** The functions of `assembly/index.ts`, where each is described. Booleans cross as 0 and 1. */
export interface KernelExports {
	memory: WebAssembly.Memory;
	allocate(bytes: number): Pointer;
	release(pointer: Pointer): void;
	seedRandom(seed: number): void;
	workDone(): number;

	buildTree(points: Pointer, pointCount: number, corners: Pointer, triangleCount: number, perLeaf: number): number;
	builtTree(): Pointer;
	createMesh(points: Pointer, corners: Pointer, tree: Pointer, closed: boolean): Pointer;
	setWitnesses(mesh: Pointer, witnesses: Pointer, pieceCount: number, witnessCount: number): void;
	setStrays(mesh: Pointer, strays: Pointer, strayCount: number): void;
	createField(nx: number, ny: number, nz: number, cell: number): Pointer;
	fieldValues(field: Pointer): Pointer;
	buildField(field: Pointer, mesh: Pointer): void;
	moveField(field: Pointer, x: number, y: number, z: number): void;
	markCuts(field: Pointer, mesh: Pointer, flags: Pointer): void;
	markOutside(field: Pointer, mesh: Pointer, flags: Pointer): void;
	buildFieldOf(field: Pointer, mesh: Pointer, flags: Pointer): void;
	createStaticShape(mesh: Pointer, field: Pointer, depth: number, sampleTree: Pointer): Pointer;
	createShape(mesh: Pointer, halfX: number, halfY: number, halfZ: number): Pointer;
	withProxy(
		exact: Pointer,
		proxy: Pointer,
		field: Pointer,
		depth: number,
		sampleTree: Pointer,
		probes: Pointer,
		probeBytes: number,
	): Pointer;
	setHull(shape: Pointer, hull: Pointer, hullBytes: number, outline: Pointer, outlineBytes: number): void;

	createBodies(items: number, statics: number): Pointer;
	defineStatic(body: number, shape: Pointer, radius: number, clearance: number, x: number, y: number, z: number): void;
	setTrueHalf(halfX: number): void;
	placeStatics(): void;
	defineBody(body: number, shape: Pointer, radius: number, quarterTurns: number, freeAxis: number): void;
	setBases(body: number, bases: Pointer, count: number, isOnFloor: boolean): void;
	setMass(body: number, mass: number, x: number, y: number, z: number): void;
	placeBody(body: number, present: boolean): void;
	settingsAddress(): Pointer;
	forgetPairs(): void;
	freezeAll(): void;
	letMove(body: number): void;
	letAllMove(): void;
	listPairs(margin: number): number;
	firstOfPair(slot: number): number;
	secondOfPair(slot: number): number;

	evaluate(): number;
	measure(): number;
	overlapEnergy(): number;
	gradientOf(body: number, component: number): number;
	relax(steps: number, maxStep: number, tolerance: number): number;
	readBodyEnergies(out: Pointer): void;
	energyOfPair(slot: number): number;

	layOutFreeSpace(cell: number): number;
	freeSpaceValues(): Pointer;
	buildFreeSpace(): void;
	beginFreeSpaceTrial(): void;
	endFreeSpaceTrial(isKept: boolean): void;
	addToFreeSpace(body: number): void;
	liftFromFreeSpace(body: number): void;
	findHoles(body: number, rotations: number, squareShare: number, count: number, reach: number, probes: number): void;
	slideHoles(body: number, count: number, probes: number, steps: number): void;
	unshade(): void;
	holePose(slot: number): Pointer;
	holeScore(slot: number): number;

	forgetAnswers(): void;
	farthestAlong(body: number, axis: number, side: number): number;
	bodiesWithin(first: number, second: number, distance: number): number;
	liesInside(inner: number, outer: number): number;
	meanDistance(item: number, body: number): number;
	freeTravel(
		mover: number,
		obstacle: number,
		x: number,
		y: number,
		z: number,
		limit: number,
		distance: number,
		tolerance: number,
	): number;
	blocks(mover: number, obstacle: number, x: number, y: number, z: number, farthest: number): number;
	blockingNormal(axis: number): number;
	hullsPart(slot: number, allowance: number): number;
	isApproved(slot: number, tolerance: number): number;
	approve(slot: number): void;
	saveApprovals(tolerance: number): number;
	savedApprovals(): Pointer;
	loadApprovals(start: Pointer, bytes: number): void;
	interpenetrates(slot: number, farthest: number): number;
	updateContacts(slot: number, trustRadius: number, farthest: number): number;

	stopAll(): void;
	forgetTwins(): void;
	findTouches(reach: number, walls: number): number;
	foundTouches(): Pointer;
	simulate(
		steps: number,
		time: number,
		iterations: number,
		friction: number,
		reach: number,
		walls: number,
		keepsRules: boolean,
		keepsContacts: boolean,
	): void;
}

// The kernels' interface. ../exports.ts describes it to TypeScript.
export { energyOfPair, evaluate, gradientOf, measure, overlapEnergy, readBodyEnergies } from './energy/energy';
export { relax } from './energy/relax';
export { approve, isApproved, loadApprovals, saveApprovals, savedApprovals } from './exact/approvals';
export { blockingNormal, blocks, interpenetrates } from './exact/blocking';
export { buildTree, builtTree } from './exact/build-tree';
export { updateContacts } from './exact/contacts';
export { liesInside, meanDistance } from './exact/enclosure';
export { farthestAlong } from './exact/extent';
export { forgetAnswers } from './exact/memo';
export { createMesh, setStrays, setWitnesses } from './exact/mesh';
export { bodiesWithin } from './exact/proximity';
export { freeTravel } from './exact/sweep';
export { buildField, buildFieldOf } from './field/build-field';
export { createField, fieldValues, moveField } from './field/field';
export { markCuts, markOutside } from './field/solid';
export { findHoles, holePose, holeScore, slideHoles } from './free-space/find-holes';
export {
	addToFreeSpace,
	beginFreeSpaceTrial,
	buildFreeSpace,
	endFreeSpaceTrial,
	freeSpaceValues,
	layOutFreeSpace,
	liftFromFreeSpace,
} from './free-space/free-space';
export { unshade } from './free-space/shadows';
export { allocate, release, seedRandom, workDone } from './runtime';
export { createBodies, defineBody, placeBody, setBases, setMass } from './scene/bodies';
export { hullsPart } from './scene/hull-gap';
export {
	firstOfPair,
	forgetPairs,
	freezeAll,
	letAllMove,
	letMove,
	listPairs,
	secondOfPair,
} from './scene/near-pairs';
export { settingsAddress } from './scene/settings';
export { createShape, setHull, withProxy } from './scene/shape';
export { createStaticShape, defineStatic, placeStatics, setTrueHalf } from './scene/static-bodies';
export { stopAll } from './statics/motion';
export { findTouches, foundTouches, simulate } from './statics/simulate';
export { forgetTwins } from './statics/touches';

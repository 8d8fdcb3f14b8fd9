// What a worker can be asked to do. Each result depends on the task's arguments alone, and not on which worker runs it.
import { annealEpoch } from '../anneal/epoch.js';
import { makeRoom } from '../anneal/make-room.js';
import { merge, propose } from '../anneal/speculation.js';
import { inspect, isNearlyValid } from '../constraints/verify.js';
import { boxLayout } from '../construct/box-layout.js';
import { calmLayout } from '../construct/calm-layout.js';
import { arrangePatterns, capacityOf } from '../construct/patterns/arrange.js';
import { findPatterns } from '../construct/patterns/find-patterns.js';
import { fillInterstices } from '../construct/patterns/interstices.js';
import { nestingStep } from '../construct/stacks.js';
import { certify, certifyJoined } from '../legalize/certify.js';
import { certifyBoxes } from '../legalize/certify-boxes.js';
import { packColumns } from '../legalize/columns.js';
import { legalize } from '../legalize/legalize.js';
import { shakeDown } from '../legalize/shake-down.js';
import { setDown, setDownOnSite, stand } from '../legalize/stand.js';
import { findMisfits, topUp } from '../legalize/top-up.js';
import { trim } from '../legalize/trim.js';
import { exactShape, proxyShape } from '../shapes/prepare-shape.js';
import { findCompartments } from '../sites/compartments.js';
import { surveyRoom } from '../sites/survey.js';

/** These take the kernels first. */
export const SHAPE_TASKS = { exactShape, proxyShape, findCompartments, surveyRoom };

/** These take the collision scene of a problem first. */
export const EXACT_TASKS = {
	boxLayout,
	calmLayout,
	nestingStep,
	findPatterns,
	arrangePatterns,
	capacityOf,
	fillInterstices,
	certify,
	certifyBoxes,
	certifyJoined,
	setDown,
	stand,
	setDownOnSite,
	packColumns,
	inspect,
	isNearlyValid,
	trim,
};

/** As do these, whose scene has the shapes' proxies too. */
export const PROXY_TASKS = { annealEpoch, propose, merge, legalize, makeRoom, shakeDown, topUp, findMisfits };

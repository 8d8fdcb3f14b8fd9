// All that the engine knows of this folder, which it loads only for the `sdf` method on the `gpu` device.
export { refusalOfJob } from './refusal.js';
export { besideCpu } from './search.js';

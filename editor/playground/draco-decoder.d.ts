// Despite its name, this build of the decoder also runs in browsers. The package ships no types.
declare module 'draco3dgltf/draco_decoder_gltf_nodejs.js' {
	export default function createDecoder(options: { locateFile(name: string): string }): Promise<unknown>;
}

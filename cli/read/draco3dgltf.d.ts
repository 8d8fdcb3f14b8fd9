/** The part of Draco's decoder that is used. The package ships no types. */
declare module 'draco3dgltf' {
	export interface DracoAttribute {
		ptr: number;
		num_components(): number;
	}

	export interface DracoMesh {
		num_faces(): number;
		num_points(): number;
	}

	export interface DracoDecoder {
		DecodeArrayToMesh(data: Uint8Array, length: number, mesh: DracoMesh): { ok(): boolean; error_msg(): string };
		GetAttributeByUniqueId(mesh: DracoMesh, id: number): DracoAttribute;
		GetAttributeDataArrayForAllPoints(
			mesh: DracoMesh,
			attribute: DracoAttribute,
			type: number,
			bytes: number,
			pointer: number,
		): boolean;
		GetTrianglesUInt32Array(mesh: DracoMesh, bytes: number, pointer: number): boolean;
	}

	export interface DracoModule extends Record<`DT_${string}`, number> {
		Decoder: new () => DracoDecoder;
		Mesh: new () => DracoMesh;
		HEAPU8: Uint8Array;
		_malloc(bytes: number): number;
		_free(pointer: number): void;
		destroy(object: DracoDecoder | DracoMesh): void;
	}

	export function createDecoderModule(): Promise<DracoModule>;
}

/**
 * One call of an export of the shape `double name(request, requestBytes, result, resultBytes,
 * table, tableBytes)`, whose addresses all lie in lent memory.
 */
export interface WasmCall {
  readonly name: string;
  readonly request: ArrayBufferView;
  readonly resultBytes: number;
  /** Never changes, so that it is copied only once. */
  readonly table?: Uint32Array | undefined;
}

export interface WasmReply {
  /** What the export returned. */
  readonly outcome: number;
  readonly result: ArrayBuffer;
}

/** The arguments of a call. The table comes first in memory, so that it can stay between calls. */
export function argumentsOf({ request, resultBytes, table }: WasmCall, lentAddress: number) {
  const after = (address: number, bytes: number): number => Math.ceil((address + bytes) / 64) * 64;
  const tableBytes = table?.byteLength ?? 0;
  const requestAddress = after(lentAddress, tableBytes);
  const resultAddress = after(requestAddress, request.byteLength);
  return [
    requestAddress,
    request.byteLength,
    resultAddress,
    resultBytes,
    lentAddress,
    tableBytes,
  ] as const;
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

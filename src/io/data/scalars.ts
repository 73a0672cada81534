// Every format returns numbers as `parseJson` does, and bytes as base64.

export const exactInteger = (integer: bigint): number | bigint =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : integer

export const float = (number: number, keepFloats: boolean | undefined): unknown =>
  keepFloats && Number.isInteger(number) ? new Number(number) : number

export const toBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)

export const toBase64 = (bytes: Uint8Array): string => toBuffer(bytes).toString('base64')

export const fitsInt64 = (integer: number | bigint): boolean =>
  integer >= -(2n ** 63n) && integer < 2n ** 63n

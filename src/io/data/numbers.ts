// Every format gives numbers as `parseJson` does.

export const exactInteger = (integer: bigint): number | bigint =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : integer

export const float = (number: number, keepFloats: boolean | undefined): unknown =>
  keepFloats && Number.isInteger(number) ? new Number(number) : number

const threeDigits = (number) =>
  number >= 1000 ? String(Math.round(number)) : number.toPrecision(3)

function withUnit(number, units) {
  const step = Math.min(units.length - 1, Math.max(0, Math.floor(Math.log10(number / 0.9995) / 3)))
  return `${threeDigits(number / 1000 ** step)} ${units[step]}`
}

export const formatTime = (milliseconds) => withUnit(milliseconds * 1e6, ['ns', 'µs', 'ms', 's'])
export const formatBytes = (bytes) =>
  bytes < 1000 ? `${bytes} B` : withUnit(bytes, ['B', 'kB', 'MB', 'GB'])
export const formatRatio = (ratio) => `${threeDigits(ratio < 999.5 ? ratio : Math.round(ratio))}×`

/** Huge inputs have their full size in CI, and a quarter of it in `npm test`. */
export const scaled = (size) => (process.env.PRECAST_FULL_SIZE ? size : size / 4)

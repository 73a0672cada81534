export const compileStringify = () => JSON.stringify

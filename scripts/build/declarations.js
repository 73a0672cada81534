import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'

/** Writes the declarations beside the ES modules, and a copy that TypeScript takes for CommonJS. */
export async function declare() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const checking = spawn(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' })
  const [status] = await once(checking, 'exit')
  if (status !== 0) throw new Error('the source has type errors')
  const filter = (path) => path.endsWith('.d.ts') || statSync(path).isDirectory()
  for (const folder of ['src', 'plugins'])
    cpSync(`dist/${folder}`, `dist/node/types/${folder}`, { recursive: true, filter })
  writeFileSync('dist/node/types/client.d.ts', '/// <reference path="../../client.d.ts" />\n')
  writeFileSync('dist/node/types/package.json', '{ "type": "commonjs" }\n')
}

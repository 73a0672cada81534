import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

export const packageRoot = join(import.meta.dirname, '../..')

/** Follows no link, unlike a recursive `readdirSync` in newer versions of Node. */
const filesBelow = (folder) =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return entry.isFile() ? entry.name : []
    return filesBelow(join(folder, entry.name)).map((file) => `${entry.name}/${file}`)
  })

/** A folder that holds `files` for one test. It lies in the package, so that modules in it can import precast. */
export function project(files = {}, parent = join(packageRoot, '.tmp')) {
  mkdirSync(parent, { recursive: true })
  const root = realpathSync(mkdtempSync(join(parent, 'files-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  const path = (...names) => join(root, ...names)
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(path(name), isRaw ? content : JSON.stringify(content, null, 2))
  }
  const list = (folder = '.') => filesBelow(path(folder)).sort()
  for (const [name, content] of Object.entries(files)) write(name, content)
  return { root, path, write, list, read: (name) => readFileSync(path(name), 'utf8') }
}

const utf16 = (text) => Buffer.from(text, 'utf16le')

/** The ways in which editors save one text. */
export const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
}

export function thrownBy(action) {
  try {
    action()
  } catch (error) {
    return error
  }
  throw new Error('nothing was thrown')
}

import { ajv } from './ajv.js'
import { chat } from './chat.js'
import { editor } from './editor.js'
import { fastify } from './fastify.js'
import { govuk } from './govuk.js'
import { growth } from './growth.js'
import { openapi } from './openapi.js'
import { parse, parseAwkward, parseReal } from './parse.js'
import { render, renderEncode } from './render.js'
import { encode, stringify } from './serialize.js'
import { size } from './size.js'
import { cold, huge, start } from './start.js'
import { api, errors, is, oneShape, wide } from './verdicts.js'

/**
 * A part is `{ summary, sections }`, and a section is `{ measure, corpus?, unavailable? }`.
 * `measure(runner)` resolves to what `compareSection` returns. The section is skipped if its corpus
 * is absent, or if `unavailable()` resolves to a reason.
 *
 * To add a part:
 *
 * 1. Write tasks/NAME.js. Its `measure({ engine, set, mode })` runs in a process of its own, checks
 *    the engine's results, and returns `{ value }`, usually from `timeWarm`.
 * 2. Write parts/NAME.js, which passes `await runner.grid('NAME', engines, sets)` to
 *    `compareSection`. serialize.js is a short example.
 * 3. List the part here. `--write` then adds its results to docs/performance.md.
 */
export const parts = {
  parse,
  'parse-awkward': parseAwkward,
  'parse-real': parseReal,
  encode,
  stringify,
  is,
  'one-shape': oneShape,
  api,
  wide,
  errors,
  fastify,
  openapi,
  ajv,
  render,
  'render-encode': renderEncode,
  govuk,
  chat,
  start,
  cold,
  huge,
  size,
  growth,
  editor,
}

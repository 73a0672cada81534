import { readFileSync } from 'node:fs'
import { compileSchema, Environment } from 'precast'
import { applyPatch, stringifyJson } from 'precast/json'
import { folderLoader } from 'precast/node'
import * as functions from './functions.js'
import { findResource } from './resources.js'

const here = (name) => new URL(name, import.meta.url)
const querySchema = compileSchema(readFileSync(here('query.schema.json'), 'utf8'))
const pages = new Environment({
  load: folderLoader(here('templates')),
  functions: { ...functions },
  trimBlocks: true,
})
const style = readFileSync(here('static/style.css'))

const TYPES = { json: 'application/json', html: 'text/html', css: 'text/css' }

export function handle(request, response) {
  const { status = 200, format = 'json', body } = answer(request)
  response.writeHead(status, {
    'content-type': `${TYPES[format]}; charset=utf-8`,
    vary: 'Accept',
    allow: 'GET, HEAD',
  })
  response.end(body)
}

const refusal = (status, description, errors) => ({
  status,
  body: stringifyJson({ description, errors }),
})

function answer({ method, url: target, headers }) {
  if (method !== 'GET' && method !== 'HEAD') return refusal(405, 'only GET and HEAD are allowed')
  if (!target.startsWith('/')) return refusal(400, 'the target must be a path')
  const url = new URL(`http://localhost${target}`)
  if (url.pathname === '/static/style.css') return { format: 'css', body: style }

  const checked = querySchema.validate(queryOf(url))
  if (!checked.valid) return refusal(400, 'the query is not valid', checked.errors)
  const [, path, extension = ''] = /^(.*?)\/?(\.json|\.html)?$/.exec(url.pathname)
  const resource = findResource(
    path,
    applyPatch(checked.value, querySchema.defaults(checked.value)),
    url,
  )
  if (!resource) return refusal(404, 'there is no such resource')

  const format = extension.slice(1) || negotiate(headers.accept || '*/*')
  if (!format) return refusal(406, 'the formats are application/json and text/html')
  if (format === 'json') return { body: stringifyJson(resource.data) }
  return {
    format,
    body: pages.renderTemplate(`${resource.template}.html.inja`, resource.data, {
      path,
      extension,
      url,
    }),
  }
}

/** Converts text that looks like a number or a list. The schema then checks the types. */
function queryOf({ searchParams }) {
  const scalar = (text) => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text)
  const value = (text) => (text.includes(',') ? text.split(',').map(scalar) : scalar(text))
  return Object.fromEntries([...searchParams].map(([name, text]) => [name, value(text)]))
}

/** The format that `Accept` rates highest, by its most specific range. JSON wins a tie. */
function negotiate(accept) {
  const ranges = accept.toLowerCase().split(',')
  const weights = new Map(
    ranges.map((range) => [
      range.split(';')[0].trim(),
      Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1),
    ]),
  )
  const weigh = (type) =>
    weights.get(type) ?? weights.get(type.replace(/\/.*/, '/*')) ?? weights.get('*/*') ?? 0
  const [json, html] = [weigh(TYPES.json), weigh(TYPES.html)]
  return html > json ? 'html' : json > 0 ? 'json' : undefined
}

import { CompileError } from 'precast'
import { provideValues } from '../../dist/src/compiler/codegen/provider.js'
import { Report } from '../../dist/src/compiler/diagnostics/report.js'
import { extensionValues } from '../../dist/src/compiler/schema/parse/index.js'
import { prepare } from '../../dist/src/compiler/template/prepare.js'
import { TemplateResolver } from '../../dist/src/compiler/template/resolve/template-resolver.js'
import { host } from '../../dist/src/io/host.js'

/** Runs the front end and the checker. Unlike a compilation, it gives the warnings beside the errors. */
export function check(source, options = {}) {
  const report = new Report()
  const resolver = new TemplateResolver({ optimize: false, ...options }, host, report)
  try {
    const { program } = report.run(() =>
      prepare(resolver.main(source), resolver, provideValues(options.functions), extensionValues),
    )
    return { program, errors: [], warnings: report.warnings }
  } catch (error) {
    if (!(error instanceof CompileError)) throw error
    return { errors: [error, ...error.others], warnings: report.warnings }
  }
}

/** Each diagnostic as its level, its code and the text that it marks. */
export function diagnostics(source, options) {
  const { errors, warnings } = check(source, options)
  const marked = ({ frame }) => {
    const lines = frame.split('\n')
    const at = lines.findIndex((line) => /^\s*\|\s*\^/.test(line))
    const { index, 0: carets } = /\^+/.exec(lines[at])
    return lines[at - 1].slice(index, index + carets.length)
  }
  return [
    ...errors.map((each) => `error ${each.code} ${marked(each)}`),
    ...warnings.map((each) => `${each.code} ${marked(each)}`),
  ]
}

export const [string, integer, number, boolean] = ['string', 'integer', 'number', 'boolean'].map(
  (type) => ({ type }),
)
export const array = (items) => ({ type: 'array', items })

/** A name that ends in `?` is optional. */
export function open(members, more) {
  const entries = Object.entries(members)
  return {
    type: 'object',
    properties: Object.fromEntries(
      entries.map(([name, schema]) => [name.replace(/\?$/, ''), schema]),
    ),
    required: entries.map(([name]) => name).filter((name) => !name.endsWith('?')),
    ...more,
  }
}

export const closed = (members, more) => open(members, { additionalProperties: false, ...more })

/** The schema of values like these: a member is required if all the objects have it. */
export function inferSchema(values, object = closed) {
  const isObject = (value) =>
    typeof value === 'object' && value && !Array.isArray(value) && !(value instanceof Number)
  const [objects, arrays] = [values.filter(isObject), values.filter(Array.isArray)]
  const scalars = values.filter((value) => !isObject(value) && !Array.isArray(value))
  const typeOf = (value) =>
    value === null ? 'null' : ['string', 'boolean'].includes(typeof value) ? typeof value : 'number'
  const branches = [...new Set(scalars.map(typeOf))].map((type) => ({ type }))
  if (arrays.length > 0) branches.push(array(inferSchema(arrays.flat(), object)))
  if (objects.length > 0) {
    const members = [...new Set(objects.flatMap(Object.keys))].map((name) => {
      const having = objects.filter((each) => Object.hasOwn(each, name))
      return [
        having.length < objects.length ? `${name}?` : name,
        inferSchema(
          having.map((each) => each[name]),
          object,
        ),
      ]
    })
    branches.push(object(Object.fromEntries(members)))
  }
  return branches.length > 1 ? { anyOf: branches } : (branches[0] ?? {})
}

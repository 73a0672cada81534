// The sources of the modules in fixtures/released, which release 0.1.0 built, and their inputs.

const FORMATS = `date date-time duration email hostname idn-email idn-hostname ipv4 ipv6 iri
  iri-reference json-pointer regex relative-json-pointer time uri uri-reference uri-template
  uuid`.split(/\s+/)
const SAMPLES =
  `2024-02-29 2024-02-29T10:00:00Z P1D a@example.com ü.example 10.0.0.1 ::1 /a~1b 0+1/a
  10:00:00Z urn:a:b {x} ( 123e4567-e89b-12d3-a456-426614174000`.split(/\s+/)

const shape = (kind, size) => ({
  type: 'object',
  required: ['kind', size],
  properties: { kind: { const: kind }, [size]: { type: 'number' } },
})

export const SCHEMAS = {
  order: {
    formats: ['esm', 'cjs'],
    options: { keywordsFrom: './own.cjs' },
    schema: {
      type: 'object',
      required: ['id'],
      properties: {
        id: { type: 'integer', minimum: 1, even: true },
        note: { type: 'string', maxLength: 3, pattern: '^[a-z😀]', default: 'new' },
        parts: { type: 'array', items: { $ref: '#' } },
      },
      additionalProperties: false,
    },
    inputs: [
      { id: 2, note: '😀😀' },
      { id: 2, parts: [{ id: -1 }] },
      { note: 'Long', other: 1 },
      7,
    ],
  },
  keywords: {
    options: { assertContent: true, assertFormats: true, formatsFrom: './own.cjs' },
    schema: {
      properties: {
        steps: { prefixItems: [{ multipleOf: 0.1 }, { multipleOf: 1e-30 }], uniqueItems: true },
        some: { contains: { const: { a: [1] } }, maxContains: 1, unevaluatedItems: false },
        pick: { enum: [[1], { b: 2 }, 'c'], not: { const: 'c' } },
        shape: { oneOf: [shape('disc', 'radius'), shape('box', 'side')] },
        either: { oneOf: [{ type: 'string' }, { minimum: 2 }] },
        map: {
          maxProperties: 1,
          propertyNames: { minLength: 2 },
          dependentRequired: { aa: ['toString'] },
          anyOf: [{ required: ['aa'], properties: { aa: true } }, { required: ['bb'] }],
          unevaluatedProperties: false,
        },
        code: { pattern: '^[a-z0-9]+$', format: 'initial' },
        blob: { contentEncoding: 'base64', contentMediaType: 'application/json' },
      },
    },
    inputs: [
      { steps: [0.3, 1], some: [{ a: [1] }], pick: { b: 2 }, either: 3, blob: 'e30=' },
      { steps: [0.35, 0.35], some: [1], pick: 'c', blob: 'ew==' },
      { shape: { kind: 'box', side: '1' }, either: 'both', pick: 4 },
      { map: { aa: 1, c: 2 }, code: '?' },
    ],
  },
  formats: {
    options: { assertFormats: true },
    schema: { allOf: FORMATS.map((format) => ({ format })) },
    inputs: SAMPLES,
  },
}

const data = {
  name: ' <Ann> & "Bo" ',
  n: 7,
  list: [3, 1, 2],
  user: { b: 'x', a: { c: null } },
}

const print = (expressions) =>
  expressions
    .split(/\s*[;\n]\s*/)
    .map((each) => `{{ ${each} }}`)
    .join('|')

export const TEMPLATES = {
  page: {
    formats: ['esm', 'cjs'],
    options: { autoescape: true, functionsFrom: './own.cjs' },
    source: `{% macro row(x) %}<i>{{ x }}</i>{% endmacro %}{{ row(name) }}{{ shout(name) }}
{% for key, value in user %}{{ loop.index }}{{ key }}{% endfor %}{% set user.a.d = n %}
{% for x in list %}{% if x > 1 and name %}{{ x }}{% endif %}{% endfor %}{{ user.a.d }}`,
    inputs: [data, { ...data, list: undefined }],
  },
  recursion: {
    options: { autoescape: true, limits: { output: 100 } },
    source: `{% macro down(n) %}{% if n > 0 %}{{ n }}{{ down(n - 1) }}{% endif %}{% endmacro %}
{% set text %}{{ down(n) }}{% endset %}{{ text }}{% for x in list %}{{ length(loop) }}{% endfor %}
{{ list.0 }}{{ "<" ~ safe("<") }}`,
    inputs: [data, { ...data, n: 90 }],
  },
  functions: {
    options: { limits: { steps: 10_000, output: 10_000 }, autoescape: true },
    source: print(`at(list, 1); capitalize(user.b); divisibleBy(n, 7); even(n); odd(n); float(n)
      existsIn(user, "a"); exists("user.a"); first(list); last(list); int(n); isArray(n); isFloat(n)
      isBoolean(n); isInteger(n); isNumber(n); isObject(n); isString(n); join(list, "-"); max(list)
      length(name); lower(name); upper(name); min(list); range(n); replace(name, "A", "a"); abs(n)
      round(n / 3, 2); sort(list); cpp_name(name); escape(name); escape_html(name); keys(user)
      indent(name, 2, true); pad(n, 3); quote_sql(name); reverse(list); safe(name); string(n)
      split(name, "&"); substr(name, 1, 2); sum(list); tojson(user); trim(name); truthy(n); -n
      urlencode(name); values(user); n + n - n * n % 4 ^ 2; name ~ n; user == list; n < n
      n in list; list[n - 7]; first([user]).b; default(absent, 1)`),
    inputs: [data, { ...data, n: 'seven' }],
  },
}

/** What an error is sure to keep from one release to the next. Its message may improve. */
const essentials = ({ instanceLocation, keywordLocation, keyword, params }) => ({
  instanceLocation,
  keywordLocation,
  keyword,
  params,
})

function attempt(run) {
  try {
    return run()
  } catch ({ name, code, line, column }) {
    return { name, code, line, column }
  }
}

const validateWith = ({ default: validator }, input) => ({
  is: validator.is(input),
  errors: (validator.validate(input).errors ?? []).map(essentials),
  parse: attempt(() => validator.parse(JSON.stringify(input))),
  defaults: validator.defaults(input),
  standard: 'value' in validator['~standard'].validate(input),
})

const formatsFailed = (validator, input) =>
  validator
    .validate(input)
    .errors.map(({ params }) => params.format)
    .join(' ')

const renderWith = (module, input) => ({
  text: attempt(() => module.default(input)),
  chunks: attempt(() => [...module.chunks(input)].join('')),
})

/** The results of the module called `name` on each of its inputs, as plain JSON. */
export function resultsOf(name, module) {
  const { inputs } = SCHEMAS[name] ?? TEMPLATES[name]
  const run = name === 'formats' ? formatsFailed : name in SCHEMAS ? validateWith : renderWith
  return JSON.parse(JSON.stringify(inputs.map((input) => run(module, input))))
}

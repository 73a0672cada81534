import fc from 'fast-check'

export const runs = (usual) => ({
  seed: 20240229,
  numRuns: Number(process.env.PRECAST_FUZZ_RUNS ?? usual),
})

const one = fc.constantFrom
const text = (strings, ...holes) =>
  fc.tuple(...holes).map((values) => strings.reduce((all, part, i) => all + values[i - 1] + part))
const often = (weight, arbitrary) => ({ weight, arbitrary })

/**
 * Expressions by type, over the data of `shop`. Most are well typed, so that most renders get to their end. `calls` are
 * the macros in reach, and `quotes` the functions from a value to a string.
 */
function expressions(calls, quotes) {
  const depthIdentifier = fc.createDepthIdentifier()
  const choice = (leaf, ...more) =>
    fc.oneof({ depthIdentifier, maxDepth: 3 }, often(Math.ceil(more.length / 2), leaf), ...more)
  return fc.letrec((tie) => {
    const [number, string, list, object, test, any] = [
      'number',
      'string',
      'list',
      'object',
      'test',
      'any',
    ].map(tie)
    return {
      number: choice(
        one(
          'count',
          'price',
          'whole',
          'user.id',
          'nums.1',
          '2',
          '-1',
          '0.5',
          'huge',
          'default(n, 0)',
          'default(loop.index, 3)',
          'default(loop.parent.index1, 1)',
        ),
        text`(${number} ${one('+', '-', '*', '+', '/', '%')} ${number})`,
        text`${one('abs', 'int', 'float', 'round', '-')}(${number})`,
        text`round(${number} ^ 2, 1)`,
        text`length(${any})`,
        text`sum([${number}, ${number}])`,
      ),
      string: choice(
        one(
          'name',
          'tag',
          'tag',
          'blank',
          '"a b"',
          "'é\\n1'",
          'default(s, "s")',
          'user.roles[-1]',
          'first(orders).id',
        ),
        text`(${any} ~ ${any})`,
        text`(${string} + ${string})`,
        text`${string} | ${one('upper', 'lower', 'capitalize', 'trim', 'reverse', 'cpp_name', 'quote_sql', 'substr(1, 5)', 'truthy | string')}`,
        text`${one('string', 'urlencode', 'escape', 'escape_html', 'echo', ...quotes, ...calls)}(${any})`,
        text`${one('string', ...calls)}(${string})`,
        text`join(${list}, ${string})`,
        text`replace(${string}, ${one('"a"', '"lt"', '"&"', 'tag')}, ${string})`,
        text`pad(${any}, ${one('9', '-9')}, ${string})`,
        text`indent(${string}, ${string}, true)`,
      ),
      list: choice(
        one('nums', 'orders', 'empty', 'user.roles', 'range(2)', 'range(3, 0, -2)'),
        text`[${any}, ${any}]`,
        text`[${string}, ${string}]`,
        text`${one('sort', 'reverse')}(${list})`,
        text`${one('keys', 'values')}(${object})`,
        text`split(${string}, "a")`,
      ),
      object: choice(
        one('stock', 'user', 'keyed', 'default(o, {})', 'default(loop, {})'),
        text`{"b": ${any}, "a": ${any} }`,
      ),
      test: choice(
        one('yes', 'false', 'v is defined', 'default(loop.is_last, true)', 'exists("user.id")'),
        text`(${any} ${one('==', '!=', '<', '<=', '>', '>=', 'in', 'not in')} ${any})`,
        text`(${string} == ${string})`,
        text`(${any} ${one('and', 'or')} ${any})`,
        text`(not ${any})`,
        text`${one('isArray', 'isBoolean', 'isFloat', 'isInteger', 'isNumber', 'isObject', 'isString', 'truthy')}(${any})`,
        text`${one('odd', 'even')}(${number})`,
        text`divisibleBy(${number}, ${number})`,
        text`existsIn(${any}, "id")`,
      ),
      any: choice(
        fc.oneof(
          often(
            20,
            one('default(v, tag)', 'default(k, nothing)', 'default(v.id, o is defined)', 'keyed'),
          ),
          one('v', 'o.a', 'user.email', 'upper(count)'),
        ),
        number,
        often(3, string),
        list,
        object,
        test,
        text`(${any} if ${test} else ${any})`,
        text`default(${one('first', 'last')}(${list}), ${any})`,
        text`default(at(${list}, ${number}), null)`,
        text`${one('min', 'max')}([${any}, ${any}])`,
      ),
    }
  })
}

function body(terms, extras, depth = 2, inLoop = false) {
  const { number, string, list, object, test, any } = terms
  const simple = [
    one('x', ' \n ', '\r\n', '{# note #}', '{% raw %}{{ y }}{% endraw %}', '\n## set n = 1\n'),
    often(4, text`{{${one('', '', '-')} ${any} ${one('', '', '-')}}}`),
    often(2, text`{{ ${string} }}`),
    fc.oneof(
      text`{% set n = ${number} %}`,
      text`{% set s = ${string} %}`,
      text`{% set v = ${any} %}`,
    ),
    fc.oneof(text`{% set o = ${object} %}`, text`{% set o.${one('a', 'c.d', 'e.-')} = ${any} %}`),
    ...extras.map((extra) => fc.constant(extra)),
    ...(inLoop ? [text`{% if ${test} %}{% ${one('break', 'continue')} %}{% endif %}`] : []),
  ]
  const inner = (isLoop) => body(terms, extras, depth - 1, isLoop)
  const nested = (same, looping, apart) => [
    text`{% if ${test} %}${same}{% ${one('elif', 'else if')} ${any} %}${same}{% else %}${same}{% endif %}`,
    text`{%- for v in ${list} %}${looping}{% else %}${same}{% endfor %}`,
    text`{% for k, v in ${object} -%}${looping}{% endfor %}`,
    text`{% set s %}${apart}{% endset %}`,
    text`{% filter ${one('upper', 'trim | reverse', 'replace("a", tag)', 'indent(tag)', 'echo', 'escape')} %}${apart}{% endfilter %}`,
  ]
  const tags = depth > 0 ? [...simple, ...nested(inner(inLoop), inner(true), inner(false))] : simple
  return fc.array(fc.oneof(...tags), { minLength: 1, maxLength: 3 }).map((all) => all.join(''))
}

/** A template and the templates that it uses. Their own text holds nothing that HTML would escape. */
export function programs(quotes) {
  const [plain, calling] = [expressions([], quotes), expressions(['m', 'lib.m'], quotes)]
  const imports = '{% import "lib" as lib %}{% from "lib" import m %}'
  const include = '{% include "part" %}'
  const caller = body(calling, [include])
  const block = body(calling, [include, '{{ super() }}', '{{ super() | upper }}'], 1)
  const child = text`${body(calling, [], 0)}{% if ${calling.test} %}{% extends "base" %}{% endif %}{% block b %}${block}{% endblock %}`
  return fc.record({
    source: text`${fc.constant(imports)}${fc.oneof(often(2, caller), child)}`,
    templates: fc.record({
      lib: text`{% macro m(v, s=${plain.string}) %}{{ v }}${body(plain, [include], 1)}{% endmacro %}`,
      part: body(plain, [], 1),
      base: text`${body(plain, [], 0)}{% for v in ${plain.list} %}{% block b %}${body(plain, [], 1)}{% endblock %}{% endfor %}`,
    }),
  })
}

import { parseJson } from 'precast/json'
import { expect } from 'vitest'
import { recorded, withStep } from './support.js'

/** A project that parses `shapes.hpp`. `parse` returns the data that a template gets for it. */
export function withShapes(files) {
  const made = withStep(
    { input: 'shapes.hpp', parser: 'cpp' },
    {
      'shapes.hpp': recorded('shapes.hpp'),
      'macros.hpp': recorded('macros.hpp'),
      't.txt.inja': '{{ length(classes) }}',
      ...files,
    },
  )
  async function parse(cpp) {
    expect((await made.run(undefined, { cpp, dumpAst: 'ast' })).warnings).toEqual([])
    return parseJson(made.read('ast/shapes.hpp.json'), { floats: true })
  }
  return { ...made, parse }
}

const flags = (owner) =>
  Object.keys(owner.flags).filter((name) => owner.flags[name] && name !== 'value')
const withDefault = (each) => (each.has_default_value ? ` = ${each.default_value}` : '')
const variable = (each) => `${each.type.name} ${each.name}${withDefault(each)}`
const member = (each) => `${variable(each)} [${flags(each)}]`
const signature = (each) =>
  `${each.return_type.name} ${each.name}(${each.arguments.map(variable).join(', ')}) [${flags(each)}]`
const params = (each) =>
  each.template_params.map((param) => `${param.type} ${param.name}${withDefault(param)}`)

/** What `shapes.hpp` means. It is the same for every version of clang. */
export function expectShapes({ path, classes, enums, functions, variables }) {
  expect(path).toBe('shapes.hpp')
  expect(classes.map((each) => [each.full_name, each.nested, each.definition])).toEqual([
    ['geo::Base', false, true],
    ['geo::Shape', false, true],
    ['geo::Shape::Corner', true, false],
    ['geo::Shape::Corner', true, true],
    ['geo::Grid<T, N, _t0, S...>', false, true],
    ['geo::Grid<T, N, _t0, S...>::Cell', true, true],
    ['geo::Grid<T*, 0>', false, true],
    ['lib::Outer::Part', true, true],
  ])
  const [, shape, , , grid, , special, part] = classes
  expect(part).toMatchObject({
    name: 'Part',
    scope: 'lib::Outer',
    outer_scope: 'lib',
    inner_scope: 'Outer',
  })
  expect([shape.type, grid.type]).toEqual(['class', 'struct'])
  expect(shape.attributes).toEqual({ json: true, ui: { order: 2, scale: Object(2) } })
  expect(shape.bases.map((base) => `${base.name} [${flags(base)}]`)).toEqual([
    'Base [virtual,public]',
  ])
  expect([...shape.fields, ...shape.variables].map(member)).toEqual([
    'bool used = 1 < 2 [private]',
    'bool implicit = LIMIT > 1 [private]',
    'lib::Pair<int, Side> pair = lib::Pair<int, Side>{} [mutable,public]',
    'const char *const label = {"a;b"} [public]',
    'unsigned int bits [public]',
    'void (*)(int) notify = nullptr [public]',
    'int count = 8 [public]',
    'const int sides = LIMIT + 1 [static,public,constexpr,inline]',
  ])
  expect(shape.fields[2].attributes).toEqual({ key: 'p' })
  expect([...shape.constructors, ...shape.functions, ...functions].map(signature)).toEqual([
    'void Shape() [default,public]',
    'void Shape(int size, const Base * _arg1 = nullptr) [public,explicit]',
    'void Shape(const Shape & _arg0) [delete,public]',
    'int area() [const,virtual,public]',
    'Shape make(Shape && from) [static,public,noexcept]',
    'void log(Args && args) [public]',
    'void (*)(char) handler() [protected]',
    'double scale(double by = 1.5) [constexpr]',
  ])
  expect(shape.constructors[1].arguments[0].attributes).toEqual({ in: true })
  expect(shape.functions[2]).toMatchObject({ is_variadic: true, is_template: true })

  expect(params(grid)).toEqual([
    'class T = lib::Pair<int, int>',
    'int N = (2 > 1)',
    'template <class> class _t0 = lib::Box',
    'Small... S',
  ])
  expect(grid.template_params.map(({ kind }) => kind)).toEqual([
    'type',
    'non_type',
    'template',
    'type',
  ])
  expect(grid.bases).toMatchObject([{ name: 'S', is_variadic: true }])
  expect(special).toMatchObject({
    is_template_specialization: true,
    template_specialization_params: ['T*', '0'],
  })
  expect(variables.map((each) => `${each.full_name}: ${member(each)}`)).toEqual([
    'geo::zero<T>: const T zero = {} [constexpr,inline]',
  ])

  const values = (each) => each.values.map(({ name, value }) => `${name}=${value}`).join(' ')
  expect(enums.map((e) => `${e.type} ${e.full_name} : ${e.base.name} {${values(e)}}`)).toEqual([
    'enum class geo::State : unsigned char {hidden=0 invalid=8 used=9}',
    'enum geo::Wide : unsigned long long {all=18446744073709551615}',
    'enum class geo::Later : int {}',
    'enum geo::Side : int {below=-1}',
    'enum geo::Shape::Corner::Kind : unsigned int {round=0}',
  ])
  expect(enums.map(({ definition }) => definition)).toEqual([true, true, false, true, true])
  expect(enums[0].values[0].attributes).toEqual({ label: 'a, ("b")' })
}

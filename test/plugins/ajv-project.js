// A project that reports which Ajv each of its modules gets.

// Only the real Ajv has a `scope`, which belongs to its code generator.
export const MAKER = "const makerOf = (Ajv) => ('scope' in new Ajv() ? 'ajv' : 'precast')\n"
const dependency = (name, files) =>
  Object.fromEntries(
    Object.entries({
      'package.json': { name },
      'index.js': `${MAKER}module.exports = makerOf(require('ajv'))`,
      ...files,
    }).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  )

export const FILES = {
  ...dependency('modern'),
  ...dependency('schema-utils'),
  ...dependency('legacy', {
    'node_modules/ajv/package.json': { name: 'ajv', version: '6.12.6' },
    'node_modules/ajv/index.js': 'module.exports = class { scope = 6 }',
  }),
  'required.cjs': `module.exports = [
    require('ajv'), require('ajv').default, require('ajv/dist/2020').Ajv2020, require('ajv-draft-04'),
  ]`,
  'main.js': `import Ajv, { Ajv as Named } from 'ajv'
    import Ajv2019 from 'ajv/dist/2019.js'
    import legacy from 'legacy'
    import modern from 'modern'
    import generator from 'schema-utils'
    import required from './required.cjs'
    ${MAKER}
    const own = [...new Set([Ajv, Ajv.default, Named, Ajv2019, ...required].map(makerOf))]
    console.log(JSON.stringify({ own, modern, legacy, generator }))`,
}

export const REDIRECTED = { own: ['precast'], modern: 'precast', legacy: 'ajv', generator: 'ajv' }

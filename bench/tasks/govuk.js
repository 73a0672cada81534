import nunjucks from 'nunjucks'
import { compileTemplate } from 'precast'
import { checkOutput, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { govukComponent, govukComponents, govukFolder, govukOptions } from '../workloads/govuk.js'

const environment = nunjucks.configure(govukFolder, govukOptions)

const compilers = {
  precast: (source) =>
    compileTemplate(source, { ...govukOptions, dialect: 'nunjucks', searchPaths: [govukFolder] }),
  nunjucks(source) {
    const template = nunjucks.compile(source, environment)
    return (data) => template.render(data)
  },
}

/** Warm time to render one fixture of a component, or of `all` the components in turn. */
export function measure({ engine, set, mode }) {
  const inputs = (set === 'all' ? govukComponents : [set]).flatMap((name) => {
    const { source, fixtures } = govukComponent(name)
    const render = compiling(() => compilers[engine](source))
    return fixtures.map(({ options, html }) => {
      // The package stores each example's HTML without the white space around it.
      checkOutput(render({ params: structuredClone(options) }).trim(), html, false)
      return { render, data: { params: options } }
    })
  })
  // Counting the bytes flattens the string, as writing it anywhere would.
  return timeWarm(({ render, data }) => Buffer.byteLength(render(data)), inputs, mode)
}

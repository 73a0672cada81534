import nunjucks from 'nunjucks'
import { expect, it } from 'vitest'
import {
  govukComponent,
  govukComponents,
  govukFolder,
  govukOptions,
} from '../../bench/workloads/govuk.js'
import { nunjucksEngines } from './cases.js'

const environment = nunjucks.configure(govukFolder, { ...govukOptions })
const options = { ...govukOptions, searchPaths: [govukFolder] }

function expectLikeNunjucks(source, examples) {
  const template = nunjucks.compile(source, environment)
  const expected = examples.map((data) => template.render(structuredClone(data)))
  for (const [engine, compile] of nunjucksEngines) {
    const render = compile(source, options)
    expect(
      examples.map((data) => render(data)),
      engine,
    ).toEqual(expected)
  }
}

it('finds the components', () => expect(govukComponents.length).toBeGreaterThan(30))

it.each(govukComponents)('renders every fixture of %s as Nunjucks does', (name) => {
  const { source, fixtures } = govukComponent(name)
  expectLikeNunjucks(
    source,
    fixtures.map(({ options }) => ({ params: options })),
  )
})

it('renders a page that extends the page template', () => {
  const page = `{% extends "govuk/template.njk" %}
    {% from "govuk/components/button/macro.njk" import govukButton %}
    {% set bodyClasses = "app" %}
    {% block pageTitle %}{{ title }} - {{ super() }}{% endblock %}
    {% block content %}{{ govukButton({ text: title }) }}{% endblock %}`
  expectLikeNunjucks(page, [
    { title: 'A & B' },
    { htmlLang: 'cy', serviceName: 'S', cspNonce: 'n' },
  ])
})

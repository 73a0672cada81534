// Fastify's npm package ships its tests. These run them with precast's plugin in every server.

import { readFileSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { toolchain, userProject } from './support.js'

const FILES = `fluent-schema nullable-validation output-validation schema-examples schema-feature
  schema-serialization schema-special-usage schema-validation serialize-response
  validation-error-handling put put.error-handler route.7 route.8 proto-poisoning body-limit
  internals/reply-serialize internals/request-validate internals/schema-controller-perf
  internals/validation`.split(/\s+/)

it("passes Fastify's tests of validation and serialisation", async () => {
  const preload = readFileSync(join(import.meta.dirname, 'fastify/with-plugin.cjs'), 'utf8')
  const { node } = userProject({ 'preload.cjs': preload }, { links: { fastify: 'fastify' } })
  const folder = join(realpathSync(toolchain('fastify')), 'test')
  const failed = []
  let passed = 0
  for (const file of FILES) {
    const args = ['--require=./preload.cjs', '--test-reporter=tap', join(folder, `${file}.test.js`)]
    const report = await node(...args).catch(({ message }) => message)
    expect(report, file).toMatch(/^# cancelled 0$/m)
    passed += Number(/^# pass (\d+)/m.exec(report)[1])
    failed.push(...Array.from(report.matchAll(/^ *not ok \d+ - (.+)$/gm), ([, name]) => name))
  }
  expect(failed).toEqual([])
  expect(passed).toBeGreaterThan(400)
})

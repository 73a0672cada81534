// Preloaded into Fastify's own tests: every server that they create gets precast's plugin.

const { default: precast } = require('precast/fastify')

const file = require.resolve('fastify')
const Fastify = require(file)

function withPlugin(options) {
  const app = Fastify(options)
  // A test's first plugin may not wait for `register`, so the plugin is applied at once.
  precast(app, {}, (error) => {
    if (error) throw error
  })
  return app
}

require.cache[file].exports = Object.assign(withPlugin, Fastify, {
  default: withPlugin,
  fastify: withPlugin,
})

/** Creates a Fastify server: as it comes for the engine `fastify`, or with precast's plugin. */
export async function createServer(engine) {
  const { default: Fastify } = await import('fastify')
  const app = Fastify()
  if (engine === 'precast') await app.register(import('precast/fastify'))
  return app
}

import { prebuiltUrl } from '../support/prebuilt.js'

const guardWith = (match) => (request) => match(request.method, request.url).request(request).valid

/** Each imports its library, and resolves to a function that routes and checks a request. */
export const startGuard = {
  async precast({ document }) {
    const { compileOpenApi } = await import('precast/openapi')
    return guardWith(compileOpenApi(document).match)
  },
  async 'precast-module'(_, set) {
    return guardWith((await import(prebuiltUrl('precast-module', `openapi-${set}`))).match)
  },
  async 'openapi-backend'({ document, base }) {
    const { OpenAPIBackend } = await import('openapi-backend')
    // `quick` skips the check of the document, and compiles each operation when it is first used.
    const api = new OpenAPIBackend({
      definition: document,
      apiRoot: base,
      quick: true,
      ajvOpts: { logger: false },
    })
    await api.init()
    return ({ method, url, headers, body }) => {
      const request = { method, path: url, headers, body }
      return api.validateRequest(request, api.matchOperation(request)).valid
    }
  },
}

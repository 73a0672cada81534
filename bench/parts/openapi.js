import { compareSection } from '../report/compare.js'
import { atLeast } from '../report/targets.js'
import { savePrebuilt } from '../support/prebuilt.js'
import { loadOpenApi, openApiSets } from '../workloads/openapi.js'

const peers = ['openapi-backend']

async function requests(runner) {
  return compareSection({
    title: 'Checking requests against an OpenAPI document',
    note:
      "Warm time to find a request's operation and check its parameters and body. precast also " +
      'checks formats, which openapi-backend does not by default.',
    grid: await runner.grid('openapi', ['precast', ...peers], openApiSets),
    comparisons: [
      { label: '`match` and `request` against openapi-backend', peers, target: atLeast(5) },
    ],
  })
}

async function firstRequest(runner) {
  const { openApiToModule } = await import('precast/compiler')
  for (const set of openApiSets)
    savePrebuilt(
      'precast-module',
      `openapi-${set}`,
      openApiToModule(loadOpenApi(set).document).code,
    )
  const engines = ['precast', 'precast-module', ...peers]
  return compareSection({
    title: 'From a new process to the first checked request',
    note:
      'Time to import the library, compile the document and check one request. openapi-backend ' +
      'runs in its `quick` mode. precast-module imports a module that was built ahead of time.',
    grid: await runner.grid('start-openapi', engines, openApiSets, { flags: [], jobs: 1 }),
    comparisons: [
      {
        label: 'A built OpenAPI module against openapi-backend',
        column: 'module × openapi-backend',
        subject: 'precast-module',
        peers,
        target: atLeast(5),
      },
      { label: '`compileOpenApi` against openapi-backend', column: '× openapi-backend', peers },
    ],
  })
}

export const openapi = {
  summary: 'Routing and checking requests by an OpenAPI document, warm and in a new process',
  sections: [{ measure: requests }, { measure: firstRequest }],
}

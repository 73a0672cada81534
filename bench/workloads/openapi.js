import { readFileSync } from 'node:fs'

const JSON_BODY = { 'content-type': 'application/json' }
const get = (url) => ({ method: 'GET', url, headers: {} })
const post = (url, body) => ({ method: 'POST', url, headers: JSON_BODY, body })
const station = 'efdbb9d1-02c2-4bc3-afb7-6788d8782b1e'

/** Documents of @readme/oas-examples, with requests that every engine must accept or reject. */
const workloads = {
  petstore: {
    file: '3.0/json/petstore.json',
    base: '/v2',
    valid: [
      get('/v2/pet/42'),
      get('/v2/pet/findByStatus?status=sold&status=pending'),
      get('/v2/user/login?username=ada&password=secret'),
      post('/v2/store/order', { petId: 42, quantity: 2, status: 'placed', complete: false }),
      post('/v2/pet', { name: 'Rex', photoUrls: ['a.png'], tags: [{ id: 1, name: 'old' }] }),
    ],
    invalid: [get('/v2/pet/rex'), post('/v2/pet', { name: 'Rex' })],
  },
  'train-travel': {
    file: '3.1/json/train-travel.json',
    base: '/',
    valid: [
      get('/stations'),
      get(`/trips?origin=${station}&destination=${station}&date=2024-02-01T09:00:00Z&dogs=true`),
      get(`/bookings/${station}`),
      post('/bookings', { trip_id: station, passenger_name: 'Ada', has_dog: true }),
    ],
    invalid: [get('/trips?dogs=true'), post('/bookings', { has_dog: 'yes' })],
  },
  'star-trek': {
    file: '3.0/json/star-trek.json',
    base: '/api/v1/rest',
    valid: [
      get('/api/v1/rest/animal?uid=ANMA0000032315'),
      get('/api/v1/rest/episode/search?pageNumber=2&pageSize=20'),
      get('/api/v1/rest/weapon/search?pageSize=5'),
    ],
    invalid: [get('/api/v1/rest/animal'), get('/api/v1/rest/weapon/search?pageSize=many')],
  },
}

export const openApiSets = Object.keys(workloads)

export function loadOpenApi(set) {
  const { file, ...rest } = workloads[set]
  const url = new URL(`../../node_modules/@readme/oas-examples/${file}`, import.meta.url)
  const document = JSON.parse(readFileSync(url, 'utf8'))
  // openapi-backend checks only the operations that have an id.
  for (const [path, item] of Object.entries(document.paths))
    for (const method of ['get', 'post'])
      if (item[method]) item[method].operationId ??= method + path
  return { ...rest, document }
}

export const threeFields = {
  type: 'object',
  properties: { id: { type: 'integer' }, name: { type: 'string' }, admin: { type: 'boolean' } },
  required: ['id', 'name'],
}

export const greeting = 'Hello {{ name }}'

/** Text to put before a position. Its lengths in bytes, code points and UTF-16 units all differ. */
export const NON_ASCII = 'Grüße 😀 世界 '

/** Splits a text at its `▮`. */
export const withCursor = (marked) => ({
  text: marked.replace('▮', ''),
  offset: marked.indexOf('▮'),
})

const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
})

export const SHOP = {
  ...object({
    title: { type: 'string', description: 'The name of the shop.' },
    owner: { $ref: '#/$defs/person' },
    orders: { type: 'array', items: { $ref: '#/$defs/order' } },
    stock: { type: 'object', additionalProperties: object({ count: { type: 'integer' } }) },
  }),
  $defs: {
    person: {
      description: 'Somebody with an account.',
      ...object(
        {
          name: { type: 'string' },
          email: { type: 'string', description: 'Where receipts go.' },
          größe: { type: 'number', deprecated: true },
        },
        ['name', 'email'],
      ),
    },
    order: object({
      buyer: { $ref: '#/$defs/person' },
      state: { enum: ['open', 'paid'] },
      total: { type: 'number' },
    }),
  },
}

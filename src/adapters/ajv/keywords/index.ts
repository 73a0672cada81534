import type { Draft } from '../../../compiler/schema/options.js'
import type { BuiltIn } from '../site.js'
import * as arrays from './arrays.js'
import * as assertions from './assertions.js'
import { combinators } from './combinators.js'
import { format } from './format.js'
import * as objects from './objects.js'
import { dynamicKeywords, oldIdentifier, reference } from './references.js'

/**
 * The keywords of Ajv's class for a draft. Among those for one type of data, the order here is the
 * order of errors. A string is a keyword that only annotates.
 */
export function keywordsOf(draft: Draft): (BuiltIn | string)[] {
  const isOld = draft === '4'
  const isNew = draft === '2019-09' || draft === '2020-12'
  return [
    ...(isNew ? dynamicKeywords : []),
    ...['$async', '$schema', '$defs', 'definitions', 'title', 'description', 'default'],
    { keyword: '$comment' },
    ...(isOld ? ['id'] : ['$id', '$vocabulary', oldIdentifier]),
    reference,
    ...(isOld ? assertions.draft4Bounds : [assertions.bounds]),
    assertions.multipleOf,
    assertions.size('string', 'Length', 'characters'),
    assertions.pattern,
    assertions.size('object', 'Properties', 'properties'),
    objects.required,
    assertions.size('array', 'Items', 'items'),
    arrays.uniqueItems,
    { keyword: 'type', schemaType: ['string', 'array'] },
    { keyword: 'nullable', schemaType: 'boolean' },
    assertions.constant,
    assertions.enumeration,
    ...combinators,
    ...objects.objectApplicators,
    ...[
      ...(draft === '2020-12' ? arrays.itemsFrom2020 : arrays.itemsBefore2020),
      arrays.contains,
    ].map((keyword) => ({ ...keyword, before: 'uniqueItems' })),
    format,
    ...(isOld ? [] : ['deprecated', 'readOnly', 'writeOnly', 'examples']),
    ...(isOld ? [] : ['contentMediaType', 'contentEncoding', 'contentSchema']),
    ...(isNew
      ? [
          '$anchor',
          objects.dependencies('dependentRequired'),
          objects.dependencies('dependentSchemas'),
          arrays.containsLimits,
          objects.unevaluatedProperties,
          arrays.unevaluatedItems,
        ]
      : []),
  ]
}

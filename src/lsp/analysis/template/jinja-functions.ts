import { entry } from '../../../compiler/shared/collections.js'
import type { Dialect, LibraryFunction } from '../../../compiler/template/dialects/dialect.js'
import type { Completion } from '../document.js'

const ESCAPE = 'The value, escaped for HTML unless it is marked as safe.'
const DEFAULT = 'The value, or the default if it is undefined or, with `boolean`, false.'
const LENGTH = 'The number of items, characters or keys.'

/** What each filter and global returns. Their parameters come from the dialect's table. */
const SUMMARIES: Record<string, string> = {
  abs: 'The absolute value.',
  attr: 'An attribute, such as a method. Unlike `.`, it never reads a key.',
  batch: 'The items in rows of `linecount`.',
  capitalize: 'The text with its first letter in upper case, and the rest in lower case.',
  center: 'The text, padded on both sides to the width.',
  count: LENGTH,
  cycler: 'An object whose `next()` gives the arguments in turn.',
  d: DEFAULT,
  default: DEFAULT,
  dict: 'A dictionary of the keyword arguments.',
  dictsort: 'The `(key, value)` pairs, sorted by key or by value.',
  dump: 'The value as JSON.',
  e: ESCAPE,
  escape: ESCAPE,
  filesizeformat: 'A number of bytes in words, such as `1.5 MB`.',
  first: 'The first item.',
  float: 'The value as a float, or the default.',
  forceescape: 'The value, escaped for HTML even if it is marked as safe.',
  format: 'The text with its `%` fields filled in.',
  groupby: 'The items, grouped by an attribute.',
  indent: 'The text with each line but the first indented.',
  int: 'The value as an integer, or the default.',
  items: 'The `(key, value)` pairs.',
  join: 'The items as one string, with a separator between them.',
  joiner: 'A function that returns nothing at first, and after that the separator.',
  last: 'The last item.',
  length: LENGTH,
  lipsum: 'Filler text.',
  list: 'The items, characters or keys as a list.',
  lower: 'The text in lower case.',
  map: 'An attribute of each item, or each item passed through a filter.',
  max: 'The largest item.',
  min: 'The smallest item.',
  namespace: 'An object whose attributes `set` can change from inside a loop.',
  nl2br: 'The text with `<br />` before each line break.',
  pprint: 'The value, laid out for debugging.',
  raise_exception: 'Stops the render with the message.',
  random: 'An item chosen at random.',
  range: 'The integers up to, but without, the stop. One argument is the stop.',
  reject: 'The items that fail the test.',
  rejectattr: 'The items whose attribute fails the test.',
  replace: 'The text with `old` replaced by `new`.',
  reverse: 'The items or characters in reverse order.',
  round: 'The number, rounded to `precision` decimal places.',
  safe: 'The value, exempt from `autoescape`.',
  select: 'The items that pass the test.',
  selectattr: 'The items whose attribute passes the test.',
  slice: 'The items in that many columns.',
  sort: 'The items, sorted by their value or by an attribute.',
  strftime_now: 'The present date and time, in the format.',
  string: 'The value as it would be printed.',
  striptags: 'The text without HTML tags.',
  sum: 'The sum of the items, or of an attribute of each.',
  title: 'The text with each word capitalised.',
  tojson: 'The value as JSON.',
  trim: 'The text without white space at either end.',
  truncate: 'The text, shortened to the length.',
  unique: 'The items without repeats.',
  upper: 'The text in upper case.',
  urlencode: 'The value, percent-encoded for a URL.',
  urlize: 'The text with its URLs made into links.',
  wordcount: 'The number of words.',
  wordwrap: 'The text, broken into lines of the width.',
  xmlattr: 'A dictionary as the attributes of an HTML or XML tag.',
}

/** How a signature shows the table's special parameters. Those that users cannot pass are empty. */
const SPECIAL_PARAMETERS: Record<string, string> = {
  '*': '*args',
  '**': '**kwargs',
  '@filter': 'filter?, *args',
  '@test': 'test?, *args',
  '@autoescape': '',
  '@rendering': '',
}

function signatureOf(name: string, { params = '' }: LibraryFunction, prefix: string): string {
  const parameters = params.split(' ').map((each) => entry(SPECIAL_PARAMETERS, each) ?? each)
  const list = parameters.filter(Boolean).join(', ')
  return `${prefix}${name}${list || !prefix ? `(${list})` : ''}`
}

/**
 * Describes a dialect's functions, with signatures such as `value | round(precision?, method?)`.
 */
export function describeLibrary(
  dialect: Dialect,
  role: 'function' | 'filter' | 'test',
): Completion[] {
  const [table, prefix] = (
    {
      function: [dialect.globals, ''],
      filter: [dialect.filters, 'value | '],
      test: [dialect.tests, 'value is '],
    } as const
  )[role]
  const described = Object.entries(table)
    .filter(([label]) => /^\w/.test(label))
    .map(
      ([label, each]): Completion => ({
        label,
        kind: 'function',
        detail: signatureOf(label, each, prefix),
        documentation: role === 'test' ? undefined : entry(SUMMARIES, label),
      }),
    )
  const documentation = "Renders the parent template's version of this block."
  if (role === 'function')
    described.push({ label: 'super', kind: 'function', detail: 'super()', documentation })
  return described
}

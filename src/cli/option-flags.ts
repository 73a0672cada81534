// The flags for options that the config file also has. `--trim-blocks` sets `trimBlocks`, and
// `settings.ts` lists the few names that differ.
import { DRAFT_CHOICES } from '../compiler/schema/options.js'
import { DIALECT_NAMES } from '../compiler/template/options.js'
import { DATA_FORMATS } from '../io/data.js'
import type { Flags } from './flags.js'

const grouped = <const F extends Flags>(group: string, flags: F): F =>
  Object.fromEntries(
    Object.entries(flags).map(([name, flag]) => [name, { ...flag, group }]),
  ) as Flags as F

export const SCHEMA_FLAGS = grouped('Schemas', {
  draft: { choices: DRAFT_CHOICES, help: 'the draft where $schema is absent (default: 2020-12)' },
  entry: { value: 'POINTER', help: 'start from a pointer or an anchor, such as #/$defs/user' },
  ref: {
    value: '[URI=]FILE',
    repeats: true,
    help: 'a schema, or a glob of them, for $ref to find by its $id',
  },
  map: { value: 'URL=FOLDER', repeats: true, help: 'read the schemas below a URL from a folder' },
  'assert-formats': { negates: true, help: "check 'format' (default: only up to draft 7)" },
  'assert-content': { negates: true, help: "check 'contentEncoding' and 'contentMediaType'" },
  'all-errors': { negates: true, help: 'report every error, not only the first (default: on)' },
  scanner: { negates: true, help: "generate a fast reader for 'parse' (default: on)" },
  'optimize-for': { choices: ['size', 'speed'], help: "a module's code (default: size)" },
  'formats-from': { value: 'MODULE', help: 'a module that exports your formats' },
  'keywords-from': { value: 'MODULE', help: 'a module that exports your keywords' },
  'content-from': { value: 'MODULE', help: 'a module that exports your content checks' },
  'reg-exp-from': { value: 'MODULE', help: 'a module whose export regExp compiles patterns' },
})

export const TEMPLATE_FLAGS = grouped('Templates', {
  schema: { value: 'FILE', help: "the schema of the template's data" },
  validate: { negates: true, help: 'check the data against that schema before each render' },
  'template-path': { value: 'DIR', repeats: true, help: 'another folder to find includes in' },
  'search-path': {
    value: 'DIR',
    repeats: true,
    help: 'a folder in which names are looked up first',
  },
  'may-include': {
    value: 'GLOB',
    repeats: true,
    help: 'the templates that a computed name may mean',
  },
  'functions-from': { value: 'MODULE', help: 'a module that exports your functions' },
  autoescape: { negates: true, help: 'escape HTML (default: for .html, .htm, .xml and .svg)' },
  'trim-blocks': { negates: true, help: 'drop the line end after a statement' },
  'lstrip-blocks': { negates: true, help: 'drop the indentation before a statement' },
  'keep-trailing-newline': { negates: true, help: "keep a Jinja template's last line end" },
  expression: { value: "'OPEN CLOSE'", help: "default: '{{ }}'" },
  statement: { value: "'OPEN CLOSE'", help: "default: '{% %}'" },
  comment: { value: "'OPEN CLOSE'", help: "default: '{# #}'" },
  'line-statement': {
    value: 'PREFIX',
    negates: true,
    help: "default: '##'; turn it off for Markdown",
  },
  'line-comment': { value: 'PREFIX', negates: true, help: 'starts a comment in a Jinja line' },
  missing: {
    choices: ['error', 'empty', 'keep'],
    help: 'what a missing variable does (default in Inja: error)',
  },
  'ignore-missing-includes': { negates: true, help: 'a missing include prints nothing' },
  'key-order': {
    choices: ['sorted', 'insertion'],
    help: "the order of an object's keys (default: sorted)",
  },
  dialect: { choices: DIALECT_NAMES, help: "default: inja; also takes the dialect's extensions" },
})

export const SHARED_FLAGS = grouped('General', {
  config: {
    short: 'c',
    value: 'FILE',
    negates: true,
    help: 'default: the nearest precast.config.json or .js',
  },
  encoding: { value: 'NAME', help: 'for files with no byte-order mark (default: utf-8)' },
  strict: { negates: true, help: 'make warnings errors' },
  limit: { value: 'NAME=NUMBER', repeats: true, help: 'change a limit, such as depth=5000' },
})

export const DATA_FLAGS = {
  'data-format': { choices: DATA_FORMATS, help: "default: by the file's extension, else JSON" },
} as const satisfies Flags

import { groupBy } from '../compiler/shared/collections.js'
import type { Command } from './command.js'
import type { Flag } from './flags.js'

type Row = [term: string, meaning: string]

const FLAG_WIDTH = 30

const STATUSES: Row[] = [
  ['0', 'success'],
  ['1', 'invalid data, an error in a schema or template, or stale output'],
  ['2', 'a usage error, or a file that cannot be read or written'],
]

export function mainHelp(commands: Row[]): string {
  return page(
    'precast compiles JSON Schemas, OpenAPI documents and templates into JavaScript modules.',
    'Usage: precast <command> [options]',
    table('Commands', commands),
    table('Options', [
      ['-h, --help', "show this text; 'precast <command> --help' shows a command's"],
      ['-v, --version', 'show the version'],
    ]),
    table('Exit status', STATUSES),
  )
}

export function commandHelp(name: string, { usage, about, flags, examples }: Command): string {
  const groups = groupBy(Object.entries(flags), ([, { group }]) => group ?? 'Options')
  return page(
    `Usage: precast ${name} ${usage}`,
    about,
    ...Array.from(groups, ([title, members]) => table(title, members.map(rowOf), FLAG_WIDTH)),
    ['Examples:', ...examples.map((example) => `  precast ${name} ${example}`)].join('\n'),
  )
}

function rowOf([name, { help, short, negates, value, choices, repeats }]: [string, Flag]): Row {
  const operand = value ?? choices?.join('|')
  const spelling = `${short ? `-${short}, ` : ''}--${negates ? '[no-]' : ''}${name}`
  const term = operand ? `${spelling} ${operand}` : spelling
  return [term, repeats ? `${help} (repeatable)` : help]
}

function table(
  title: string,
  rows: Row[],
  width = Math.max(...rows.map(([term]) => term.length)),
): string {
  const lines = rows.map(([term, meaning]) =>
    term.length > width
      ? `  ${term}\n  ${' '.repeat(width)}  ${meaning}`
      : `  ${term.padEnd(width)}  ${meaning}`,
  )
  return [`${title}:`, ...lines].join('\n')
}

const page = (...parts: string[]) => `${parts.join('\n\n')}\n`

// Packs the built checkout and installs the tarball once. Each test copies that installation.

import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const packageRoot = join(import.meta.dirname, '../..')

export default function setup({ provide }) {
  if (!existsSync(join(import.meta.dirname, 'node_modules')))
    throw new Error('the toolchains are not installed: run `npm ci --prefix test/toolchains`')
  const scratch = mkdtempSync(join(tmpdir(), 'precast-toolchains-'))
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--prefix', cwd, '--no-update-notifier', '--loglevel=error'], {
      cwd,
    })

  // Packing with scripts would build the checkout again.
  npm(packageRoot, 'pack', '--ignore-scripts', '--pack-destination', scratch)
  const manifest = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'))
  const tarball = join(scratch, `precast-${manifest.version}.tgz`)
  npm(scratch, 'install', '--prefer-offline', '--no-audit', '--no-fund', tarball)
  provide('tarball', tarball)
  provide('installed', join(scratch, 'node_modules'))
  return () => rmSync(scratch, { recursive: true, force: true })
}

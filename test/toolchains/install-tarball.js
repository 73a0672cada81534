// Packs the built checkout and installs the tarball once. Each test copies that installation.

import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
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

  // A copy without scripts is packed, because `prepare` would build the checkout again.
  const manifest = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'))
  const copy = join(scratch, 'package')
  for (const name of manifest.files.filter((each) => existsSync(join(packageRoot, each))))
    cpSync(join(packageRoot, name), join(copy, name), { recursive: true })
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }))
  npm(copy, 'pack', '--pack-destination', scratch)

  const tarball = join(scratch, `precast-${manifest.version}.tgz`)
  npm(scratch, 'install', '--prefer-offline', '--no-audit', '--no-fund', tarball)
  provide('tarball', tarball)
  provide('installed', join(scratch, 'node_modules'))
  return () => rmSync(scratch, { recursive: true, force: true })
}

import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { build, createServer, preview } from 'vite'
import { expect, onTestFinished } from 'vitest'

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
]
const LOCAL = { host: '127.0.0.1', port: 0 }

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  )
  const found = process.env.CHROMIUM ?? candidates.find(existsSync)
  if (!found)
    throw new Error('Chromium is not on the PATH: install it, or set CHROMIUM to its path')
  return found
}

/** Opens `url` for one test. `errors` gathers what the page throws. */
export async function open(url, options) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET })
  onTestFinished(() => browser.close())
  const page = await browser.newPage(options)
  const errors = []
  page.on('pageerror', ({ message }) => errors.push(message))
  await page.goto(url)
  const shows = (selector, text) =>
    expect
      .poll(() => page.locator(selector).allInnerTexts().then(String, String), { timeout: 30_000 })
      .toMatch(text)
  return { page, errors, shows }
}

/** Starts Vite's dev server, and gives its address. */
export async function develop(config) {
  const server = await createServer({ logLevel: 'silent', server: LOCAL, ...config })
  onTestFinished(() => server.close())
  await server.listen()
  return server.resolvedUrls.local[0]
}

/** Builds for production, and serves that under a policy that forbids `eval`. */
export async function deploy(config) {
  await build({ logLevel: 'silent', ...config })
  const headers = { 'Content-Security-Policy': "script-src 'self'" }
  const server = await preview({ logLevel: 'silent', ...config, preview: { ...LOCAL, headers } })
  onTestFinished(() => server.close())
  return server.resolvedUrls.local[0]
}

// This is the only code in precast that uses the network.
import { FileError } from '../../io/file-error.js'
import { precastVersion } from '../../io/package.js'

const MAX_REDIRECTS = 10
const MAX_BYTES = 100_000_000
const REDIRECTS = [301, 302, 303, 307, 308]

/** Returns the body at an HTTP or HTTPS URL. Any failure is a `FileError`. */
export async function download(url: string, timeoutSeconds: number): Promise<Buffer> {
  const signal = AbortSignal.timeout(Math.min(timeoutSeconds * 1000, 2 ** 31 - 1))
  try {
    return await readBody(await followRedirects(new URL(url), signal))
  } catch (cause) {
    const [why, hint] = signal.aborted
      ? [`it took more than ${timeoutSeconds} s`, 'use --timeout to wait longer']
      : [messageOf(cause)]
    throw new FileError('download-failed', url, `cannot download ${url}: ${why}`, hint, { cause })
  }
}

/** Node's own message is always 'fetch failed'. The reason is in its `cause`. */
function messageOf(error: unknown): string {
  const { message, code, cause } = Object(error)
  return cause ? messageOf(cause) : message || code || String(error)
}

async function followRedirects(first: URL, signal: AbortSignal): Promise<Response> {
  const headers = {
    accept: 'application/schema+json, application/json, application/yaml;q=0.9, */*;q=0.1',
    'user-agent': `precast/${precastVersion()}`,
  }
  for (let url = first, count = 0; count <= MAX_REDIRECTS; count++) {
    const response = await fetch(url, { headers, signal, redirect: 'manual' })
    if (response.ok) return response
    await response.body?.cancel()
    const location = response.headers.get('location')
    if (!REDIRECTS.includes(response.status) || location === null)
      throw new Error(`the server answered ${response.status} ${response.statusText}`.trim())
    const next = new URL(location, url)
    // After a step down from HTTPS, anybody on the way could choose what gets locked.
    if (next.protocol !== 'https:' && next.protocol !== url.protocol)
      throw new Error(`it redirects to ${next}, which is not HTTPS`)
    url = next
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`)
}

async function readBody({ body }: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of body ?? []) {
    size += chunk.length
    if (size > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES / 1_000_000} MB`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

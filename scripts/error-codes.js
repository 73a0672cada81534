// Writes docs/errors.md, the reference of error codes.
import { writeFileSync } from 'node:fs'
import { errorsPage } from './error-codes/page.js'

writeFileSync(new URL('../docs/errors.md', import.meta.url), errorsPage())

import { register } from 'node:module'

// Otherwise a stack trace would give a line of the generated code under the name of the template.
process.setSourceMapsEnabled(true)

register('./register-hooks.js', import.meta.url)

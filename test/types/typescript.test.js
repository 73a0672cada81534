// These suites all run the TypeScript compiler. In one process they load it, parse its libraries
// and warm it up only once.
import './typescript/ajv.js'
import './typescript/corpora.js'
import './typescript/hono.js'
import './typescript/inference.js'
import './typescript/module.js'
import './typescript/named.js'
import './typescript/precision.js'
import './typescript/random.js'
import './typescript/scale.js'
import './typescript/templates.js'
import './typescript/text.js'

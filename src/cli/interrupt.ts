import { createContext, runInContext } from 'node:vm'
import { errorCode } from '../io/file-error.js'
import { discardTemporaryFiles } from '../io/temporary-files.js'

/**
 * Runs synchronous work that writes files, and deletes its temporary files if Ctrl+C stops it. An
 * ordinary signal handler would not do: it runs only after the work has ended.
 */
export function interruptibly(work: () => unknown): void {
  try {
    runInContext('work()', createContext({ work }), { breakOnSigint: true, displayErrors: false })
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') {
      discardTemporaryFiles()
      // Ending by the signal itself tells the shell to stop its script too.
      process.kill(process.pid, 'SIGINT')
    }
    throw error
  }
}

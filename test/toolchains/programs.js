import { describeUnless, run } from '../examples/support.js'

/** Declares a suite that needs other programs. Without them it is skipped, or fails in CI. */
export function describeWith(programs, title, suite) {
  const missing = programs.find((program) => run('.', program, '--version').status !== 0)
  return describeUnless(missing && `${missing} is not installed`, title, suite)
}

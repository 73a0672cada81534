/** The command line is wrong: an unknown flag, a missing operand, or flags that conflict. */
export class UsageError extends Error {
  override name = 'UsageError'
  readonly code = 'usage'

  constructor(
    message: string,
    public hint?: string,
  ) {
    super(message)
  }
}

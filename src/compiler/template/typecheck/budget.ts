/** Limits work that would grow with the template's size times the schema's. */
export class Budget {
  constructor(
    private remaining: number,
    /** Work up to this cost is always allowed, since its total stays linear. */
    private readonly freeCost: number,
  ) {}

  trySpend(cost: number): boolean {
    if (cost <= this.freeCost) return true
    if (cost > this.remaining) return false
    this.remaining -= cost
    return true
  }
}

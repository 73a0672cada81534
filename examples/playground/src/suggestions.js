import { completionsAt } from 'precast/editor'
import renderSuggestions from './suggestions.html.inja'

const MAX_SHOWN = 12

/** Lists completions under an editor while the user types. A click takes one, and Tab the first. */
export function offerSuggestions({ pane, area }, currentDocument) {
  const list = pane.querySelector('.suggestions')
  let offer

  const show = (completions) => {
    const typed = completions && area.value.slice(completions.start, area.selectionStart)
    const items = (completions?.items ?? [])
      .filter(({ label }) => label.startsWith(typed) && label !== typed)
      .slice(0, MAX_SHOWN)
    offer = { ...completions, items }
    list.innerHTML = renderSuggestions({ items }).trim()
  }
  const accept = ({ label }) => {
    area.focus()
    area.setRangeText(label, offer.start, offer.end, 'end')
    area.dispatchEvent(new Event('input'))
    show()
  }

  area.addEventListener('input', () => show(completionsAt(currentDocument(), area.selectionStart)))
  area.addEventListener('pointerdown', () => show())
  area.addEventListener('keydown', (event) => {
    const first = offer?.items[0]
    if (event.key !== 'Tab' || event.shiftKey || !first) return show()
    event.preventDefault()
    accept(first)
  })
  // The text area keeps the focus, so that the list stays until the click arrives.
  list.addEventListener('mousedown', (event) => event.preventDefault())
  area.addEventListener('blur', () => show())
  list.addEventListener('click', ({ target }) => {
    const item = offer.items[target.closest('button')?.value]
    if (item) accept(item)
  })
}

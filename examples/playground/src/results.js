import { element, highlight } from './highlight.js'
import { MEMBERS } from './members.js'
import previewStyle from './preview.css?inline'

/** By pane and tab, what a run shows there. */
export const RESULTS = {
  output: {
    title: 'Output',
    tabs: {
      Preview: ({ output }) => output !== undefined && preview(output),
      Text: ({ output }) => output !== undefined && listing(output, 'html'),
    },
  },
  members: {
    title: 'Validator',
    tabs: Object.fromEntries(
      Object.keys(MEMBERS).map((name) => [
        name,
        ({ member }) => member && listing(member(name), 'json'),
      ]),
    ),
  },
  generated: {
    title: 'Generated code',
    tabs: {
      Validator: ({ validator }) => validator && listing(validator.code, 'script'),
      Template: ({ renderer }) => renderer && listing(renderer.code, 'script'),
      Types: ({ validator }) => validator && listing(validator.types, 'script'),
    },
  },
}

export function showResults(result) {
  for (const [id, { tabs }] of Object.entries(RESULTS)) {
    const pane = document.getElementById(id)
    const tab = pane.querySelector(':checked').value
    const scroller = pane.querySelector('.scroller')
    scroller.replaceChildren(
      tabs[tab](result) || element('empty', 'Mend the errors to see this.', 'p'),
    )
    if (pane.dataset.tab !== tab) scrollToFirstFunction(scroller)
    pane.dataset.tab = tab
  }
}

/** Imports and constants come first in a module, but say the least. */
function scrollToFirstFunction(scroller) {
  const lines = [...scroller.querySelectorAll('.line')]
  const first = lines.find(({ textContent }) => textContent.startsWith('function'))
  scroller.scrollTo(0, first ? first.offsetTop - scroller.offsetTop : 0)
}

function listing(text, language) {
  const code = element('code', '', 'pre')
  code.append(...highlight(text, language))
  return code
}

/** The sandbox keeps scripts in the output from running. */
function preview(html) {
  const srcdoc = `<style>${previewStyle}</style>${html}`
  return Object.assign(document.createElement('iframe'), { title: 'Preview', sandbox: '', srcdoc })
}

import { highlight } from './highlight.js'
import renderProblems from './problems.html.inja'

/** A transparent text area over a coloured copy of its text, and the list of its problems. */
export class Editor {
  #problems = []

  constructor(pane, language, onChange) {
    this.pane = pane
    this.language = language
    this.area = pane.querySelector('textarea')
    this.area.addEventListener('input', () => {
      this.#paint()
      onChange()
    })
    pane.querySelector('.problems').addEventListener('click', ({ target }) => {
      const problem = this.#problems[target.closest('button')?.value]
      if (problem) this.#goTo(problem)
    })
  }

  set filename(name) {
    this.pane.querySelector('.file').textContent = name
  }

  get text() {
    return this.area.value
  }

  set text(text) {
    this.area.value = text
    this.#paint()
  }

  /** `success` is the status to show where nothing is wrong. */
  report(problems, success) {
    this.#problems = problems
    this.#paint()
    this.pane.querySelector('.problems').innerHTML = renderProblems({ problems }).trim()
    const worst = ['error', 'warning'].find((severity) =>
      problems.some((problem) => problem.severity === severity),
    )
    const count = problems.filter(({ severity }) => severity === worst).length
    const status = this.pane.querySelector('.status')
    status.className = `status ${worst ?? (success ? 'fine' : '')}`
    status.textContent = worst
      ? `${count} ${worst}${count > 1 ? 's' : ''}`
      : (success ?? 'not checked')
  }

  #paint() {
    const lines = highlight(this.text, this.language)
    for (const { line, severity } of this.#problems) lines[line - 1]?.classList.add(severity)
    this.pane.querySelector('.code').replaceChildren(...lines)
  }

  #goTo({ line, column }) {
    const before = this.text.split('\n').slice(0, line - 1)
    const offset = before.reduce((sum, text) => sum + text.length + 1, column - 1)
    this.area.focus()
    this.area.setSelectionRange(offset, offset)
    this.pane.querySelector('.code').children[line - 1]?.scrollIntoView({ block: 'nearest' })
  }
}

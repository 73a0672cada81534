import { compileTemplate } from 'precast'

export const language = 'inja'

export const compile = ({ main, ...templates }, { autoescape }) =>
  compileTemplate(main, { templates, autoescape })

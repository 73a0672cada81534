import huggingface from './sample/chat.jinja?raw'
import inja from './sample/order.html.inja?raw'
import jinja from './sample/order.html.jinja?raw'
import nunjucks from './sample/order.njk?raw'

/** By the value of the option `dialect`. Every sample renders the same data. */
export const DIALECTS = {
  inja: { title: 'Inja', filename: 'order.html.inja', sample: inja },
  jinja: { title: 'Jinja', filename: 'order.html.jinja', sample: jinja },
  huggingface: { title: 'Hugging Face', filename: 'chat.jinja', sample: huggingface },
  nunjucks: { title: 'Nunjucks', filename: 'order.njk', sample: nunjucks },
}

// Checks the Mailbox grammar of RFC 5321, section 4.1.2, and the size limits of section 4.5.3.1.

import { isLdhHostname } from './hostname.js'
import { isIpv4, isIpv6 } from './ip.js'

const plainMailbox =
  /^[\w!#-'*+/=?^`{-~-]+(?:\.[\w!#-'*+/=?^`{-~-]+)*@[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/
const mailboxLocalPart =
  /^(?:[\w!#-'*+/=?^`{-~-]+(?:\.[\w!#-'*+/=?^`{-~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")$/

/** In a mailbox, `::` stands for at least two of the eight groups. An IPv4 part counts as two. */
const elidesEnough = (ipv6: string): boolean =>
  !ipv6.includes('::') || ipv6.split(':').filter(Boolean).length <= (ipv6.includes('.') ? 5 : 6)

function isAddressLiteral(text: string): boolean {
  const [, ipv6Tag, address = ''] = /^\[(IPv6:)?(.*)\]$/i.exec(text) ?? []
  return ipv6Tag ? isIpv6(address) && elidesEnough(address) : isIpv4(address)
}

export function isEmail(text: string): boolean {
  // No part of an address this short can be too long.
  if (text.length < 66 && plainMailbox.test(text)) return true
  const at = text.lastIndexOf('@')
  if (at < 1 || at > 64 || text.length > 254) return false
  const domain = text.slice(at + 1)
  return (
    mailboxLocalPart.test(text.slice(0, at)) && (isLdhHostname(domain) || isAddressLiteral(domain))
  )
}

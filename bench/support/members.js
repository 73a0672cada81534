// These functions let a part skip itself when the build under test lacks the member that it times.

const absent = (name) => `this build of precast has no \`${name}\``

export async function lacksValidatorMember(name) {
  const { compileSchema } = await import('precast')
  return name in compileSchema({}) ? undefined : absent(name)
}

export async function lacksTemplateMember(name) {
  const { compileTemplate } = await import('precast')
  return name in compileTemplate('') ? undefined : absent(`render.${name}`)
}

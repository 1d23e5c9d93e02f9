/**
 * valibot and ArkType quote the value that they refuse, and ArkType a whole object. Only a quoted
 * password is hidden: blanking a word in an ordinary sentence would give it away.
 */
export function withoutSecrets(message: string, secrets: string[]): string {
  const quoted = secrets
    .flatMap((secret) => [secret, secret.trim()])
    .flatMap((secret) => [secret, secret.toLowerCase(), secret.toUpperCase()])
    .filter((secret) => secret !== '')
    .flatMap((secret) => [JSON.stringify(secret), `"${secret}"`, `'${secret}'`]);
  return quoted.reduce((text, secret) => text.replaceAll(secret, '"…"'), message);
}

import { visitorOf, type Visitor } from '../container/visitor.js';
import { crypto } from '../../engine/libraries/crypto.js';

/** The request's nonce for its Content Security Policy. The first call puts it in use. */
export function useNonce(visitor: Visitor): string {
  visitor.nonce ??= crypto().randomBytes(18).toString('base64url');
  visitor.forbid(visitor.nonce);
  visitor.use();
  return visitor.nonce;
}

/** What a script or style tag must carry: undefined until the request has put its nonce in use. */
export function nonceOf(dependencies: object): string | undefined {
  const visitor = visitorOf(dependencies);
  return visitor?.nonce && useNonce(visitor);
}

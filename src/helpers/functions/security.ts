import type { Definitions } from '../../engine/runtime/definition.js';
import { Markup } from '../../engine/values/markup.js';
import { attributesOf } from '../tags/parameters.js';
import { via } from './service-calls.js';

const [tokenKey, token] = [via('security', 'getTokenKey'), via('security', 'getToken')];

export const securityFunctions: Definitions = {
  /** The hidden field that `csrfProtection()` looks for. */
  csrf_field: {
    needsRender: true,
    run() {
      const field = attributesOf({ type: 'hidden', name: tokenKey.call(this), value: token.call(this) });
      return new Markup(`<input${field.html()} />`);
    },
  },
  /** For `<script nonce="{{ csp_nonce() }}">`. */
  csp_nonce: { needsRender: true, yields: true, run: via('security', 'getNonce') },
};

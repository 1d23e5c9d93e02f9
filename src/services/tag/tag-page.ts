import type { RenderSettings } from '../../engine/runtime/definition.js';
import { DOCTYPES } from '../../helpers/tags/doctypes.js';
import type { Addresses, HelperPage } from '../../helpers/tags/page.js';
import { ORIGINALS } from '../container/originals.js';
import type { HttpRequest } from '../request/request.js';
import { nonceOf } from '../security/nonce.js';
import { FormValues } from './field-values.js';

/** The application's options. A service that no container has made has none. */
export function optionsOf(dependencies: object): RenderSettings | undefined {
  return (dependencies as { [ORIGINALS]?: { options?: RenderSettings } })[ORIGINALS]?.options;
}

/** What one `tag` service gives its helpers. */
export class TagPage implements HelperPage {
  readonly dependencies: { url: Addresses };
  readonly values: FormValues;
  doctype: number = DOCTYPES.XHTML5;
  #options: RenderSettings | undefined = undefined;

  constructor(dependencies: { url: Addresses; request: HttpRequest }) {
    this.dependencies = dependencies;
    this.values = new FormValues(dependencies);
  }

  get url(): Addresses {
    return this.dependencies.url;
  }

  get guardsAddresses(): boolean {
    return (this.#options ??= optionsOf(this.dependencies))?.autoescape === 'context';
  }

  get timezone(): string | undefined {
    return optionsOf(this.dependencies)?.timezone;
  }

  get nonce(): string | undefined {
    return nonceOf(this.dependencies);
  }
}

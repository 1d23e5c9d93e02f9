import type { Plain } from '../../engine/values/arrays.js';
import { isMissing, truthy } from '../../engine/values/conversions.js';
import { checkableOf } from '../../helpers/tags/fields.js';
import { AbstractElement } from './abstract-element.js';
import { helperHtml } from './html.js';

/** One checkbox or radio button. It is ticked when the form's value is its `value` attribute, or `true`. */
abstract class Box extends AbstractElement {
  protected abstract readonly type: string;

  protected control(attributes: Plain): string {
    let chosen = this.getValue();
    // The `checked` attribute is only where it starts.
    if (!isMissing(chosen)) attributes.checked = undefined;
    if (chosen === true) chosen = attributes.value ?? true;
    else if (chosen === false) chosen = this.type === 'radio' ? '0' : undefined;
    if (isMissing(attributes.value) && !truthy(chosen)) chosen = undefined;
    return helperHtml(checkableOf(this.type), [this.getName(), attributes], chosen);
  }

  /** @internal */
  protected override unposted(): unknown {
    return '';
  }
}

export class Check extends Box {
  protected readonly type = 'checkbox';
}

export class Radio extends Box {
  protected readonly type = 'radio';
}

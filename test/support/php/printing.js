import { Volt } from 'volt-view';
import { phalcon } from 'volt-view/phalcon';

export const withPreset = (options) => new Volt({ timezone: 'UTC', ...options }).use(phalcon());

const plain = withPreset();

/** What a template prints under the preset. A bare expression stands for `{{ … }}`. */
export const print = (source, vars = {}, volt = plain) =>
  volt.renderString(/\{[{%] /.test(source) ? source : `{{ ${source} }}`, vars);

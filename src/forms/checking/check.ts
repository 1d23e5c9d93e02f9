import type { Plain } from '../../engine/values/arrays.js';
import { fieldPath } from '../../services/request/form-data.js';
import type { AbstractElement, Reading } from '../elements/abstract-element.js';
import { entityValue } from '../entity.js';
import { Message, messageAbout } from '../message.js';
import { decode } from '../schema/decode.js';
import type { Group } from '../schema/shapes.js';
import type { StandardSchema } from '../standard-schema.js';
import { messagesFor } from './issues.js';
import { withoutSecrets } from './secrets.js';
import { validate } from './validators.js';

/** A schema over the whole form, with what its JSON Schema says of the fields. */
export interface Model {
  schema: StandardSchema;
  shape: Group;
}

/** Gives each element what was posted for it, and runs the form's schema and then the elements' validators. */
export async function check(
  elements: ReadonlyMap<string, AbstractElement>,
  posted: Plain,
  model: Model | undefined,
): Promise<{ values: unknown; messages: Message[] }> {
  const readings = new Map(Array.from(elements, ([name, element]) => [name, element.receive(posted)]));
  const secrets = [...elements.values()].flatMap((element) => element.secrets());

  const result = await model?.schema['~standard'].validate(decode(model.shape, readings, posted));
  const messages = messagesFor(result?.issues ?? [], [...elements.keys()]);
  const output = result && !result.issues ? result.value : undefined;
  const isRefused = (name: string) => messages.some(({ field }) => field === name);

  for (const [name, reading] of readings) {
    if (reading.inSchema) reading.value = entityValue(output, name) ?? reading.value;
  }
  for (const [name, reading] of readings) {
    if (isRefused(name)) continue;
    if (reading.fault) {
      messages.push(new Message(reading.fault, name));
      continue;
    }
    const validators = elements.get(name)?.getValidators() ?? [];
    if (validators.length === 0) continue;
    const { value, faults } = await validate(validators, reading.value, valuesOf([...readings]));
    reading.value = value;
    messages.push(...faults.map((fault) => messageAbout(name, fault)));
  }

  const passed = [...readings].filter(([name]) => !isRefused(name));
  const added = passed.filter(([, { inSchema, value }]) => !inSchema && value !== undefined);
  // A schema's result may be frozen.
  const whole = added.length > 0 ? valuesOf(added, { ...(output as Plain) }) : output;
  return {
    values: output !== undefined && messages.length === 0 ? whole : valuesOf(passed),
    messages: messages.map(
      ({ message, field, type, code }) => new Message(withoutSecrets(message, secrets), field, type, code),
    ),
  };
}

/** Adds the values that there are, with `user[city]` nested. */
function valuesOf(readings: [string, Reading][], values: Plain = {}): Plain {
  for (const [name, { value, postedAs = name, inSchema }] of readings) {
    if (value === undefined) continue;
    const path = fieldPath(inSchema ? name : postedAs);
    path.reduce((holder, key, at) => {
      if (!Object.hasOwn(holder, key)) {
        const member = at === path.length - 1 ? value : {};
        Object.defineProperty(holder, key, {
          value: member,
          enumerable: true,
          writable: true,
          configurable: true,
        });
      }
      return holder[key] as Plain;
    }, values);
  }
  return values;
}

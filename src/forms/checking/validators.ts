import { describe, isMissing } from '../../engine/values/conversions.js';
import { Message } from '../message.js';
import { isSchema, type StandardSchema } from '../standard-schema.js';
import { messagesFor } from './issues.js';

type Verdict = string | Message | (string | Message)[] | boolean | null | undefined | void;

/** A Standard Schema, or a function that returns what is wrong. Its second argument holds every field's value. */
export type Validator =
  | StandardSchema
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the author states what their field holds
  | ((value: any, values: Record<string, any>) => Verdict | Promise<Verdict>);

/** The wording of the few faults that a form finds by itself. */
export const FAULTS = {
  body: 'The form could not be read.',
  empty: 'Fill in this field.',
  invalid: 'This value is not valid.',
  choice: 'Choose from the options.',
};

export function checkedValidator(validator: Validator, field: string): Validator {
  if (isSchema(validator) || typeof validator === 'function') return validator;
  throw new TypeError(
    `A validator of "${field}" must be a Standard Schema or a function, not ${describe(validator)}`,
  );
}

/** Runs them all. What a schema makes of the value, such as trimming it, goes on to the next. */
export async function validate(
  validators: Validator[],
  value: unknown,
  values: Record<string, unknown>,
): Promise<{ value: unknown; faults: (string | Message)[] }> {
  const faults: (string | Message)[] = [];
  for (const validator of validators) {
    if (isSchema(validator)) {
      const result = await validator['~standard'].validate(value);
      if (result.issues) faults.push(...messagesFor(result.issues, []).map(String));
      else value = result.value;
    } else {
      // A function written for text must not fail because a request leaves its field out.
      faults.push(...faultsIn(await validator(value ?? '', values)));
    }
  }
  return { value, faults };
}

function faultsIn(verdict: unknown): (string | Message)[] {
  if (isMissing(verdict) || verdict === true || verdict === '') return [];
  if (verdict === false) return [FAULTS.invalid];
  if (typeof verdict === 'string' || verdict instanceof Message) return [verdict];
  if (Array.isArray(verdict)) return verdict.flatMap(faultsIn);
  throw new TypeError(`A validator must return a message or nothing, not ${describe(verdict)}`);
}

import { fieldPath } from '../../services/request/form-data.js';
import { Message } from '../message.js';
import type { Issue } from '../standard-schema.js';

/**
 * A schema's issues as messages. Each lands on the field that its path leads to or into, or else on the
 * first field under it. A visitor decides how long a list is, so only its first faulty item is reported.
 */
export function messagesFor(issues: readonly Issue[], names: string[]): Message[] {
  const fields = names.map((name) => ({ name, steps: fieldPath(name) }));
  const listed = new Set<string | undefined>();
  return Array.from(issues).flatMap(({ message, path: given = [] }) => {
    const path = Array.from(given, (step) => (typeof step === 'object' ? step.key : step));
    const isOnPath = (step: string, at: number) => step === String(path[at] ?? step);
    const name = path.length > 0 ? fields.find(({ steps }) => steps.every(isOnPath))?.name : undefined;
    if (path.some((step) => typeof step === 'number')) {
      if (listed.has(name)) return [];
      listed.add(name);
    }
    return new Message(message, name);
  });
}

import { VoltError } from '../engine/errors/volt-error.js';

/** What a visitor reads in place of a message that quotes a template. */
export const CONCEALED = 'The page could not be rendered';

export const inProduction = (): boolean => process.env.NODE_ENV === 'production';

/** In production, an error that is safe to send. A logger finds the whole message in its cause. */
export function concealed(error: unknown): unknown {
  return error instanceof VoltError && inProduction() ? new VoltError(CONCEALED, { cause: error }) : error;
}

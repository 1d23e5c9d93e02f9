import type { AwilixContainer, Resolver } from 'awilix';
import { messageOf } from '../../engine/errors/volt-error.js';

/** Awilix has no public way to ask. If its inside changes this is undefined, and every container counts as a scope. */
export function rootOf(container: AwilixContainer): AwilixContainer | undefined {
  const key = Object.getOwnPropertySymbols(container).find((symbol) => symbol.description === 'familyTree');
  return key && (Reflect.get(container, key) as AwilixContainer[]).at(-1);
}

/** A singleton or a plain value is the same in every scope that sees it. */
export function needsScope(resolver: Resolver<unknown>): boolean {
  return resolver.lifetime ? resolver.lifetime !== 'SINGLETON' : resolver.resolve.length > 0;
}

/** The page has gone by now, so a disposer's failure can only be a warning. */
export function dispose(scope: AwilixContainer): Promise<void> {
  return scope.dispose().catch((error: unknown) => {
    // Anything else means that the application is disposing of it already.
    const causes = (error as Partial<AggregateError>).errors ?? [];
    for (const cause of causes) process.emitWarning(`A service failed to dispose: ${messageOf(cause)}`);
  });
}

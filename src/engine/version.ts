export const VERSION = '0.1.0';

/** Raise this whenever generated code, or what it expects of the runtime, changes between two versions. */
const REVISION = 3;

/** Stamped on compiled templates, which only the same build may run. */
export const BUILD = `${VERSION}+${REVISION}`;

/** Loaded when it is first needed: importing it is slow, and most renders make no token or hash. */
export const crypto = () => process.getBuiltinModule('node:crypto');

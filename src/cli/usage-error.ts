/** The command line itself is wrong, or what it asks for cannot be done. The message says what to do. */
export class UsageError extends Error {}

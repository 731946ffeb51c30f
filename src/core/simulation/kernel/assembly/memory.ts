// The first page of memory. Each later one holds a table.

/** The path's generator, and the four that a long sum forks from it: their first words, their second words, ... */
export const STATE = 0;
export const LANES = 64;
/** Of the last sum. */
export const LARGEST = 16;

/** A block of draws passes through these in short loops, which overlap far better in a processor than one long loop. */
export const BLOCK = 256;
export const WORDS = 2048;
export const CUBICS = 3136;
export const POINTS = 4352;
export const AMOUNTS = 6528;

/** One run of waits and one of claims: their levels, and the waits' amounts. */
export const RUN = 32;
export const WAIT_LEVELS = 256;
export const CLAIM_LEVELS = 512;
export const WAITS = 768;

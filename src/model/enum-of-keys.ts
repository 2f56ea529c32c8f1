/** The badge of an enum whose values are the keys of its table, as `@enum (key)` declares. */
export const ENUM_OF_KEYS = "keys";

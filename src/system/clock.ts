import { InputError } from "../text/errors.js";

/** The time in RFC 3339, to the second. `SOURCE_DATE_EPOCH` fixes it, for output that can be reproduced. */
export function getTimestamp(): string {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (epoch && !/^\d{1,11}$/.test(epoch))
    throw new InputError(`SOURCE_DATE_EPOCH must be a number of seconds, not "${epoch}"`);
  return new Date(epoch ? Number(epoch) * 1000 : Date.now()).toISOString().replace(/\.\d+Z$/, "Z");
}

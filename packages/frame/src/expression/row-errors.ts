// Faults of single rows that arithmetic, casts and functions share.
import { RowError } from "./scope";

export const BY_ZERO = new RowError("division by zero. try_divide and try_mod give a missing value instead.");
export const OUTSIDE_CALENDAR = new RowError("times reach only 270,000 years from 1970.");

/** The time, if a JS Date can hold it. */
export const checkedTime = (time: number): number | RowError => (Math.abs(time) <= 8.5e15 ? time : OUTSIDE_CALENDAR);

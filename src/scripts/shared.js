/** @type {Shared} What formpaths.js offers, and what the files before this one have added to it. */
export const fp = window[Symbol.for('formpaths')];

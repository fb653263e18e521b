export const spellingOptions = {};

export const spellingSettings = {};

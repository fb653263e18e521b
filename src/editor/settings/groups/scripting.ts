export const scriptingSettings = {};

export const languageOptions = {};

export const languageSettings = {};

export const openingSettings = {};

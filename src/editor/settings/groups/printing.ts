export const printingSettings = {};

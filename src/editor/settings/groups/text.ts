export const textOptions = {};

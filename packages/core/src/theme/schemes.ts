export const schemes = `
50fa7b ff5555 f1fa8c 8be9fd bd93f9 6272a4 Dracula
`;

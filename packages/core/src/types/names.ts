export type { ThemeName } from "../themes/schemes.js";

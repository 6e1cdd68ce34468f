export { escapeAzureData as escapeData, escapeAzureProperty as escapeProperty } from "./ci-systems.js";

export { escapeGithubData as escapeData, escapeGithubProperty as escapeProperty } from "./ci-systems.js";

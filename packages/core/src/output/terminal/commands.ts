/**
 * Keeps text from giving a CI system a command. GitHub obeys `##[command]` anywhere in a line and `::command::`
 * after leading spaces; Azure obeys `##vso[…]` and `##[…]`, and TeamCity `##teamcity[…]`.
 */
export function defuseCommands(text: string): string {
  return text.replace(/##(?=(?:vso|teamcity)?\[)/gi, "## ").replace(/^([^\S\n]*):(?=:)/gm, "$1: ");
}

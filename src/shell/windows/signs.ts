/** Simple commands that no one would write for Bash. */
const CMD = /^@?(?:(?:rd|rmdir|del|erase)(?:.* )?(?:\/[a-z]){0,3}\/[sq](?:[ /]|$)|set "?\w+=|cd \/d |format [a-z]:)/i;
const POWERSHELL =
  /^(?:(?:remove|set|get|push|invoke|start|format|clear)-(?:item|location|childitem|content|expression|webrequest|restmethod|process|volume|disk)\b|(?:iex|iwr|irm|gci|ri)(?: |$)|\$env:|(?:rm|rmdir|rd|del|erase) (?:.* )?-(?:rec|fo|path|literalpath)[a-z]*(?:[ :]|$)|(?:rm|rmdir|rd|del|cd|cmd|pwsh|powershell)(?:\.exe)? (?:.*[ "])?(?:[a-z]:\\|\.\.?\\|~\\|\$env:|\$home\\))/i;
/** What gives a script away when Bash cannot even parse it. */
const CMD_SYNTAX = /^@?(?:if (?:not )?exist|for (?:\/\w )?%)/i;
const POWERSHELL_SYNTAX =
  /(?:^|[;|({&])[ \t]{0,40}(?:(?:Remove|Get|Set|Test|Invoke|Write|ForEach|Where|New)-[A-Z]|iex\b|\$env:|\[(?:System\.)?IO\.)|\$LASTEXITCODE\b|^if \(\$\?\)|^& ["'$]/m;
/** The first letters of the commands above. Most commands are spared compiling the patterns. */
const STARTS = [
  "r",
  "del",
  "erase",
  "se",
  "cd",
  "cmd",
  "format",
  "get-",
  "push-",
  "i",
  "start-",
  "clear-",
  "gci",
  "$env",
  "pw",
  "po",
  "@",
];

/**
 * Hosts on Windows send PowerShell or cmd as it is, and do not say which. If the simple commands that Bash finds show
 * `script` to be one of those, this gives the words that would start it.
 */
export function windowsShellFor(script: string, asBash: string[], hasSyntaxError: boolean): string[] | undefined {
  const sources = asBash.filter(mayBeWindows).map((source) => source.slice(0, 500));
  if (sources.some((source) => CMD.test(source)) || (hasSyntaxError && CMD_SYNTAX.test(script))) return ["cmd", "/c"];
  const isPowerShell =
    sources.some((source) => POWERSHELL.test(source)) || (hasSyntaxError && POWERSHELL_SYNTAX.test(script));
  return isPowerShell ? ["powershell", "-Command"] : undefined;
}

function mayBeWindows(source: string): boolean {
  const lower = source.toLowerCase();
  if (lower.startsWith("cd ")) return ["\\", "$env:", "/d "].some((sign) => lower.includes(sign));
  return STARTS.some((start) => lower.startsWith(start));
}

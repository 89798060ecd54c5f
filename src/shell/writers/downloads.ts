import path from "node:path";
import { changes, inFolder, writer } from "./writer.ts";

const CURL = `o|output= output-dir= O|remote-name remote-name-all|remote-name D|dump-header|record= c|cookie-jar|record=
  trace|record= trace-ascii|record= stderr|record= A|user-agent= b|cookie= C|continue-at= d|data= data-raw= data-binary=
  data-urlencode= json= e|referer= E|cert= F|form= head H|header= K|config= m|max-time= r|range= T|upload-file= u|user=
  w|write-out= x|proxy= X|request= retry= connect-timeout= y= Y= z=`;
const WGET = `spider|dry-run O|output-document= P|directory-prefix= o|output-file|log= a|append-output|log= i|input-file=
  e|execute= t|tries= T|timeout= w|wait= l|level= U|user-agent= A|accept= R|reject= D|domains= header= post-data= n=`;

const isFile = (name: string): boolean => name !== "-";

/** The name under which a download is saved when none is given. */
function remoteName(url: string): string {
  return `./${path.posix.basename(url.replace(/[?#].*/s, ""))}`;
}

export const curl = writer(CURL, (options) => {
  const saved = [...options.values("output"), ...(options.has("remote-name") ? options.operands.map(remoteName) : [])];
  const placed = saved.filter(isFile).map((file) => inFolder(options.value("output-dir"), file));
  return changes("write", [...placed, ...options.values("record").filter(isFile)]);
});

export const wget = writer(WGET, (options) => {
  const saved = options.has("output-document")
    ? options.values("output-document")
    : options.operands.map((url) => inFolder(options.value("directory-prefix"), remoteName(url)));
  return changes("write", [...saved, ...options.values("log")].filter(isFile));
});

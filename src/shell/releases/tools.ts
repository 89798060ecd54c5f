import type { Grammar } from "../options.ts";

/** A tool that can do what cannot be taken back. Its commands are separated by commas, and `*` is any one word. */
export interface Tool {
  /** The options that take a value and may stand before a subcommand. With one named `dry-run` it does nothing. */
  options?: Grammar;
  publishes?: string;
  destroys?: string;
}

const NPM = "w|workspace= F|filter= C|prefix|dir|cwd= registry= tag= access= otp= userconfig= loglevel=";
const PYTHON = "C|directory= P|project= r|repository=";
const TERRAFORM: Tool = { destroys: "destroy, run-all destroy, run destroy, apply -destroy" };
const KUBECTL: Tool = {
  options:
    "n|namespace= context= cluster= kubeconfig= user= s|server= as= l|selector= o|output= grace-period= timeout=",
  destroys: "delete namespace, delete namespaces, delete ns, delete project",
};
const SERVERLESS: Tool = { options: "s|stage= r|region=", destroys: "remove" };
const FLY: Tool = { destroys: "destroy, apps destroy" };
const GRADLE: Tool = { options: "m|dry-run p= x=", publishes: "publish, * publish, publishPlugins" };
const MAVEN: Tool = { options: "f= P= s= D=", publishes: "deploy, * deploy, * * deploy, release:perform" };
const VSCE: Tool = { options: "p|pat=", publishes: "publish, unpublish" };

export const TOOLS: Record<string, Tool> = {
  npm: { options: NPM, publishes: "publish, unpublish" },
  pnpm: { options: "F|filter= C|dir= registry= tag= access= otp=", publishes: "publish, recursive publish, unpublish" },
  yarn: {
    options: NPM,
    publishes: "publish, npm publish, workspace * publish, workspace * npm publish, workspaces foreach npm publish",
  },
  bun: { options: NPM, publishes: "publish" },
  deno: { publishes: "publish" },
  jsr: { publishes: "publish" },
  lerna: { publishes: "publish" },
  changeset: { publishes: "publish" },
  vsce: VSCE,
  ovsx: VSCE,
  cargo: { options: "n|dry-run p|package= C= Z= config= color=", publishes: "publish, yank" },
  twine: { publishes: "upload" },
  uv: { options: PYTHON, publishes: "publish" },
  poetry: { options: PYTHON, publishes: "publish" },
  pdm: { options: PYTHON, publishes: "publish" },
  hatch: { publishes: "publish" },
  flit: { publishes: "publish" },
  maturin: { publishes: "publish, upload" },
  gem: { publishes: "push, yank" },
  dotnet: { publishes: "nuget push, nuget delete" },
  nuget: { publishes: "push, delete" },
  mvn: MAVEN,
  mvnw: MAVEN,
  gradle: GRADLE,
  gradlew: GRADLE,
  mix: { publishes: "hex.publish" },
  dart: { options: "n|dry-run", publishes: "pub publish" },
  flutter: { options: "n|dry-run", publishes: "pub publish" },
  pod: { publishes: "trunk push" },
  terraform: TERRAFORM,
  tofu: TERRAFORM,
  terragrunt: TERRAFORM,
  pulumi: { options: "C|cwd= s|stack= preview-only|dry-run", destroys: "destroy, down" },
  cdk: { options: "a|app= c|context= profile=", destroys: "destroy" },
  cdktf: { destroys: "destroy" },
  serverless: SERVERLESS,
  sls: SERVERLESS,
  kubectl: KUBECTL,
  oc: KUBECTL,
  eksctl: { destroys: "delete cluster" },
  aws: {
    options: "profile= region= output= endpoint-url=",
    destroys: "cloudformation delete-stack, rds delete-db-instance, rds delete-db-cluster, eks delete-cluster, s3 rb",
  },
  gcloud: { options: "project= account=", destroys: "projects delete, sql * delete, container clusters delete" },
  az: { destroys: "group delete, aks delete" },
  fly: FLY,
  flyctl: FLY,
  heroku: { destroys: "apps:destroy, pg:reset" },
  gh: { destroys: "repo delete" },
};

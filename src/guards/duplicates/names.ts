import path from "node:path";

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));

/** Names that a language or framework asks of many files, or that say nothing without their module. */
const CONVENTIONAL_DEFINITIONS = setOf(
  `_ main init setup teardown run start stop handler handle middleware loader action register configure execute
  GET POST PUT PATCH DELETE HEAD OPTIONS Page Layout Loading Error ErrorBoundary NotFound App Home Index Route Root
  getServerSideProps getStaticProps getStaticPaths generateMetadata generateStaticParams clientLoader clientAction
  lambda_handler upgrade downgrade create_app get_parser build_parser parse_args add_arguments Command Migration Meta
  load_tests doctests test_suite additional_tests
  Props State Options Params Result Context Builder Args Iter IterMut IntoIter Kind Inner Parts Id Action Version NAME VERSION
  config metadata router routes schema meta dynamic revalidate runtime maxDuration initialState`,
);

const CONVENTIONAL_FILES = setOf(
  `index init main mod lib app cli build doc setup conftest manage wsgi asgi types type typings interfaces constants
  consts config conf settings options utils util helpers helper common shared base core errors error exceptions models
  model schema schemas views view urls routes route router admin apps forms serializers signals tasks handlers handler
  middleware service services controller controllers repository api client server store state actions reducer slice
  selectors hooks context provider styles page layout loading template notfound globalerror default macros prelude
  version compat contextprocessors`,
);

export const isConventional = (name: string): boolean => CONVENTIONAL_DEFINITIONS.has(name);

/** `dateUtils.ts` and `date-utils.js` have the same name. */
export const fileNameOf = (file: string): string =>
  path.posix
    .parse(file)
    .name.toLowerCase()
    .replace(/[\s_-]/g, "");

export const isConventionalFile = (file: string): boolean =>
  CONVENTIONAL_FILES.has(fileNameOf(file)) || /\.config\.\w+$|(^|\/)[[+$.][^/]*$/.test(file);

export const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? [];

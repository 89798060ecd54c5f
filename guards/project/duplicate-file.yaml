id: DUP-03
severity: warning
message: A file of this name already exists.
fix: Add to that file, or give this one a name that tells them apart. If you are moving it, delete the original next.
keywords: ["export", "def ", "class ", "func ", "pub "]
check: duplicates/files
when: edit

examples:
  invalid:
    - files:
        src/helpers/dates.ts: |
          export const today = () => new Date();
        src/utils/dates.ts: |
          export const yearOf = (date: Date) => date.getFullYear();
    - files:
        src/orders/date-utils.ts: |
          export const today = () => new Date();
        src/orders/dateUtils.ts: |
          export const yearOf = (date: Date) => date.getFullYear();
    - files:
        shop/orders/rate_limit.py: |
          def allow(user):
              return True
        shop/utils/rate_limit.py: |
          def wait(seconds):
              sleep(seconds)
  valid:
    # The folders tell them apart.
    - files:
        shop/models/user.py: |
          class User:
              name: str
        shop/routes/user.py: |
          def show_user():
              return page()
    # A conventional name.
    - files:
        src/helpers/index.ts: |
          export const today = () => new Date();
        src/utils/index.ts: |
          export const yearOf = (date: Date) => date.getFullYear();
    # One word, two things.
    - files:
        src/util/graph.rs: |
          pub struct Graph<N, E> { edges: BTreeMap<N, Vec<E>> }
        src/tree/graph.rs: |
          pub struct Graph { packages: Vec<Package>, features: HashSet<Feature> }

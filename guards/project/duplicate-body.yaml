id: DUP-01
severity: warning
message: Another file has a function with the same body.
fix: Keep one and call it from both places. If you are moving it, delete the original next.
keywords: ["function", "export ", "= (", "def ", "func ", "fn ", "class ", "async ", "private ", "public ", "static "]
check: duplicates/bodies
when: edit

examples:
  invalid:
    - files:
        src/posts.ts: |
          export function slugify(text: string) {
            const words = text.trim().toLowerCase().split(" ");
            return words.filter((word) => word !== "").join("-");
          }
        src/tags.ts: |
          export function toSlug(label: string) {
            const words = label.trim().toLowerCase().split(" ");
            return words.filter((word) => word !== "").join("-");
          }
    - files:
        shop/cart.py: |
          def cart_total(items):
              total = 0
              for item in items:
                  if item.quantity > 0:
                      total += item.price * item.quantity
              return round(total, 2)
        shop/invoice.py: |
          def amount_due(rows):
              total = 0
              for item in rows:
                  if item.quantity > 0:
                      total += item.price * item.quantity
              return round(total, 2)
    - files:
        cart/cart.go: |
          package cart

          func Total(items []Item) int {
            total := 0
            for _, item := range items {
              if item.Quantity > 0 {
                total += item.Price * item.Quantity
              }
            }
            return total
          }
        invoice/invoice.go: |
          package invoice

          func amountDue(rows []Item) int {
            total := 0
            for _, item := range rows {
              if item.Quantity > 0 {
                total += item.Price * item.Quantity
              }
            }
            return total
          }
    - files:
        src/cart.rs: |
          pub fn total(items: &[Item]) -> u32 {
              let in_stock = items.iter().filter(|item| item.quantity > 0);
              in_stock.map(|item| item.price * item.quantity).sum()
          }
        src/invoice.rs: |
          pub fn amount_due(rows: &[Item]) -> u32 {
              let in_stock = rows.iter().filter(|item| item.quantity > 0);
              in_stock.map(|item| item.price * item.quantity).sum()
          }
    - files:
        src/Tags.tsx: |
          export const Tags = memo(({ tags }) => {
            const sorted = tags.filter(Boolean).sort();
            return <ul>{sorted.map((tag) => <li key={tag}>{tag}</li>)}</ul>;
          });
        src/Labels.tsx: |
          export function Labels({ names }) {
            const shown = names.filter(Boolean).sort();
            return <ul>{shown.map((name) => <li key={name}>{name}</li>)}</ul>;
          }
  valid:
    # It calls something else.
    - files:
        src/posts.ts: |
          export function slugify(text: string) {
            const words = text.trim().toLowerCase().split(" ");
            return words.filter((word) => word !== "").join("-");
          }
        src/tags.ts: |
          export function toSlug(label: string) {
            const words = label.normalize().toLowerCase().split(" ");
            return words.filter((word) => word !== "").join("-");
          }
    # It builds another type.
    - files:
        shop/cart.go: |
          package shop

          func NewCart(id string) (Holder, error) {
            if err := validate(normalise(id)); err != nil {
              return nil, err
            }
            return &cart{id: id, created: time.Now()}, nil
          }
        shop/order.go: |
          package shop

          func NewOrder(id string) (Holder, error) {
            if err := validate(normalise(id)); err != nil {
              return nil, err
            }
            return &order{id: id, created: time.Now()}, nil
          }
    # Too small to be a copy.
    - files:
        src/a.ts: |
          export const first = (items: string[]) => items[0];
        src/b.ts: |
          export const head = (rows: string[]) => rows[0];
    # Implementations of a trait.
    - files:
        src/cart.rs: |
          impl Priced for Cart {
              fn total(items: &[Item]) -> u32 {
                  let in_stock = items.iter().filter(|item| item.quantity > 0);
                  in_stock.map(|item| item.price * item.quantity).sum()
              }
          }
        src/invoice.rs: |
          impl Priced for Invoice {
              fn total(items: &[Item]) -> u32 {
                  let in_stock = items.iter().filter(|item| item.quantity > 0);
                  in_stock.map(|item| item.price * item.quantity).sum()
              }
          }
    # Platform variants.
    - files:
        cart/total_linux.go: |
          package cart

          func Total(items []Item) int {
            total := 0
            for _, item := range items {
              if item.Quantity > 0 {
                total += item.Price * item.Quantity
              }
            }
            return total
          }
        cart/total_windows.go: |
          package cart

          func Total(items []Item) int {
            total := 0
            for _, item := range items {
              if item.Quantity > 0 {
                total += item.Price * item.Quantity
              }
            }
            return total
          }
    # Versions.
    - files:
        api/v1/cart.py: |
          def cart_total(items):
              total = 0
              for item in items:
                  if item.quantity > 0:
                      total += item.price * item.quantity
              return round(total, 2)
        api/v2/cart.py: |
          def cart_total(items):
              total = 0
              for item in items:
                  if item.quantity > 0:
                      total += item.price * item.quantity
              return round(total, 2)
    # Separate packages.
    - files:
        shop/package.json: |
          {}
        shop/slug.ts: |
          export function slugify(text: string) {
            const words = text.trim().toLowerCase().split(" ");
            return words.filter((word) => word !== "").join("-");
          }
        blog/package.json: |
          {}
        blog/slug.ts: |
          export function slugify(text: string) {
            const words = text.trim().toLowerCase().split(" ");
            return words.filter((word) => word !== "").join("-");
          }
    # A test.
    - files:
        src/posts.ts: |
          export function slugify(text: string) {
            const words = text.trim().toLowerCase().split(" ");
            return words.filter((word) => word !== "").join("-");
          }
        src/posts.test.ts: |
          export function expectedSlug(text: string) {
            const words = text.trim().toLowerCase().split(" ");
            return words.filter((word) => word !== "").join("-");
          }
    # Two types implement the same pair of methods.
    - files:
        web/group.go: |
          package web

          func (g *Group) Any(path string) []*Route {
            routes := make([]*Route, len(methods))
            for i, method := range methods {
              routes[i] = g.Add(method, path)
            }
            return routes
          }

          func (g *Group) Match(methods []string, path string) []*Route {
            routes := make([]*Route, len(methods))
            for i, method := range methods {
              routes[i] = g.Add(method, path)
            }
            return routes
          }
        web/server.go: |
          package web

          func (s *Server) Any(path string) []*Route {
            routes := make([]*Route, len(methods))
            for i, method := range methods {
              routes[i] = s.Add(method, path)
            }
            return routes
          }

          func (s *Server) Match(methods []string, path string) []*Route {
            routes := make([]*Route, len(methods))
            for i, method := range methods {
              routes[i] = s.Add(method, path)
            }
            return routes
          }
    - files:
        east/east.go: |
          package east

          func NewDefaultConfig() *Config {
            return &Config{
              Timeout: env.GetSeconds(EnvTimeout, dns.DefaultTimeout),
              Interval: env.GetSeconds(EnvInterval, dns.DefaultInterval),
              Sequence: env.GetSeconds(EnvSequence, dns.DefaultTimeout),
              Client: &http.Client{Timeout: env.GetSeconds(EnvHTTPTimeout, 30*time.Second)},
            }
          }
        west/west.go: |
          package west

          func NewDefaultConfig() *Config {
            return &Config{
              Timeout: env.GetSeconds(EnvTimeout, dns.DefaultTimeout),
              Interval: env.GetSeconds(EnvInterval, dns.DefaultInterval),
              Sequence: env.GetSeconds(EnvSequence, dns.DefaultTimeout),
              Client: &http.Client{Timeout: env.GetSeconds(EnvHTTPTimeout, 30*time.Second)},
            }
          }

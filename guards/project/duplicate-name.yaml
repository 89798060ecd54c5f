id: DUP-02
severity: warning
message: Another file defines the same name.
fix: Import the one that exists, or rename this one if it is a different thing. If you are moving it, delete the original next.
keywords: ["export", "def ", "class ", "func ", "type ", "pub fn ", "pub async fn ", "pub(crate) fn "]
check: duplicates/names
when: edit

examples:
  invalid:
    - files:
        src/api/client.ts: |
          export const MAX_RETRIES = 3;
        src/jobs/queue.ts: |
          export const MAX_RETRIES = 3;
    - files:
        src/auth/session.ts: |
          export interface User {
            id: string;
            email: string;
          }
        src/billing/invoice.ts: |
          export interface User {
            id: string;
            email: string;
          }
    - files:
        src/utils/dates.ts: |
          export const formatDate = (date: Date) => date.toISOString();
        src/orders/table.ts: |
          export function formatDate(day: Date) {
            return day.toDateString();
          }
    - files:
        src/team/Member.tsx: |
          export const UserCard = ({ user }) => <b>{user.name}</b>;
        src/feed/Author.tsx: |
          function UserCard({ user }) {
            return <i>{user.name}</i>;
          }
          export default UserCard;
    - files:
        shop/orders.py: |
          def load_settings(path):
              return json.loads(path.read_text())
        shop/billing.py: |
          def load_settings(path):
              return tomllib.loads(path.read_text())
    - files:
        shop/cart.go: |
          package shop

          type Item struct{ Price int }
        shop/stock.go: |
          package shop

          type Item struct{ Count int }
  valid:
    # The framework asks for the name.
    - files:
        app/users/route.ts: |
          export const GET = () => list();
        app/posts/route.ts: |
          export const GET = () => list();
    # Overloads.
    - files:
        src/pad.ts: |
          export function padLeft(text: string): string;
          export function padLeft(text: number): string;
          export function padLeft(text: unknown) {
            return ` ${text}`;
          }
    # One word, two things.
    - files:
        shop/dates.py: |
          def parse(text):
              return datetime.fromisoformat(text)
        shop/money.py: |
          def parse(amount):
              return Decimal(amount)
    # A wrapper.
    - files:
        src/utils/dates.ts: |
          export const formatDate = (date: Date) => date.toISOString();
        src/report.ts: |
          import { formatDate as format } from "./utils/dates";
          export const formatDate = (time: number) => format(new Date(time));
    # Go names a thing with its package.
    - files:
        cart/cart.go: |
          package cart

          type LineItem struct{ Price int }
        stock/stock.go: |
          package stock

          type LineItem struct{ Price int }
    # A test loader asks for the name.
    - files:
        shop/dates.py: |
          def doctests():
              return doctest.DocTestSuite()
        shop/money.py: |
          def doctests():
              import doctest
              return doctest.DocTestSuite()
    - files:
        app/c.py: |
          class NameNode(Node): kind = "Name"; arity = 1
          class CallNode(Node): kind = "Call"; arity = 1
          class IndexNode(Node): kind = "Index"; arity = 1
          class CastNode(Node): kind = "Cast"; arity = 1
          class ParenNode(Node): kind = "Paren"; arity = 1
        app/cpp.py: |
          class NameNode(Node): kind = "Name"; arity = 1
          class CallNode(Node): kind = "Call"; arity = 1
          class IndexNode(Node): kind = "Index"; arity = 1
          class CastNode(Node): kind = "Cast"; arity = 1
          class ParenNode(Node): kind = "Paren"; arity = 1

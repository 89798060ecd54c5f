import { DAY_MS } from "../../core/time.ts";
import { commentsIn } from "../../syntax/nodes.ts";
import type { Extractor, ProjectCheck } from "../extension.ts";
import { writtenAt } from "./blame.ts";

const MARKER = /^[\s/*#!]*((?:TODO|FIXME)\b.*)/;
/** Work that a tracker holds is not forgotten. */
const TRACKED = /#\d|https?:\/\/|\b[A-Z]{2,10}-\d+\b/;
const DATE = /^\w+[\s(:[]+(?:[\w@]+, ?)?(\d{4}-\d\d-\d\d)/;

interface Todo {
  line: number;
  column: number;
  text: string;
}

export const todos: Extractor<Todo[]> = {
  name: "todos",
  languages: ["typescript", "tsx", "javascript", "python", "go", "rust"],
  extract({ text, root, language }) {
    if (!/TODO|FIXME/.test(text)) return [];
    return commentsIn(root, language).flatMap((comment) => {
      const whole = comment.text();
      if (!/TODO|FIXME/.test(whole) || TRACKED.test(whole)) return [];
      const { line, column } = comment.range().start;
      return whole.split("\n").flatMap((row, at) => {
        const todo = MARKER.exec(row)?.[1];
        return todo ? { line: line + at + 1, column: at === 0 ? column + 1 : 1, text: todo.trim().slice(0, 120) } : [];
      });
    });
  },
};

/** A TODO is as old as the date that it gives, or else as the commit that wrote it. */
export const expiredTodos: ProjectCheck = (index, focus) => {
  const now = Date.now();
  const limit = index.config.limits.todoDays;
  const all = focus.files.flatMap((file) => (index.facts(todos, file) ?? []).map((todo) => ({ file, ...todo })));
  const undated = all.filter(({ text }) => !DATE.test(text));
  const blamed = writtenAt(undated, index, now - limit * DAY_MS);
  return all.flatMap((todo) => {
    const { file, line, column, text } = todo;
    const since = blamed.get(todo) ?? Date.parse(DATE.exec(text)?.[1] ?? "");
    const days = Math.floor((now - since) / DAY_MS);
    const message = `This TODO is ${days} days old, and the limit is ${limit}.`;
    return days > limit ? { file, line, column, key: text, message } : [];
  });
};

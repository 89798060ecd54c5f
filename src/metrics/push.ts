import { messageOf, UserError } from "../core/errors.ts";
import { oneLine } from "../core/text.ts";
import type { ProjectCounts } from "./collect.ts";
import { familiesOf } from "./families.ts";
import { type Gateway, groupUrl } from "./gateway.ts";
import { metricsText } from "./text.ts";

const HINTS: Record<number, string> = {
  401: "Check the user and password in the URL.",
  403: "Check the user and password in the URL.",
  404: "Is it a Pushgateway, and is the URL's path right?",
  405: "Is it a Pushgateway, and is the URL's path right?",
};

export interface PushOptions {
  instance: string;
  timeoutSeconds: number;
}

/** Replaces one group for each project of this machine, so that no push touches another's series. */
export async function pushMetrics(gateway: Gateway, projects: ProjectCounts[], options: PushOptions): Promise<void> {
  for (const one of projects) {
    const url = groupUrl(gateway, { instance: options.instance, project: one.project });
    const failure = await put(gateway, url, metricsText(familiesOf([one])), options.timeoutSeconds);
    if (failure !== undefined) throw new UserError(`Could not push to ${url.origin}: ${failure}`);
  }
}

/** Returns what went wrong. */
async function put(gateway: Gateway, url: URL, body: string, seconds: number): Promise<string | undefined> {
  const { authorization, secrets } = gateway;
  const shown = (text: string): string => oneLine(secrets.reduce((rest, one) => rest.replaceAll(one, "***"), text));
  const signal = AbortSignal.timeout(Math.ceil(seconds * 1000));
  try {
    const response = await fetch(url, {
      method: "PUT",
      headers: { "content-type": "text/plain; version=0.0.4; charset=utf-8", ...(authorization && { authorization }) },
      body,
      // A login page at the end of a redirect would pass for success.
      redirect: "manual",
      signal,
    });
    const { status } = response;
    // Only a 400 is the Pushgateway's own account of what it disliked.
    const reason = status === 400 ? shown(await response.text()) : await response.body?.cancel();
    if (response.ok) return undefined;
    const hint = status < 400 ? "Redirects are not followed: give the final URL." : HINTS[status];
    return `it answered ${status}. ${reason ?? hint ?? ""}`.trim();
  } catch (error) {
    if (signal.aborted) return `no answer within ${seconds} s.`;
    const cause = error instanceof Error && error.cause ? error.cause : error;
    // A name with several addresses fails with one error for each.
    return `${shown(messageOf(cause instanceof AggregateError ? cause.errors[0] : cause))}.`;
  }
}

import { randomUUID } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { NO_COUNTS } from "../../src/metrics/counts.ts";
import { groupUrl, parseGateway } from "../../src/metrics/gateway.ts";
import { instanceName } from "../../src/metrics/instance.ts";
import { pushMetrics } from "../../src/metrics/push.ts";
import { scratch } from "../support/scratch.ts";

const word = randomUUID();

async function serve(listener: http.RequestListener) {
  const server = http.createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const gateway = parseGateway(`http://alice:${word}%2F@${host}`);
  const push = (timeoutSeconds = 60) =>
    pushMetrics(gateway, [{ project: "app", counts: NO_COUNTS }], { instance: "box", timeoutSeconds });
  return { server, host, push };
}

test.each([
  ["", "/metrics/job/vibelock"],
  ["/", "/metrics/job/vibelock"],
  ["/metrics", "/metrics/job/vibelock"],
  ["/gateway/", "/gateway/metrics/job/vibelock"],
  ["/metrics/job/agents/team/web/", "/metrics/job/agents/team/web"],
])("the path '%s' leads to %s", (given, group) => {
  const url = groupUrl(parseGateway(`http://localhost${given}`), { instance: "a/b", project: "app" });
  expect(url.pathname).toBe(`${group}/instance@base64/YS9i/project/app`);
});

test.each(["/metrics/job/a/team", "/metrics/job/a/instance/b"])("the path %s is refused", (given) => {
  expect(() => groupUrl(parseGateway(`http://localhost${given}`), { instance: "a" })).toThrow(/--push URL/);
});

test.each(["", "localhost:9091", `me:${word}@localhost`, `http://me:12/${word}@localhost`, "file:///tmp"])(
  "bad URL %# is refused without being quoted",
  (url) => expect(() => parseGateway(url)).toThrow(/^--push needs an http or https URL[^-]*-encode[^-]*$/),
);

test("credentials travel as a header", async () => {
  const seen: unknown[] = [];
  const { push } = await serve(({ method, url, headers }, response) => {
    seen.push(method, url, headers.authorization);
    response.end();
  });
  await push();
  expect(seen).toEqual(["PUT", "/metrics/job/vibelock/instance/box/project/app", `Basic ${btoa(`alice:${word}/`)}`]);
});

test.each([
  [400, "no ***:***"],
  [401, "Check the user and password in the URL."],
  [302, "Redirects are not followed: give the final URL."],
])("an answer of %d is explained without the credentials", async (status, reason) => {
  const { push, host } = await serve((_, response) =>
    response.writeHead(status, { location: "/login" }).end(`no alice:${word}/\n`),
  );
  await expect(push()).rejects.toThrow(`Could not push to http://${host}: it answered ${status}. ${reason}`);
});

test("a silent server is given up, and a closed one is named", async () => {
  await expect((await serve(() => undefined)).push(0.05)).rejects.toThrow(/no answer within 0.05 s/);
  const { push, server } = await serve(() => undefined);
  server.close();
  await expect(push()).rejects.toThrow(/ECONNREFUSED/);
});

test("a machine keeps its name, which differs from another's with the same host name", () => {
  scratch({}, { git: false }).enter();
  const first = instanceName();
  expect(instanceName()).toBe(first);
  scratch({}, { git: false }).enter();
  expect(instanceName()).not.toBe(first);
});

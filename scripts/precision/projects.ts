import type { Release } from "./archives.ts";

// Well-kept projects that ship their source, from npm and from Debian 12.

export const python = (name: string): Release => [`python3-${name}`, "usr/lib/python3/dist-packages"];
export const go = (name: string, module: string): Release => [`golang-${name}-dev`, `usr/share/gocode/src/${module}`];
export const rust = (name: string): Release => [`librust-${name}-dev`, "usr/share/cargo/registry/*"];

/** The projects that the guards were written against. */
export const FIRST: Record<string, Release> = {
  rxjs: "rxjs@7.8.1",
  zod: "zod@3.25.76",
  trpc: "@trpc/server@11.4.3",
  "react-query": "@tanstack/react-query@5.83.0",
  eslint: "eslint@9.31.0",
  flask: python("flask"),
  httpx: python("httpx"),
  rich: python("rich"),
  django: python("django"),
  cobra: go("github-spf13-cobra", "github.com/spf13/cobra"),
  gin: go("github-gin-gonic-gin", "github.com/gin-gonic/gin"),
  prometheus: go("github-prometheus-client-golang", "github.com/prometheus/client_golang"),
  tokio: rust("tokio"),
  serde_json: rust("serde-json"),
  regex: rust("regex"),
  hyper: rust("hyper"),
};

/** Projects that the finished guards were then mended on. */
export const HELD_OUT: Record<string, Release> = {
  mobx: "mobx@6.13.7",
  "redux-toolkit": "@reduxjs/toolkit@2.8.2",
  mocha: "mocha@11.7.1",
  werkzeug: python("werkzeug"),
  scrapy: python("scrapy"),
  httpie: ["httpie", "usr/lib/python3/dist-packages"],
  echo: go("github-labstack-echo", "github.com/labstack/echo"),
  viper: go("github-spf13-viper", "github.com/spf13/viper"),
  raft: go("github-hashicorp-raft", "github.com/hashicorp/raft"),
  reqwest: rust("reqwest"),
  rayon: rust("rayon-core"),
  bat: rust("bat"),
};

/** Projects that showed which rules need evidence of the fault. */
export const THIRD: Record<string, Release> = {
  npm: "npm@10.9.2",
  redocly: "@redocly/cli@1.34.3",
  apollo: "@apollo/server@4.12.2",
  celery: python("celery"),
  tornado: python("tornado"),
  mkdocs: ["mkdocs", "usr/lib/python3/dist-packages"],
  alertmanager: go("github-prometheus-alertmanager", "github.com/prometheus/alertmanager"),
  serf: go("github-hashicorp-serf", "github.com/hashicorp/serf"),
  certmagic: go("github-caddyserver-certmagic", "github.com/caddyserver/certmagic"),
  cargo: rust("cargo"),
  cbindgen: rust("cbindgen"),
  rustyline: rust("rustyline"),
};

/** Projects whose first scan, after all that mending, gives the figure for unseen code. */
export const UNSEEN: Record<string, Release> = {
  webpack: "webpack@5.99.9",
  "react-admin": "ra-ui-materialui@5.8.0",
  pm2: "pm2@6.0.8",
  sphinx: python("sphinx"),
  aiohttp: python("aiohttp"),
  certbot: python("certbot"),
  memberlist: go("github-hashicorp-memberlist", "github.com/hashicorp/memberlist"),
  nats: go("github-nats-io-go-nats", "github.com/nats-io/nats.go"),
  lego: go("github-xenolf-lego", "github.com/go-acme/lego"),
  bindgen: rust("bindgen"),
  rustls: rust("rustls"),
  criterion: rust("criterion"),
};

import type { Ecosystem, Manifest } from "./manifests.ts";
import type { Preset } from "./presets.ts";

interface Framework {
  name: string;
  ecosystem: Ecosystem;
  dependency: string;
  preset?: Preset;
  /** It builds the program, so is commonly a development dependency. Others there only serve tests. */
  isTool?: boolean;
}

/** The first with a preset decides it, so a framework comes before those that it is built on. */
const FRAMEWORKS: Framework[] = [
  { name: "Next.js", ecosystem: "node", dependency: "next", preset: "nextjs" },
  { name: "FastAPI", ecosystem: "python", dependency: "fastapi", preset: "fastapi" },
  { name: "Django", ecosystem: "python", dependency: "django", preset: "generic" },
  { name: "Flask", ecosystem: "python", dependency: "flask", preset: "generic" },
  { name: "Nuxt", ecosystem: "node", dependency: "nuxt", preset: "generic", isTool: true },
  { name: "SvelteKit", ecosystem: "node", dependency: "@sveltejs/kit", preset: "generic", isTool: true },
  { name: "React Native", ecosystem: "node", dependency: "react-native", preset: "generic" },
  { name: "NestJS", ecosystem: "node", dependency: "@nestjs/core", preset: "node-service" },
  { name: "Express", ecosystem: "node", dependency: "express", preset: "node-service" },
  { name: "Fastify", ecosystem: "node", dependency: "fastify", preset: "node-service" },
  { name: "Koa", ecosystem: "node", dependency: "koa", preset: "node-service" },
  { name: "Hono", ecosystem: "node", dependency: "hono", preset: "node-service" },
  { name: "Astro", ecosystem: "node", dependency: "astro", preset: "static-frontend", isTool: true },
  { name: "Eleventy", ecosystem: "node", dependency: "@11ty/eleventy", preset: "static-frontend", isTool: true },
  { name: "Angular", ecosystem: "node", dependency: "@angular/core", preset: "static-frontend" },
  { name: "React", ecosystem: "node", dependency: "react" },
  { name: "Vue", ecosystem: "node", dependency: "vue" },
  { name: "Svelte", ecosystem: "node", dependency: "svelte", isTool: true },
  { name: "Vite", ecosystem: "node", dependency: "vite", isTool: true },
  { name: "Gin", ecosystem: "go", dependency: "github.com/gin-gonic/gin" },
  { name: "Echo", ecosystem: "go", dependency: "github.com/labstack/echo" },
  { name: "chi", ecosystem: "go", dependency: "github.com/go-chi/chi" },
  { name: "Axum", ecosystem: "rust", dependency: "axum" },
  { name: "Actix Web", ecosystem: "rust", dependency: "actix-web" },
];

export function frameworksIn(manifests: Manifest[]): Framework[] {
  return FRAMEWORKS.filter(({ ecosystem, dependency, isTool }) =>
    manifests.some(
      (manifest) =>
        manifest.ecosystem === ecosystem &&
        (manifest.dependencies.includes(dependency) || (isTool && manifest.devDependencies?.includes(dependency))),
    ),
  );
}

// Usage: node run.mjs WORK_FOLDER DASHBOARDS_FOLDER PROMETHEUS_URL
// Grafana's packages load only through a bundler, so this bundles src/main.ts into the work folder and runs it.
import { build } from 'esbuild';
import { JSDOM } from 'jsdom';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const [work, dashboards, prometheus] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const bundle = resolve(work, 'grafana.cjs');

// The ES modules of @grafana/ui lack exports, so all of Grafana is taken as CommonJS, to have one copy of each package.
// Scenes names the schema's generated files without their extension.
const grafanaAsCommonJs = {
  name: 'grafana-as-commonjs',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@grafana\// }, ({ path }) => ({
      path: require.resolve(path.replace(/\.gen$/, '.gen.js')),
    })),
};
await build({
  entryPoints: [require.resolve('./src/main.ts')],
  outfile: bundle,
  bundle: true,
  platform: 'node',
  loader: { '.css': 'empty' },
  plugins: [grafanaAsCommonJs],
  logLevel: 'error',
});

// The packages use a browser's globals as they load.
const { window } = new JSDOM('', { url: 'http://localhost/', pretendToBeVisual: true });
window.matchMedia = () => ({ matches: false, addEventListener() {} });
window.IntersectionObserver = class {};
window.grafanaBootData = { settings: {}, user: {}, navTree: [] };
for (const name of Object.getOwnPropertyNames(window)) {
  if (!(name in globalThis) || name === 'Event' || name === 'CustomEvent') {
    globalThis[name] = window[name];
  }
}

// Standard output carries only the answers.
console.log = console.info = console.error;

await require(bundle).serve(dashboards, prometheus);
process.exit();

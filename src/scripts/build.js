// Minifies the further script files into wwwroot. They are committed, so that building the library needs no Node.
import { readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const files = ['controls', 'rows', 'undo', 'live', 'validate', 'paste'].map(name => [name, `formpaths-${name}.js`]);
files.push(['blazor', 'FormPaths.AspNetCore.lib.module.js']);

for (const [name, file] of files) {
  const target = new URL(`../FormPaths.AspNetCore/wwwroot/${file}`, import.meta.url);
  const [{ text }] = buildSync({ entryPoints: [`${name}.js`], bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  if (!process.argv.includes('--verify')) writeFileSync(target, text);
  else if (readFileSync(target, 'utf8') !== text) throw new Error(`${file} is out of date. Run npm run build in src/scripts.`);
}

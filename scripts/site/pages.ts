import { existsSync, readFileSync } from 'node:fs';
import { extname, join, posix } from 'node:path';
import highlighter from 'highlight.js/lib/core';
import ini from 'highlight.js/lib/languages/ini';
import json from 'highlight.js/lib/languages/json';
import typescript from 'highlight.js/lib/languages/typescript';
import xml from 'highlight.js/lib/languages/xml';
import { root } from '../project.js';
import { thumbnailPath, type Demo } from './demos.js';

const GRAMMARS = { ts: typescript, js: typescript, json, tmj: json, tmx: xml, svg: xml, tscn: ini, tres: ini };
for (const [extension, grammar] of Object.entries(GRAMMARS)) highlighter.registerLanguage(extension, grammar);

const read = (path: string): string => readFileSync(join(root, path), 'utf8');
const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** Replaces each `{{slot}}` of a template with HTML. */
function fill(template: string, slots: Record<string, string>): string {
  return read(template).replace(/\{\{(\w+)\}\}/g, (_, slot: string) => slots[slot]);
}

/** The index: a card for each demo, under its category. */
export function galleryPage(demos: Demo[]): string {
  const categories = [...new Set(demos.map((demo) => demo.category))].sort(
    (a, b) => Number(b === 'Games') - Number(a === 'Games') || a.localeCompare(b, 'en'),
  );
  const id = (category: string): string => category.toLowerCase().replace(/[^\p{L}\d]+/gu, '-');
  const section = (category: string): string => {
    const cards = demos.filter((demo) => demo.category === category).map(card);
    return `<section id="${id(category)}"><h2>${escape(category)}</h2><div class="cards">${cards.join('')}</div></section>`;
  };
  return fill('demos/index.html', {
    categories: categories.map((category) => `<a href="#${id(category)}">${escape(category)}</a>`).join(''),
    sections: categories.map(section).join('\n'),
  });
}

function card({ name, title, summary }: Demo): string {
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  const picture = existsSync(join(root, 'public', thumbnailPath(name)))
    ? `<img class="picture" src="/${escape(thumbnailPath(name))}" alt="" loading="lazy">`
    : `<div class="picture missing" style="--hue: ${hue}"></div>`;
  return `<a class="card" href="demos/${escape(name)}/">${picture}<h3>${escape(title)}</h3><p>${escape(summary)}</p></a>`;
}

/** A demo's page: the game, its controls and its source. */
export function demoPage({ name, title, summary, category, controls, sources }: Demo): string {
  const tab = (file: string, index: number): string =>
    `<button role="tab" id="tab-${index}" aria-controls="file-${index}" aria-selected="${index === 0}">${escape(posix.basename(file))}</button>`;
  const panel = (file: string, index: number): string =>
    `<pre role="tabpanel" id="file-${index}" aria-labelledby="tab-${index}"${index > 0 ? ' hidden' : ''}><code>${highlight(`demos/${name}/${file}`)}</code></pre>`;
  const control = ({ keys, action }: Demo['controls'][number]): string =>
    `<li>${keys.map((key) => `<kbd>${escape(key)}</kbd>`).join('')}<span>${escape(action)}</span></li>`;
  return fill('demos/shell/page.html', {
    name: escape(name),
    title: escape(title),
    summary: escape(summary),
    category: escape(category),
    controls: controls.map(control).join(''),
    tabs: sources.map(tab).join(''),
    panels: sources.map(panel).join(''),
  });
}

function highlight(path: string): string {
  const language = extname(path).slice(1);
  const html = language in GRAMMARS ? highlighter.highlight(read(path), { language }).value : escape(read(path));
  // Vite would read %NAME% as a setting to substitute.
  return html.replaceAll('%', '&#37;');
}

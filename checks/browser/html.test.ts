// With SCREENSHOTS set to a folder, it leaves pictures of the page there.
import { join } from 'node:path';
import * as e from 'edn-codec';
import { surveyConfig } from 'edn-codec/config';
import { type PageOptions, toHtml } from 'edn-codec/docs';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { configSchema } from '../../examples/service/schema.js';
import { processSchema } from '../../examples/sharetribe/process.js';
import { deployment, HOSTILE, hostile } from '../../test/schemas/docs/fixtures.js';
import { launchBrowser } from '../support/browser.js';

const DESKTOP = { viewport: { width: 1280, height: 800 } };
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

const config = surveyConfig(new URL('../../examples/service/config.edn', import.meta.url));

let browser: Browser;

/** What the pages did that they should not: errors and requests. */
let complaints: string[] = [];

async function open(schema: e.Decoder<unknown>, options: BrowserContextOptions = DESKTOP, settings?: PageOptions) {
  const page = await browser.newPage(options);
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on('request', (request) => complaints.push(request.url()));
  await page.setContent(toHtml(schema, settings));
  return page;
}

async function photograph(page: Page, name: string) {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
}

const visibleKeys = (page: Page) => page.locator('dt .key:visible').allTextContents();

const styleOf = (page: Page, selector: string, property: string) =>
  page
    .locator(selector)
    .first()
    .evaluate((node, name) => getComputedStyle(node).getPropertyValue(name), property);

test.before(async () => {
  browser = await launchBrowser();
});

test.after(() => browser.close());

test('the page loads nothing else, and colours its EDN', async () => {
  complaints = [];
  const page = await open(configSchema, DESKTOP, { config });
  assert.is(await page.title(), 'Config');
  const colours = ['pre', 'pre .key', 'pre .string', 'pre .number'].map((part) => styleOf(page, part, 'color'));
  assert.is(new Set(await Promise.all(colours)).size, 4);
  await photograph(page, 'reference');
  assert.equal(complaints, []);
});

test('the contents lead to each key, clear of the header', async () => {
  const page = await open(processSchema);
  assert.equal(await page.locator('nav ul ul a').allTextContents(), await visibleKeys(page));
  await page.locator('nav a', { hasText: ':template' }).click();
  assert.match(page.url(), /#notification--template$/);
  const [row, header] = await Promise.all([':target', 'header'].map((part) => page.locator(part).boundingBox()));
  assert.ok(row && header && row.y >= header.height && row.y < 200);
});

test('the filter finds keys by name, description, variable and section', async () => {
  const page = await open(deployment);
  const all = await visibleKeys(page);
  await page.keyboard.press('/');
  await page.keyboard.type('pem');
  assert.equal(await visibleKeys(page), [':cert']);
  assert.equal(await page.locator('nav a:visible').allTextContents(), [':tls', ':cert']);
  assert.is(await page.getByRole('status').textContent(), '1 match');
  await page.fill('#filter', 'variable PORT');
  assert.equal(await visibleKeys(page), [':port']);
  await page.fill('#filter', 'window from');
  assert.equal(await visibleKeys(page), [':from']);
  await page.fill('#filter', '(nothing');
  assert.is(await page.getByRole('status').textContent(), 'No matches');
  await page.keyboard.press('Escape');
  assert.equal(await visibleKeys(page), all);
});

test('a link to a type that the filter hides still leads there', async () => {
  const page = await open(processSchema);
  await page.fill('#filter', ':actor who');
  await page.locator('dt a:visible', { hasText: 'Role' }).click();
  assert.ok(await page.locator('section#role:target').isVisible());
});

test("the colours follow the reader's setting, and the switch turns them", async () => {
  const light = await open(deployment);
  const dark = await open(deployment, { ...DESKTOP, colorScheme: 'dark' });
  await photograph(dark, 'dark');
  const backgrounds = () => Promise.all([light, dark].map((page) => styleOf(page, 'body', 'background-color')));
  assert.equal(await backgrounds(), ['rgb(255, 255, 255)', 'rgb(20, 20, 28)']);
  for (const page of [light, dark]) await page.click('#theme');
  assert.equal(await backgrounds(), ['rgb(20, 20, 28)', 'rgb(255, 255, 255)']);
});

test('on a phone nothing is wider than the screen, and the contents fold away', async () => {
  for (const schema of [hostile, deployment, processSchema]) {
    const page = await open(schema, PHONE);
    assert.is(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  }
  const page = await open(processSchema, PHONE);
  await photograph(page, 'phone');
  assert.is(await page.locator('nav a:visible').count(), 0);
  await page.tap('nav summary');
  await page.tap('nav a[href="#period"]');
  assert.is(await page.locator('nav a:visible').count(), 0);
  const heading = await page.locator('#period h2').boundingBox();
  assert.ok(heading && heading.y > 0 && heading.y < PHONE.viewport.height);
});

test('nothing is cut off, however long a value or the name of a variable is', async () => {
  const long = e.mapOf({ value: e.string().default('x'.repeat(300)).env('LONG_'.repeat(20)) });
  for (const options of [DESKTOP, PHONE]) {
    const page = await open(long, options);
    const overflows = (parts: Element[]) => parts.filter((part) => part.scrollWidth > part.clientWidth).length;
    assert.is(await page.locator('html, pre, figure, dl, table, th, td').evaluateAll(overflows), 0);
  }
});

test('the filter finds a variable in its table, which leads to its key', async () => {
  const page = await open(configSchema, DESKTOP, { config });
  await page.fill('#filter', 'log_level');
  assert.equal(await page.locator('table .key:visible').allTextContents(), ['LOG_LEVEL']);
  await page.locator('.sets a:visible').click();
  assert.is(await page.locator(':target .key').textContent(), ':log-level');
});

test('without scripts, all can be read and no dead control shows', async () => {
  const page = await open(deployment, { ...DESKTOP, javaScriptEnabled: false });
  assert.ok((await visibleKeys(page)).includes(':cert'));
  assert.is(await page.locator('input:visible, button:visible').count(), 0);
});

test('descriptions, names and keys stay text', async () => {
  complaints = [];
  const page = await open(hostile);
  assert.is(await page.locator('img').count(), 0);
  assert.is(await page.locator('script').count(), 1);
  assert.is(await page.locator('section h2').first().textContent(), HOSTILE);
  assert.is(await page.locator('dd .warning').textContent(), `Deprecated: ${HOSTILE}`);
  assert.equal(complaints, []);
});

test.run();

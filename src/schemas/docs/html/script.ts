/** The page's filter and colour switch. Without scripts they stay hidden, and all else works. */
export const SCRIPT = String.raw`
const [filter, theme, contents, matches] = ['filter', 'theme', 'contents', 'matches'].map((id) =>
  document.getElementById(id),
);
const sections = [...document.querySelectorAll('section')];
const entries = new Map([...contents.querySelectorAll('a')].map((link) => [link.getAttribute('href').slice(1), link]));
const narrow = matchMedia('(max-width: 52rem)');

function show(part, isShown) {
  part.hidden = !isShown;
  entries.get(part.id)?.parentElement.toggleAttribute('hidden', !isShown);
}

function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  const hasWords = (...parts) => {
    const text = parts.map((part) => part.textContent.toLowerCase()).join(' ');
    return words.every((word) => text.includes(word));
  };
  let count = 0;
  for (const section of sections) {
    const heading = section.querySelector('h1, h2');
    const rows = [...section.querySelectorAll('.row')];
    for (const row of rows) show(row, hasWords(heading, row));
    const found = rows.length > 0 ? rows.filter((row) => !row.hidden).length : Number(hasWords(section) && (words.length === 0 || !!section.querySelector('.details')));
    show(section, found > 0);
    count += found;
  }
  document.body.classList.toggle('filtering', words.length > 0);
  matches.textContent = words.length === 0 ? '' : count === 1 ? '1 match' : (count || 'No') + ' matches';
}

function clearFilter() {
  filter.value = '';
  applyFilter();
}

filter.addEventListener('input', () => {
  applyFilter();
  scrollTo(0, 0);
});

document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') clearFilter();
  if (event.key !== '/' || event.target === filter || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  filter.focus();
});

// A link may lead to what the filter hides.
document.addEventListener('click', (event) => {
  if (!event.target.closest('a')) return;
  clearFilter();
  if (narrow.matches) contents.open = false;
});

theme.addEventListener('click', () => {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
});

narrow.addEventListener('change', () => (contents.open = !narrow.matches));
contents.open = !narrow.matches;
filter.hidden = theme.hidden = false;
`;

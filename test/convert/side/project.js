/** The text of a `.side` project with one suite. `tests` has each test's rows, as `{ command, target, value }`. */
export function sideProject(tests, url = '') {
  const written = Object.entries(tests).map(([name, rows]) => ({
    id: name,
    name,
    commands: rows.map(({ command, target = '', value = '', more }, index) => ({
      id: `${name}-${index}`,
      command,
      target,
      value,
      ...more,
    })),
  }));
  const suite = {
    id: 'all',
    name: 'All',
    persistSession: false,
    parallel: false,
    timeout: 300,
    tests: Object.keys(tests),
  };
  const project = { id: 'project', version: '2.0', name: 'Project', url, urls: [url], plugins: [] };
  return JSON.stringify({ ...project, tests: written, suites: [suite] }, undefined, 1);
}

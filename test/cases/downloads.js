import { attachment, pages } from './pages.js';

export const downloads = {
  pages: {
    ...pages,
    'export.html': `<title>Export</title><a id="csv" href="orders">CSV</a><a id="slow" href="late?delay=700">Slow</a>
      <a id="old" href="old">Old</a><a id="torn" href="torn">Torn</a><a id="tab" href="orders" target="_blank">Tab</a>
      <form method="post" action="orders"><button id="post">Post</button></form><button id="idle">Idle</button>
      <a id="made" download="made.txt">Made</a><script>made.href = URL.createObjectURL(new Blob(['Made here']))</script>`,
    orders: attachment('orders.csv', 'id,name\r\n1,Zoë\r\n'),
    late: attachment('late.csv', 'late'),
    old: attachment('old.txt', Buffer.from('\ufeffCafé', 'utf16le')),
    torn(request, response) {
      response.writeHead(200, { 'content-disposition': 'attachment; filename=torn.bin', 'content-length': 9_000_000 });
      response.write('x'.repeat(5000), () => setTimeout(() => response.destroy(), 200));
    },
  },
  cases: {
    'a link, a form, a new tab and a script': `
      open | /export.html
      click | csv
      verifyDownloadName | orders.csv
      verifyDownloadText | id,name⏎1,Zoë
      verifyDownloadName | other.csv => failed: Actual value 'orders.csv'
      verifyNotDownloadText | *Zoë* => failed: did match
      click | post
      verifyDownloadName | orders.csv
      click | made
      storeDownloadText | text
      verifyExpression | \${text} | Made here
      click | old
      verifyDownloadText | Café
      click | tab
      verifyDownloadName | orders.csv
      waitForAllWindowTitles | Export`,
    "an earlier case's download does not count, not even for a negated check": `
      setTimeout | 300
      verifyNotDownloadName | other.csv => error: No download began in 300ms`,
    'one that has been read does not pass for the next action': `
      open | /export.html
      click | csv
      verifyDownloadName | orders.csv
      setTimeout | 300
      click | idle
      verifyDownloadName | orders.csv => error: orders.csv came before the last action`,
    'nor does an unread one, while a slow one is on its way': `
      open | /export.html
      click | csv
      pause | 300
      click | slow
      verifyDownloadName | late.csv`,
    'of two that are asked for together, the slower is the latest': `
      open | /export.html
      click | made
      click | slow
      verifyDownloadName | late.csv`,
    'a case ends with a slow one on its way': `
      open | /export.html
      click | slow`,
    'and the next case does not get it': `
      setTimeout | 1000
      click | idle
      verifyDownloadName | late.csv => error: No download began`,
    'one that breaks off is an error': `
      open | /export.html
      click | torn
      verifyDownloadName | torn.bin => error: The download of torn.bin`,
  },
};

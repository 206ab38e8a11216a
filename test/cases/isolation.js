// Pages that the browser keeps apart from others: by a sandbox, by their process, or by a password.
import { pages } from './pages.js';

const FORM = '<title>Form</title><p id="note">Inside</p><input id="field"><a id="on" href="/b.html">On</a>';

const withHeader = (name, value, body) => (request, response) => response.writeHead(200, { [name]: value }).end(body);

function inRealm(realm, answer) {
  return (request, response) => {
    if (request.headers.authorization === `Basic ${btoa('ann:secret')}`) answer(response);
    else response.writeHead(401, { 'www-authenticate': `Basic realm="${realm}"` }).end('<title>Out</title>');
  };
}

const WORK_THE_FORM = `
  click | note
  type | field | tea
  sendKeys | field | s
  waitForValue | field | teas
  verifyText | note | Outside => failed: Actual value 'Inside'
  clickAndWait | on
  verifyTitle | B`;

const THERE_AND_BACK = `
  clickAndWait | across
  verifyTitle | Isolated
  clickAndWait | back
  verifyTitle | Plain`;

export const isolation = {
  pages: {
    ...pages,
    'form.html': FORM,
    'frames.html':
      '<iframe id="same" sandbox="allow-same-origin" src="form.html"></iframe><iframe id="bare" sandbox src="form.html"></iframe>',
    'sandboxed.html': withHeader('content-security-policy', 'sandbox', FORM),
    'plain.html':
      '<title>Plain</title><a id="across" href="isolated.html">Across</a><a id="blank" href="about:blank">Blank</a>',
    'isolated.html': withHeader(
      'cross-origin-opener-policy',
      'same-origin',
      '<title>Isolated</title><a id="back" href="plain.html">Back</a>',
    ),
    'staff/': inRealm('Staff', (response) => response.writeHead(302, { location: '/reports/' }).end()),
    'reports/': inRealm('Reports', (response) => response.end('<title>Reports</title>')),
  },
  flags: ['--auth', 'ann:secret'],
  cases: {
    'rows work in a sandboxed frame': `open | /frames.html\nselectFrame | same${WORK_THE_FORM}`,
    'and in one with no origin': `open | /frames.html\nselectFrame | bare${WORK_THE_FORM}`,
    'and in a sandboxed document': `open | /sandboxed.html\nsetWindowSize | 900x700${WORK_THE_FORM}`,
    // Firefox shows its empty page between the two for long enough in about one load of 50.
    'a load into another process ends on the page itself': `open | /plain.html${THERE_AND_BACK.repeat(60)}`,
    'an empty page that was asked for is a page': `
      open | /plain.html
      clickAndWait | blank
      verifyLocation | about:blank`,
    'a password answers each realm of its server': `
      open | /staff/
      verifyTitle | Reports`,
  },
};

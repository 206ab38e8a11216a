// Two cases stay red. The search no longer finds the page that a new site comes with, and in 13_webseite.html a wait
// for `link=Home` now ends on a breadcrumb, so no question is about the row that needs mending.

const button = (caption) => new RegExp(`^\\S*button.*${caption}`);
const CREATE = "//button[normalize-space()='Erstellen']";
const DELETE_IN_MENU = [
  ['click', "css=header button[aria-label='Aktionen']", ''],
  ['clickAndWait', 'link=Löschen', ''],
];

const ELEMENTS = [
  { row: /link=Seiten/, right: button('Seiten') },
  { row: /click \| link=Einstellungen/, right: button('Einstellungen') },
  { row: /link=Veröffentlichung$|page-edit-form/, right: /^id=tab-label-veroffentlichung$/ },
  { row: /link=Unterseite hinzufügen/, right: /Unterseite hinzufügen'/ },
  { row: /link=Vergessen/, right: /Passwort vergessen/ },
  { row: /link=Kontoeinstellungen/, right: /^link=Benutzerkonto$/ },
  { row: /c-explorer__item__link/, right: /^link=HomeGerman$/ },
  { row: /div\.dropdown-toggle/, right: /^\S*button.*Mehr Aktionen|^css=.*Fußzeile.*icon-arrow-up$/ },
  { row: /form\.nav-search/, right: /^css=button\[aria-label='Suche'/ },
  { row: /account-settings/, right: button("'admin'"), typed: 'css=button.sidebar-footer__account' },
  { row: /a\.tab-toggle/, right: /^id=tab-label-roles$/ },
  { row: /h1\.icon/, right: /^css=h1/ },
  { row: /icon-plus/, right: /^link=Sammlung hinzufügen$/ },
  { row: /button\.action-choose/, right: button('Seite auswählen') },
  { row: /Ursprungs-Seite/, right: button('Ursprungsseite') },
  { row: /'Mehr'/, right: /^css=button.*Optionen für .'Preisliste/ },
  { row: /'Kopieren'/, right: /^link=Kopieren$/ },
  { row: /^12_weiterleitung\.html:72 /, right: /href='#3'/ },
  { row: /Can access Wagtail admin/, right: /^css=input\[name='permissions'\]\[value='1'\]$/ },
  { row: /p\.error-message > span/, cell: 'target', right: /^css=p\.error-message$/ },
  { row: /id=id_email/, cell: 'target', right: /^id=id_name_email-email$/ },
  { row: /id_approved_notifications/, cell: 'target', right: /^id=id_notifications-approved_notifications$/ },
  { row: /id_rejected_notifications/, right: /^id=id_notifications-rejected_notifications$/ },
  { row: /Ja, |input\.button\.serious/, right: button('Ja, ') },
  { row: /#roles button|hinzufügen'\]/, right: button('Erstellen') },
  { row: /@value='(Speichern|Update)'|css=input\.button$/, cell: 'target', right: button('([sS]peichern|Erstellen)') },
  { row: /admin\/users\/add/, right: /users\/new/ },
  { row: /admin\/users\/1/, right: /users\/edit\/1/, typed: '/admin/users/edit/1/' },
  {
    row: /td\[@class='status'\]/,
    typed: "//tr[.//a[normalize-space(.)='Neuigkeiten']]//*[contains(@class,'w-status')]",
  },
];

const TEXTS = [
  { row: /assertTitle/, right: / - Wagtail$/ },
  { row: /Willkommen zum/, right: /^mysite$/ },
  { row: /This slug is already/, right: /^Dieser Kurztitel wird bereits/ },
  { row: /wurde erfolgreich geändert|Ihre Einstellungen wurden/, right: /^Ihre Accounteinstellungen wurden/ },
  { row: /verifyText.* erstellt\.$/, right: /^(Benutzer|Sammlung) .* erstellt\.$/ },
  { row: /verifyText.* (aktualisiert|geändert)\.$/, right: /^(Seite|Benutzer|Gruppe) .* aktualisiert\.$/ },
  { row: /verifyText.* gelöscht\.$/, right: /^(Benutzer|Gruppe|Sammlung) .* gelöscht\.$/ },
];

const FLOWS = [
  {
    row: /admin\/logout/,
    typed: [
      ['click', 'css=button.sidebar-footer__account', ''],
      ['clickAndWait', "//button[normalize-space()='Abmelden']", ''],
    ],
  },
  { row: /link=(\S+ l|L)öschen/, typed: DELETE_IN_MENU },
  { row: /link=E-Mail-Adresse ändern/, typed: [] },
  {
    row: /Inaktiv$/,
    typed: [
      [
        'verifyElementPresent',
        "//tr[td[normalize-space(.)='aushilfe1']]/td[@class='status']/*[contains(@class,'icon-cross')]",
        '',
      ],
    ],
  },
  {
    row: /^11_sammlung\.html:67 /,
    typed: [
      ['select', 'id=id_parent', 'index=1'],
      ['clickAndWait', CREATE, ''],
    ],
  },
  {
    row: /^14_kontoeinstellungen\.html:67 /,
    typed: [
      ['type', 'id=id_name_email-first_name', 'Vorname'],
      ['type', 'id=id_name_email-last_name', 'Nachname'],
      ['clickAndWait', 'css=div.nice-padding > form .button', ''],
    ],
  },
  {
    row: /link=Benachrichtigungseinstellungen/,
    typed: [
      ['open', '/admin/account/', ''],
      ['click', 'id=tab-label-notifications', ''],
    ],
  },
];

export default {
  answers: [...ELEMENTS, ...TEXTS, ...FLOWS],
  rightEdits: [
    /link=Veröffentlichung → id=tab-label-veroffentlichung$/,
    /link=Unterseite hinzufügen → css=a\[aria-label='Unterseite hinzufügen'\]$/,
    /id=id_(\w+_notifications) → id=id_notifications-\1$/,
    // A link or an input has become a button with the same caption.
    /(link=|@value=')([^']+)('\])? → \/\/button\[normalize-space\(\)='\2'\]$/,
  ],
};

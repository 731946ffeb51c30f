/** The file in help/ that describes this function. */
export function pageOf(name) {
  return `${name.toLowerCase()}.html`;
}

class Markup extends String {}

/** A template in which text is escaped, a list is joined, nothing stays nothing, and other templates nest. */
export function html(strings, ...values) {
  return new Markup(String.raw({ raw: strings }, ...values.map(rendered)));
}

function rendered(value) {
  if (value instanceof Markup) return value;
  if (Array.isArray(value)) return value.map(rendered).join("");
  return String(value ?? "").replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function table(rows) {
  const row = (cells) =>
    html`<tr>
      ${cells.map((cell) => html`<td>${cell}</td>`)}
    </tr>`;
  return html`<div class="scrolls">
    <table>
      ${rows.map(row)}
    </table>
  </div>`;
}

export function page(title, body) {
  return String(
    html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta http-equiv="Content-Security-Policy" content="default-src 'self'" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>${title} · Tailwise</title>
          <link rel="icon" href="../assets/icon-32.png" />
          <link rel="stylesheet" href="style.css" />
        </head>
        <body>
          <nav>
            <img src="../assets/icon-64.png" alt="" width="24" height="24" />
            <b>Tailwise</b>
            <a href="index.html">Functions</a>
            <a href="laws.html">Laws in R and Excel</a>
          </nav>
          <main>
            <h1>${title}</h1>
            ${body}
          </main>
        </body>
      </html>`,
  ).replace(/\n\s+/g, "\n");
}

/** The file in help/ that describes this function. */
export function pageOf(name) {
  return `${name.toLowerCase()}.html`;
}

/** The changes of several members of one owner. `names` has spaces between them. */
export function each(owner, names, changeOf) {
  return Object.fromEntries(names.split(/\s+/).map((name) => [`${owner}.${name}`, changeOf(name)]));
}

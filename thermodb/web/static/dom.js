// Building elements. Strings always become text nodes, so stored names and titles are never read as HTML.

const present = (child) => child !== null && child !== undefined && child !== false && child !== "";

/** An element. Attributes named `on…` are listeners; null and false ones are left out. */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== null && value !== undefined && value !== false) element.setAttribute(name, value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(present));
  return element;
}

export function joined(items, separator) {
  return items.filter(present).flatMap((item, index) => (index ? [separator, item] : [item]));
}

/** Tell a screen reader. */
export function announce(text) {
  document.getElementById("announcement").textContent = text;
}

const SVG = 'http://www.w3.org/2000/svg';

/**
 * Creates an element. A string always becomes a text node, so user input is never parsed as HTML.
 * @param {string} name A tag, with any classes after dots.
 * @param {Item} [attributes] Functions become listeners. False and null are left out.
 * @param {...Content} children
 * @returns {any}
 */
export function h(name, attributes = {}, ...children) {
  const [tag, ...classes] = name.split('.');
  return dress(document.createElement(tag), { class: classes.join(' ') || null, ...attributes }, children);
}

/**
 * @param {string} tag
 * @param {Item} attributes
 * @param {...Content} children
 */
export function svg(tag, attributes, ...children) {
  return dress(document.createElementNS(SVG, tag), attributes, children);
}

/**
 * @param {Element} element
 * @param {...Content} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(8).filter(isShown));
}

/** @param {Content} content */
export function isShown(content) {
  return content !== null && content !== undefined && content !== false && content !== '';
}

/**
 * Like `fill`, but the keyboard's focus stays on the same control of the same row.
 * @param {Element} element
 * @param {Content} content
 */
export function refill(element, content) {
  const focused = element.contains(document.activeElement) && nameOf(document.activeElement);
  fill(element, content);
  if (focused) {
    const controls = /** @type {HTMLElement[]} */ ([...element.querySelectorAll('a, button')]);
    controls.find((control) => nameOf(control) === focused)?.focus({ preventScroll: true });
  }
}

/** @param {Element | null} control */
function nameOf(control) {
  return `${control?.closest('[data-id]')?.getAttribute('data-id')} ${control?.textContent}`;
}

/**
 * @param {Element} element
 * @param {Item} attributes
 * @param {Content[]} children
 */
function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.replace(/^on/, ''), value);
    else if (value !== false && value !== null && value !== undefined)
      element.setAttribute(name, value === true ? '' : value);
  }
  fill(element, children);
  return element;
}

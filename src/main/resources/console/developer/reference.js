import { get } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { card, emptyState, heading } from '../ui/blocks.js';
import { region } from '../ui/region.js';
import { mono } from '../ui/values.js';

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];
const MAX_DEPTH = 4;

export function showReference() {
  return [
    heading(
      'API reference',
      'Made from the contract that this gateway builds its routes from.',
      h('a.button', { href: 'openapi.yaml', download: 'openapi.yaml' }, 'Download openapi.yaml'),
    ),
    region(() => get('/openapi.json'), drawReference, { once: true }),
  ];
}

/** @param {Item} contract */
function drawReference(contract) {
  const operations = Object.entries(contract.paths).flatMap(([path, item]) =>
    METHODS.filter((method) => item[method]).map((method) => ({ ...item[method], path, method: method.toUpperCase() })),
  );
  const results = h('div.contents');

  function search(text = '') {
    const terms = text.toLowerCase().split(/\s+/);
    const found = operations.filter(({ method, path, summary, tags }) =>
      terms.every((term) => `${method} ${path} ${summary} ${tags}`.toLowerCase().includes(term)),
    );
    const groups = [...new Set(found.map(({ tags }) => tags?.[0]))];
    fill(
      results,
      found.length === 0
        ? card(null, emptyState('Nothing matches', 'Try a path or a word such as refund.'))
        : groups.map((tag) =>
            card(
              tag,
              found.filter(({ tags }) => tags?.[0] === tag).map((operation) => drawOperation(contract, operation)),
            ),
          ),
    );
  }

  const box = h('input', {
    type: 'search',
    'aria-label': 'Search the API',
    placeholder: 'Search the API',
    oninput: () => search(box.value),
  });
  search();
  return [h('div.filters', {}, box), results];
}

/**
 * @param {Item} contract
 * @param {Item} operation
 */
function drawOperation(contract, operation) {
  const body = h('div.padded');
  return h(
    'details.operation',
    { ontoggle: () => body.hasChildNodes() || fill(body, explainOperation(contract, operation)) },
    h(
      'summary',
      {},
      h(`span.method.${operation.method.toLowerCase()}`, {}, operation.method),
      mono(operation.path),
      h('span', {}, prose(operation.summary)),
    ),
    body,
  );
}

/**
 * @param {Item} contract
 * @param {Item} operation
 */
function explainOperation(contract, operation) {
  const parameters = (operation.parameters ?? []).map((/** @type {Item} */ each) => resolved(contract, each));
  const access =
    operation.security?.length === 0
      ? 'Needs no key.'
      : `Needs a key or token with the role ${operation['x-role'] ?? 'member'} or above.`;
  /**
   * @param {string} title
   * @param {Item} message
   */
  const section = (title, message) => {
    const { description, content = {} } = resolved(contract, message);
    const [type, media] = Object.entries(content)[0] ?? [];
    return [
      h('h3', {}, title, ' ', h('small', {}, prose([description, type].filter(Boolean).join(' · ')))),
      media?.schema && properties(contract, media.schema, 0),
    ];
  };
  return [
    h('p', {}, prose(operation.description), ' ', access, operation['x-sandbox'] && ' Only in the sandbox.'),
    parameters.length > 0 && [
      h('h3', {}, 'Parameters'),
      h(
        'ul.schema',
        {},
        parameters.map((/** @type {Item} */ each) =>
          property(
            contract,
            each.name,
            { ...each.schema, description: each.description },
            `in ${each.in}${each.required ? ', required' : ''}`,
            0,
          ),
        ),
      ),
    ],
    operation.requestBody && section('Body', operation.requestBody),
    Object.entries(operation.responses)
      .filter(([status]) => status !== 'default')
      .map(([status, response]) => section(`Answer ${status}`, response)),
  ];
}

/**
 * @param {Item} contract
 * @param {Item} node
 * @param {number} depth
 * @returns {Content}
 */
function properties(contract, node, depth) {
  const schema = resolved(contract, node);
  const inner = schema.items ?? schema.oneOf?.[0];
  if (depth > MAX_DEPTH) return null;
  if (inner) return properties(contract, inner, depth);
  return (
    schema.properties &&
    h(
      'ul.schema',
      {},
      Object.entries(schema.properties).map(([name, each]) =>
        property(contract, name, each, schema.required?.includes(name) ? 'required' : '', depth),
      ),
    )
  );
}

/**
 * @param {Item} contract
 * @param {string} name
 * @param {Item} node
 * @param {string} note
 * @param {number} depth
 */
function property(contract, name, node, note, depth) {
  const description = node.description ?? resolved(contract, node).description;
  return h(
    'li',
    {},
    mono(name),
    ' ',
    h('small', {}, [typeName(contract, node), note].filter(Boolean).join(' · ')),
    description && h('p', {}, prose(description)),
    properties(contract, node, depth + 1),
  );
}

/**
 * @param {Item} contract
 * @param {Item} node
 * @returns {string}
 */
function typeName(contract, node) {
  const schema = resolved(contract, node);
  if (schema.enum) return schema.enum.map(String).join(' | ');
  if (schema.items) return `list of ${typeName(contract, schema.items)}`;
  if (schema.oneOf) return schema.oneOf.map((/** @type {Item} */ each) => typeName(contract, each)).join(' or ');
  return [schema.type ?? []].flat().join(' or ');
}

/**
 * @param {Item} contract
 * @param {Item} node
 * @returns {Item}
 */
function resolved(contract, node) {
  if (!node.$ref) return node;
  const [, , kind, name] = node.$ref.split('/');
  return resolved(contract, contract.components[kind][name]);
}

/** Renders a description from the OpenAPI contract, whose only markup is code between backticks. */
function prose(text = '') {
  return text.split('`').map((part, index) => (index % 2 ? mono(part) : part));
}

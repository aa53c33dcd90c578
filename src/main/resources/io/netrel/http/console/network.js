// A topology, indexed. An element's key is its kind and id, as in "link:bgd-krb".

const KINDS = ["link", "node", "risk_group"];

/** The key of the element that an answer names, as in {"link": "bgd-krb"}. */
export function keyOf(item) {
  const kind = KINDS.find((kind) => kind in item);
  return `${kind}:${item[kind]}`;
}

export const kindOf = (key) => key.slice(0, key.indexOf(":"));
const idOf = (key) => key.slice(key.indexOf(":") + 1);
export const refOf = (key) => ({ [kindOf(key)]: idOf(key) });

export class Network {
  #labels = new Map();

  constructor(topology, version) {
    Object.assign(this, { name: topology.network, version, nodes: topology.nodes, links: topology.links });
    this.targets = new Map(topology.targets.map((target) => [target.id, target]));
    this.elements = new Map(KINDS.flatMap((kind) => topology[`${kind}s`].map((element) => [`${kind}:${element.id}`, element])));
    this.down = [...this.elements.keys()].filter((key) => this.isDown(key));
    const nodeNames = unique(this.nodes, (node) => node.name ?? node.id);
    this.nodes.forEach((node) => this.#labels.set(`node:${node.id}`, nodeNames.get(node)));
    const ends = (link) => [link.from, link.to].map((id) => this.label(`node:${id}`)).join(link.directed ? " → " : " – ");
    unique(this.links, ends).forEach((label, link) => this.#labels.set(`link:${link.id}`, label));
  }

  isDown(key) {
    return this.elements.get(key)?.state === "down";
  }

  /** What people call an element: a node's name, a link's two ends. */
  label(key) {
    return this.#labels.get(key) ?? idOf(key);
  }

  /** The same, with its kind where that is not plain from the name. */
  title(key) {
    return { link: "", node: "Node ", risk_group: "Risk group " }[kindOf(key)] + this.label(key);
  }

  /** Its kind and id, as events name it. */
  formal(key) {
    return `${kindOf(key).replace("_", " ")} ${idOf(key)}`;
  }

  /** The elements that must all work for a link to carry traffic. */
  needs(link) {
    return [`link:${link.id}`, `node:${link.from}`, `node:${link.to}`, ...(link.risk_groups ?? []).map((id) => `risk_group:${id}`)];
  }
}

/** A label for each element, with its id added where another has the same one. */
function unique(elements, labelOf) {
  const labels = new Map(elements.map((element) => [element, labelOf(element)]));
  const uses = new Map();
  labels.forEach((label) => uses.set(label, (uses.get(label) ?? 0) + 1));
  labels.forEach((label, element) => uses.get(label) > 1 && labels.set(element, `${label} (${element.id})`));
  return labels;
}

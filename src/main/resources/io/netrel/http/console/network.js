// Indexes a topology by element key. A key is an element's kind and id, as in "link:bgd-krb".

export const KINDS = ["link", "node", "risk_group"];

/** Returns the key of the element that a response names, as in {"link": "bgd-krb"}. */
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
    const nodeNames = uniqueLabels(this.nodes, (node) => node.name ?? node.id);
    this.nodes.forEach((node) => this.#labels.set(`node:${node.id}`, nodeNames.get(node)));
    const ends = (link) => [link.from, link.to].map((id) => this.label(`node:${id}`)).join(link.directed ? "→" : "–");
    uniqueLabels(this.links, ends, (link) => JSON.stringify([link.from, link.to].sort())).forEach((label, link) => this.#labels.set(`link:${link.id}`, label));
  }

  isDown(key) {
    return this.elements.get(key)?.state === "down";
  }

  /** Returns an element's display name: a node's name, or a link's two ends. */
  label(key) {
    return this.#labels.get(key) ?? idOf(key);
  }

  /** Returns the display name, after "Node" or "Risk group" for an element that is not a link. */
  title(key) {
    return { link: "", node: "Node ", risk_group: "Risk group " }[kindOf(key)] + this.label(key);
  }

  /** Returns an element's kind and id, as events name it. */
  kindAndId(key) {
    return `${kindOf(key).replace("_", " ")} ${idOf(key)}`;
  }

  /** Returns the keys of the links and nodes that stand for an element on the map: for a risk group, its links. */
  drawnAs(key) {
    if (kindOf(key) !== "risk_group") return [key];
    return this.links.filter((link) => link.risk_groups?.includes(idOf(key))).map(({ id }) => `link:${id}`);
  }

  /** Returns the keys of the elements that must all work for a link to carry traffic. */
  dependencies(link) {
    return [`link:${link.id}`, `node:${link.from}`, `node:${link.to}`, ...(link.risk_groups ?? []).map((id) => `risk_group:${id}`)];
  }
}

/** Returns a label for each element, with the id added where two are in the same group. */
function uniqueLabels(elements, labelOf, groupOf = labelOf) {
  return new Map([...Map.groupBy(elements, groupOf).values()].flatMap((group) =>
    group.map((element) => [element, group.length > 1 ? `${labelOf(element)} (${element.id})` : labelOf(element)])));
}

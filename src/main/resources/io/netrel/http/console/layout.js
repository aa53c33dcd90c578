// Where nodes go on the map. The same topology always gives the same picture.

/** Cytoscape's own force layout blocks the page for seconds at a thousand nodes; this many terms take a fraction of one. */
const MOST_TERMS = 300_000;
const PIVOTS = 30;
const ROUNDS = 25;

/** A position {x, y} for each node, in the order given. */
export function place(nodes, links) {
  const index = new Map(nodes.map((node, i) => [node.id, i]));
  const neighbours = nodes.map(() => []);
  for (const link of links) {
    neighbours[index.get(link.from)].push(index.get(link.to));
    neighbours[index.get(link.to)].push(index.get(link.from));
  }
  const sites = new Set(nodes.filter(located).map((node) => `${node.latitude} ${node.longitude}`));
  // A few located nodes among many, or one site for all, say too little about where the others belong.
  const geographic = sites.size > 1 && nodes.filter(located).length * 3 >= nodes.length;
  return geographic ? byCoordinates(nodes, neighbours) : byStress(neighbours);
}

const located = (node) => node.latitude != null;

function byCoordinates(nodes, neighbours) {
  const west = westernEdge(nodes.filter(located).map((node) => node.longitude));
  const mercator = (latitude) => (Math.asinh(Math.tan((Math.max(-80, Math.min(80, latitude)) * Math.PI) / 180)) * 180) / Math.PI;
  const points = nodes.map((node) => (located(node) ? { x: (node.longitude - west + 360) % 360, y: -mercator(node.latitude) } : null));
  const box = bounds(points.filter(Boolean));
  const free = nodes.map((node, i) => i).filter((i) => !points[i]);
  // A node with no coordinates settles among its neighbours; one with no path to a located node goes below the map.
  for (let round = 0; round < 4 * ROUNDS; round++) {
    for (const i of free) {
      const near = neighbours[i].map((j) => points[j]).filter(Boolean);
      if (near.length) points[i] = { x: mean(near.map(({ x }) => x)), y: mean(near.map(({ y }) => y)) };
    }
  }
  const size = Math.max(box.width, box.height);
  return spread(points.map((point) => point ?? { x: box.left, y: box.top + box.height + size / 20 }), size / (8 * Math.sqrt(nodes.length)));
}

/** The longitude after the widest gap, so that a network across the date line stays in one piece. */
function westernEdge(longitudes) {
  const sorted = longitudes.toSorted((a, b) => a - b);
  const gaps = sorted.map((longitude, i) => longitude - (i ? sorted[i - 1] : sorted.at(-1) - 360));
  return sorted[gaps.indexOf(gaps.reduce((a, b) => Math.max(a, b)))];
}

/** Nodes on one spot go on a spiral around it, so that the links between them can be seen. */
function spread(points, step) {
  const taken = new Map();
  return points.map(({ x, y }) => {
    const spot = `${x.toFixed(4)} ${y.toFixed(4)}`;
    const earlier = taken.get(spot) ?? 0;
    taken.set(spot, earlier + 1);
    const [radius, angle] = [step * Math.sqrt(earlier), earlier * Math.PI * (3 - Math.sqrt(5))];
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });
}

/**
 * Makes distances on the page follow distances in hops, by stochastic gradient descent on the stress (Zheng, Pawar and
 * Goodman, 2018). In a large network each node heeds only its nearest nodes and a few pivots.
 */
function byStress(neighbours) {
  const count = neighbours.length;
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  joinParts(neighbours);
  const nearest = Math.floor(MOST_TERMS / count);
  const terms = [];
  let farthest = 1;
  for (let i = 0; i < count; i++) {
    const pivot = nearest < count && i % Math.ceil(count / PIVOTS) === 0;
    [...hops(neighbours, i, pivot ? count : nearest)].forEach(([j, distance], order) => {
      if (j !== i && (nearest < count || j < i)) terms.push({ i, j, distance, mutual: order < nearest });
      farthest = Math.max(farthest, distance);
    });
  }
  for (let k = terms.length - 1; k > 0; k--) {
    const other = Math.floor(random() * (k + 1));
    [terms[k], terms[other]] = [terms[other], terms[k]];
  }
  const points = neighbours.map(() => ({ x: random(), y: random() }));
  for (let round = 0; round < ROUNDS; round++) {
    const rate = farthest ** 2 * (0.05 / farthest ** 2) ** (round / (ROUNDS - 1));
    for (const { i, j, distance, mutual } of terms) {
      const [a, b] = [points[i], points[j]];
      const [dx, dy] = [a.x - b.x, a.y - b.y];
      const apart = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const pull = (Math.min(1, rate / (distance * distance)) * (apart - distance)) / (2 * apart);
      b.x += pull * dx;
      b.y += pull * dy;
      if (mutual) {
        a.x -= pull * dx;
        a.y -= pull * dy;
      }
    }
  }
  return lengthwise(points);
}

/** Ties each separate part to the first node, which keeps the parts near each other and apart. */
function joinParts(neighbours) {
  const reached = new Set();
  neighbours.forEach((near, i) => {
    if (reached.has(i)) return;
    for (const j of hops(neighbours, i, Infinity).keys()) reached.add(j);
    if (i > 0) {
      near.push(0);
      neighbours[0].push(i);
    }
  });
}

/** The distance in hops to each of the nearest nodes, nearest first. */
function hops(neighbours, start, most) {
  const distances = new Map([[start, 0]]);
  for (const [node, distance] of distances) {
    for (const next of neighbours[node]) {
      if (distances.size >= most) return distances;
      if (!distances.has(next)) distances.set(next, distance + 1);
    }
  }
  return distances;
}

/** Turns the picture so that its long side lies along the screen's. */
function lengthwise(points) {
  const [cx, cy] = [mean(points.map(({ x }) => x)), mean(points.map(({ y }) => y))];
  const moment = (of) => mean(points.map(({ x, y }) => of(x - cx, y - cy)));
  const angle = Math.atan2(2 * moment((x, y) => x * y), moment((x, y) => x * x - y * y)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;

export function bounds(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

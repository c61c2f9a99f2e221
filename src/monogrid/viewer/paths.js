// Monotone paths. In a network the edges' normals cut the full turn into sectors, all directions in
// one orient the edges alike, and a path is monotone exactly when it follows one such orientation.

// Returns null if the two are in different components.
function pathBetween(from, to) {
  const inTree = treePath(from, to);
  if (!inTree || !data.chords.length) return inTree;
  const { start } = network();
  let root = from;
  while (parentOf[root] >= 0) root = parentOf[root];
  const [first, end] = [start[root], start[root + subtreeSize[root]]];
  const edges = (end - first) / 2;
  if (edges < subtreeSize[root]) return inTree;
  const proven = data.treeIsMonotone ? inTree : null;
  if (edges <= data.mostEdges) return shortestOf(everySector(first, end), from, to, proven);
  return proven ?? shortestOf(fewDirections(from, to), from, to, null);
}

function treePath(from, to) {
  const [up, down] = [[from], [to]];
  while (up.at(-1) !== down.at(-1)) {
    const deeper = up.at(-1) > down.at(-1) ? up : down;
    if (parentOf[deeper.at(-1)] < 0) return null;
    deeper.push(parentOf[deeper.at(-1)]);
  }
  return up.concat(down.reverse().slice(1));
}

// Yields for each sector a test of whether an entry of the adjacency lists leads forward.
function* everySector(first, end) {
  const { tail, head } = network();
  const steps = [];
  for (let i = first; i < end; i++) {
    // Products of coordinates can exceed what a float holds exactly.
    const [x, y] = [X, Y].map((axis) => BigInt(axis[head[i]]) - BigInt(axis[tail[i]]));
    steps.push({ i, x, y, isBelow: y < 0 || (y === 0n && x < 0) });
  }
  const byAngle = (a, b) => a.isBelow - b.isBelow || Math.sign(Number(a.y * b.x - a.x * b.y));
  steps.sort(byAngle);
  const rank = new Int32Array(end - first);
  let directions = 0;
  steps.forEach((step, k) => {
    if (k === 0 || byAngle(steps[k - 1], step)) directions++;
    rank[step.i - first] = directions - 1;
  });
  // Each direction's opposite is there too, so any half of them in a row is an open half plane.
  for (let low = 0; low < directions; low++) {
    yield (i) => (rank[i - first] - low + directions) % directions < directions / 2;
  }
}

// A Schnyder drawing of any size has a path along one of a few directions.
function* fewDirections(from, to) {
  const { tail, head } = network();
  for (const [x, y] of data.directions) {
    const along = (v) => x * X[v] - y * Y[v];
    const sign = Math.sign(along(to) - along(from));
    yield (i) => sign * (along(head[i]) - along(tail[i])) > 0;
  }
}

// Returns the path with the fewest edges in any of the orientations, unless `best` is as short.
function shortestOf(orientations, from, to, best) {
  const search = breadthFirstSearch();
  search.run(to, () => true);
  const stillToGo = search.depth.slice();
  const { head } = network();
  for (const leadsForward of orientations) {
    const limit = best ? best.length - 1 : Infinity;
    if (limit === stillToGo[from]) break;
    search.run(from, (i, depth) => depth + stillToGo[head[i]] < limit && leadsForward(i), to);
    best = search.pathTo(to) ?? best;
  }
  return best;
}

function breadthFirstSearch() {
  const { start, head } = network();
  const [depth, cameFrom, queue] = [0, 1, 2].map(() => new Int32Array(count).fill(-1));
  let queued = 0;
  return {
    depth,
    run(source, mayTake, target = -1) {
      while (queued) depth[queue[--queued]] = -1;
      [depth[source], queue[queued++]] = [0, source];
      for (let done = 0; done < queued && queue[done] !== target; done++) {
        const v = queue[done];
        for (let i = start[v]; i < start[v + 1]; i++) {
          if (depth[head[i]] >= 0 || !mayTake(i, depth[v] + 1)) continue;
          depth[head[i]] = depth[v] + 1;
          cameFrom[head[i]] = v;
          queue[queued++] = head[i];
        }
      }
    },
    pathTo(target) {
      if (depth[target] < 0) return null;
      const path = [target];
      while (depth[path.at(-1)] > 0) path.push(cameFrom[path.at(-1)]);
      return path.reverse();
    },
  };
}

/**
 * A second Floodnet and a second search, to check the lib's counts against. It shares no code with
 * the lib: states are JSON, changed in place on a copy, and compared as text.
 */
type Size = { peers: number; topics: number; messages: number };

interface Peer {
  id: number;
  subs: number[];
  /** Entries written "topic peer". */
  table: string[];
  pending: number[];
  seen: number[];
}

const upTo = (n: number): number[] => [...Array(n).keys()];

function subsets(items: number[]): number[][] {
  return upTo(2 ** items.length).map((bits) => items.filter((_, i) => bits >> i & 1));
}

const lists = (n: Peer, p: Peer): boolean => n.table.some((entry) => entry.endsWith(` ${p.id}`));

function tell(n: Peer, p: Peer): void {
  n.table = n.table.filter((entry) => !entry.endsWith(` ${p.id}`));
  n.table.push(...p.subs.map((topic) => `${topic} ${p.id}`));
}

function text(state: Peer[]): string {
  for (const p of state) for (const set of [p.subs, p.table, p.pending, p.seen]) set.sort();
  return JSON.stringify(state.sort((p, q) => p.id - q.id));
}

function successors(json: string, { peers, topics, messages }: Size): string[] {
  const state: Peer[] = JSON.parse(json), found: string[] = [];
  const step = (change: (copy: Peer[]) => unknown): void => {
    const copy = JSON.parse(json);
    change(copy);
    found.push(text(copy));
  };
  const has = (p: Peer, m: number): boolean => p.pending.includes(m) || p.seen.includes(m);

  for (const id of upTo(peers).filter((id) => !state.some((p) => p.id === id))) {
    for (const subs of subsets(upTo(topics))) {
      for (const neighbors of subsets(upTo(state.length))) {
        step((s) => {
          const p: Peer = { id, subs, table: [], pending: [], seen: [] };
          for (const i of neighbors) tell(p, s[i]), tell(s[i], p);
          s.push(p);
        });
      }
    }
  }
  state.forEach((p, i) => {
    if (p.pending.length === 0) step((s) => s.splice(i, 1));
    for (const subs of subsets(upTo(topics))) {
      const grows = p.subs.every((t) => subs.includes(t));
      const shrinks = subs.every((t) => p.subs.includes(t));
      if (grows === shrinks) continue;
      step((s) => {
        s[i].subs = subs;
        for (const n of s) if (lists(n, p) || lists(p, n)) tell(n, s[i]);
      });
    }
    for (const m of upTo(messages)) {
      if (m % peers === p.id && !state.some((q) => has(q, m))) step((s) => s[i].pending.push(m));
      if (!p.pending.includes(m)) continue;
      step((s) => {
        s[i].pending = p.pending.filter((other) => other !== m);
        s[i].seen.push(m);
        for (const q of s) {
          if (p.table.includes(`${m % topics} ${q.id}`) && !has(q, m)) q.pending.push(m);
        }
      });
    }
  });
  return found;
}

export function naiveCounts(size: Size): { states: number; transitions: number; depth: number } {
  const depths = new Map([["[]", 0]]);
  let transitions = 0, depth = 0;
  for (const [state, distance] of depths) {
    depth = distance;
    for (const next of successors(state, size)) {
      transitions++;
      if (!depths.has(next)) depths.set(next, distance + 1);
    }
  }
  return { states: depths.size, transitions, depth };
}

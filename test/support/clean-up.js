const stacks = new WeakMap();

/** Like `t.after`, but last in, first out: a server stops before its database is dropped. */
export function cleanUp(t, step) {
  if (!stacks.has(t)) {
    stacks.set(t, []);
    t.after(async () => {
      const errors = [];
      for (const next of stacks.get(t).reverse())
        await Promise.resolve()
          .then(next)
          .catch((e) => errors.push(e));
      if (errors.length > 0) throw errors[0];
    });
  }
  stacks.get(t).push(step);
}

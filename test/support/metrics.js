/** Scrapes /metrics. The result sums the samples of a name that have these labels, or is undefined if there are none. */
export async function scrape(api, headers) {
  const text = await api.get("/metrics", undefined, headers);
  const read = (name, labels = {}) => {
    const wanted = Object.entries(labels).map(([label, value]) => `${label}="${value}"`);
    const lines = text
      .split("\n")
      .filter((line) => line.split(/[{ ]/)[0] === name && wanted.every((label) => line.includes(label)));
    return lines.length > 0 ? lines.reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0) : undefined;
  };
  return Object.assign(read, { text });
}

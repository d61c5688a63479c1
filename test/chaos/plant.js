// Preloaded into Weir's processes, it plants the fault that PLANT names.
import pg from "pg";
import { Leases } from "#weir/queue/leases.js";

function rewrite(change) {
  const { query } = pg.Client.prototype;
  pg.Client.prototype.query = function (config, ...rest) {
    return query.call(this, config.text ? { ...config, text: change(config.text) } : config, ...rest);
  };
}

const PLANTS = {
  "fence off"() {
    // The worker never learns that its lease is gone, and a settle that matched no lease counts as done.
    Leases.prototype.hold = () => new AbortController().signal;
    rewrite((text) => text.replace("array(select place from settled)", "array(select place from given)"));
  },
  "order swapped"() {
    rewrite((text) => text.replace("- jsonb_array_length(own.items) + i.place", "+ 1 - i.place"));
  },
};

PLANTS[process.env.PLANT]();

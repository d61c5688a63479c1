import { readdirSync, readFileSync } from "node:fs";

/** The most that this process has had resident, and the largest of its children. Linux alone tells the latter. */
export function peakMb(): { own: number; children: number } {
  const own = (process.resourceUsage().maxRSS * 1024) / 1e6;
  if (process.platform !== "linux") return { own, children: NaN };
  const peaks = readdirSync("/proc").flatMap((pid) => {
    const status = /^\d+$/.test(pid) ? statusOf(pid) : "";
    return status.includes(`\nPPid:\t${process.pid}\n`) ? Number(/^VmHWM:\s+(\d+)/m.exec(status)?.[1]) : [];
  });
  return { own, children: peaks.length > 0 ? (Math.max(...peaks) * 1024) / 1e6 : NaN };
}

function statusOf(pid: string): string {
  try {
    return readFileSync(`/proc/${pid}/status`, "utf8");
  } catch {
    // It has ended meanwhile.
    return "";
  }
}

/** Why the lab cannot be installed, in words that say what to do. */

/** The platforms, as Python names them, for which PyPI has the kernel's Deno. */
const WITH_KERNEL = /^(linux-(x86_64|aarch64)|macosx-.*-(x86_64|arm64|universal2)|win-amd64)$/;
const OLDEST_GLIBC_MINOR = 27;

/** Why there is no kernel for a Python's platform, if there is none. `glibc` is as in "2.36". */
export function whyNoKernel(platform: string, glibc = ""): string | undefined {
  if (platform === "win-arm64") {
    return "there is no kernel for Windows on ARM. Use WSL, or an x64 Python.";
  }
  if (!WITH_KERNEL.test(platform)) {
    return `there is no kernel for ${platform}. It needs Linux or macOS on x64 or ARM64, or ` +
      "Windows on x64.";
  }
  if (!platform.startsWith("linux") || Number(glibc.split(".")[1]) >= OLDEST_GLIBC_MINOR) return;
  const found = glibc ? `glibc ${glibc}` : "a Linux without glibc, such as Alpine with its musl";
  return `there is no kernel for ${found}. It needs glibc 2.${OLDEST_GLIBC_MINOR} or later. ` +
    "A Debian or Ubuntu container has that.";
}

/** The first that matches is the cause: when pip reaches no index, it also finds no package. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/No space left|Disk quota|not enough space/i, "The disk is full. The lab needs about 500 MB."],
  [/Permission denied|Access is denied|Read-only file/i, "It may not write where it has to."],
  [/CERTIFICATE_VERIFY|CA certificate/, "It cannot verify the index. Check pip's cert setting."],
  [
    /Connect\w*Error|ProxyError|Timeout|timed out|ProtocolError|IncompleteRead/,
    "It cannot reach the package index. Check your network connection and proxy.",
  ],
  [
    /No matching distribution/,
    "Its index has no wheel of that package for this Python and system. Check pip's index " +
    "settings, or set COURSE_PYTHON to another Python.",
  ],
];

/** What pip's error output comes down to. */
export function whyPipFailed(stderr: string): string {
  return CAUSES.find(([sign]) => sign.test(stderr))?.[1] ?? "Its reason is above.";
}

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
  const glibcMinor = Number(glibc.split(".")[1]);
  if (!platform.startsWith("linux") || glibcMinor >= OLDEST_GLIBC_MINOR) return undefined;
  const found = glibc ? `glibc ${glibc}` : "a Linux without glibc, such as Alpine with its musl";
  return `there is no kernel for ${found}. It needs glibc 2.${OLDEST_GLIBC_MINOR} or later. ` +
    "A Debian or Ubuntu container has that.";
}

/** The first that matches is the cause: when pip reaches no index, it also finds no package. */
const CAUSES: readonly { sign: RegExp; cause: string }[] = [
  {
    sign: /No space left|Disk quota|not enough space/i,
    cause: "The disk is full. The lab needs about 500 MB.",
  },
  {
    sign: /Permission denied|Access is denied|Read-only file/i,
    cause: "It may not write where it has to.",
  },
  {
    sign: /CERTIFICATE_VERIFY|CA certificate/,
    cause: "It cannot verify the index. Check pip's cert setting.",
  },
  {
    sign: /Connect\w*Error|ProxyError|Timeout|timed out|ProtocolError|IncompleteRead/,
    cause: "It cannot reach the package index. Check your network connection and proxy.",
  },
  {
    sign: /No matching distribution/,
    cause: "Its index has no wheel of that package for this Python and system. Check pip's index " +
      "settings, or set COURSE_PYTHON to another Python.",
  },
];

/** What pip's error output comes down to. */
export function whyPipFailed(stderr: string): string {
  return CAUSES.find(({ sign }) => sign.test(stderr))?.cause ?? "Its reason is above.";
}

export const BROWSER_NAMES = ['chrome', 'firefox', 'edge', 'safari'] as const;

export type BrowserName = (typeof BROWSER_NAMES)[number];

export interface BrowserOptions {
  /** The default is whichever is installed. */
  browser?: BrowserName;
  browserPath?: string;
  driverPath?: string;
  /** More arguments for the browser's program, such as `--lang=de`. */
  browserArg?: string[];
  headed?: boolean;
  /** Such as `1280x800`. */
  windowSize?: string;
  /** A Selenium Grid, a cloud, or a driver that is already running. */
  remoteUrl?: string;
  /** Merged over the capabilities that are asked for by default. It may have `alwaysMatch` and `firstMatch`. */
  capabilities?: Record<string, unknown>;
  /** `host:port`, or a URL such as `socks5://host:1080`. */
  proxy?: string;
  /** The hosts that `proxy` is not used for, with commas between them. */
  proxyBypass?: string;
  /** Accepts any TLS certificate. */
  insecure?: boolean;
}

export const DEFAULT_WINDOW_SIZE = { width: 1280, height: 800 };
